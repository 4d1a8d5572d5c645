//! Looks for broken invariants in a type that cannot be searched whole. The levels work as those of a probe do.

#![allow(missing_docs, reason = "each `__` method is one level's answer")]

use crate::generate::invariant::Inspect;
use crate::generate::parts::{Found, Holds};
use crate::session::abilities::Search;
use std::marker::PhantomData;
use std::ops::Deref;

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident $(-> $next:ident)? [$($bounds:tt)*] $search:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<T: ?Sized>(PhantomData<fn(&T)>);

        impl<T: ?Sized + $($bounds)*> $name<T> {
            #[inline]
            pub fn __search(&self) -> Search<T> {
                $search
            }
        }

        $(impl<T: ?Sized> Deref for $name<T> {
            type Target = $next<T>;

            #[inline]
            fn deref(&self) -> &$next<T> {
                &$next(PhantomData)
            }
        })?
    )*};
}

levels! {
    /// A search of what a container holds beside a part that is opaque, for where an alias hides its arguments.
    Beside -> Values [Inspect] None;
    /// It has a map's values, or a result's errors.
    Values -> Items [Holds<1, Part: Inspect>] Some(|whole| whole.find(&mut Inspect::inspect));
    /// It has the first of its type arguments.
    Items -> Nested [Holds<0, Part: Inspect>] Some(|whole| whole.find(&mut Inspect::inspect));
    /// It has the first of that one's.
    Nested -> Nothing [Holds<0, Part: Holds<0, Part: Inspect>>] {
        Some(|whole| whole.find(&mut |part| part.find(&mut Inspect::inspect)))
    };
    /// It has nothing to search.
    Nothing [] None;
}

impl<T: ?Sized> Beside<T> {
    #[inline]
    pub fn of(_value: &T) -> Self {
        Self(PhantomData)
    }
}

/// The values that a `T` holds of its type argument at position `N`.
#[derive(Debug)]
pub struct Parts<T: ?Sized, const N: usize>(PhantomData<fn(&T)>);

/// They are out of reach.
#[derive(Debug)]
pub struct NoParts;

impl<T: ?Sized, const N: usize> Parts<T, N> {
    #[inline]
    pub fn of(_value: &T) -> Self {
        Self(PhantomData)
    }
}

impl<T: Holds<N> + ?Sized, const N: usize> Parts<T, N> {
    #[inline]
    pub fn __find(&self, whole: &T, mut search: impl FnMut(&T::Part) -> Found) -> Found {
        whole.find(&mut search)
    }
}

impl<T: ?Sized, const N: usize> Deref for Parts<T, N> {
    type Target = NoParts;

    #[inline]
    fn deref(&self) -> &NoParts {
        &NoParts
    }
}

impl NoParts {
    #[inline]
    pub fn __find<T: ?Sized>(&self, _: &T, _: impl FnMut(&()) -> Found) -> Found {
        None
    }

    #[inline]
    pub fn __search<T: ?Sized, S: ?Sized>(&self, _: &T, _: &mut S) -> Found {
        None
    }
}

/// A part that is written as a `W`. An alias may have made it a `T`, which is something else.
#[derive(Debug)]
pub struct Written<W: ?Sized, T: ?Sized>(PhantomData<fn(&W, &T)>);

impl<W: ?Sized, T: ?Sized> Written<W, T> {
    #[inline]
    pub fn of(_part: &T) -> Self {
        Self(PhantomData)
    }
}

impl<T: ?Sized> Written<T, T> {
    #[inline]
    pub fn __search(&self, part: &T, search: &mut dyn FnMut(&T) -> Found) -> Found {
        search(part)
    }
}

impl<W: ?Sized, T: ?Sized> Deref for Written<W, T> {
    type Target = NoParts;

    #[inline]
    fn deref(&self) -> &NoParts {
        &NoParts
    }
}
