//! The parts of `CONTRACT_SHARD` are disjoint, and cover the check.

use crate::project::check;
use crate::ran::{Log, Run};
use std::collections::BTreeSet;

type Inputs = BTreeSet<String>;

/// The inputs of the whole check, and of each of three parts.
fn inputs(function: &str) -> (Inputs, [Inputs; 3]) {
    let run = |shard: &str| {
        let log = Log::new(&format!("{function}/{shard}"));
        check(&format!("logged::contract_{function}")).env("CONTRACT_SHARD", shard).env("CALL_LOG", &log.0).passes();
        log.inputs().into_iter().collect()
    };
    (run("1/1"), ["1/3", "2/3", "3/3"].map(run))
}

#[track_caller]
fn assert_partition(whole: &Inputs, parts: &[Inputs; 3]) {
    assert_eq!(&parts.iter().flatten().cloned().collect::<Inputs>(), whole);
    assert_eq!(parts.iter().map(Inputs::len).sum::<usize>(), whole.len());
    assert!(parts.iter().all(|part| part.len() > whole.len() / 8));
}

#[test]
fn listed_inputs() {
    let (whole, parts) = inputs("listed");
    assert_eq!(whole.len(), (0..60).flat_map(|a| (0..=a).filter(move |b| (a + b) % 3 != 0)).count());
    assert_partition(&whole, &parts);
}

#[test]
fn listed_inputs_with_a_stand_in() {
    let (whole, parts) = inputs("always_asks");
    assert_eq!(whole.len(), 90);
    assert_partition(&whole, &parts);
}

#[test]
fn a_stand_in_that_one_part_meets_leaves_no_gap() {
    let (whole, parts) = inputs("seldom_asks");
    assert_eq!(whole.len(), 90);
    assert_eq!(parts.into_iter().flatten().collect::<Inputs>(), whole);
}

// passes.md: The inputs of the other
#[test]
fn a_part_claims_nothing_of_the_whole() {
    let ran = check("logged::contract_small").arg("--nocapture").env("CONTRACT_SHARD", "1/2").passes();
    ran.says(&["within bounds (one shard)"]).never_says("every input");
}

#[test]
fn a_small_scope_that_is_whole() {
    let (whole, parts) = inputs("small");
    assert_eq!(whole.len(), 200);
    assert_partition(&whole, &parts);
}

#[test]
fn a_small_scope_that_the_budget_bounds() {
    let ran = check("logged::contract_unbounded").arg("--nocapture").passes();
    let bound: usize = ran.after("complete to size ").split(',').next().unwrap().parse().unwrap();
    let size =
        |input: &str| input.split(['[', ']', ',', ' ']).flat_map(str::parse::<usize>).map(|n| n + 1).sum::<usize>();
    let within = |inputs: Inputs| inputs.into_iter().filter(|input| size(input) <= bound).collect::<Inputs>();
    let (whole, parts) = inputs("unbounded");
    let whole = within(whole);
    assert_eq!(whole.len(), 1 << bound);
    assert_partition(&whole, &parts.map(within));
}

#[test]
fn a_part_with_no_input_passes_unless_all_have_none() {
    for shard in ["1/2", "2/2"] {
        check("logged::contract_waits").env("CONTRACT_SHARD", shard).passes().says(&["1 passed"]);
        check("domains::contract_empty").env("CONTRACT_SHARD", shard).fails().says(&["vacuous"]);
    }
}
