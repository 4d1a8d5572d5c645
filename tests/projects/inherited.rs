//! Verdicts do not depend on the signals, the limits or the panic hook that a process finds itself with.

use crate::project::{CHECKS, CHECKS_BINARY, check};
use crate::ran::Run;
use std::process::Command;

/// Runs a test of `checks` by a shell `script`, which has its command as `"$@"`.
fn within(script: &str, test: &str) -> Command {
    let mut command = CHECKS.command("sh");
    command.args(["-c", script, "sh"]).arg(&*CHECKS_BINARY).args(["--exact", test]).env("CONTRACT_TIMEOUT", "100");
    command
}

fn endings_are_told_apart(script: &str) {
    within(script, "survivors::contract_prints").passes().never_says("note:").never_says("warning:");
    within(script, "endings::contract_exits").fails().says(&["n = 2\n", "exited the process with code 0"]);
    within(script, "endings::contract_aborts").fails().says(&["aborted the process"]);
    within(script, "endings::contract_overflows").fails().says(&["n = 1\n", "overflowed the stack"]);
}

#[test]
fn with_signals_ignored() {
    endings_are_told_apart(r#"exec env --ignore-signal=CHLD,PIPE,SEGV,BUS,ABRT,TERM "$@""#);
}

#[test]
fn with_signals_blocked() {
    endings_are_told_apart(r#"exec env --block-signal "$@""#);
}

#[test]
fn with_small_limits() {
    // Only one worker's journal fits, in a file or in memory.
    for limits in ["ulimit -s 256; ulimit -n 16; ulimit -f 40000", "ulimit -v 600000"] {
        endings_are_told_apart(&format!(r#"{limits}; CONTRACT_JOBS=64 exec "$@""#));
    }
}

#[test]
fn with_no_room_for_a_journal() {
    let script = r#"ulimit -f 8; exec "$@""#;
    within(script, "logged::contract_small").passes().says(&["no worker process"]);
    within(script, "replayed::contract_total").fails().says(&["postcondition violated"]);
}

#[test]
fn with_little_processor_time() {
    let ran = within(r#"ulimit -t 2; exec "$@""#, "endings::contract_spins").env("CONTRACT_JOBS", "1").fails();
    ran.says(&["did not return", "n = 3\n", "`ulimit -t`"]);
}

#[test]
fn a_child_of_the_body_gets_no_cap_on_its_memory() {
    let own = Command::new("sh").args(["-c", "ulimit -d"]).passes();
    let expecting = |limit, ends| {
        check("memory::contract_starts_a_child").envs([("CONTRACT_MEMORY", "64M"), ("DATA_LIMIT", limit)]).ends(ends)
    };
    expecting(own.text.trim(), true);
    expecting("65536", false).says(&["postcondition violated"]);
}

#[test]
fn a_worker_dumps_no_core() {
    let folder = crate::project::empty_folder("cores");
    let script = r#"ulimit -c "$(ulimit -H -c)"; exec "$@""#;
    within(script, "endings::contract_aborts")
        .current_dir(&folder)
        .fails()
        .says(&["SIGABRT"])
        .never_says("core dumped");
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), 0);
}

#[test]
fn with_a_panic_hook_of_the_users() {
    check("hooked::contract_panics_as_it_says").passes().never_says("noise");
    check("hooked::contract_panics").fails().says(&["panicked in", "n = 3\n", "three is too many"]).never_says("noise");
    check("hooked::contract_exits_from_the_hook").fails().says(&["did not return", "n = 3\n"]);
}
