//! Tuples, options, pointers, cells and ranges.

use crate::choice::gaps::Gaps;
use crate::generate::leaks;
use crate::generate::source::Enumerate;

use crate::generate::source::Source;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::sync::{Mutex, RwLock};

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Enumerate, $($rest: Enumerate),*> Enumerate for ($first, $($rest,)*) {
            const GAPS: Gaps = Gaps::NONE;

            fn enumerate(source: &mut Source) -> Option<Self> {
                Some((source.draw::<$first>()?, $(source.draw::<$rest>()?,)*))
            }

            fn ends_within(depth: u32) -> bool {
                $first::ends_within(depth) $(&& $rest::ends_within(depth))*
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

macro_rules! constants {
    ($([$($generics:tt)*] $type:ty = $value:expr, $gaps:ident;)*) => {$(
        impl<$($generics)*> Enumerate for $type {
            const GAPS: Gaps = Gaps::$gaps;

            #[inline]
            fn enumerate(_: &mut Source) -> Option<Self> {
                Some($value)
            }
        }
    )*};
}

constants! {
    [] () = (), NONE;
    [] RangeFull = .., NONE;
    [] std::hash::DefaultHasher = Self::new(), STATES;
    [T: ?Sized] PhantomData<T> = PhantomData, NONE;
}

macro_rules! wrappers {
    ($($type:ty: $inner:ty = $wrap:expr, $gaps:ident;)*) => {$(
        impl<T: Enumerate> Enumerate for $type {
            const GAPS: Gaps = Gaps::$gaps;

            fn enumerate(source: &mut Source) -> Option<Self> {
                source.draw::<$inner>().map($wrap)
            }

            fn ends_within(depth: u32) -> bool {
                T::ends_within(depth)
            }
        }
    )*};
}

wrappers! {

    Cell<T>: T = Cell::new, SHARING;
    RefCell<T>: T = RefCell::new, SHARING;
    Mutex<T>: T = Mutex::new, SHARING;
    RwLock<T>: T = RwLock::new, SHARING;
    Wrapping<T>: T = Wrapping, NONE;
    Saturating<T>: T = Saturating, NONE;
    std::cmp::Reverse<T>: T = std::cmp::Reverse, NONE;
    Range<T>: (T, T) = |(start, end)| start..end, NONE;
    RangeInclusive<T>: (T, T) = |(start, end)| start..=end, STATES;
    RangeFrom<T>: T = |start| start.., NONE;
    RangeTo<T>: T = |end| ..end, NONE;
    RangeToInclusive<T>: T = |end| ..=end, NONE;
}

impl<'a, T: ToOwned<Owned: Enumerate + 'a> + ?Sized> Enumerate for Cow<'a, T> {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let start = source.chooser().len;
        let owned: T::Owned = source.draw()?;
        if source.form(1)? == 0 {
            return Some(Cow::Owned(owned));
        }
        let lent: &T::Owned = leaks::leak(Box::new(owned), source, start);
        Some(Cow::Borrowed(std::borrow::Borrow::borrow(lent)))
    }
}

impl<T: Enumerate> Enumerate for Option<T> {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.__group(|source| if source.__variant(2, 0)? == 1 { source.draw().map(Some) } else { Some(None) })
    }
}

impl<T: Enumerate, E: Enumerate> Enumerate for Result<T, E> {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source
            .__group(|source| if source.__variant(2, 0)? == 1 { source.draw().map(Err) } else { source.draw().map(Ok) })
    }

    fn ends_within(depth: u32) -> bool {
        T::ends_within(depth)
    }
}

impl<T: Enumerate> Enumerate for Bound<T> {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.__group(|source| match source.__variant(3, 2)? {
            0 => source.draw().map(Self::Included),
            1 => source.draw().map(Self::Excluded),
            _ => Some(Self::Unbounded),
        })
    }
}
