//! Three integers and a body that costs next to nothing, so the time is all overhead.

use crate::tally::Tally;
use contract_runtime::contract;
use std::hint::black_box;

/// Large enough in each profile that starting a process is a small part of the loop's time.
const TOP: u32 = if cfg!(debug_assertions) { 199 } else { 549 };

with_plain_copy! {
    #[contract(
        inputs(x = 0..=TOP, lo = 0..=TOP, hi = 0..=TOP),
        pre = lo <= hi,
        post = lo <= result && result <= hi && (result == x || x < lo || hi < x),
    )]
    fn clamp(x: u32, lo: u32, hi: u32) -> u32 {
        black_box(if x < lo { lo } else if x > hi { hi } else { x })
    }
}

#[inline(always)]
fn case(x: u32, lo: u32, hi: u32) -> bool {
    if lo > hi {
        return false;
    }
    let result = plain(x, lo, hi);
    assert!(lo <= result && result <= hi && (result == x || x < lo || hi < x));
    true
}

#[test]
fn by_hand() {
    let mut tally = Tally::default();
    for x in 0..=TOP {
        for lo in 0..=TOP {
            for hi in 0..=TOP {
                tally.count(case(x, lo, hi));
            }
        }
    }
    tally.print();
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::random::{UpTo, run_proptest, run_quickcheck};
    use crate::tally::bolero_exhaustive;

    #[test]
    fn exhaustigen() {
        let (mut choices, mut tally) = (exhaustigen::Gen::new(), Tally::default());
        while !choices.done() {
            let top = TOP as usize;
            tally.count(case(choices.r#gen(top) as u32, choices.r#gen(top) as u32, choices.r#gen(top) as u32));
        }
        tally.print();
    }

    #[test]
    fn bolero() {
        bolero_exhaustive!((0..=TOP, 0..=TOP, 0..=TOP), |&(x, lo, hi)| case(x, lo, hi));
    }

    #[test]
    fn quickcheck() {
        fn property(x: UpTo<TOP>, lo: UpTo<TOP>, hi: UpTo<TOP>) {
            case(x.0, lo.0, hi.0);
        }
        run_quickcheck(property as fn(_, _, _));
    }

    #[test]
    fn proptest() {
        run_proptest((0..=TOP, 0..=TOP, 0..=TOP), |(x, lo, hi)| case(x, lo, hi));
    }
}
