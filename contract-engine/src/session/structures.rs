//! [`Structure`] for the types of the standard library.

use super::structure::{Aim, Structure, Visitor};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ffi::{OsStr, OsString};
use std::hash::{BuildHasher, Hash};
use std::num::{NonZero, Saturating, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeTo, RangeToInclusive};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};
use std::time::{Duration, SystemTime};

/// The elements in a block of a long list. Patterns of up to six divide it.
const BLOCK: usize = 120;

macro_rules! words {
    ($($type:ty),*) => {$(
        impl Structure for $type {
            const PLAIN: bool = true;

            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                visitor.word(*self as u64, *other as u64)
            }

            #[inline]
            fn are_same(mine: &[Self], theirs: &[Self]) -> Option<bool> {
                Some(mine == theirs)
            }
        }
    )*};
}

words!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize, bool, char, std::cmp::Ordering, std::io::ErrorKind);

/// Each type is visited as the `part` that is taken from it. `flags` are those of the visitor that it sets.
macro_rules! through {
    ($([$($generics:tt)*] $type:ty, $plain:expr, [$($flag:ident)*], |$value:pat_param| $part:expr;)*) => {$(
        impl<$($generics)*> Structure for $type {
            const PLAIN: bool = $plain;

            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                $(visitor.$flag = true;)*
                let $value = self;
                let mine = $part;
                let $value = other;
                Structure::visit(mine, $part, visitor)
            }
        }
    )*};
}

through! {
    [] u128, true, [], |value| &(*value as u64, (*value >> 64) as u64);
    [] i128, true, [], |value| &(*value as u128);
    [] Duration, true, [], |value| &value.as_nanos();
    [] SystemTime, true, [], |time| &time.duration_since(Self::UNIX_EPOCH).map_err(|before| before.duration());
    [] str, true, [], |text| text.as_bytes();
    [] String, true, [], |text| text.as_bytes();
    [] OsStr, true, [], |text| text.as_encoded_bytes();
    [] OsString, true, [], |text| text.as_encoded_bytes();
    [] Path, false, [loose], |path| path.as_os_str();
    [] PathBuf, false, [], |path| path.as_path();
    [] std::fmt::Error, true, [], |_| &();
    [] std::convert::Infallible, true, [], |_| &();
    [] std::ops::RangeFull, true, [], |_| &();
    [T: ?Sized] std::marker::PhantomData<T>, true, [], |_| &();
    [T: Structure] Vec<T>, T::PLAIN, [], |items| items.as_slice();
    [T: Structure] std::vec::IntoIter<T>, T::PLAIN, [], |items| items.as_slice();
    [T: Structure] BinaryHeap<T>, T::PLAIN, [], |heap| heap.as_slice();
    [T: Structure + ?Sized] &T, T::PLAIN, [], |pointer| &**pointer;
    [T: Structure + ?Sized] &mut T, false, [lends], |pointer| &**pointer;
    [T: Structure + ?Sized] Box<T>, T::PLAIN, [], |pointer| &**pointer;
    [T: Structure + ?Sized] std::pin::Pin<Box<T>>, T::PLAIN, [], |pointer| &**pointer;
    [T: Structure + ?Sized] Rc<T>, false, [loose], |pointer| &**pointer;
    [T: Structure + ?Sized] Arc<T>, false, [loose], |pointer| &**pointer;
    [T: Structure + ToOwned + ?Sized] Cow<'_, T>, false, [loose], |pointer| &**pointer;
    [T: Structure + Copy] Cell<T>, false, [lends], |cell| &cell.get();
    [T: Structure] Wrapping<T>, T::PLAIN, [], |wrapper| &wrapper.0;
    [T: Structure] Saturating<T>, T::PLAIN, [], |wrapper| &wrapper.0;
    [T: Structure] std::cmp::Reverse<T>, T::PLAIN, [], |wrapper| &wrapper.0;
    [T: Structure] Range<T>, T::PLAIN, [], |range| &(&range.start, &range.end);
    [T: Structure + PartialOrd] std::ops::RangeInclusive<T>, T::PLAIN, [], |range| &(range.start(), range.end(), range.is_empty());
    [T: Structure] RangeFrom<T>, T::PLAIN, [], |range| &range.start;
    [T: Structure] RangeTo<T>, T::PLAIN, [], |range| &range.end;
    [T: Structure] RangeToInclusive<T>, T::PLAIN, [], |range| &range.end;
}

