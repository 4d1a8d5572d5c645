//! The collections of `heapless`.

use super::entries::in_any_order;
use crate::generate::invariant::{Clause, Inspect};
use crate::generate::large;
use crate::generate::mapped::generators;
use crate::generate::parts::{containers, holds, inspects};
use crate::generate::plain::Plain;
use crate::generate::source::{Enumerate, Source};
use heapless::{Deque, IndexMap, IndexSet, LinearMap};
use std::collections::VecDeque;
use std::hash::{BuildHasher, Hash};

/// What one of these costs to build unoptimised, counted in choices.
const TOIL: u64 = 2;

/// Keeps the next length within `capacity`.
fn within(source: &Source, capacity: usize) {
    let chooser = &mut *source.chooser();
    chooser.toil += TOIL;
    let (least, most) = chooser.narrowed.unwrap_or((0, i128::MAX));
    chooser.narrowed = Some((least, most.min(capacity as i128)));
}

/// The same for a list or a text, which is tried full and all but full.
fn up_to(source: &Source, capacity: usize) {
    source.landmarks(capacity.min(2), &|short| large::with_length(capacity - short));
    within(source, capacity);
}

/// The same for a map or a set. Its keys count up, since equal ones would not fill it.
fn with_keys_up_to(source: &Source, capacity: usize, has_values: bool) {
    let entry = |key: usize| if has_values { vec![key as i128, 0] } else { vec![key as i128] };
    source.landmarks(1, &|_| std::iter::once(capacity as i128).chain((0..capacity).flat_map(entry)).collect());
    within(source, capacity);
}

generators! {
    [T: Enumerate, const N: usize] heapless::Vec<T, N>, NONE, Sequence, |source| {
        up_to(source, N);
        source.draw::<Vec<T>>().map(Self::from_iter)
    };
    [const N: usize] heapless::String<N>, NONE, Sequence, |source| {
        up_to(source, N);
        let mut text = Self::new();
        text.push_str(&source.draw::<String>()?).ok()?;
        Some(text)
    };
    // Its contents may start anywhere in its buffer. Here they start at the front, or wrap around.
    [T: Enumerate, const N: usize] Deque<T, N>, FOREIGN, Sequence, |source| {
        up_to(source, N);
        let mut front = source.draw::<VecDeque<T>>()?;
        let mut deque = Self::new();
        for item in front.split_off(front.as_slices().0.len()) {
            deque.push_back(item).ok()?;
        }
        for item in front.into_iter().rev() {
            deque.push_front(item).ok()?;
        }
        Some(deque)
    };
    [K: Enumerate + Eq, V: Enumerate, const N: usize] LinearMap<K, V, N>, NONE, Sequence, |source| {
        with_keys_up_to(source, N, true);
        let mut map = Self::new();
        in_any_order(source, |key, value| matches!(map.insert(key, value), Ok(None))).then_some(map)
    };
    [K: Enumerate + Eq + Hash, V: Enumerate, S: BuildHasher + Default, const N: usize] IndexMap<K, V, S, N>, NONE, Sequence, |source| {
        with_keys_up_to(source, N, true);
        let mut map = Self::default();
        in_any_order(source, |key, value| matches!(map.insert(key, value), Ok(None))).then_some(map)
    };
    [T: Enumerate + Eq + Hash, S: BuildHasher + Default, const N: usize] IndexSet<T, S, N>, NONE, Sequence, |source| {
        with_keys_up_to(source, N, false);
        let mut set = Self::default();
        in_any_order(source, |item, ()| matches!(set.insert(item), Ok(true))).then_some(set)
    };
}

containers! {
    |items, search| items.iter().find_map(search) =>
        [T, const N: usize] heapless::Vec<T, N>, [T, const N: usize] Deque<T, N>,
        [T: Eq + Hash, S: BuildHasher, const N: usize] IndexSet<T, S, N>;
}
holds!([K: Eq, V, const N: usize] LinearMap<K, V, N>, 0 K, |map, search| map.keys().find_map(search));
holds!([K: Eq, V, const N: usize] LinearMap<K, V, N>, 1 V, |map, search| map.values().find_map(search));
inspects!([K: Eq, V, const N: usize] LinearMap<K, V, N>, 0 K, 1 V);
holds!([K: Eq + Hash, V, S: BuildHasher, const N: usize] IndexMap<K, V, S, N>, 0 K, |map, search| map.keys().find_map(search));
holds!([K: Eq + Hash, V, S: BuildHasher, const N: usize] IndexMap<K, V, S, N>, 1 V, |map, search| map.values().find_map(search));
inspects!([K: Eq + Hash, V, S: BuildHasher, const N: usize] IndexMap<K, V, S, N>, 0 K, 1 V);

impl<const N: usize> Inspect for heapless::String<N> {
    const ANY: bool = false;

    fn inspect(&self) -> Option<&'static Clause> {
        None
    }
}

impl<const N: usize> Plain for heapless::String<N> {}

impl<T: Plain, const N: usize> Plain for heapless::Vec<T, N> {}
