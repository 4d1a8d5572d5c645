//! Strings, arrays and collections.

use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::large;
use crate::generate::leaks;
use crate::generate::repeat::{InArray, Nest};
use crate::generate::sequences::ANY_LENGTH;
use crate::generate::source::Source;
use crate::generate::source::{Enumerate, Shape};
use crate::search::chooser::Mode;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, PoisonError};

impl<T: Enumerate> Enumerate for Vec<T> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;
    const HAS_PARTS: bool = true;

    fn enumerate(source: &mut Source) -> Option<Self> {
        if let Some(aims) = source.__aims() {
            let mut cells = Self::enumerate(source)?;
            source.redraw_cells(&aims, &mut cells)?;
            return Some(cells);
        }
        match large::lengths(source, (0, usize::MAX)) {
            None => source.vector(const { large::kind::<T>() }, ANY_LENGTH, Source::draw),
            Some(lengths) => large::drawn(source, const { large::kind::<T>() }, lengths),
        }
    }
}

impl<T: Enumerate, const N: usize> Enumerate for [T; N] {
    const GAPS: Gaps = Gaps::NONE;
    const HAS_PARTS: bool = true;

    fn enumerate(source: &mut Source) -> Option<Self> {
        if const { !large::is_large::<T>(N) } && source.has_no_aims() {
            return source.vector(Kind::FixedLength, (N, N), Source::draw)?.try_into().ok();
        }
        // Unoptimised, each step by value would take another copy of it on the stack.
        let boxed = Self::__boxed(source)?;
        Some(*boxed)
    }

    fn __boxed(source: &mut Source) -> Option<Box<Self>> {
        let aims = source.__aims().unwrap_or_default();
        let mut cells = large::fixed(source, N)?;
        source.redraw_cells(&aims, &mut cells)?;
        cells.try_into().ok()
    }

    fn __cycle<S: Nest>(items: &mut Vec<S::Of<Self>>, from: usize, len: usize) -> bool {
        T::__cycle::<InArray<S, N>>(items, from, len)
    }

    fn ends_within(depth: u32) -> bool {
        N == 0 || T::ends_within(depth)
    }
}

impl Enumerate for String {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        if let Some(lengths) = large::lengths(source, (0, usize::MAX)) {
            return large::text(source, lengths);
        }
        // `len()` counts bytes, so a lower bound on it says little about the number of characters.
        let in_bytes = matches!(source.chooser().narrowed, Some((2.., _)));
        let mut text = Self::new();
        let built = source.sequence(Kind::TextLength, ANY_LENGTH, |source, length| {
            text.push(source.draw()?);
            match in_bytes {
                true if text.len() > length => None,
                true => Some(text.len() < length),
                false => Some(true),
            }
        });
        built.then_some(text)
    }
}

macro_rules! converted {
    ($([$($generics:tt)*] $type:ty = $from:ty, $shape:ident, $gaps:ident;)*) => {$(
        impl<$($generics)*> Enumerate for $type {
            const SHAPE: Shape = Shape::$shape;
            const GAPS: Gaps = Gaps::$gaps;

            fn enumerate(source: &mut Source) -> Option<Self> {
                source.draw::<$from>().map(Self::from)
            }
        }
    )*};
}

converted! {
    [T: Enumerate] Box<[T]> = Vec<T>, Sequence, NONE;
    [T: Enumerate + Ord] BinaryHeap<T> = Vec<T>, Sequence, NONE;
    [] Box<str> = String, Sequence, NONE;
}

impl<T: Enumerate> Enumerate for std::vec::IntoIter<T> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw::<Vec<T>>().map(Vec::into_iter)
    }
}

impl<T: Enumerate> Enumerate for VecDeque<T> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        // The front is pushed from that end, so that the contents wrap around as they do in use: usually halfway.
        let mut front = source.draw::<Vec<T>>()?;
        let len = front.len();
        let wrap = if len < 2 { 0 } else { (len / 2 + source.form(len - 1)?) % len };
        let mut deque = Self::with_capacity(len);
        deque.extend(front.drain(wrap..));
        front.into_iter().rev().for_each(|item| deque.push_front(item));
        Some(deque)
    }
}

impl<T: Enumerate> Enumerate for LinkedList<T> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw::<Vec<T>>().map(Self::from_iter)
    }
}

/// Draws entries with distinct keys. A walk takes each set of keys in one order only.
fn entries<K: Enumerate, V: Enumerate>(source: &mut Source, mut insert: impl FnMut(K, V) -> bool) -> bool {
    let mut previous = None;
    source.sequence(Kind::Length, ANY_LENGTH, |source, _| {
        let (start, identity) = {
            let chooser = source.chooser();
            (chooser.len, chooser.identity)
        };
        let key = source.draw()?;
        let walking = {
            let chooser = source.chooser();
            if let Some(previous) = previous.replace(start..chooser.len)
                && chooser.mode == Mode::Walk
                && let order = chooser.values()[previous].cmp(&chooser.values()[start..])
                // Keys that hold a `StandIn` differ though their choices do not.
                && (order.is_gt() || order.is_eq() && chooser.identity == identity)
            {
                return None;
            }
            chooser.mode == Mode::Walk
        };
        (insert(key, source.draw()?) || !walking).then_some(true)
    })
}

impl<T: Enumerate + Ord> Enumerate for BTreeSet<T> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut set = Self::new();
        entries(source, |key, ()| set.insert(key)).then_some(set)
    }
}

impl<K: Enumerate + Ord, V: Enumerate> Enumerate for BTreeMap<K, V> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut map = Self::new();
        entries(source, |key, value| map.insert(key, value).is_none()).then_some(map)
    }
}

/// Notes a hash table of `len` entries. Even an empty one has an order of its own for those that are added.
fn unordered(source: &Source, len: usize) {
    source.chooser().unordered = true;
    if len > 1 {
        source.leave_out(Gaps::ORDER);
    }
}

impl<T: Enumerate + Eq + Hash, S: BuildHasher + Default> Enumerate for HashSet<T, S> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut set = Self::default();
        let built = entries(source, |key, ()| set.insert(key));
        unordered(source, set.len());
        built.then_some(set)
    }
}

impl<K: Enumerate + Eq + Hash, V: Enumerate, S: BuildHasher + Default> Enumerate for HashMap<K, V, S> {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut map = Self::default();
        let built = entries(source, |key, value| map.insert(key, value).is_none());
        unordered(source, map.len());
        built.then_some(map)
    }
}

// A reference inside another type has no owner to borrow from, so its target is leaked: each text once.
impl Enumerate for &str {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        static TEXTS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let text = source.draw::<String>()?;
        let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
        let known = texts.get(text.as_str()).copied().unwrap_or_else(|| {
            leaks::count(text.capacity());
            crate::generate::anchor::anchored(text.leak())
        });
        texts.insert(known);
        Some(known)
    }
}

impl<T: Enumerate> Enumerate for &[T] {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(leaks::draw_slice(source)?)
    }
}

impl<T: Enumerate> Enumerate for &mut [T] {
    const SHAPE: Shape = Shape::Sequence;
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        leaks::draw_slice(source)
    }
}
