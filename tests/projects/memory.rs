//! The memory cap counts what calls use, and nothing else.

use crate::project::check;
use crate::ran::Run;
use std::process::Command;

/// A check that no clock can end.
fn capped(function: &str, memory: &str) -> Command {
    let mut command = check(&format!("memory::contract_{function}"));
    command.envs([("CONTRACT_MEMORY", memory), ("CONTRACT_TIMEOUT", "100"), ("CONTRACT_JOBS", "1")]);
    command
}

#[test]
fn what_is_only_reserved_does_not_count() {
    for function in ["sparse", "deep_stacks"] {
        capped(function, "64M").arg("--nocapture").passes().says(&["4 runs, 0 rejected, every input, 0 cuts"]);
    }
}

#[test]
fn the_variable_sets_the_cap() {
    capped("fills", "32M").env("HOLD", "1").fails().says(&["did not return", "n = 2\n", "CONTRACT_MEMORY"]);
    capped("fills", "64M").passes().never_says("warning");
}

#[test]
fn a_call_that_allocates_without_end_is_stopped() {
    capped("grows", "64M").fails().says(&["did not return", "n = 5\n", "out of memory"]);
}

#[test]
fn what_earlier_calls_have_leaked_is_a_cut() {
    capped("leaks", "32M").passes().says(&["warning: the check of `memory::leaks` ran out of memory"]);
}
