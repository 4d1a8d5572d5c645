//! Errors. Most have no constructor, so each is got by doing what fails.

use crate::choice::gaps::Gaps;
use crate::generate::mapped::{generators, leaves};
use crate::generate::pointee::targets;
use crate::generate::source::{Enumerate, Source};
use crate::generate::word::Word;
use std::cell::RefCell;
use std::error::Error;
use std::ffi::{CStr, CString};
use std::fmt::{self, Display, Formatter};
use std::num::{IntErrorKind, NonZero, ParseIntError};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{PoisonError, TryLockError, mpsc};
use std::time::{Duration, SystemTime};

leaves! {
    ParseIntError, NONE, |source| source.one_of(["x", "", "999", "-999", "0"])?.parse::<NonZero<i8>>().err();
    IntErrorKind, NONE, |source| {
        source.one_of([Self::InvalidDigit, Self::Empty, Self::PosOverflow, Self::NegOverflow, Self::Zero])
    };
    std::num::ParseFloatError, NONE, |source| source.one_of(["x", ""])?.parse::<f64>().err();
    // Later versions of std tell the two directions apart.
    std::num::TryFromIntError, NONE, |source| u8::try_from(source.one_of([256_i16, -1])?).err();
    std::str::ParseBoolError, NONE, |_| "".parse::<bool>().err();
    std::char::ParseCharError, NONE, |source| source.one_of(["", "ab"])?.parse::<char>().err();
    std::char::CharTryFromError, NONE, |_| char::try_from(u32::MAX).err();
    std::char::TryFromCharError, NONE, |_| u8::try_from(char::MAX).err();
    std::char::DecodeUtf16Error, NONE, |source| {
        char::decode_utf16([source.integer(0xD800, 0xDFFF)? as u16]).next()?.err()
    };
    std::array::TryFromSliceError, NONE, |_| <[u8; 1]>::try_from(&[0; 2][..]).err();
    std::slice::GetDisjointMutError, NONE, |source| source.one_of([Self::IndexOutOfBounds, Self::OverlappingIndices]);
    std::string::FromUtf8Error, STATES, |source| {
        let text: String = source.draw()?;
        let ending = source.one_of([&b"\xFF"[..], b"\xC3", b"\xE2\x82a", b"\xF0\x9F\x98a"])?;
        String::from_utf8([text.as_bytes(), ending].concat()).err()
    };
    std::str::Utf8Error, STATES, |source| source.draw::<std::string::FromUtf8Error>().map(|error| error.utf8_error());
    std::string::FromUtf16Error, STATES, |_| String::from_utf16(&[0xD800]).err();
    std::ffi::NulError, STATES, |source| CString::new(source.draw::<CString>()?.into_bytes_with_nul()).err();
    std::ffi::FromBytesWithNulError, NONE, |source| {
        let position = source.draw::<Option<usize>>()?;
        Some(position.map_or(Self::NotNulTerminated, |position| Self::InteriorNul { position }))
    };
    std::ffi::FromBytesUntilNulError, NONE, |_| CStr::from_bytes_until_nul(&[]).err();
    std::ffi::FromVecWithNulError, NONE, |source| CString::from_vec_with_nul(source.draw()?).err();
    std::ffi::IntoStringError, STATES, |source| {
        CString::new(source.draw::<std::string::FromUtf8Error>()?.into_bytes()).ok()?.into_string().err()
    };
    std::net::AddrParseError, NONE, |source| {
        use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
        source.one_of([
            "".parse::<IpAddr>().err(),
            "".parse::<Ipv4Addr>().err(),
            "".parse::<Ipv6Addr>().err(),
            "".parse::<SocketAddr>().err(),
            "".parse::<SocketAddrV4>().err(),
            "".parse::<SocketAddrV6>().err(),
        ])?
    };
    std::path::StripPrefixError, NONE, |_| std::path::Path::new("").strip_prefix("a").err();
    std::env::VarError, NONE, |source| Some(source.draw::<Option<_>>()?.map_or(Self::NotPresent, Self::NotUnicode));
    std::time::SystemTimeError, STATES, |source| {
        let ahead = source.draw::<Duration>()?.checked_add(Duration::from_nanos(1))?;
        SystemTime::UNIX_EPOCH.duration_since(SystemTime::UNIX_EPOCH.checked_add(ahead)?).err()
    };
    std::time::TryFromFloatSecsError, NONE, |source| Duration::try_from_secs_f64(source.one_of([-1.0, f64::NAN])?).err();
    std::alloc::LayoutError, NONE, |_| std::alloc::Layout::from_size_align(0, 0).err();
    std::collections::TryReserveError, STATES, |_| Vec::<u8>::new().try_reserve(usize::MAX).err();
    std::cell::BorrowError, NONE, |_| {
        let cell = RefCell::new(());
        let _held = cell.borrow_mut();
        cell.try_borrow().err()
    };
    std::cell::BorrowMutError, NONE, |_| {
        let cell = RefCell::new(());
        let _held = cell.borrow();
        cell.try_borrow_mut().err()
    };
    mpsc::RecvError, NONE, |_| Some(Self);
    mpsc::TryRecvError, NONE, |source| source.one_of([Self::Empty, Self::Disconnected]);
    mpsc::RecvTimeoutError, NONE, |source| source.one_of([Self::Timeout, Self::Disconnected]);
}

