//! A derived type with an invariant, which the inputs meet and the result must keep.

use crate::tally::Tally;
use contract_runtime::{Enumerate, contract};
use std::hint::black_box;

const TOP: u8 = 39;

#[derive(Clone, Debug, Enumerate)]
#[contract(invariant = self.lo <= self.hi)]
struct Span {
    #[enumerate(values = 0..=TOP)]
    lo: u8,
    #[enumerate(values = 0..=TOP)]
    hi: u8,
}

with_plain_copy! {
    #[contract(post = holds(&result, a) && holds(&result, b), budget = 10_000_000)]
    fn hull(a: &Span, b: &Span) -> Span {
        black_box(Span { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) })
    }
}

fn holds(outer: &Span, inner: &Span) -> bool {
    outer.lo <= inner.lo && inner.hi <= outer.hi
}

#[inline(always)]
fn case(a: &Span, b: &Span) -> bool {
    let result = plain(a, b);
    assert!(result.lo <= result.hi && holds(&result, a) && holds(&result, b));
    true
}

#[inline(always)]
fn span(lo: u8, hi: u8) -> Option<Span> {
    if lo <= hi { Some(Span { lo, hi }) } else { None }
}

#[inline(always)]
fn each_span(mut visit: impl FnMut(&Span)) {
    for lo in 0..=TOP {
        for hi in 0..=TOP {
            if let Some(span) = &span(lo, hi) {
                visit(span);
            }
        }
    }
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    each_span(|a| each_span(|b| tally.count(case(a, b))));
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let mut draw = || span(choices.r#gen(TOP.into()) as u8, choices.r#gen(TOP.into()) as u8);
            tally.count(draw().is_some_and(|a| draw().is_some_and(|b| case(&a, &b))));
        }
        tally.print();
    }
}
