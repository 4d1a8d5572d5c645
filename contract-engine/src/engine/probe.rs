//! Finds out what a type can do, without asking for a bound.
//!
//! Method lookup passes over an `impl` whose bounds do not hold and follows `Deref` to the next, so
//! `Probe<T>` answers from `T`'s traits where the compiler knows of them, and otherwise from what the driver announced.

#![allow(missing_docs, reason = "each `__` method gives one ability, as `Abilities` lists them")]

use super::digest::Feed;
use super::role::Role;
use super::shown::{Equal, Format};
use super::types::{announced, known};
use crate::generate::Enumerate;
use crate::generate::invariant::{Clause, Inspect, Invariant};
use crate::generate::source::Source;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Deref;

/// Builds a value.
pub type Draw<T> = Option<fn(&mut Source) -> Option<T>>;
/// Builds a value that can take the place of another, which for a slice means one as long.
pub type Redraw<T> = Option<fn(&T, &mut Source) -> Option<Box<T>>>;
type Boxed<T> = Option<fn(&T) -> Box<T>>;
type Search<T> = Option<fn(&T) -> Option<&'static Clause>>;

/// All that a type can do.
#[derive(Debug)]
#[repr(C)]
pub struct Abilities<T: ?Sized> {
    /// `Debug`.
    pub format: Format<T>,
    /// `PartialEq`.
    pub equal: Equal<T>,
    /// `Hash`.
    pub feed: Feed<T>,
    /// `Clone`.
    pub boxed: Boxed<T>,
    /// `Enumerate`.
    pub redraw: Redraw<T>,
    /// `Enumerate`.
    pub draw: Draw<Box<T>>,
    /// Invariants.
    pub search: Search<T>,
}

impl<T: ?Sized> Abilities<T> {
    pub(crate) const NONE: Self =
        Self { format: None, equal: None, feed: None, boxed: None, redraw: None, draw: None, search: None };
}

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident $(-> $next:ident)?;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<T: ?Sized>(PhantomData<fn(&T)>);

        $(impl<T: ?Sized> Deref for $name<T> {
            type Target = $next<T>;

            #[inline(always)]
            fn deref(&self) -> &$next<T> {
                &$next(PhantomData)
            }
        })?
    )*};
}

levels! {
    /// The best answers about `T`.
    Probe -> Second;
    /// The next best.
    Second -> Last;
    /// What the driver announced, or nothing.
    Last;
}

impl<T: ?Sized> Probe<T> {
    /// A probe of `T`.
    pub const NEW: Self = Self(PhantomData);

    /// A probe of the type of `value`.
    #[inline(always)]
    pub fn of(_value: &T) -> Self {
        Self(PhantomData)
    }

    /// A probe of the type that `value` may refer to.
    #[inline(always)]
    pub fn within(_value: &Option<&mut T>) -> Self {
        Self(PhantomData)
    }
}

impl<T> Probe<T> {
    /// A probe of the type that `domain` holds.
    #[inline(always)]
    pub fn drawn_from(_domain: &impl crate::generate::domain::Domain<Value = T>) -> Self {
        Self(PhantomData)
    }

    /// A probe of the type that `call` would return.
    pub fn returned_by(_call: impl FnOnce() -> T) -> Self {
        Self(PhantomData)
    }
}

impl<T> Probe<Option<T>> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &Option<T>) -> bool {
        value.is_some()
    }
}

impl<T, E> Probe<Result<T, E>> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &Result<T, E>) -> bool {
        value.is_ok()
    }
}

impl Probe<bool> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &bool) -> bool {
        *value
    }
}

impl<T: Debug + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __format(&self) -> Format<T> {
        Some(T::fmt)
    }
}

impl<T: PartialEq + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __equal(&self) -> Equal<T> {
        Some(T::eq)
    }
}

impl<T: Hash + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __feed(&self) -> Feed<T> {
        Some(T::hash)
    }
}

impl<T: Inspect + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __search(&self) -> Search<T> {
        if T::ANY { Some(T::inspect) } else { None }
    }
}

