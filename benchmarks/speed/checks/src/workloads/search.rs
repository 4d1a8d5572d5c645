//! Binary search, where `pre` rejects nearly every vector.

use crate::tally::Tally;
use crate::vectors::each_vector;
use contract_runtime::contract;
use std::cmp::Ordering;
use std::hint::black_box;

const LONGEST: usize = 7;
const TOP: u8 = 5;

with_plain_copy! {
    #[contract(
        inputs(v = vecs(0..=TOP, 0..=LONGEST), key = 0..=TOP),
        pre = v.is_sorted(),
        post = match result { Some(i) => v[i] == key, None => !v.contains(&key) },
    )]
    fn find(v: &[u8], key: u8) -> Option<usize> {
        let (mut lo, mut hi) = (0, v.len());
        while lo < hi {
            let middle = lo + (hi - lo) / 2;
            match v[middle].cmp(&key) {
                Ordering::Less => lo = middle + 1,
                Ordering::Equal => return black_box(Some(middle)),
                Ordering::Greater => hi = middle,
            }
        }
        black_box(None)
    }
}

#[inline(always)]
fn case(v: &[u8], key: u8) -> bool {
    if !v.is_sorted() {
        return false;
    }
    assert!(match plain(v, key) {
        Some(i) => v[i] == key,
        None => !v.contains(&key),
    });
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for length in 0..=LONGEST {
        each_vector(length, TOP, |v| {
            for key in 0..=TOP {
                tally.count(case(v, key));
            }
        });
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::random::{UpTo, Vector, run_proptest, run_quickcheck};
    use crate::tally::bolero_exhaustive;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let v: Vec<u8> = choices.gen_elts(LONGEST, TOP.into()).map(|element| element as u8).collect();
            tally.count(case(&v, choices.r#gen(TOP.into()) as u8));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        let vectors = bolero::produce_with::<Vec<u8>>().len(0..=LONGEST).values(0..=TOP);
        bolero_exhaustive!((vectors, 0..=TOP), |(v, key)| case(v, *key));
    }

    #[test]
    fn quickcheck() {
        fn property(v: Vector<LONGEST, TOP>, key: UpTo<{ TOP as u32 }>) {
            case(&v.0, key.0 as u8);
        }
        run_quickcheck(property as fn(_, _));
    }

    #[test]
    fn proptest() {
        run_proptest((proptest::collection::vec(0..=TOP, 0..=LONGEST), 0..=TOP), |(v, key)| case(&v, key));
    }
}
