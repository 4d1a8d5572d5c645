//! Reads the expression in `inputs`, `outputs` or `values` as a domain.

use super::domain::{Integer, Integers, Listed, Step};
use super::sequences::{IntegerVecs, Strings, Vecs};
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::{Range, RangeInclusive};

/// An expression that lists values of `T`. Method resolution picks the most specific way to read it.
#[derive(Debug)]
pub struct Values<T, E>(PhantomData<fn() -> T>, pub(crate) Given<E>);

/// Hands out a value through a shared reference, once.
pub(crate) struct Given<E>(Cell<Option<E>>);

impl<E> std::fmt::Debug for Given<E> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Given")
    }
}

impl<E> Given<E> {
    #[inline(always)]
    pub fn new(value: E) -> Self {
        Self(Cell::new(Some(value)))
    }

    #[inline(always)]
    pub fn take(&self) -> E {
        match self.0.replace(None) {
            Some(expression) => expression,
            None => unreachable!("generated code reads a domain once"),
        }
    }
}

impl<T, E> Values<T, E> {
    /// Wraps the user's expression.
    #[inline(always)]
    pub fn new(expression: E) -> Self {
        Self(PhantomData, Given::new(expression))
    }
}

macro_rules! readings {
    ($($name:ident for [$($refs:tt)*] <$($param:ident: $bound:path),*> $value:ty, $from:ty => $to:ty, $read:expr;)*) => {$(
        /// One way to read [`Values`].
        pub trait $name {
            /// The domain that results.
            type Domain;
            /// Reads the expression.
            fn __domain(self) -> Self::Domain;
        }

        impl<$($param: $bound),*> $name for $($refs)* Values<$value, $from> {
            type Domain = $to;

            #[inline(always)]
            fn __domain(self) -> $to {
                let read: fn($from) -> $to = $read;
                read(self.1.take())
            }
        }
    )*};
}

readings! {
    AsRange for [& & & & &] <T: Step> T, Range<T> => Integers<T>, |range| Integers::new(range.start, range.end, 1);
    AsInclusive for [& & & & &] <T: Step> T, RangeInclusive<T> => Integers<T>, |range| Integers::new(*range.start(), *range.end(), 0);
    AsIntegerVecs for [& & & & &] <T: Integer> Vec<T>, Vecs<T> => IntegerVecs<T>, IntegerVecs;
    AsStrings for [& & & & &] <> String, Strings => Strings, |strings| strings;
    AsVecs for [& & & &] <T: Clone> Vec<T>, Vecs<T> => Vecs<T>, |vecs| vecs;
}

/// Reads [`Values`] as any iterator of `T`.
pub trait AsListed {
    /// The domain that results.
    type Domain;
    /// Reads the expression.
    fn __domain(self) -> Self::Domain;
}

impl<T, E: IntoIterator<Item = T>> AsListed for &&&Values<T, E> {
    type Domain = Listed<E::IntoIter>;

    #[inline(always)]
    fn __domain(self) -> Self::Domain {
        Listed::Lazy(self.1.take().into_iter())
    }
}

/// Values that convert to the owned form of a parameter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not list values of `{T}`",
    note = "write any `IntoIterator` of the owned form, such as `0..=9`, `[a, b]`, `vecs(0..=2, 0..=4)` or `strings(\"ab\", 0..=3)`",
    note = "or a function whose parameters have `Enumerate`, and that returns the type, or an `Option` or a `Result` of it",
    note = "a proptest `Strategy` needs the `proptest` feature of contract-runtime, and `arbitrary()` its `arbitrary` feature"
)]
pub trait Lists<T> {
    /// The converted values.
    fn convert(self) -> impl Iterator<Item = T>;
}

#[diagnostic::do_not_recommend]
impl<T, E: IntoIterator<Item: Into<T>>> Lists<T> for E {
    fn convert(self) -> impl Iterator<Item = T> {
        self.into_iter().map(Into::into)
    }
}

impl<T, E> Values<T, E> {
    /// The last resort, which takes `["a", "b"]` for strings, and words the error for what is no domain at all.
    pub fn __domain(&self) -> Listed<impl Iterator<Item = T> + use<T, E>>
    where
        E: Lists<T>,
    {
        Listed::Lazy(self.1.take().convert())
    }
}
