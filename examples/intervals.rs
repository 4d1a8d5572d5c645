//! A set of integers, kept as sorted intervals that do not touch. Checks draw only sets that keep the invariants,
//! and every method must keep them too.

use contract_runtime::{Enumerate, contract};

#[contract(invariant = self.first <= self.last)]
#[derive(Clone, Copy, Debug, PartialEq, Enumerate)]
struct Interval {
    first: u8,
    last: u8,
}

#[contract(invariant = self.intervals.is_sorted_by(|a, b| u16::from(a.last) + 1 < u16::from(b.first)))]
#[derive(Clone, Debug, Default, PartialEq, Enumerate)]
struct Set {
    intervals: Vec<Interval>,
}

impl Interval {
    fn holds(self, n: u8) -> bool {
        (self.first..=self.last).contains(&n)
    }
}

#[contract]
impl Set {
    #[contract(pure, post = result == self.intervals.iter().any(|interval| interval.holds(n)))]
    fn contains(&self, n: u8) -> bool {
        let at = self.intervals.partition_point(|interval| interval.last < n);
        self.intervals.get(at).is_some_and(|interval| interval.first <= n)
    }

    #[contract(forall(n: u8), post = self.contains(n) == (old(self.contains(n)) || new.holds(n)))]
    fn insert(&mut self, new: Interval) {
        let start = self.intervals.partition_point(|old| old.last < new.first.saturating_sub(1));
        let end = self.intervals.partition_point(|old| old.first <= new.last.saturating_add(1));
        let touched = &self.intervals[start..end];
        let first = touched.first().map_or(new.first, |old| old.first.min(new.first));
        let last = touched.last().map_or(new.last, |old| old.last.max(new.last));
        self.intervals.splice(start..end, [Interval { first, last }]);
    }

    #[contract(forall(n: u8), post = self.contains(n) == (old(self.contains(n)) && n != gone))]
    fn remove(&mut self, gone: u8) {
        let Some(at) = self.intervals.iter().position(|interval| interval.holds(gone)) else { return };
        let Interval { first, last } = self.intervals[at];
        let below = (first < gone).then(|| Interval { first, last: gone - 1 });
        let above = (gone < last).then(|| Interval { first: gone + 1, last });
        self.intervals.splice(at..=at, below.into_iter().chain(above));
    }
}

fn main() {
    let mut set = Set::default();
    set.insert(Interval { first: 1, last: 9 });
    set.remove(5);
    println!("{set:?} contains 5: {}", set.contains(5));
}
