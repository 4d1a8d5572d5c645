//! The `replay:` line works when it is pasted into a shell.

use crate::project::{CHECKS, CRATES, Project, check, is_under_wine};
use crate::ran::{Ran, Run};
use std::process::Command;

fn pasted(project: &Project, failure: &Ran) -> Command {
    let mut shell = project.command("sh");
    let line = failure.after("replay: ");
    if is_under_wine() {
        // There is no PowerShell, so its frame is held to the letter and the command is run without it.
        let frame = format!("$env:CONTRACT_REPLAY='{}'; try {{ ", token(failure));
        let command =
            line.strip_prefix(&frame).and_then(|it| it.strip_suffix(" } finally { $env:CONTRACT_REPLAY=$null }"));
        shell.args(["-c", command.expect(line)]).env("CONTRACT_REPLAY", token(failure));
    } else {
        shell.args(["-c", line]);
    }
    shell
}

fn token(failure: &Ran) -> &str {
    failure.after("CONTRACT_REPLAY=").split(' ').next().unwrap().trim_matches(['\'', ';'])
}

/// Replays the failure of `test`, which `words` runs, and expects the same facts from that one run.
#[track_caller]
fn repeats(project: &Project, words: &str, test: &str) {
    let first = project.cargo(words).args(["--", "--exact", test]).fails().report(test);
    let again = pasted(project, &first).fails().report(test);
    let facts: Vec<&str> = first.text.lines().filter(|line| !line.contains("note:")).collect();
    again.says(&facts).says(&["one replayed case"]);
}

#[test]
fn in_a_library() {
    for test in ["shout", "total", "width", "deep"] {
        repeats(&CHECKS, "test --lib", &format!("replayed::contract_{test}"));
    }
}

#[test]
fn in_release() {
    repeats(&CHECKS, "test --release --lib", "replayed::contract_shout");
}

#[test]
fn in_an_example() {
    repeats(&CHECKS, "test --example two-words", "contract_double");
}

#[test]
fn in_an_integration_test_with_a_namesake_in_the_library() {
    repeats(&CHECKS, "test --test outer", "contract_namesake");
}

#[test]
fn in_a_member_of_a_workspace() {
    repeats(&CHECKS, "test -p edition2018 --lib", "contract_wrong");
    repeats(&CRATES, "test -p cart --test outside", "contract_generous");
}

#[test]
fn with_a_strategy() {
    repeats(&CRATES, "test -p strategies --lib", "contract_largest");
}

#[test]
fn of_a_violation_on_another_thread() {
    repeats(&CHECKS, "test --lib", "endings::contract_hides_in_a_thread");
}

#[test]
fn of_a_call_that_ends_the_process() {
    pasted(&CHECKS, &check("endings::contract_exits").fails()).fails().says(&["did not return"]);
    let aborted = CHECKS.cargo("test --lib contract_match").fails();
    pasted(&CHECKS, aborted.says(&["did not return"])).fails().says(&[if is_under_wine() {
        "process didn't exit successfully"
    } else {
        "SIGABRT"
    }]);
}

#[test]
fn a_mended_case_passes_and_says_how_little_ran() {
    let failure = check("replayed::contract_mended").fails();
    pasted(&CHECKS, &failure).env("MENDED", "1").passes().says(&["(n = 6); nothing else was checked"]);
}

#[test]
fn a_token_that_does_not_fit_is_never_a_pass() {
    let failure = check("replayed::contract_mended").fails();
    let token = token(&failure);
    let with = |test, token: &str| check(test).env("CONTRACT_REPLAY", token).fails();
    with("replayed::contract_mended", &format!("{}0", &token[..token.len() - 1])).says(&["stale"]);
    with("replayed::contract_mended", &token[..token.len() - 1]).says(&["not a replay token"]);
    with("replayed::contract_mended", &token.replacen("v2", "v9", 1)).says(&["version v9"]);
    with("replayed::contract_total", token).says(&["for another test", "postcondition violated"]);
}

#[test]
fn with_a_feature() {
    repeats(&CHECKS, "test --lib --features extra", "replayed::contract_optional");
}

#[test]
fn an_answer_is_replayed_whatever_its_rank() {
    let failure = check("replayed::contract_haggles").fails();
    let token = token(failure.says(&["offer(5) -> 14"]));
    let with = |variable, ends| {
        check("replayed::contract_haggles").env("CONTRACT_REPLAY", token).env(variable, "1").ends(ends)
    };
    with("EDITED", false).says(&["postcondition violated", "offer(5) -> 14", token]);
    with("MENDED", true).says(&["(price = 5); nothing else was checked", "offer(5) -> 14"]);
    with("STRICTER", false).says(&["stale", "`offer(5)`", "no longer allows"]);
}

#[test]
fn the_answers_of_a_first_version_token_are_searched_again() {
    let with = |variable, ends| {
        check("replayed::contract_haggles").env("CONTRACT_REPLAY", "v1-rcnl73pi-0a2").env(variable, "1").ends(ends)
    };
    with("EDITED", false).says(&["postcondition violated", "price = 5", "offer(5) -> 14", "v2-"]);
    with("MENDED", true).says(&["(price = 5); nothing else was checked", "searched them on this input"]);
}
