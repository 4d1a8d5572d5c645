//! Tuples, options, pointers, cells and ranges.

use crate::generate::leaks;
use crate::generate::source::Enumerate;
use crate::generate::source::Source;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Enumerate, $($rest: Enumerate),*> Enumerate for ($first, $($rest,)*) {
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
    ($([$($generics:tt)*] $type:ty = $value:expr;)*) => {$(
        impl<$($generics)*> Enumerate for $type {
            #[inline]
            fn enumerate(_: &mut Source) -> Option<Self> {
                Some($value)
            }
        }
    )*};
}

constants! {
    [] () = ();
    [] RangeFull = ..;
    [] std::hash::DefaultHasher = Self::new();
    [T: ?Sized] PhantomData<T> = PhantomData;
}

macro_rules! wrappers {
    ($($type:ty: $inner:ty = $wrap:expr;)*) => {$(
        impl<T: Enumerate> Enumerate for $type {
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
    Box<T>: T = Box::new;
    Rc<T>: T = Rc::new;
    Arc<T>: T = Arc::new;
    Pin<Box<T>>: T = Box::pin;
    Cell<T>: T = Cell::new;
    RefCell<T>: T = RefCell::new;
    Mutex<T>: T = Mutex::new;
    RwLock<T>: T = RwLock::new;
    Wrapping<T>: T = Wrapping;
    Saturating<T>: T = Saturating;
    std::cmp::Reverse<T>: T = std::cmp::Reverse;
    Range<T>: (T, T) = |(start, end)| start..end;
    RangeInclusive<T>: (T, T) = |(start, end)| start..=end;
    RangeFrom<T>: T = |start| start..;
    RangeTo<T>: T = |end| ..end;
    RangeToInclusive<T>: T = |end| ..=end;
}

macro_rules! references {
    ($($type:ty),*) => {$(
        impl<T: Enumerate> Enumerate for $type {
            fn enumerate(source: &mut Source) -> Option<Self> {
                leaks::draw::<T>(source).map(|value| -> Self { value })
            }

            fn ends_within(depth: u32) -> bool {
                T::ends_within(depth)
            }
        }
    )*};
}

references!(&T, &mut T);

impl<T: ToOwned<Owned: Enumerate> + ?Sized> Enumerate for Cow<'_, T> {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw().map(Cow::Owned)
    }
}

impl<T: Enumerate> Enumerate for Option<T> {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source.__group(|source| if source.__variant(2, 0)? == 1 { source.draw().map(Some) } else { Some(None) })
    }
}

impl<T: Enumerate, E: Enumerate> Enumerate for Result<T, E> {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source
            .__group(|source| if source.__variant(2, 0)? == 1 { source.draw().map(Err) } else { source.draw().map(Ok) })
    }

    fn ends_within(depth: u32) -> bool {
        T::ends_within(depth)
    }
}

impl<T: Enumerate> Enumerate for Bound<T> {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source.__group(|source| match source.__variant(3, 2)? {
            0 => source.draw().map(Self::Included),
            1 => source.draw().map(Self::Excluded),
            _ => Some(Self::Unbounded),
        })
    }
}