macro_rules! non_zero {
    ($($type:ty),*) => { through! { $([] NonZero<$type>, true, [], |number| &number.get();)* } };
}

non_zero!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($type:ty),*) => {$(
        impl Structure for $type {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                // Zero has two signs.
                visitor.loose |= *self == 0.0;
                visitor.word(self.to_bits().into(), other.to_bits().into()) || self == other || self.is_nan() && other.is_nan()
            }
        }
    )*};
}

floats!(f32, f64);

impl Structure for () {
    const PLAIN: bool = true;

    #[inline]
    fn visit(&self, _: &Self, _: &mut Visitor) -> bool {
        true
    }
}

macro_rules! tuples {
    ($($part:ident $index:tt)* ;) => {};
    ($($part:ident $index:tt)* ; $next:ident $at:tt $($rest:tt)*) => {
        impl<$($part: Structure,)* $next: Structure> Structure for ($($part,)* $next,) {
            const PLAIN: bool = $($part::PLAIN &&)* $next::PLAIN;

            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                visitor.record(true) $(&& self.$index.visit(&other.$index, visitor))* && self.$at.visit(&other.$at, visitor)
            }
        }

        tuples!($($part $index)* $next $at ; $($rest)*);
    };
}

tuples!(; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

impl<T: Structure> Structure for Option<T> {
    const PLAIN: bool = T::PLAIN;

    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        const VARIANTS: &[&str] = &["None", "Some(_)"];
        match (self, other) {
            (None, None) => visitor.variant(VARIANTS, 0, true),
            (Some(mine), Some(theirs)) => visitor.variant(VARIANTS, 1, true) && mine.visit(theirs, visitor),
            _ => false,
        }
    }
}

impl<T: Structure, E: Structure> Structure for Result<T, E> {
    const PLAIN: bool = T::PLAIN && E::PLAIN;

    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        const VARIANTS: &[&str] = &["Ok(_)", "Err(_)"];
        match (self, other) {
            (Ok(mine), Ok(theirs)) => visitor.variant(VARIANTS, 0, true) && mine.visit(theirs, visitor),
            (Err(mine), Err(theirs)) => visitor.variant(VARIANTS, 1, true) && mine.visit(theirs, visitor),
            _ => false,
        }
    }
}

impl<T: Structure> Structure for Bound<T> {
    const PLAIN: bool = T::PLAIN;

    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        const VARIANTS: &[&str] = &["Included(_)", "Excluded(_)", "Unbounded"];
        match (self, other) {
            (Self::Included(mine), Self::Included(theirs)) => {
                visitor.variant(VARIANTS, 0, true) && mine.visit(theirs, visitor)
            }
            (Self::Excluded(mine), Self::Excluded(theirs)) => {
                visitor.variant(VARIANTS, 1, true) && mine.visit(theirs, visitor)
            }
            (Self::Unbounded, Self::Unbounded) => visitor.variant(VARIANTS, 2, true),
            _ => false,
        }
    }
}

impl Structure for std::io::Error {
    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        let (codes, is_bare) =
            ([self, other].map(|error| (error.kind(), error.raw_os_error())), self.get_ref().is_none());
        codes[0].visit(&codes[1], visitor)
            && visitor.word(is_bare.into(), other.get_ref().is_none().into())
            && (is_bare || visitor.opaque([self, other], None, Some(std::fmt::Debug::fmt), None))
    }
}

