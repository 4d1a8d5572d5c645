//! Gets at the parts of a container one type at a time, so that a part which cannot be searched hides no other.

use super::invariant::Clause;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ops::{Bound, Range, RangeInclusive};
use std::rc::Rc;
use std::sync::{Arc, Mutex, OnceLock, RwLock};

/// The broken invariant that a search has found.
pub type Found = Option<&'static Clause>;

/// A type that holds values of its type argument at position `N`.
pub trait Holds<const N: usize> {
    /// That argument.
    type Part: ?Sized;

    /// The first find of `search` among those values.
    fn find(&self, search: &mut dyn FnMut(&Self::Part) -> Found) -> Found;
}

macro_rules! holds {
    ([$($generics:tt)*] $type:ty, $at:tt $part:ident, |$this:ident, $search:ident| $find:expr) => {
        impl<$($generics)*> $crate::generate::parts::Holds<$at> for $type {
            type Part = $part;

            fn find(&self, $search: &mut dyn FnMut(&$part) -> $crate::generate::parts::Found) -> $crate::generate::parts::Found {
                let $this = self;
                $find
            }
        }
    };
}

/// Implements `Inspect` for a type whose parts all have it.
macro_rules! inspects {
    ([$($generics:tt)*] $type:ty, $($at:tt $part:ident),*) => {
        impl<$($generics)*> $crate::generate::invariant::Inspect for $type where $($part: $crate::generate::invariant::Inspect),* {
            const ANY: bool = $($part::ANY)||*;

            #[inline]
            fn inspect(&self) -> $crate::generate::parts::Found {
                $(if $part::ANY && let found @ Some(_) = $crate::generate::parts::Holds::<$at>::find(self, &mut $part::inspect) {
                    return found;
                })*
                None
            }
        }
    };
}

macro_rules! containers {
    ($(|$this:ident, $search:ident| $find:expr => $($generics:tt $type:ty),*;)*) => {$($(
        $crate::generate::parts::holds!($generics $type, 0 T, |$this, $search| $find);
        $crate::generate::parts::inspects!($generics $type, 0 T);
    )*)*};
}

pub(super) use {containers, holds, inspects};

containers! {
    |items, search| items.iter().find_map(search) =>
        [T] [T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>, [T] BinaryHeap<T>,
        [T] BTreeSet<T>, [T, S] HashSet<T, S>, [T] Option<T>;
    |pointer, search| search(pointer) =>
        [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] Box<T>, [T: ?Sized] Rc<T>, [T: ?Sized] Arc<T>,
        [T: ToOwned + ?Sized] Cow<'_, T>;
    |items, search| items.as_slice().iter().find_map(search) => [T] std::vec::IntoIter<T>;
    |wrapper, search| search(&wrapper.0) => [T] std::cmp::Reverse<T>;
    |range, search| search(&range.start).or_else(|| search(&range.end)) => [T] Range<T>;
    |range, search| search(range.start()).or_else(|| search(range.end())) => [T] RangeInclusive<T>;
    |bound, search| if let Bound::Included(end) | Bound::Excluded(end) = bound { search(end) } else { None } => [T] Bound<T>;
    |cell, search| once(cell, &mut || search(&cell.get())) => [T: Copy] Cell<T>;
    |cell, search| once(cell, &mut || search(cell.get()?)) => [T] OnceCell<T>, [T] OnceLock<T>;
    |cell, search| once(cell, &mut || search(&*cell.try_borrow().ok()?)) => [T: ?Sized] RefCell<T>;
    |lock, search| once(lock, &mut || search(&*lock.try_lock().ok()?)) => [T: ?Sized] Mutex<T>;
    |lock, search| once(lock, &mut || search(&*lock.try_read().ok()?)) => [T: ?Sized] RwLock<T>;
}

holds!([T, E] Result<T, E>, 0 T, |result, search| search(result.as_ref().ok()?));
holds!([T, E] Result<T, E>, 1 E, |result, search| search(result.as_ref().err()?));
inspects!([T, E] Result<T, E>, 0 T, 1 E);
holds!([K, V] BTreeMap<K, V>, 0 K, |map, search| map.keys().find_map(search));
holds!([K, V] BTreeMap<K, V>, 1 V, |map, search| map.values().find_map(search));
inspects!([K, V] BTreeMap<K, V>, 0 K, 1 V);
holds!([K, V, S] HashMap<K, V, S>, 0 K, |map, search| map.keys().find_map(search));
holds!([K, V, S] HashMap<K, V, S>, 1 V, |map, search| map.values().find_map(search));
inspects!([K, V, S] HashMap<K, V, S>, 0 K, 1 V);

macro_rules! tuples {
    ($($generics:tt $type:ty: $($at:tt $part:ident),*;)*) => {$(
        $(holds!($generics $type, $at $part, |tuple, search| search(&tuple.$at));)*
        inspects!($generics $type, $($at $part),*);
    )*};
}

tuples! {
    [A] (A,): 0 A;
    [A, B] (A, B): 0 A, 1 B;
    [A, B, C] (A, B, C): 0 A, 1 B, 2 C;
    [A, B, C, D] (A, B, C, D): 0 A, 1 B, 2 C, 3 D;
    [A, B, C, D, E] (A, B, C, D, E): 0 A, 1 B, 2 C, 3 D, 4 E;
    [A, B, C, D, E, F] (A, B, C, D, E, F): 0 A, 1 B, 2 C, 3 D, 4 E, 5 F;
    [A, B, C, D, E, F, G] (A, B, C, D, E, F, G): 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G;
    [A, B, C, D, E, F, G, H] (A, B, C, D, E, F, G, H): 0 A, 1 B, 2 C, 3 D, 4 E, 5 F, 6 G, 7 H;
}

/// Searches a cell, unless the search that is under way has been there. Through cells, values can hold each other.
pub(super) fn once<T: ?Sized>(cell: &T, search: &mut dyn FnMut() -> Found) -> Found {
    thread_local!(static SEEN: RefCell<BTreeSet<(usize, usize)>> = const { RefCell::new(BTreeSet::new()) });
    struct Outermost;
    impl Drop for Outermost {
        fn drop(&mut self) {
            let _ = SEEN.try_with(RefCell::take);
        }
    }
    // A cell may start where one that holds it does, and is then the smaller.
    let place = (std::ptr::from_ref(cell).cast::<()>().addr(), size_of_val(cell));
    let enter = |seen: &mut BTreeSet<_>| (seen.is_empty(), seen.insert(place));
    let (is_first, is_new) = SEEN.try_with(|seen| enter(&mut seen.borrow_mut())).ok()?;
    let _outermost = if is_first { Some(Outermost) } else { None };
    if is_new { search() } else { None }
}
