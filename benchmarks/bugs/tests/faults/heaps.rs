//! Binary and leftist heaps.

use crate::baseline::arbitrary;
use contract_runtime::{Enumerate, contract};
use twins::twins;

fn sorted(mut keys: Vec<i32>) -> Vec<i32> {
    keys.sort_unstable();
    keys
}

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
struct MinHeap(Vec<i32>);

arbitrary!(MinHeap, any::<Vec<i32>>().prop_map(MinHeap));

impl MinHeap {
    fn invariant(&self) -> bool {
        (1..self.0.len()).all(|child| self.0[(child - 1) / 2] <= self.0[child])
    }

    fn sift_up(&mut self, mut at: usize) {
        while at > 0 && self.0[at] < self.0[(at - 1) / 2] {
            self.0.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    fn sift_down(&mut self, mut at: usize) {
        while let Some(child) = (2 * at + 1..self.0.len()).take(2).min_by_key(|child| self.0[*child])
            && self.0[child] < self.0[at]
        {
            self.0.swap(at, child);
            at = child;
        }
    }
}

#[twins(witness(&mut MinHeap(vec![0, 1, 0, 1])))]
#[contract(
    post = result == old(heap.0.iter().copied().min()),
    post = sorted(heap.0.iter().copied().chain(result).collect()) == old(sorted(heap.0.clone())),
)]
fn heap_pop(heap: &mut MinHeap) -> Option<i32> {
    let items = &mut heap.0;
    let last = items.len().checked_sub(1)?;
    let top = items.swap_remove(0);
    let (mut at, mut child) = (0, 1);
    while child < last {
        if fault!(child + 2 < last, child + 1 < last) && items[child + 1] < items[child] {
            child += 1;
        }
        if items[at] <= items[child] {
            break;
        }
        items.swap(at, child);
        (at, child) = (child, 2 * child + 1);
    }
    Some(top)
}

#[twins(witness(&mut MinHeap(vec![0, 1, 0, 1, 1, 0]), 3))]
#[contract(
    pre = index < heap.0.len(),
    post = result == old(heap.0[index]),
    post = sorted([heap.0.clone(), vec![result]].concat()) == old(sorted(heap.0.clone())),
)]
fn heap_remove(heap: &mut MinHeap, index: usize) -> i32 {
    let removed = heap.0.swap_remove(index);
    if index < heap.0.len() {
        heap.sift_down(index);
        fault!({}, heap.sift_up(index));
    }
    removed
}

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
enum Leftist {
    Leaf,
    Node { rank: u8, key: i32, left: Box<Leftist>, right: Box<Leftist> },
}

arbitrary!(
    Leftist,
    Just(Leftist::Leaf).prop_recursive(5, 32, 2, |heap| {
        (any::<(u8, i32)>(), heap.clone(), heap)
            .prop_map(|((rank, key), left, right)| Leftist::node(rank, key, left, right))
    })
);

impl Leftist {
    fn node(rank: u8, key: i32, left: Self, right: Self) -> Self {
        Self::Node { rank, key, left: Box::new(left), right: Box::new(right) }
    }

    fn single(key: i32) -> Self {
        Self::node(1, key, Self::Leaf, Self::Leaf)
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Leaf => 0,
            Self::Node { rank, .. } => *rank,
        }
    }

    fn keys(&self) -> Vec<i32> {
        match self {
            Self::Leaf => Vec::new(),
            Self::Node { key, left, right, .. } => [vec![*key], left.keys(), right.keys()].concat(),
        }
    }

    fn invariant(&self) -> bool {
        let Self::Node { rank, key, left, right } = self else { return true };
        let below = |child: &Self| !matches!(child, Self::Node { key: other, .. } if other < key) && child.invariant();
        right.rank().checked_add(1) == Some(*rank) && left.rank() >= right.rank() && below(left) && below(right)
    }
}

#[twins(witness(&Leftist::node(1, 0, Leftist::single(0), Leftist::Leaf), &Leftist::single(0)))]
#[contract(post = sorted(result.keys()) == sorted([a.keys(), b.keys()].concat()))]
fn leftist_merge(a: &Leftist, b: &Leftist) -> Leftist {
    match (a, b) {
        (Leftist::Leaf, other) | (other, Leftist::Leaf) => other.clone(),
        (Leftist::Node { key, .. }, Leftist::Node { key: other, .. }) if other < key => leftist_merge(b, a),
        (Leftist::Node { key, left, right, .. }, _) => {
            let merged = leftist_merge(right, b);
            if left.rank() >= merged.rank() {
                Leftist::node(fault!(right.rank(), merged.rank()) + 1, *key, *left.clone(), merged)
            } else {
                Leftist::node(left.rank() + 1, *key, merged, *left.clone())
            }
        }
    }
}