impl<T: Structure> Structure for [T] {
    const PLAIN: bool = T::PLAIN;

    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        let mut same = visitor.word(self.len() as u64, other.len() as u64);
        if T::PLAIN && matches!(visitor.aim, Aim::Survey) {
            return same;
        }
        if T::PLAIN
            && matches!(visitor.aim, Aim::Compare)
            && let Some(same) = T::are_same(self, other)
        {
            return same;
        }
        let block = if size_of::<T>() > BLOCK { 1 } else { BLOCK };
        let mut at = 0;
        while same && at < self.len() {
            // A large buffer mostly repeats itself, and one word stands for a block that does.
            if T::PLAIN && at >= block && at % block == 0 && at + block <= self.len() {
                let repeats = T::are_same(&self[at - block..at], &self[at..at + block]) == Some(true);
                visitor.word(repeats.into(), repeats.into());
                if repeats {
                    at += block;
                    continue;
                }
            }
            same = self[at].visit(&other[at], visitor);
            at += 1;
        }
        same
    }
}

impl<T: Structure, const N: usize> Structure for [T; N] {
    const PLAIN: bool = T::PLAIN;

    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        <[T]>::visit(self, other, visitor)
    }

    #[inline]
    fn are_same(mine: &[Self], theirs: &[Self]) -> Option<bool> {
        T::are_same(mine.as_flattened(), theirs.as_flattened())
    }
}

macro_rules! ordered {
    ($([$($generics:tt)*] $type:ty, $loose:literal;)*) => {$(
        impl<$($generics)*> Structure for $type {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                visitor.loose |= $loose && self.len() > 1;
                visitor.word(self.len() as u64, other.len() as u64)
                    && self.iter().zip(other).all(|(mine, theirs)| Structure::visit(&mine, &theirs, visitor))
            }
        }
    )*};
}

ordered! {
    [T: Structure] VecDeque<T>, true;
    [T: Structure] LinkedList<T>, false;
    [T: Structure] BTreeSet<T>, false;
    [K: Structure, V: Structure] BTreeMap<K, V>, false;
}

impl<T: Structure + Eq + Hash, S: BuildHasher> Structure for HashSet<T, S> {
    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.word(self.len() as u64, other.len() as u64) && unordered(self.iter(), |item| other.get(*item), visitor)
    }
}

impl<K: Structure + Eq + Hash, V: Structure, S: BuildHasher> Structure for HashMap<K, V, S> {
    #[inline]
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.word(self.len() as u64, other.len() as u64)
            && unordered(self.iter(), |entry| other.get_key_value(entry.0), visitor)
    }
}

/// Visits the entries of a hash table so that their order makes no difference.
fn unordered<T: Structure>(
    mut entries: impl ExactSizeIterator<Item = T>,
    counterpart: impl Fn(&T) -> Option<T>,
    visitor: &mut Visitor,
) -> bool {
    visitor.loose |= entries.len() > 1;
    if visitor.aim == Aim::Compare {
        return entries.all(|mine| counterpart(&mine).is_some_and(|theirs| mine.visit(&theirs, visitor)));
    }
    let (start, guess) = (visitor.words.len(), std::mem::take(&mut visitor.guess));
    let encoded = entries.map(|entry| {
        entry.visit(&entry, visitor);
        (visitor.words.split_off(start), std::mem::take(&mut visitor.guess.0))
    });
    let mut encoded: Vec<_> = encoded.collect();
    encoded.sort_unstable();
    visitor.guess = guess;
    for (words, guess) in encoded {
        visitor.words.extend(words);
        visitor.guess.add(guess);
    }
    true
}

macro_rules! locks {
    ($($type:ident: $open:ident),*) => {$(
        impl<T: Structure + ?Sized> Structure for $type<T> {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                visitor.lends = true;
                let Ok(mine) = self.$open() else { return visitor.hidden() };
                match other.$open() {
                    _ if std::ptr::eq(self, other) => T::visit(&mine, &mine, visitor),
                    Ok(theirs) => T::visit(&mine, &theirs, visitor),
                    Err(_) => visitor.hidden(),
                }
            }
        }
    )*};
}

locks!(RefCell: try_borrow, Mutex: try_lock, RwLock: try_read);

/// Each type is visited as its `Debug` text, which is known to show all of it.
macro_rules! printed {
    ($($type:ty),*) => {
        through! { $([] $type, true, [], |value| &format!("{value:?}");)* }
    };
}

// After the macros, which they use.
mod foreign;
mod rare;
