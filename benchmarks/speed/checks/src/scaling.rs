//! Checks for the scaling section. The long ones are sized by profile, so that each takes seconds.

use contract_runtime::contract;
use std::hint::black_box;

const TOP: u32 = if cfg!(debug_assertions) { 299 } else { 799 };
/// A total size that the small-scope stage reaches late in the large budget.
const DEEP: u64 = if cfg!(debug_assertions) { 200 } else { 400 };

fn middle(a: u32, b: u32, c: u32) -> u32 {
    black_box(a.min(b).max(a.max(b).min(c)))
}

fn is_median(m: u32, a: u32, b: u32, c: u32) -> bool {
    u64::from(m) + u64::from(a.min(b).min(c)) + u64::from(a.max(b).max(c)) == sum(a, b, c)
}

fn sum(a: u32, b: u32, c: u32) -> u64 {
    u64::from(a) + u64::from(b) + u64::from(c)
}

/// True of scattered inputs, so that two workers meet different ones first.
fn is_unlucky(a: u32, b: u32, c: u32) -> bool {
    (u64::from(a) * 7919 + u64::from(b) * 104_729 + u64::from(c) * 31) % 1009 == 500
}

#[contract(inputs(a = 0..=TOP, b = 0..=TOP, c = 0..=TOP), post = is_median(result, a, b, c))]
fn listed(a: u32, b: u32, c: u32) -> u32 {
    middle(a, b, c)
}

#[contract(inputs(a = 0..=TOP, b = 0..=TOP, c = 0..=TOP), post = is_median(result, a, b, c))]
fn listed_faulty(a: u32, b: u32, c: u32) -> u32 {
    middle(a, b, c) ^ u32::from(a.min(b).min(c) > TOP / 2 && is_unlucky(a, b, c))
}

#[contract(post = is_median(result, a, b, c))]
fn budgeted(a: u32, b: u32, c: u32) -> u32 {
    middle(a, b, c)
}

#[contract(post = is_median(result, a, b, c))]
fn budgeted_faulty(a: u32, b: u32, c: u32) -> u32 {
    middle(a, b, c) ^ u32::from(sum(a, b, c) > DEEP && is_unlucky(a, b, c))
}

#[contract(post = result.is_sorted() && result.len() == v.len())]
fn sorted(v: &[u8]) -> Vec<u8> {
    let mut v = v.to_vec();
    v.sort_unstable();
    black_box(v)
}

#[contract(post = result >= a && result >= b && (result == a || result == b))]
fn larger(a: i32, b: i32) -> i32 {
    black_box(if a < b { b } else { a })
}
