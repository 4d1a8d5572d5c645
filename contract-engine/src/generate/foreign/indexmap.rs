//! The maps and sets of `indexmap`.

use super::entries::in_any_order;
use crate::generate::mapped::generators;
use crate::generate::parts::{containers, holds, inspects};
use crate::generate::source::Enumerate;
use indexmap::{IndexMap, IndexSet};
use std::hash::{BuildHasher, Hash};

generators! {
    [K: Enumerate + Eq + Hash, V: Enumerate, S: BuildHasher + Default] IndexMap<K, V, S>, NONE, Sequence, |source| {
        let mut map = Self::default();
        in_any_order(source, |key, value| map.insert(key, value).is_none()).then_some(map)
    };
    [T: Enumerate + Eq + Hash, S: BuildHasher + Default] IndexSet<T, S>, NONE, Sequence, |source| {
        let mut set = Self::default();
        in_any_order(source, |item, ()| set.insert(item)).then_some(set)
    };
}

containers!(|items, search| items.iter().find_map(search) => [T, S] IndexSet<T, S>;);
holds!([K, V, S] IndexMap<K, V, S>, 0 K, |map, search| map.keys().find_map(search));
holds!([K, V, S] IndexMap<K, V, S>, 1 V, |map, search| map.values().find_map(search));
inspects!([K, V, S] IndexMap<K, V, S>, 0 K, 1 V);
