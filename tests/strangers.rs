//! Shapes that published crates have, which must be checkable without hints.

use contract_runtime::{check, contract};

mod times {
    use super::*;

    #[contract]
    pub mod spec {
        #[contract_runtime::provides]
        #[contract_runtime::contract]
        pub fn stamp(time: std::time::SystemTime) -> u64;
    }

    pub mod code {
        #[contract_runtime::provides]
        pub fn stamp(time: std::time::SystemTime) -> u64 {
            time.duration_since(std::time::UNIX_EPOCH).expect("before the epoch").as_secs()
        }
    }

    check!(#[should_panic(expected = "before the epoch")] early_times_are_tried: code implements spec);
}

pub mod monitors {
    use super::*;
    use std::cell::Cell;

    thread_local!(static TRIED: Cell<usize> = const { Cell::new(0) });

    fn counted(text: &str) -> usize {
        TRIED.set(TRIED.get() + 1);
        text.len()
    }

    #[contract(forall(suffix: String), post = result <= text.len() + counted(&suffix))]
    fn letters(text: &str) -> usize {
        text.chars().count()
    }

    // How many values the monitor of `letters` tries must not grow with the input.
    #[contract(inputs(text = ["abcdefgh".repeat(20)]), inputs(padding = vecs(0..=0, 100..=100)))]
    #[contract(post = (1..=16).contains(&result))]
    pub fn values_tried(text: &str, padding: &[u8]) -> usize {
        TRIED.set(0);
        assert!(letters(text) > padding.len());
        TRIED.get()
    }
}

#[contract(with(T = &str), with(T = Option<&[u8]>), with(T = std::borrow::Cow<'_, str>), post = result == (a == b))]
pub fn instances_may_borrow<T: PartialEq>(a: &T, b: &T) -> bool {
    a.eq(b)
}

#[derive(Debug, contract_runtime::Enumerate)]
pub struct Bag<T>(Vec<T>);

#[contract]
impl<T> Bag<T> {
    #[contract(inputs(keep = [(|_| true) as fn(&T) -> bool, |_| false]), post = self.0.len() <= old(self.0.len()))]
    pub fn sift<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        self.0.retain(keep);
    }
}

#[contract(post = result <= items.into_iter().count())]
pub fn repeats<'a, C, E: PartialEq>(items: &'a C) -> usize
where
    &'a C: IntoIterator<Item = E>,
{
    items.into_iter().zip(items.into_iter().skip(1)).filter(|(a, b)| a == b).count()
}

#[contract(post = result.is_none() == items.into_iter().next().is_none())]
pub fn greatest<C, T: Ord + Copy>(items: &C) -> Option<T>
where
    for<'a> &'a C: IntoIterator<Item = &'a T>,
{
    items.into_iter().copied().max()
}

#[contract(post = result == range.contains(&0))]
pub fn holds_zero<R: std::ops::RangeBounds<usize>>(range: &R) -> bool {
    use std::ops::Bound::{Excluded, Included, Unbounded};
    matches!(range.start_bound(), Unbounded | Included(0)) && range.end_bound() != Excluded(&0)
}

#[derive(Debug)]
pub struct Pile<T>(Vec<T>);

#[contract(reachable)]
impl<T> Pile<T> {
    #[contract(post = result.0.is_empty())]
    pub fn empty() -> Self {
        Self(Vec::new())
    }

    #[contract(post = self.0.len() == old(self.0.len()) + 2 && self.0.len().is_multiple_of(2))]
    pub fn push_twice(&mut self, item: T)
    where
        T: Copy,
    {
        self.0.extend([item, item]);
    }
}

#[contract(with(H = std::hash::DefaultHasher), post = state.finish() != old(state.finish()))]
pub fn feed<H: std::hash::Hasher>(byte: u8, state: &mut H) {
    state.write_u8(byte);
}

#[contract(post = (0.0..=1.0).contains(&result))]
pub fn share_of<T: PartialEq>(items: &[T], wanted: T) -> f64 {
    items.iter().filter(|item| **item == wanted).count() as f64 / items.len().max(1) as f64
}

#[contract(pure, with(T = f32), post = result.len() == 2)]
pub fn twice<T: Copy>(item: T) -> Vec<T> {
    vec![item; 2]
}

/// The error type has no values to try, so the real function answers.
pub mod foreign_errors {
    use super::*;
    use std::net::Ipv4Addr;

    #[derive(Debug)]
    pub struct Refused;

    fn parsed(text: &str) -> Result<Ipv4Addr, Refused> {
        text.parse().map_err(|_| Refused)
    }

    #[contract_runtime::requires(foreign = parsed)]
    #[contract(post = implies(text.is_empty(), result.is_err()), budget = 200)]
    fn address(text: &str) -> Result<Ipv4Addr, Refused>;

    #[contract(post = implies(result, !text.is_empty()), budget = 200)]
    pub fn is_address(text: &str) -> bool {
        address(text).is_ok()
    }
}
