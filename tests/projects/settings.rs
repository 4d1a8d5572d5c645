//! Bad settings and impossible domains get a message that names the cause.

use crate::project::{CHECKS, check};
use crate::ran::{Log, Run};

#[test]
fn a_bad_value_fails_before_anything_runs() {
    let log = Log::new("bad values");
    let bad = ["BUDGET=lots", "SEED=-1", "TIMEOUT=0", "JOBS=0", "MEMORY=512", "SHARD=0/2", "STRICT=yes", "REPLAY=4k1"];
    for (name, value) in bad.map(|setting| setting.split_once('=').unwrap()) {
        let name = format!("CONTRACT_{name}");
        let ran = check("logged::contract_small").env(&name, value).env("CALL_LOG", &log.0).fails();
        ran.says(&[&format!("{name}={value:?} is not")]);
    }
    assert_eq!(log.calls(), []);
}

#[test]
fn extreme_values_are_taken() {
    let most = u64::MAX.to_string();
    let settings = ["CONTRACT_BUDGET", "CONTRACT_SEED", "CONTRACT_JOBS"].map(|name| (name, most.as_str()));
    let ran =
        check("logged::contract_small").arg("--nocapture").envs(settings).env("CONTRACT_TIMEOUT", "1e19").passes();
    ran.says(&["200 runs", "every input"]);
}

#[test]
fn the_seed_decides_the_samples() {
    let inputs = |name, seed| {
        let log = Log::new(name);
        // On a slow machine a second worker would join, and the calls of the two would mix.
        let settings = [("CONTRACT_SEED", seed), ("CONTRACT_JOBS", "1")];
        check("logged::contract_unbounded").envs(settings).env("CALL_LOG", &log.0).passes();
        log.inputs()
    };
    let first = inputs("seed 1", "1");
    assert!(first == inputs("seed 1 again", "1") && first != inputs("seed 2", "2"));
}

#[test]
fn a_domain_that_cannot_be_covered_is_refused() {
    let ran = CHECKS.cargo("test --lib -- domains:: --test-threads=4").fails();
    for (function, text) in [
        ("empty", "`inputs` is empty for `n`"),
        ("endless", "`n` has an endless domain"),
        ("endless_filtered", "`n` has an endless domain"),
        ("vast", "too large"),
        ("vast_vectors", "too large"),
        ("vast_with_panics", "too large"),
        ("vast_and_slow", "too large"),
    ] {
        ran.report(&format!("domains::contract_{function}")).says(&["vacuous", text]);
    }
}
