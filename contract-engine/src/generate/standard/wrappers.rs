//! Tuples, options, pointers, cells and ranges.

use crate::choice::gaps::Gaps;
use crate::generate::leaks;
use crate::generate::repeat::{InOption, Nest};
use crate::generate::source::Enumerate;

use crate::generate::source::Source;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::sync::{Mutex, RwLock};

macro_rules! tuples {
    ($([$($part:ident)*] $($first:ident by $nest:ident<$($rest:ident),*>)?;)*) => {$(
        impl<$($part: Enumerate),*> Enumerate for ($($part,)*) {
            const GAPS: Gaps = Gaps::NONE;

            fn enumerate(source: &mut Source) -> Option<Self> {
                Some(($(source.draw::<$part>()?,)*))
            }

            fn ends_within(depth: u32) -> bool {
                $($part::ends_within(depth))&&*
            }

            $(fn __cycle<S: Nest>(items: &mut Vec<S::Of<Self>>, from: usize, len: usize) -> bool {
                $first::__cycle::<$nest<S, $($rest),*>>(items, from, len)
            })?
        }
    )*};
}
tuples! {
    [A];
    [A B] A by FirstOfTwo<B>;
    [A B C] A by FirstOfThree<B, C>;
    [A B C D] A by FirstOfFour<B, C, D>;
    [A B C D E];
    [A B C D E F];
    [A B C D E F G];
    [A B C D E F G H];
    [A B C D E F G H I];
    [A B C D E F G H I J];
    [A B C D E F G H I J K];
    [A B C D E F G H I J K L];
}

/// The nests of the tuples that pixels and points are. Each part that is found to be `Copy` hands on to the next.
macro_rules! nests {
    ($($name:ident [$($before:ident)*] [$($after:ident)*] => $next:ident::$cycle:ident<$with:ty>;)*) => {$(
        struct $name<S, $($before,)* $($after),*>(S, $($before,)* $($after),*);

        impl<S: Nest, $($before: Copy,)* $($after: Enumerate),*> Nest for $name<S, $($before,)* $($after),*> {
            type Of<T> = S::Of<($($before,)* T, $($after),*)>;

            fn cycle<T: Copy>(items: &mut Vec<Self::Of<T>>, from: usize, len: usize) -> bool {
                $next::$cycle::<$with>(items, from, len)
            }
        }
    )*};
}
nests! {
    FirstOfTwo [] [B] => B::__cycle<SecondOfTwo<S, T>>;
    SecondOfTwo [A] [] => S::cycle<(A, T)>;
    FirstOfThree [] [B C] => B::__cycle<SecondOfThree<S, T, C>>;
    SecondOfThree [A] [C] => C::__cycle<ThirdOfThree<S, A, T>>;
    ThirdOfThree [A B] [] => S::cycle<(A, B, T)>;
    FirstOfFour [] [B C D] => B::__cycle<SecondOfFour<S, T, C, D>>;
    SecondOfFour [A] [C D] => C::__cycle<ThirdOfFour<S, A, T, D>>;
    ThirdOfFour [A B] [D] => D::__cycle<FourthOfFour<S, A, B, T>>;
    FourthOfFour [A B C] [] => S::cycle<(A, B, C, T)>;
}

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

    fn __cycle<S: Nest>(items: &mut Vec<S::Of<Self>>, from: usize, len: usize) -> bool {
        T::__cycle::<InOption<S>>(items, from, len)
    }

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