impl<T: Invariant + ?Sized> Second<T> {
    pub fn __search(&self) -> Search<T> {
        announced::<T>().search.or(Some(T::broken))
    }
}

impl<T: Clone> Probe<T> {
    #[inline(always)]
    pub fn __copy(&self, value: &T, _: &Role, _: usize) -> Option<T> {
        Some(value.clone())
    }

    #[inline(always)]
    pub fn __clone(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }

    pub fn __boxed(&self) -> Boxed<T> {
        Some(|value| Box::new(value.clone()))
    }
}

impl<T: Clone> Probe<[T]> {
    pub fn __boxed(&self) -> Boxed<[T]> {
        Some(|items| items.into())
    }
}

impl Probe<str> {
    pub fn __boxed(&self) -> Boxed<str> {
        Some(|text| text.into())
    }
}

impl<T> Second<T> {
    /// The argument at `index` as it was on entry: a clone, or else the same input built again.
    pub fn __copy(&self, value: &T, role: &Role, index: usize) -> Option<T> {
        known::<T>().boxed.map(|boxed| *boxed(value)).or_else(|| role.rebuild(index))
    }

    pub fn __clone(&self) -> Option<fn(&T) -> T> {
        None
    }

    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<T>> {
        role.rebuild(index).map(Box::new)
    }

    pub fn __draw(&self) -> Draw<T> {
        let unboxed: fn(&mut Source) -> Option<T> = |source| known::<T>().draw?(source).map(|value| *value);
        known::<T>().draw.map(|_| unboxed)
    }
}

impl<T> Second<[T]> {
    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<[T]>> {
        role.rebuild::<Vec<T>>(index).map(Vec::into)
    }
}

impl<T: Enumerate> Probe<T> {
    #[inline(always)]
    pub fn __draw(&self) -> Draw<T> {
        Some(T::enumerate)
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        Some(Source::draw)
    }

    #[inline(always)]
    pub fn __redraw(&self) -> Redraw<T> {
        Some(|_, source| source.draw())
    }

    #[inline(always)]
    pub fn __shape(&self) -> crate::generate::Shape {
        T::SHAPE
    }
}

impl<T: Enumerate> Probe<[T]> {
    pub fn __redraw(&self) -> Redraw<[T]> {
        Some(|items, source| {
            source
                .vector(crate::choice::order::Kind::FixedLength, (items.len(), items.len()), T::enumerate)
                .map(Vec::into)
        })
    }
}

impl<T: ?Sized> Last<T> {
    pub fn __succeeded(&self, _: &T) -> bool {
        false
    }

    pub fn __format(&self) -> Format<T> {
        known::<T>().format
    }

    pub fn __equal(&self) -> Equal<T> {
        known::<T>().equal
    }

    pub fn __feed(&self) -> Feed<T> {
        known::<T>().feed
    }

    pub fn __search(&self) -> Search<T> {
        announced::<T>().search
    }

    pub fn __boxed(&self) -> Boxed<T> {
        known::<T>().boxed
    }

    pub fn __rebuilt(&self, _: &Role, _: usize) -> Option<Box<T>> {
        None
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        known::<T>().draw
    }

    pub fn __redraw(&self) -> Redraw<T> {
        known::<T>().redraw
    }

    pub fn __shape(&self) -> crate::generate::Shape {
        crate::generate::Shape::Other
    }
}

/// The first broken invariant in `value`.
#[inline(always)]
pub fn broken<T: ?Sized>(value: &T, search: Search<T>) -> Option<&'static Clause> {
    match search {
        Some(search) => search(value),
        None => None,
    }
}

/// All that the compiler knows a type can do.
#[doc(hidden)]
#[macro_export]
macro_rules! __abilities {
    ($type:ty) => {{
        let probe = $crate::__private::Probe::<$type>::NEW;
        $crate::__private::Abilities {
            format: probe.__format(),
            equal: probe.__equal(),
            feed: probe.__feed(),
            boxed: probe.__boxed(),
            redraw: probe.__redraw(),
            draw: probe.__draw_boxed(),
            search: probe.__search(),
        }
    }};
}
