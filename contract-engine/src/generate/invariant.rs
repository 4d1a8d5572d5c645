//! Invariants, and the search for a broken one inside a value.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

/// A clause as its author wrote it.
#[derive(Debug)]
pub struct Clause {
    /// The clause's source text.
    pub text: &'static str,
    /// The file that holds it.
    pub file: &'static str,
    /// Its line.
    pub line: u32,
    /// Its column.
    pub column: u32,
}

/// A type with `#[contract(invariant = ..)]`.
pub trait Invariant {
    /// The first of the type's own clauses that is false.
    fn broken(&self) -> Option<&'static Clause>;
}

/// A type that can be searched for broken invariants.
pub trait Inspect {
    /// False if there is nothing to find, so that a collection of such values need not be read.
    const ANY: bool = true;

    /// A clause that is false of this value or of a part of it.
    fn inspect(&self) -> Option<&'static Clause>;
}

macro_rules! leaves {
    ($($type:ty),*) => {$(
        impl Inspect for $type {
            const ANY: bool = false;

            #[inline(always)]
            fn inspect(&self) -> Option<&'static Clause> {
                None
            }
        }
    )*};
}

leaves!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, (), str, String);
leaves!(std::time::Duration, std::cmp::Ordering, std::path::PathBuf);

macro_rules! containers {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<T: Inspect, $($generics)*> Inspect for $type {
            const ANY: bool = T::ANY;

            #[inline]
            fn inspect(&self) -> Option<&'static Clause> {
                if T::ANY { self.iter().find_map(T::inspect) } else { None }
            }
        }
    )*};
}

containers! {
    [] [T];
    [const N: usize] [T; N];
    [] Vec<T>;
    [] VecDeque<T>;
    [] LinkedList<T>;
    [] BinaryHeap<T>;
    [] BTreeSet<T>;
    [S] HashSet<T, S>;
    [] Option<T>;
    [E] Result<T, E>;
}

macro_rules! pointers {
    ($($type:ty),*) => {$(
        impl<T: Inspect + ?Sized> Inspect for $type {
            const ANY: bool = T::ANY;

            #[inline]
            fn inspect(&self) -> Option<&'static Clause> {
                T::inspect(self)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

macro_rules! maps {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<K: Inspect, V: Inspect, $($generics)*> Inspect for $type {
            const ANY: bool = K::ANY || V::ANY;

            fn inspect(&self) -> Option<&'static Clause> {
                if Self::ANY { self.iter().find_map(|entry| entry.inspect()) } else { None }
            }
        }
    )*};
}

maps! {
    [] BTreeMap<K, V>;
    [S] HashMap<K, V, S>;
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Inspect),*> Inspect for ($($part,)*) {
            const ANY: bool = $($part::ANY)||*;

            fn inspect(&self) -> Option<&'static Clause> {
                None $(.or_else(|| self.$index.inspect()))*
            }
        }
    )*};
}

tuples!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) (A 0, B 1, C 2, D 3, E 4, F 5));