generators! {
    [T: Enumerate] mpsc::SendError<T>, NONE, |source| source.draw().map(Self);
    [T: Enumerate] mpsc::TrySendError<T>, NONE, |source| {
        source.draw::<Result<T, T>>().map(|either| either.map_or_else(Self::Disconnected, Self::Full))
    };
    [T: Enumerate] PoisonError<T>, NONE, |source| source.draw().map(Self::new);
    [T: Enumerate] TryLockError<T>, NONE, |source| {
        Some(source.draw::<Option<_>>()?.map_or(Self::WouldBlock, Self::Poisoned))
    };
}

/// An error with a cause.
#[derive(Debug)]
struct CausedBy(std::io::Error);

impl Display for CausedBy {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str("error")
    }
}

impl Error for CausedBy {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

/// Takes an error of any type.
pub(in crate::generate) trait Erased: Sized {
    fn new(error: impl Error + Send + Sync + 'static) -> Self;

    fn message(text: String) -> Self;
}

impl Erased for Box<dyn Error + Send + Sync> {
    fn new(error: impl Error + Send + Sync + 'static) -> Self {
        Box::new(error)
    }

    fn message(text: String) -> Self {
        text.into()
    }
}

/// One of the kinds of error that code tells apart: by its message, by its type or by its cause.
pub(in crate::generate) fn erased<E: Erased>(source: &mut Source) -> Option<E> {
    Some(match source.__variant(5, 0)? {
        0 => E::message("error".to_owned()),
        1 => E::new(source.draw::<std::io::Error>()?),
        2 => E::new(source.draw::<ParseIntError>()?),
        3 => E::new(CausedBy(source.draw()?)),
        _ => E::message(source.draw::<Word>()?.0),
    })
}

/// An error for an object that must be safe to unwind with, which one of `io` is not.
#[derive(Debug)]
struct Message(String);

impl Display for Message {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Error for Message {}

/// Gives values to `dyn Error`, with each set of the auto traits.
macro_rules! objects {
    ($build:ident [$($auto:tt)*] $next:ident $($rest:ident)*) => {
        objects!($build [$($auto)*] $($rest)*);
        objects!($build [$($auto)* + $next] $($rest)*);
    };
    ($build:ident [$($auto:tt)*]) => {
        targets! {
            dyn Error $($auto)* + '_, true, |source| {
                source.leave_out(Gaps::STATES);
                $build(source).map(|error| error as _)
            };
        }
    };
}

#[inline]
fn any(source: &mut Source) -> Option<Box<dyn Error + Send + Sync>> {
    erased(source)
}

#[inline]
fn message(source: &mut Source) -> Option<Box<Message>> {
    source.draw().map(|Word(text)| Box::new(Message(text)))
}

objects!(any [] Send Sync);
objects!(message [+ Unpin] Send Sync UnwindSafe RefUnwindSafe);
objects!(message [+ UnwindSafe] Send Sync RefUnwindSafe);
objects!(message [+ RefUnwindSafe] Send Sync);
