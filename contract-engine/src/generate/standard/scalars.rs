//! Numbers, characters and other types without parts.

use crate::choice::gaps::Gaps;
use crate::choice::order::{Kind, float};
use crate::generate::domain::{Integer, Step};
use crate::generate::repeat::copied;
use crate::generate::source::Source;
use crate::generate::source::{Enumerate, Integers, Shape};
use std::cmp::Ordering;
use std::io::{self, ErrorKind};
use std::num::NonZero;
use std::time::{Duration, SystemTime};

macro_rules! integers {
    ($($type:ty: $shape:ident),*) => {$(
        impl Enumerate for $type {
            const SHAPE: Shape = Shape::$shape;
            const GAPS: Gaps = Gaps::NONE;
            const INTEGERS: Integers<Self> = Some((Self::MIN as i128, Self::MAX as i128, |position| match Self::MIN {
                0 => position as Self,
                _ if position & 1 == 1 => (position / 2 + 1) as Self,
                _ => (position / 2).wrapping_neg() as i64 as Self,
            }));

            copied!();

            #[inline(always)]
            #[allow(clippy::manual_map, reason = "`map` costs two calls in a debug build")]
            fn enumerate(source: &mut Source) -> Option<Self> {
                match source.chooser().choose(Kind::Integer, Self::MIN as i128, Self::MAX as i128) {
                    Some(value) => Some(value as Self),
                    None => None,
                }
            }
        }

        impl Integer for $type {
            #[inline(always)]
            fn to_wide(self) -> i128 {
                self as i128
            }

            #[inline(always)]
            fn narrow(wide: i128) -> Self {
                wide as Self
            }
        }
    )*};
}

integers!(u8: Byte, u16: Integer, u32: Integer, u64: Integer, usize: Integer);
integers!(i8: Integer, i16: Integer, i32: Integer, i64: Integer, i128: Integer, isize: Integer);

impl Enumerate for u128 {
    const SHAPE: Shape = Shape::Integer;
    const GAPS: Gaps = Gaps::NONE;

    copied!();

    fn enumerate(source: &mut Source) -> Option<Self> {
        // A choice is an `i128`, so the top half is counted down from the far end.
        let (least, most) = source.chooser().narrowed.take().unwrap_or((0, i128::MAX));
        let far = source.choose(Kind::Far, 0, i128::from(most == i128::MAX))? == 1 && most == i128::MAX;
        let distance = source.choose(Kind::Integer, if far { 0 } else { least.max(0) }, most)? as Self;
        Some(if far { Self::MAX - distance } else { distance })
    }
}

impl Integer for u128 {
    fn to_wide(self) -> i128 {
        i128::try_from(self).unwrap_or(i128::MAX)
    }

    fn narrow(wide: i128) -> Self {
        wide as Self
    }
}

macro_rules! derived_from_integers {
    ($($type:ty),*) => {$(
        impl Step for $type {
            #[inline(always)]
            fn offset(self, offset: i128) -> Self {
                (self as i128).wrapping_add(offset) as Self
            }

            fn distance_to(self, other: Self) -> i128 {
                i128::try_from(self.abs_diff(other)).unwrap_or(i128::MAX)
            }
        }

        impl Enumerate for NonZero<$type> {
            const GAPS: Gaps = Gaps::NONE;

            fn enumerate(source: &mut Source) -> Option<Self> {
                if <$type>::MIN == 0 {
                    source.chooser().narrowed = Some((1, i128::MAX));
                    return Self::new(source.draw()?);
                }
                // Values from zero up are shifted by one, so that the smallest choice is allowed.
                let value: $type = source.draw()?;
                Self::new(if value.to_wide() < 0 { value } else { value.checked_add(1)? })
            }
        }
    )*};
}

derived_from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl Enumerate for bool {
    const GAPS: Gaps = Gaps::NONE;

    copied!();

    #[inline]
    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(source.choose(Kind::Flag, 0, 1)? == 1)
    }
}

impl Enumerate for char {
    const GAPS: Gaps = Gaps::NONE;

    copied!();

    #[inline]
    fn enumerate(source: &mut Source) -> Option<Self> {
        Self::from_u32(source.choose(Kind::Char, 0, Self::MAX as i128)? as u32)
    }
}

impl Enumerate for f64 {
    const GAPS: Gaps = Gaps::FLOATS;

    copied!();

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.choose(Kind::Float, 64, 64).map(float)
    }
}

impl Enumerate for f32 {
    const GAPS: Gaps = Gaps::FLOATS;

    copied!();

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.choose(Kind::Float, 32, 32).map(|bits| float(bits) as Self)
    }
}

impl Enumerate for Ordering {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some([Self::Less, Self::Equal, Self::Greater][source.__variant(3, 1)?])
    }
}

impl Enumerate for Duration {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(Self::new(source.draw()?, source.choose(Kind::Integer, 0, 999_999_999)? as u32))
    }
}

impl Enumerate for SystemTime {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        // Signed seconds, since code often forgets the times before the epoch.
        let seconds: i64 = source.draw()?;
        let nanoseconds = Duration::from_nanos(source.choose(Kind::Integer, 0, 999_999_999)? as u64);
        let distance = Duration::from_secs(seconds.unsigned_abs());
        let whole =
            if seconds < 0 { Self::UNIX_EPOCH.checked_sub(distance) } else { Self::UNIX_EPOCH.checked_add(distance) };
        whole?.checked_add(nanoseconds)
    }
}

impl Enumerate for std::convert::Infallible {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(_: &mut Source) -> Option<Self> {
        None
    }

    fn ends_within(_: u32) -> bool {
        false
    }
}

impl Enumerate for std::fmt::Error {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(_: &mut Source) -> Option<Self> {
        Some(Self)
    }
}

impl Enumerate for ErrorKind {
    const GAPS: Gaps = Gaps::STATES;

    fn enumerate(source: &mut Source) -> Option<Self> {
        // Replay tokens hold positions in this list, so it grows at its end only.
        source.pick([
            Self::Other,
            Self::Interrupted,
            Self::NotFound,
            Self::WouldBlock,
            Self::TimedOut,
            Self::UnexpectedEof,
            Self::PermissionDenied,
            Self::AlreadyExists,
            Self::InvalidInput,
            Self::InvalidData,
            Self::WriteZero,
            Self::BrokenPipe,
            Self::ConnectionRefused,
            Self::ConnectionReset,
            Self::Unsupported,
            Self::OutOfMemory,
            Self::ConnectionAborted,
            Self::NotConnected,
            Self::AddrInUse,
            Self::AddrNotAvailable,
            Self::HostUnreachable,
            Self::NetworkUnreachable,
            Self::NetworkDown,
            Self::NotADirectory,
            Self::IsADirectory,
            Self::DirectoryNotEmpty,
            Self::ReadOnlyFilesystem,
            Self::StaleNetworkFileHandle,
            Self::StorageFull,
            Self::NotSeekable,
            Self::QuotaExceeded,
            Self::FileTooLarge,
            Self::ResourceBusy,
            Self::ExecutableFileBusy,
            Self::Deadlock,
            Self::CrossesDevices,
            Self::TooManyLinks,
            Self::InvalidFilename,
            Self::ArgumentListTooLong,
        ])
    }
}

impl Enumerate for io::Error {
    const GAPS: Gaps = Gaps::STATES;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw::<ErrorKind>().map(Self::from)
    }
}
