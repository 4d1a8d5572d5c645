//! Runs a property on a fixed sequence of random cases, and counts what kinds of case came up.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub const CASES: u32 = 256;

/// For a property whose generator meets the premises by construction, and which asserts that it does.
#[track_caller]
pub fn for_all<S: Strategy>(strategy: S, property: impl Fn(S::Value)) {
    classify(strategy, &[("checked", CASES)], |value| {
        property(value);
        "checked"
    });
}

/// The property names the kind of each case. Every kind in `quotas` must come up that often, so that a
/// law cannot pass for want of cases that meet its premises.
#[track_caller]
pub fn classify<S: Strategy>(strategy: S, quotas: &[(&str, u32)], property: impl Fn(S::Value) -> &'static str) {
    classify_some(CASES, strategy, quotas, property);
}

/// The same with fewer cases, for a costly property.
#[track_caller]
pub fn classify_some<S: Strategy>(
    cases: u32,
    strategy: S,
    quotas: &[(&str, u32)],
    property: impl Fn(S::Value) -> &'static str,
) {
    let config = Config { cases, max_shrink_iters: 64, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, b"contract theory!"));
    let counts = RefCell::new(BTreeMap::new());
    let outcome = runner.run(&strategy, |value| {
        let kind = property(value);
        *counts.borrow_mut().entry(kind).or_insert(0) += 1;
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
    let counts = counts.into_inner();
    println!("{counts:?}");
    for (kind, quota) in quotas {
        assert!(counts.get(kind).is_some_and(|count| count >= quota), "wanted {quota} of `{kind}`: {counts:?}");
    }
}
