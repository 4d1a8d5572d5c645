//! [`Structure`] for the rarer types of the standard library.

use crate::generate::standard::system::first_instant;
use crate::session::structure::{Structure, Visitor};
use std::cell::OnceCell;
use std::error::Error;
use std::ffi::{CStr, CString};
use std::io::SeekFrom;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::ops::ControlFlow;
use std::sync::atomic::{self, Ordering};
use std::sync::{OnceLock, mpsc};
use std::task::Poll;

through! {
    [] CStr, true, [], |text| text.to_bytes();
    [] CString, true, [], |text| text.to_bytes();
    [] Ipv4Addr, true, [], |address| &address.to_bits();
    [] Ipv6Addr, true, [], |address| &address.to_bits();
    [] SocketAddrV4, true, [], |address| &(address.ip(), address.port());
    [] SocketAddrV6, true, [], |address| &(address.ip(), address.port(), address.flowinfo(), address.scope_id());
    [] std::alloc::Layout, true, [], |layout| &(layout.size(), layout.align());
    [] std::time::Instant, true, [], |time| &(*time - first_instant(), first_instant() - *time);
    [] std::marker::PhantomPinned, true, [], |_| &();
    [T: Structure] std::io::Cursor<T>, T::PLAIN, [], |cursor| &(cursor.get_ref(), cursor.position());
    [T: Structure] std::mem::ManuallyDrop<T>, T::PLAIN, [], |wrapper| &**wrapper;
    [T: Structure] std::panic::AssertUnwindSafe<T>, T::PLAIN, [], |wrapper| &wrapper.0;
    [T: Structure] mpsc::SendError<T>, T::PLAIN, [], |error| &error.0;
    [T: Structure] OnceCell<T>, false, [lends], |cell| &(cell.get(),);
    [T: Structure] OnceLock<T>, false, [lends], |cell| &(cell.get(),);
}

printed!(std::num::ParseIntError, std::num::IntErrorKind, std::num::ParseFloatError, std::num::TryFromIntError);
printed!(std::str::ParseBoolError, std::str::Utf8Error, std::string::FromUtf8Error, std::char::ParseCharError);
printed!(std::char::CharTryFromError, std::array::TryFromSliceError, std::net::AddrParseError, std::env::VarError);
printed!(mpsc::RecvError, mpsc::TryRecvError, mpsc::RecvTimeoutError, std::time::SystemTimeError, std::ffi::NulError);
printed!(std::net::Shutdown, std::num::FpCategory, std::fmt::Alignment, Ordering, std::process::ExitStatus);

macro_rules! atomics {
    ($($bits:literal: $($type:ident),*;)*) => {$(
        #[cfg(target_has_atomic = $bits)]
        through! { $([] atomic::$type, false, [lends], |cell| &cell.load(Ordering::SeqCst);)* }
    )*};
}
atomics! {
    "8": AtomicBool, AtomicU8, AtomicI8;
    "16": AtomicU16, AtomicI16;
    "32": AtomicU32, AtomicI32;
    "64": AtomicU64, AtomicI64;
    "ptr": AtomicUsize, AtomicIsize;
}

/// Enums whose variants hold one value each, but for a last that holds none.
macro_rules! enums {
    ($([$($generics:tt)*] $type:ty: $($at:literal $variant:ident),* $(; $last:literal $unit:ident)?.)*) => {$(
        impl<$($generics)*> Structure for $type {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                const VARIANTS: &[&str] = &[$(concat!(stringify!($variant), "(_)"),)* $(stringify!($unit))?];
                match (self, other) {
                    $((Self::$variant(mine), Self::$variant(theirs)) => {
                        visitor.variant(VARIANTS, $at, true) && mine.visit(theirs, visitor)
                    })*
                    $((Self::$unit, Self::$unit) => visitor.variant(VARIANTS, $last, true),)?
                    _ => false,
                }
            }
        }
    )*};
}
enums! {
    [] IpAddr: 0 V4, 1 V6.
    [] SocketAddr: 0 V4, 1 V6.
    [] SeekFrom: 0 Start, 1 End, 2 Current.
    [B: Structure, C: Structure] ControlFlow<B, C>: 0 Continue, 1 Break.
    [T: Structure] mpsc::TrySendError<T>: 0 Full, 1 Disconnected.
    [T: Structure] Poll<T>: 0 Ready; 1 Pending.
}

// Nothing can be seen of an error. But with this, what holds one can be seen into.
macro_rules! objects {
    ($($type:ty),*) => {$(
        impl Structure for $type {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                visitor.opaque([self, other], None, Some(std::fmt::Debug::fmt), None)
            }
        }
    )*};
}
objects!(dyn Error + '_, dyn Error + Send + '_, dyn Error + Send + Sync + '_);
