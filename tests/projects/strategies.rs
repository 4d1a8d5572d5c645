//! A proptest strategy as a domain.

use crate::project::CRATES;
use crate::ran::{Log, Run};
use std::collections::BTreeSet;

#[test]
fn a_failure_is_shrunk_by_the_strategy() {
    let ran = CRATES.cargo("test -p strategies --lib").fails();
    ran.report("contract_largest").says(&["v = [500]\n"]);
    ran.report("contract_mapped").says(&["n = 1001\n"]);
    ran.report("contract_mixed").says(&["n = 1001\n", "flag = true\n"]);
    ran.report("contract_barren").says(&["vacuous"]);
}

// passes.md: All but samples
#[test]
fn values_follow_the_seed_and_are_never_called_complete() {
    let inputs = |name, seed| {
        let log = Log::new(name);
        let mut test = CRATES.cargo("test -p strategies --lib contract_remainder -- --nocapture");
        let ran = test.env("CONTRACT_SEED", seed).env("CALL_LOG", &log.0).passes();
        ran.says(&["sampled within bounds (a strategy)"]).never_says("every input").never_says("complete to size");
        log.inputs()
    };
    let first = inputs("strategy 1", "1");
    assert!(first.iter().collect::<BTreeSet<_>>().len() > 256);
    // The time cap may end one sooner than another.
    let agrees = |other: Vec<String>| first.iter().zip(other).all(|(first, other)| *first == other);
    assert!(agrees(inputs("strategy 1 again", "1")) && !agrees(inputs("strategy 2", "2")));
}

#[test]
fn a_plain_build_needs_no_proptest() {
    CRATES.cargo("check -p strategies").passes();
}
