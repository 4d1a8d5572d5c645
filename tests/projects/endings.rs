//! Nothing that a body does hangs, kills or fools a check.

use crate::project::{CHECKS, check, is_under_wine};
use crate::ran::{Ran, Run};
use std::process::Command;

/// Each function in the fixture's `endings` that is wrong, and what its report says.
pub const FAILURES: [(&str, &[&str]); 15] = [
    ("spins", &["did not return", "n = 3\n", "still running"]),
    ("spins_late", &["did not return", "n = 200\n"]),
    ("blocks", &["did not return", "n = 4\n"]),
    ("overflows", &["did not return", "n = 1\n", "overflowed the stack"]),
    ("aborts", &["did not return", "v = [0, 0, 0, ", "aborted"]),
    ("exits", &["did not return", "n = 2\n", "exited the process with code 0"]),
    ("exits_listed", &["did not return", "a = 290\n", "b = 280\n"]),
    ("panics_in_drop", &["panicked in", "n = 5\n", "dropped while armed"]),
    ("panics_twice", &["did not return", "n = 6\n", "cannot unwind", "the first panic"]),
    ("hoards", &["did not return", "n = 7\n", "out of memory"]),
    ("drifts", &["nondeterministic", "n = 9\n"]),
    ("wears_out", &["did not return", "n = 9\n", "returned when it was repeated alone"]),
    ("hides_in_a_thread", &["precondition violated", "n = 8\n"]),
    ("wrong_beyond_a_cut", &["postcondition violated", "a = 0\n", "b = 39\n"]),
    ("wrong_after_a_cut", &["postcondition violated", "n = 107\n"]),
];

/// Those whose ending cannot be shown here. Under Wine, a stack overflow ends only its thread.
fn left_out() -> &'static [&'static str] {
    if is_under_wine() { &["overflows", "wrong_beyond_a_cut", "wrong_after_a_cut", "recurses"] } else { &[] }
}

fn checks(words: &str) -> Command {
    let mut cargo = CHECKS.cargo(words);
    cargo.args(left_out().iter().map(|function| format!("--skip=contract_{function}")));
    cargo
}

fn every_ending_is_reported(ran: &Ran) {
    let failures = Vec::from_iter(FAILURES.into_iter().filter(|(function, _)| !left_out().contains(function)));
    for (function, texts) in &failures {
        // Wine starts too few processes to shrink a crash in time, and loses the last words of one that has reserved
        // terabytes.
        let texts = if is_under_wine() && ["aborts", "hoards"].contains(function) { &texts[..1] } else { *texts };
        ran.report(&format!("endings::contract_{function}")).says(texts);
    }
    ran.says(&[&format!("4 passed; {} failed", failures.len())]).never_says("noise").never_says("warning: the check");
}

#[test]
fn each_names_its_input_and_the_others_finish() {
    every_ending_is_reported(&checks("test --lib -- endings:: survivors::").fails());
}

#[test]
fn in_release_too() {
    every_ending_is_reported(&checks("test --release --lib -- endings:: survivors::").fails());
}

#[test]
fn without_capture_a_pass_prints_one_line_and_a_failure_one_report() {
    let ran = check("survivors::contract_prints").args(["endings::contract_exits", "--nocapture"]).fails();
    ran.says(&["survivors::contract_prints: 256 runs, 0 rejected, every input, 0 cuts\n"]).never_says("noise");
    assert_eq!(ran.text.matches("did not return").count(), 1, "{}", ran.text);
}

#[test]
fn a_costly_input_is_cut_with_one_warning() {
    let cuts = [
        ("counts", " n = "),
        ("recurses", "ran out of stack on n = "),
        ("reserves", "ran out of memory on n = "),
        ("dawdles", "reached its time cap (5 s) at n = "),
    ];
    let ran = checks("test --lib -- cuts:: --test-threads=4").passes();
    for (function, text) in cuts.into_iter().filter(|(function, _)| !left_out().contains(function)) {
        let start = format!("warning: the check of `cuts::{function}`");
        assert!(ran.after(&start).contains(text) && ran.text.matches(&start).count() == 1, "{}", ran.text);
    }
}

#[test]
fn strict_fails_a_cut_and_nothing_else() {
    let ran = check("cuts::contract_reserves").arg("survivors::contract_prints").env("CONTRACT_STRICT", "1").fails();
    ran.says(&["1 passed; 1 failed"]).report("cuts::contract_reserves").says(&["out of memory", "CONTRACT_STRICT"]);
}
