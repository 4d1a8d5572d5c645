//! Functions as domains. Their parameters are drawn, so their values have an order, edges and shrinking.

use super::domain::{Cursor, Domain, Lending};
use super::large;
use super::parts::Found;
use super::sequences::{Vecs, bounds, vecs};
use super::source::{Enumerate, LONGEST, Source};
use super::unavailable::unavailable;
use super::values::Values;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use std::fmt::{self, Debug, Formatter};
use std::ops::RangeBounds;

/// A function or a closure whose parameters are the tuple `A`.
pub trait Function<A> {
    /// What it returns.
    type Output;

    /// Calls it.
    fn apply(&self, arguments: A) -> Self::Output;
}

macro_rules! functions {
    ($($parameter:ident $at:tt)* ; $($next:ident $index:tt $($rest:tt)*)?) => {
        impl<Z: Fn($($parameter),*) -> R, R, $($parameter),*> Function<($($parameter,)*)> for Z {
            type Output = R;

            #[inline(always)]
            fn apply(&self, _arguments: ($($parameter,)*)) -> R {
                self($(_arguments.$at),*)
            }
        }

        functions!(@next [$($parameter $at)*] $($next $index $($rest)*)?);
    };
    (@next $taken:tt) => {};
    (@next [$($taken:tt)*] $next:ident $index:tt $($rest:tt)*) => {
        functions!($($taken)* $next $index ; $($rest)*);
    };
}
functions!(; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

/// What builds values and does not list them. `K` only keeps the `impl`s apart.
pub trait Builder<K> {}

impl<F: Function<A>, A> Builder<(A,)> for F {}

/// A [`Builder`] of `T`, in the way that `K` names.
pub trait Builds<T, K> {
    /// Builds one value.
    fn build(&self, source: &mut Source) -> Option<T>;
}

/// The function returns the value.
#[derive(Debug)]
pub struct Always;

/// It returns an `Option` of it.
#[derive(Debug)]
pub struct IfSome;

/// It returns a `Result` of it.
#[derive(Debug)]
pub struct IfOk;

impl<T, A: Enumerate, F: Function<A, Output = T>> Builds<T, (A, Always)> for F {
    #[inline]
    fn build(&self, source: &mut Source) -> Option<T> {
        Some(self.apply(source.draw()?))
    }
}

impl<T, A: Enumerate, F: Function<A, Output = Option<T>>> Builds<T, (A, IfSome)> for F {
    #[inline]
    fn build(&self, source: &mut Source) -> Option<T> {
        self.apply(source.draw()?)
    }
}

impl<T, E, A: Enumerate, F: Function<A, Output = Result<T, E>>> Builds<T, (A, IfOk)> for F {
    #[inline]
    fn build(&self, source: &mut Source) -> Option<T> {
        self.apply(source.draw()?).ok()
    }
}

/// What `vecs` can take its elements from.
#[diagnostic::on_unimplemented(
    message = "`vecs` cannot take elements from `{Self}`",
    note = "write an `IntoIterator` of values that have `Clone`, such as `0..=2`, or a function that builds one"
)]
pub trait Elements<K> {
    /// The domain of the vectors.
    type Vecs;

    /// The vectors with these lengths.
    fn vecs(self, lengths: impl RangeBounds<usize>) -> Self::Vecs;
}

#[diagnostic::do_not_recommend]
impl<I: IntoIterator<Item: Clone>> Elements<()> for I {
    type Vecs = Vecs<I::Item>;

    fn vecs(self, lengths: impl RangeBounds<usize>) -> Self::Vecs {
        vecs(self, lengths)
    }
}

#[diagnostic::do_not_recommend]
impl<B: Builder<K>, K> Elements<(K,)> for B {
    type Vecs = VecsOf<B>;

    fn vecs(self, lengths: impl RangeBounds<usize>) -> VecsOf<B> {
        let (least, end) = bounds(lengths);
        VecsOf { element: self, least, end }
    }
}

/// `vecs`, for elements that may be built. It is apart, so that `vecs::<T>` keeps its one type argument.
pub fn vecs_of<E: Elements<K>, K>(elements: E, lengths: impl RangeBounds<usize>) -> E::Vecs {
    elements.vecs(lengths)
}

/// Vectors of what `B` builds.
#[derive(Debug)]
pub struct VecsOf<B> {
    element: B,
    least: usize,
    end: usize,
}

impl<B> Builder<()> for VecsOf<B> {}

impl<T, K, B: Builds<T, K>> Builds<Vec<T>, (K,)> for VecsOf<B> {
    fn build(&self, source: &mut Source) -> Option<Vec<T>> {
        let most = self.end.checked_sub(1)?;
        let element = |source: &mut Source| self.element.build(source);
        match large::lengths(source, (self.least, most)) {
            None => source.vector(Kind::Length, (self.least, most.min(LONGEST)), element),
            Some(lengths) => large::built(source, lengths, &element),
        }
    }
}

/// The values that `B` builds.
pub struct Built<T, B> {
    builder: B,
    build: fn(&B, &mut Source) -> Option<T>,
    search: Option<fn(&T) -> Found>,
}

impl<T, B> Debug for Built<T, B> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str("Built")
    }
}

impl<T, B> Domain for Built<T, B> {
    type Value = T;

    const GAPS: Gaps = Gaps::DRAWN;

    fn count(&mut self) -> u128 {
        1
    }

    #[inline(always)]
    fn draw(self, source: &mut Source) -> Option<T> {
        let value = (self.build)(&self.builder, source);
        match (&value, self.search) {
            (Some(value), Some(search)) if search(value).is_some() => None,
            _ => value,
        }
    }

    #[inline(always)]
    fn __keeping(self, search: fn(&T) -> Found) -> Self {
        Self { search: Some(search), ..self }
    }

    fn choices_of(&self, _: u128) -> Vec<i128> {
        Vec::new()
    }

    fn cursor(self) -> impl Cursor<Value = T> {
        Lending(std::iter::empty(), None)
    }
}

macro_rules! readings {
    ($($(#[$doc:meta])* $name:ident for [$($refs:tt)*] where [$($bounds:tt)*] = $build:expr;)*) => {$(
        $(#[$doc])*
        pub trait $name<K> {
            /// The domain that results.
            type Domain;
            /// Reads the expression.
            fn __domain(self) -> Self::Domain;
        }

        impl<T, B, K> $name<K> for $($refs)* Values<T, B> where $($bounds)* {
            type Domain = Built<T, B>;

            #[inline(always)]
            fn __domain(self) -> Built<T, B> {
                Built { builder: self.1.take(), build: $build, search: None }
            }
        }
    )*};
}

readings! {
    /// Reads [`Values`] as a function that returns the type. It comes first, to settle a type that is left open.
    AsFunction for [& & & & &] where [B: Function<K, Output = T>, K: Enumerate] = <B as Builds<T, (K, Always)>>::build;
    /// Reads [`Values`] as anything else that builds the type.
    AsBuilder for [& & & &] where [B: Builds<T, K>] = B::build;
    /// Reads [`Values`] as a function whose result converts to the type.
    AsConverted for [& & &] where [B: Function<K, Output: Into<T>>, K: Enumerate] =
        |function, source| Some(function.apply(source.draw()?).into());
    /// Reads [`Values`] in a build that lacks a feature which tests have.
    AsUnavailable for [& &] where [B: Builder<K>] = |_, source| unavailable(source);
}
