//! Makes a [`Value`](crate::session::value::Value) of anything, with as much as the compiler knows of its type.
//!
//! Method lookup passes over an `impl` whose bounds do not hold, and follows `Deref` to the next.

use crate::session::erased::Reach;
use crate::session::structure::Structure;
use crate::session::value::{Printed, Structured, Typed};
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Deref;

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident($next:ident);)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<'a, T: ?Sized>($next<'a, T>);

        impl<'a, T: ?Sized> Deref for $name<'a, T> {
            type Target = $next<'a, T>;

            #[inline]
            fn deref(&self) -> &$next<'a, T> {
                &self.0
            }
        }
    )*};
}

levels! {
    /// A reference to a value.
    Seen(Unstructured);
    /// Its type is not known to have both `Debug` and `Structure`.
    Unstructured(Unhashed);
    /// Nor both `Debug` and `Hash`.
    Unhashed(Unprinted);
    /// It is not known to have `Debug`.
    Unprinted(Unread);
    /// Nor `Structure`.
    Unread(Opaque);
}

/// Nor `Hash`.
#[derive(Debug)]
pub struct Opaque<'a, T: ?Sized>(&'a T, Reach);

/// Looks at a value.
#[inline]
pub fn see<T: ?Sized>(value: &T) -> Seen<'_, T> {
    Seen(Unstructured(Unhashed(Unprinted(Unread(Opaque(value, Reach::Portable))))))
}

/// Looks at a value whose type is written in the procedure's signature.
#[inline]
pub fn see_within<T: ?Sized>(value: &T, reach: Reach) -> Seen<'_, T> {
    Seen(Unstructured(Unhashed(Unprinted(Unread(Opaque(value, reach))))))
}

impl<'a, T: Debug + ?Sized> Seen<'a, T> {
    /// The value, to be printed.
    #[inline]
    pub fn __shown(&self) -> Printed<'a, T> {
        Printed(self.0.0.0.0.0.0)
    }
}

impl<'a, T: Debug + Structure + ?Sized> Seen<'a, T> {
    /// The value, to be printed or told from others.
    #[inline]
    pub fn __value(&self) -> Structured<'a, T> {
        Structured(self.0.0.0.0.0.0)
    }
}

impl<'a, T: Debug + Hash + ?Sized> Unstructured<'a, T> {
    pub fn __value(&self) -> Typed<'a, T> {
        Typed { feed: Some(T::hash), ..self.0.__value() }
    }
}

impl<'a, T: Debug + ?Sized> Unhashed<'a, T> {
    pub fn __value(&self) -> Typed<'a, T> {
        Typed { format: Some(T::fmt), ..self.0.0.0.__value() }
    }
}

impl<'a, T: Structure + ?Sized> Unprinted<'a, T> {
    pub fn __value(&self) -> Typed<'a, T> {
        Typed { visit: Some(T::visit), ..self.0.0.__value() }
    }
}

impl<'a, T: Hash + ?Sized> Unread<'a, T> {
    pub fn __value(&self) -> Typed<'a, T> {
        Typed { feed: Some(T::hash), ..self.0.__value() }
    }
}

impl<'a, T: ?Sized> Opaque<'a, T> {
    pub fn __shown(&self) -> Typed<'a, T> {
        self.__value()
    }

    pub fn __value(&self) -> Typed<'a, T> {
        Typed { value: self.0, format: None, feed: None, visit: None, reach: self.1 }
    }
}
