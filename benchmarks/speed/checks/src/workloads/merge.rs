//! A merge sort that knows only the contract of what sorts its halves.
//!
//! The loop tries every vector of a half's length as its result. The random peers cannot list results.

use crate::tally::Tally;
use crate::vectors::each_vector;
use contract_runtime::{contract, requires};
use std::hint::black_box;

const LONGEST: usize = 6;
const TOP: u8 = 3;

#[requires(open)]
#[contract(post = sorts(&result, v))]
fn sort_half(v: &[u8]) -> Vec<u8>;

#[contract(inputs(v = vecs(0..=TOP, 0..=LONGEST)), post = sorts(&result, v))]
fn merge_sort(v: &[u8]) -> Vec<u8> {
    let (left, right) = v.split_at(v.len() / 2);
    merge(&sort_half(left), &sort_half(right))
}

fn merge<'a>(mut left: &'a [u8], mut right: &'a [u8]) -> Vec<u8> {
    let mut merged = Vec::with_capacity(left.len() + right.len());
    while let (Some(a), Some(b)) = (left.first(), right.first()) {
        let side = if a <= b { &mut left } else { &mut right };
        merged.push(side[0]);
        *side = &side[1..];
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
    black_box(merged)
}

/// Takes any bytes, since a stand-in also proposes results from outside `0..=TOP`.
fn sorts(result: &[u8], v: &[u8]) -> bool {
    let count = |v: &[u8], value: &u8| v.iter().filter(|element| *element == value).count();
    result.len() == v.len() && result.is_sorted() && v.iter().all(|value| count(result, value) == count(v, value))
}

#[inline(always)]
fn case(v: &[u8], left: &[u8], right: &[u8]) -> bool {
    assert!(sorts(&merge(left, right), v));
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for length in 0..=LONGEST {
        each_vector(length, TOP, |v| {
            let (front, back) = v.split_at(length / 2);
            each_vector(front.len(), TOP, |left| {
                if sorts(left, front) {
                    each_vector(back.len(), TOP, |right| tally.count(sorts(right, back) && case(v, left, right)));
                }
            });
        });
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use bolero::generator::bolero_generator::any::Any;
    use std::panic::AssertUnwindSafe;

    /// One run, in which `choose(n)` picks from `0..=n`.
    fn run(mut choose: impl FnMut(usize) -> usize) -> bool {
        let length = choose(LONGEST);
        let mut vector = |length| (0..length).map(|_| choose(TOP.into()) as u8).collect::<Vec<_>>();
        let v = vector(length);
        let (front, back) = v.split_at(length / 2);
        let left = vector(front.len());
        if !sorts(&left, front) {
            return false;
        }
        let right = vector(back.len());
        sorts(&right, back) && case(&v, &left, &right)
    }

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            tally.count(run(|top| choices.r#gen(top)));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        let mut tally = Tally::default();
        let mut counter = AssertUnwindSafe(&mut tally);
        bolero::check!().exhaustive().run(move || counter.count(run(|top| (0..=top).any())));
        tally.print();
    }
}
