//! Insertion sort, on every short vector.

use crate::tally::Tally;
use crate::vectors::{census, each_vector};
use contract_runtime::contract;
use std::hint::black_box;

const LONGEST: usize = 7;
const TOP: u8 = 5;

with_plain_copy! {
    #[contract(inputs(v = vecs(0..=TOP, 0..=LONGEST)), post = result.is_sorted() && census(&result) == census(v))]
    fn sort(v: &[u8]) -> Vec<u8> {
        let mut sorted = v.to_vec();
        for end in 1..sorted.len() {
            let mut at = end;
            while at > 0 && sorted[at - 1] > sorted[at] {
                sorted.swap(at - 1, at);
                at -= 1;
            }
        }
        black_box(sorted)
    }
}

#[inline(always)]
fn case(v: &[u8]) -> bool {
    let result = plain(v);
    assert!(result.is_sorted() && census(&result) == census(v));
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for length in 0..=LONGEST {
        each_vector(length, TOP, |v| tally.count(case(v)));
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::random::{Vector, run_proptest, run_quickcheck};
    use crate::tally::bolero_exhaustive;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let v: Vec<u8> = choices.gen_elts(LONGEST, TOP.into()).map(|element| element as u8).collect();
            tally.count(case(&v));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        bolero_exhaustive!(bolero::produce_with::<Vec<u8>>().len(0..=LONGEST).values(0..=TOP), |v| case(v));
    }

    #[test]
    fn quickcheck() {
        fn property(v: Vector<LONGEST, TOP>) {
            case(&v.0);
        }
        run_quickcheck(property as fn(_));
    }

    #[test]
    fn proptest() {
        run_proptest(proptest::collection::vec(0..=TOP, 0..=LONGEST), |v| case(&v));
    }
}
