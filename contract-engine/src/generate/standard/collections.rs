//! Strings, arrays and collections.

use crate::choice::order::Kind;
use crate::generate::leaks;
use crate::generate::sequences::ANY_LENGTH;
use crate::generate::source::Source;
use crate::generate::source::{Enumerate, Shape};
use crate::search::chooser::Mode;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

impl<T: Enumerate> Enumerate for Vec<T> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let kind = if matches!(T::SHAPE, Shape::Byte) { Kind::ByteLength } else { Kind::Length };
        source.vector(kind, ANY_LENGTH, T::enumerate)
    }
}

impl<T: Enumerate, const N: usize> Enumerate for [T; N] {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source.vector(Kind::FixedLength, (N, N), T::enumerate)?.try_into().ok()
    }

    fn ends_within(depth: u32) -> bool {
        N == 0 || T::ends_within(depth)
    }
}

impl Enumerate for String {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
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
    ($([$($generics:tt)*] $type:ty = $from:ty, $shape:ident;)*) => {$(
        impl<$($generics)*> Enumerate for $type {
            const SHAPE: Shape = Shape::$shape;

            fn enumerate(source: &mut Source) -> Option<Self> {
                source.draw::<$from>().map(Self::from)
            }
        }
    )*};
}

converted! {
    [T: Enumerate] Box<[T]> = Vec<T>, Sequence;
    [T: Enumerate] Rc<[T]> = Vec<T>, Sequence;
    [T: Enumerate] Arc<[T]> = Vec<T>, Sequence;
    [T: Enumerate + Ord] BinaryHeap<T> = Vec<T>, Sequence;
    [] Box<str> = String, Sequence;
    [] Rc<str> = String, Sequence;
    [] Arc<str> = String, Sequence;
    [] std::path::PathBuf = String, Other;
    [] std::ffi::OsString = String, Other;
}

impl<T: Enumerate> Enumerate for std::vec::IntoIter<T> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw::<Vec<T>>().map(Vec::into_iter)
    }
}

impl<T: Enumerate> Enumerate for VecDeque<T> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        // The first half is pushed from the front, so that the contents wrap around as they do in use.
        let mut front = source.draw::<Vec<T>>()?;
        let mut deque = Self::with_capacity(front.len());
        deque.extend(front.drain(front.len() / 2..));
        front.into_iter().rev().for_each(|item| deque.push_front(item));
        Some(deque)
    }
}

impl<T: Enumerate> Enumerate for LinkedList<T> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.draw::<Vec<T>>().map(Self::from_iter)
    }
}

/// Draws entries with distinct keys. A walk takes each set of keys in one order only.
fn entries<K: Enumerate, V: Enumerate>(source: &mut Source, mut insert: impl FnMut(K, V) -> bool) -> bool {
    let mut previous = None;
    source.sequence(Kind::Length, ANY_LENGTH, |source, _| {
        let start = source.chooser().len;
        let key = source.draw()?;
        let walking = {
            let chooser = source.chooser();
            if let Some(previous) = previous.replace(start..chooser.len)
                && chooser.mode == Mode::Walk
                && chooser.values()[previous] >= chooser.values()[start..]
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

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut set = Self::new();
        entries(source, |key, ()| set.insert(key)).then_some(set)
    }
}

impl<K: Enumerate + Ord, V: Enumerate> Enumerate for BTreeMap<K, V> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut map = Self::new();
        entries(source, |key, value| map.insert(key, value).is_none()).then_some(map)
    }
}

impl<T: Enumerate + Eq + Hash, S: BuildHasher + Default> Enumerate for HashSet<T, S> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.chooser().unordered = true;
        let mut set = Self::default();
        entries(source, |key, ()| set.insert(key)).then_some(set)
    }
}

impl<K: Enumerate + Eq + Hash, V: Enumerate, S: BuildHasher + Default> Enumerate for HashMap<K, V, S> {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        source.chooser().unordered = true;
        let mut map = Self::default();
        entries(source, |key, value| map.insert(key, value).is_none()).then_some(map)
    }
}

// A reference inside another type has no owner to borrow from, so its target is leaked: each text once.
impl Enumerate for &str {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        static TEXTS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let text = source.draw::<String>()?;
        let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
        let known = texts.get(text.as_str()).copied().unwrap_or_else(|| {
            leaks::count(text.capacity());
            text.leak()
        });
        texts.insert(known);
        Some(known)
    }
}

impl<T: Enumerate> Enumerate for &[T] {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(leaks::draw_slice(source)?)
    }
}

impl<T: Enumerate> Enumerate for &mut [T] {
    const SHAPE: Shape = Shape::Sequence;

    fn enumerate(source: &mut Source) -> Option<Self> {
        leaks::draw_slice(source)
    }
}
