//! A function that changes its argument, with a `post` that looks back at it.

use crate::tally::Tally;
use crate::vectors::{census, each_vector};
use contract_runtime::contract;
use std::hint::black_box;

const LONGEST: usize = 7;
const TOP: u8 = 4;

with_plain_copy! {
    #[contract(
        inputs(v = vecs(0..=TOP, 0..=LONGEST), item = 0..=TOP),
        post = v[result] == item && census(v) == old(census(v)) + census(&[item]),
    )]
    fn insert(v: &mut Vec<u8>, item: u8) -> usize {
        let at = v.iter().position(|other| *other >= item).unwrap_or(v.len());
        v.insert(at, item);
        black_box(at)
    }
}

#[inline(always)]
fn case(mut v: Vec<u8>, item: u8) -> bool {
    let before = census(&v);
    let result = plain(&mut v, item);
    assert!(v[result] == item && census(&v) == before + census(&[item]));
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for length in 0..=LONGEST {
        each_vector(length, TOP, |v| {
            for item in 0..=TOP {
                tally.count(case(v.to_vec(), item));
            }
        });
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::tally::bolero_exhaustive;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let v = choices.gen_elts(LONGEST, TOP.into()).map(|element| element as u8).collect();
            tally.count(case(v, choices.r#gen(TOP.into()) as u8));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        let vectors = bolero::produce_with::<Vec<u8>>().len(0..=LONGEST).values(0..=TOP);
        bolero_exhaustive!((vectors, 0..=TOP), |(v, item)| case(v.clone(), *item));
    }
}
