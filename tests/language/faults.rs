//! Wrong programs. The comment above each says how its check must fail.

use contract_runtime::{Enumerate, contract, provides, requires};
use std::pin::Pin;

// contract_off_by_one: postcondition violated | n = 3
#[contract(post = if let Some(half) = result && half > 0 { half * 2 <= n } else { n < 2 })]
pub fn off_by_one(n: u8) -> Option<u8> {
    Some(n / 2 + u8::from(n > 2))
}

// contract_leaves_a_clause_early: postcondition violated | n = 254
#[contract(post = { let Some(next) = result else { return n == 255 }; next > n })]
pub fn leaves_a_clause_early(n: u8) -> Option<u8> {
    n.checked_add(2)
}

// contract_changes_a_neighbour: frame violated
#[contract(pre = i < 2, modifies(cells[i]))]
pub fn changes_a_neighbour(cells: &mut [bool; 3], i: usize) {
    cells[i + 1] = true;
}

// contract_changes_an_optional: frame violated
#[contract(modifies(first))]
pub fn changes_an_optional(first: &mut bool, second: Option<&mut bool>) {
    *second.unwrap_or(first) = true;
}

// contract_changes_beside_a_nan: frame violated
#[contract(pre = pair.0.is_nan(), modifies())]
pub fn changes_beside_a_nan(pair: &mut (f32, bool)) {
    pair.1 = true;
}

// contract_changes_what_it_lends: frame violated
#[contract(modifies(pair.0))]
pub fn changes_what_it_lends(pair: &mut (bool, bool)) -> &mut bool {
    pair.1 = true;
    &mut pair.0
}

// contract_counts_calls: not pure
#[contract(pure)]
pub fn counts_calls<T>(_: T) -> u32 {
    static CALLS: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
    CALLS.fetch_add(1, std::sync::atomic::Ordering::Relaxed)
}

// contract_disturbs_another_cell: postcondition violated | k = 1
#[contract(forall(k: usize), pre = k < 2 && k != i, pre = i < 2, post = cells[k] == old(cells[k]))]
pub fn disturbs_another_cell(cells: &mut [bool; 2], i: usize) {
    cells[i..].fill(true);
}

// contract_misses_a_case: expected a panic
#[contract(case = zero, pre = n == 0, panics = true)]
#[contract(case = other, pre = n > 0, post = result > 0)]
pub fn misses_a_case(n: u8) -> u8 {
    n
}

// contract_indexes_in_a_clause: clause panicked
#[contract(post = result == old(cells[0]))]
pub fn indexes_in_a_clause(cells: &mut Vec<bool>) -> bool {
    cells.first() == Some(&true)
}

// contract_modifies_a_missing_place: clause panicked
#[contract(modifies(cells[i]))]
pub fn modifies_a_missing_place(cells: &mut [bool], i: usize) {
    cells.iter_mut().skip(i).take(1).for_each(|cell| *cell = true);
}

pub mod limits {
    pub const MAGIC: u64 = 7_919 * 104_729;
}

pub struct Protocol;

impl Protocol {
    const MAGIC: u64 = 6_007 * 611_953;
}

// contract_constant_of_a_module: postcondition violated | n = 829348951
#[contract(post = result)]
pub fn constant_of_a_module(n: u64) -> bool {
    n != limits::MAGIC
}

// contract_constant_of_a_type: postcondition violated | n = 3676001671
#[contract(post = result)]
pub fn constant_of_a_type(n: u64) -> bool {
    Protocol::MAGIC != n
}

#[contract(invariant = self.0 <= self.1)]
#[derive(Clone, Debug, Enumerate)]
pub struct Span(u8, u8);

#[contract]
impl Span {
    // contract_Span_pinned: invariant violated
    #[contract]
    pub fn pinned(mut self: Pin<&mut Self>) {
        self.0 = 1;
    }

    // contract_Span_pinned_frame: frame violated
    #[contract(modifies(self.0))]
    pub fn pinned_frame(mut self: Pin<&mut Self>) {
        self.1 = u8::MAX;
    }

    // contract_Span_lent: invariant violated
    #[contract]
    pub fn lent(&mut self) -> &u8 {
        self.0 = 1;
        &self.0
    }

    // contract_Span_nested: invariant violated
    #[contract]
    pub async fn nested(n: u8) -> Result<Vec<(String, Option<Self>)>, std::fmt::Error> {
        Ok(vec![(String::new(), Some(Self(n, 0)))])
    }

    // contract_Span_boxed: postcondition violated
    #[contract(post = result == self.0)]
    pub fn boxed(self: Box<Self>) -> u8 {
        self.1
    }
}

// contract_breaks_a_moved_borrow: invariant violated
#[contract]
pub fn breaks_a_moved_borrow(spans: Option<&mut [Span]>) {
    spans.into_iter().flatten().for_each(|span| span.0 = 1);
}

#[contract(invariant = self.0.is_sorted(), bounds(T: Ord))]
#[derive(Debug, Enumerate)]
pub struct Sorted<T>(Vec<T>);

