//! What a written or derived `impl Enumerate` names.

use core::convert::Infallible;
use core::num::{NonZero, Saturating, Wrapping};
use core::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

/// A type whose values a check can try. Checks need the `std` feature.
pub trait Enumerate: Sized {
    /// Builds one value from the choices that `source` makes.
    fn enumerate(source: &mut Source) -> Option<Self>;
}

/// Makes the choices from which [`Enumerate`] builds a value. Without the `std` feature there is none.
#[derive(Debug)]
pub struct Source(Infallible);

impl Source {
    /// A value of `T`.
    // No bound, since `Enumerate` cannot be implemented here for the types of `alloc` and `std`.
    pub fn draw<T>(&mut self) -> Option<T> {
        match self.0 {}
    }

    /// One of `options`.
    pub fn pick<T>(&mut self, _options: impl IntoIterator<Item = T>) -> Option<T> {
        match self.0 {}
    }
}

// The parameters have no bounds, for the same reason.
macro_rules! enumerated {
    ($($generics:tt $($type:ty),*;)*) => {$($(enumerated!(@one $generics $type);)*)*};
    (@one [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Enumerate for $type {
            fn enumerate(source: &mut Source) -> Option<Self> {
                source.draw()
            }
        }
    };
}

enumerated! {
    [] u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, (), &str;
    [] NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>;
    [] NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>;
    [] Infallible, RangeFull, core::cmp::Ordering, core::fmt::Error, core::time::Duration;
    [T] Option<T>, &[T], &mut [T], Wrapping<T>, Saturating<T>, core::cmp::Reverse<T>;
    [T] Bound<T>, Range<T>, RangeFrom<T>, RangeInclusive<T>, RangeTo<T>, RangeToInclusive<T>;
    [T] core::cell::Cell<T>, core::cell::RefCell<T>;
    [] core::net::IpAddr, core::net::Ipv4Addr, core::net::Ipv6Addr, core::net::AddrParseError, core::alloc::Layout;
    [] core::net::SocketAddr, core::net::SocketAddrV4, core::net::SocketAddrV6, &core::ffi::CStr, &mut str;
    [] core::num::ParseIntError, core::num::ParseFloatError, core::num::TryFromIntError, core::num::IntErrorKind;
    [] core::num::FpCategory, core::str::ParseBoolError, core::str::Utf8Error, core::array::TryFromSliceError;
    [] core::char::ParseCharError, core::char::CharTryFromError, core::sync::atomic::Ordering;
    [T] core::cell::OnceCell<T>, core::task::Poll<T>, core::mem::ManuallyDrop<T>;
    [T, E] Result<T, E>, core::ops::ControlFlow<T, E>;
    [T, const N: usize] [T; N];
    [T: ?Sized] core::marker::PhantomData<T>;
    // Without this bound, a user could not implement it for a reference to their own type.
    [T: Enumerate] &T, &mut T;
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        enumerated!([$first, $($rest),*] ($first, $($rest,)*););
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
