//! Every result that one contract allows is allowed by another. No body runs.

use crate::tally::Tally;
use contract_runtime::{check, contract};
use std::hint::black_box;

#[contract]
mod central {
    use contract_runtime::{contract, provides};

    #[provides]
    #[contract(pre = lo <= hi, post = super::is_central(lo, hi, result))]
    pub fn pivot(lo: u8, hi: u8) -> u8;
}

#[contract]
mod within {
    use contract_runtime::{contract, provides};

    #[provides]
    #[contract(inputs(lo = 0..=u8::MAX, hi = 0..=u8::MAX), pre = lo <= hi, post = lo <= result && result <= hi)]
    pub fn pivot(lo: u8, hi: u8) -> u8;
}

check!(pivot: central refines within);

fn is_central(lo: u8, hi: u8, result: u8) -> bool {
    black_box((2 * result as u32).abs_diff(lo as u32 + hi as u32) <= 1)
}

#[inline(always)]
fn case(lo: u8, hi: u8, result: u8) -> bool {
    if lo > hi || !is_central(lo, hi, result) {
        return false;
    }
    assert!(lo <= result && result <= hi);
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for lo in 0..=u8::MAX {
        for hi in 0..=u8::MAX {
            for result in 0..=u8::MAX {
                tally.count(case(lo, hi, result));
            }
        }
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::random::{run_proptest, run_quickcheck};
    use crate::tally::bolero_exhaustive;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let top = u8::MAX as usize;
            tally.count(case(choices.r#gen(top) as u8, choices.r#gen(top) as u8, choices.r#gen(top) as u8));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        bolero_exhaustive!(bolero::produce::<(u8, u8, u8)>(), |&(lo, hi, result)| case(lo, hi, result));
    }

    #[test]
    fn quickcheck() {
        fn property(lo: u8, hi: u8, result: u8) {
            case(lo, hi, result);
        }
        run_quickcheck(property as fn(_, _, _));
    }

    #[test]
    fn proptest() {
        run_proptest(proptest::arbitrary::any::<(u8, u8, u8)>(), |(lo, hi, result)| case(lo, hi, result));
    }
}