#[contract(with(T = bool))]
impl<T: Ord> Sorted<T> {
    // contract_Sorted_push: invariant violated
    #[contract]
    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }

    // contract_Sorted_of: invariant violated
    #[contract]
    pub fn of(items: Vec<T>) -> Option<Self> {
        Some(Self(items))
    }
}

#[derive(Debug)]
pub struct Pair<T>(Vec<T>);

#[contract(reachable)]
impl<T> Pair<T> {
    #[contract]
    pub fn empty() -> Self {
        Self(Vec::new())
    }

    // contract_Pair_add: postcondition violated | empty().add(0).add(0)
    #[contract(post = self.0.len() <= 2)]
    pub fn add(&mut self, item: T) {
        self.0.push(item);
    }
}

#[contract]
pub trait Measure {
    #[contract(post = result < 2)]
    fn measure(&self) -> usize;

    #[contract(post = result)]
    fn is_small(&self) -> bool {
        self.measure() == 0
    }
}

// contract_str_Measure_measure: postcondition violated
#[provides]
impl Measure for str {
    fn measure(&self) -> usize {
        self.len()
    }

    fn is_small(&self) -> bool {
        true
    }
}

// contract_bool_Measure_is_small: postcondition violated | self = true
#[provides]
impl Measure for bool {
    fn measure(&self) -> usize {
        usize::from(*self)
    }
}

#[requires]
pub trait Queue {
    #[contract(pure)]
    fn is_empty(&self) -> bool;

    #[contract(post = result.is_none() == old(self.is_empty()))]
    fn next_line(&mut self) -> Option<&str>;
}

// contract_trusts_the_line: postcondition violated | next_line()
#[contract(post = result)]
pub fn trusts_the_line(queue: &mut impl Queue) -> bool {
    queue.next_line().is_none_or(str::is_empty)
}

#[requires(open)]
fn report(level: Option<&mut u8>);

// contract_trusts_an_optional: postcondition violated | report(
#[contract(post = result == 0)]
pub fn trusts_an_optional() -> u8 {
    let mut level = 0;
    report(Some(&mut level));
    level
}

pub mod generic {
    #[contract_runtime::provides]
    #[contract_runtime::contract(post = result >= a && result >= b, budget = 100)]
    pub fn larger<T: Ord + Copy>(a: T, b: T) -> T {
        a.max(b)
    }
}

#[requires]
use generic::larger;

// contract_trusts_a_generic_provider: postcondition violated | larger(
#[contract(post = result == 3)]
pub fn trusts_a_generic_provider() -> i16 {
    larger(3, 2)
}

// contract_requires_greatest: not composable
#[requires(from = generic::larger)]
#[contract(post = result == a.max(b))]
pub fn greatest(a: u8, b: u8) -> u8;

#[requires(open)]
#[contract(post = result == *first || result == 9_000, post = *first == old(*first) / 2)]
fn either(first: &mut u32) -> u32;

// contract_trusts_one_branch: postcondition violated | 9000
#[contract(post = result == 4)]
pub fn trusts_one_branch() -> u32 {
    either(&mut 8)
}

/// It has no `Enumerate`.
#[derive(Debug)]
pub struct Refused;

fn parsed(text: &str) -> Result<std::net::Ipv4Addr, Refused> {
    text.parse().map_err(|_| Refused)
}

/// No stand-in can be built for this result, so callers run the real function.
#[requires(foreign = parsed)]
#[contract(pre = !text.is_empty(), budget = 200)]
fn address(text: &str) -> Result<std::net::Ipv4Addr, Refused>;

#[contract(post = implies(result, text.len() > 6), budget = 200)]
pub fn is_address(text: &str) -> bool {
    !text.is_empty() && address(text).is_ok()
}

// contract_misreads_a_foreign_result: postcondition violated
#[contract(post = implies(result, text.len() > 6), budget = 200)]
pub fn misreads_a_foreign_result(text: &str) -> bool {
    !text.is_empty() && address(text).is_err()
}

// contract_misuses_a_foreign_function: precondition violated | text = ""
#[contract(budget = 200)]
pub fn misuses_a_foreign_function(text: &str) -> bool {
    address(text).is_ok()
}

// contract_share_of_nothing: postcondition violated | items = []
#[contract(post = (0.0..=1.0).contains(&result))]
pub fn share_of_nothing<T: PartialEq>(items: &[T], wanted: T) -> f64 {
    items.iter().filter(|item| **item == wanted).count() as f64 / items.len() as f64
}

// contract_forgets_an_excluded_start: postcondition violated | Excluded(0)
#[contract(post = result == old(range.contains(&0)))]
pub fn forgets_an_excluded_start(range: impl std::ops::RangeBounds<u8>) -> bool {
    use std::ops::Bound::{Excluded, Included};
    !matches!(range.start_bound(), Included(1..) | Excluded(1..)) && range.end_bound() != Excluded(&0)
}
