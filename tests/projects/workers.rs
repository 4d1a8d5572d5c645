//! Several workers share a long check.

use crate::project::check;
use crate::ran::{Log, Run};
use std::collections::{BTreeMap, BTreeSet};

/// The most processes that were between their first and last call at once.
fn most_at_once(log: &Log) -> usize {
    let mut spans = BTreeMap::new();
    for (at, (process, _)) in log.calls().into_iter().enumerate() {
        spans.entry(process).or_insert((at, at)).1 = at;
    }
    let open_at = |at| spans.values().filter(|(first, last)| (*first..=*last).contains(&at)).count();
    spans.values().map(|(first, _)| open_at(*first)).max().unwrap()
}

#[test]
fn the_counterexample_is_the_same_for_any_number() {
    for test in ["logged::contract_wrong_listed", "logged::contract_wrong_by_size"] {
        let [one, two] = ["1", "2"].map(|jobs| check(test).env("CONTRACT_JOBS", jobs).fails().report(test));
        assert_eq!(one.says(&["postcondition violated"]).text, two.text);
    }
}

#[test]
fn together_they_run_each_input_once() {
    let log = Log::new("shared");
    let settings = [("CONTRACT_JOBS", "3"), ("CONTRACT_TIMEOUT", "100")];
    let ran = check("logged::contract_shared").arg("--nocapture").envs(settings).env("CALL_LOG", &log.0).passes();
    ran.says(&["400 runs", "every input"]);
    let mut inputs: Vec<u16> = log.inputs().iter().map(|input| input.parse().unwrap()).collect();
    inputs.sort_unstable();
    assert!(inputs.into_iter().eq(0..400));
    let processes: BTreeSet<u32> = log.calls().into_iter().map(|(process, _)| process).collect();
    assert!((2..=3).contains(&processes.len()), "{processes:?}");
}

#[test]
fn tests_that_run_together_share_the_jobs() {
    let log = Log::new("crowded");
    let both = ["logged::contract_long_too", "--test-threads=2"];
    check("logged::contract_long").args(both).env("CONTRACT_JOBS", "2").env("CALL_LOG", &log.0).passes();
    // One test may have taken the free job before the other started.
    assert!(most_at_once(&log) <= 3);
    assert_eq!(log.calls().len(), 800);
}
