//! The witness check and the proptest run that `#[twins]` calls.

use proptest::prelude::*;
use proptest::test_runner::{TestError, TestRng, TestRunner};
use std::panic::catch_unwind;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Rejected,
    Kept,
    Broken,
}

/// The fallback for types with no inherent `invariant` method, which would take precedence.
pub trait Unconstrained {
    fn invariant(&self) -> bool {
        true
    }
}

impl<T: ?Sized> Unconstrained for T {}

pub fn witness(faulty: bool, verdict: fn() -> Verdict) {
    let expected = if faulty { Verdict::Broken } else { Verdict::Kept };
    assert_eq!(catch_unwind(verdict).unwrap_or(Verdict::Broken), expected);
}

pub fn search<T: Arbitrary>(cases: Option<u32>, verdict: fn(T) -> Verdict) {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if let Some(cases) = cases {
        // At its default limit of rejects, even a mild precondition would end the longer run early.
        config.max_global_rejects = config.max_global_rejects / config.cases * cases;
        config.cases = cases;
    }
    let seeded = TestRng::deterministic_rng(config.rng_algorithm);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&any::<T>(), |input| {
        let verdict = verdict(input);
        prop_assume!(verdict != Verdict::Rejected);
        prop_assert_eq!(verdict, Verdict::Kept);
        Ok(())
    });
    match outcome {
        Ok(()) => {}
        Err(TestError::Abort(reason)) => panic!("proptest aborted: {reason}"),
        Err(TestError::Fail(_, input)) => panic!("proptest refuted the contract on {input:?}"),
    }
}

/// Gives a type the strategy that a derive would: every field is `any`.
macro_rules! arbitrary {
    ($kind:ty, $strategy:expr) => {
        impl proptest::arbitrary::Arbitrary for $kind {
            type Parameters = ();
            type Strategy = proptest::strategy::BoxedStrategy<Self>;

            fn arbitrary_with((): ()) -> Self::Strategy {
                use proptest::prelude::*;
                $strategy.boxed()
            }
        }
    };
}

pub(crate) use arbitrary;
