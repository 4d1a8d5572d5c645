//! Runs the random peers for as many inputs as the benchmark asks.
//!
//! An input that misses `pre` counts as a case, as it does for the loop, so neither peer draws a replacement.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, TestRunner};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

fn cases() -> u32 {
    std::env::var("SPEED_CASES").map_or(100, |cases| cases.parse().expect("SPEED_CASES is a number"))
}

pub fn run_proptest<S: Strategy>(strategy: S, case: impl Fn(S::Value) -> bool) {
    let mut runner = TestRunner::new(Config { cases: cases(), failure_persistence: None, ..Config::default() });
    let outcome = runner.run(&strategy, |input| {
        case(input);
        Ok(())
    });
    outcome.unwrap();
}

pub fn run_quickcheck(property: impl Testable) {
    let cases = cases().into();
    QuickCheck::new().tests(cases).max_tests(cases).min_tests_passed(cases).quickcheck(property);
}

/// A number in `0..=TOP`.
#[derive(Clone, Debug)]
pub struct UpTo<const TOP: u32>(pub u32);

impl<const TOP: u32> Arbitrary for UpTo<TOP> {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(u32::arbitrary(source) % (TOP + 1))
    }
}

/// A vector of up to `LONGEST` elements from `0..=TOP`.
#[derive(Clone, Debug)]
pub struct Vector<const LONGEST: usize, const TOP: u8>(pub Vec<u8>);

impl<const LONGEST: usize, const TOP: u8> Arbitrary for Vector<LONGEST, TOP> {
    fn arbitrary(source: &mut Gen) -> Self {
        let length = usize::arbitrary(source) % (LONGEST + 1);
        Self((0..length).map(|_| u8::arbitrary(source) % (TOP + 1)).collect())
    }
}
