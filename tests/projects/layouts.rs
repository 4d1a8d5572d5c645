//! The report and the replay command, wherever cargo builds.

use crate::project::{Project, empty_folder, scratch, write};
use crate::ran::Run;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;

/// A shell command under the second layout, with the build folder apart from the target folder.
fn shell(project: &Project, line: &str) -> Command {
    let mut shell = project.command("sh");
    // The report's dependencies may not be downloaded yet, and a busy machine must not turn a pass into a cut.
    shell.args(["-c", line]).env_remove("CARGO_NET_OFFLINE").env("CONTRACT_TIMEOUT", "60");
    shell.env("RUSTC_BOOTSTRAP", "1").env("CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT", "true");
    shell.env("CARGO_BUILD_BUILD_DIR", scratch("layouts-build")).env("CARGO_TARGET_DIR", "out");
    shell
}

fn status_of_capped(target: &Path) -> String {
    let report: Value = serde_json::from_slice(&fs::read(target.join("contracts/report.json")).unwrap()).unwrap();
    let capped = report["procedures"].as_array().unwrap().iter().find(|it| it["name"] == "capped");
    capped.unwrap()["status"].as_str().unwrap().to_owned()
}

/// One test, since the steps edit one project.
#[test]
fn no_old_pass_stands_and_no_replay_runs_nothing() {
    let project = Project::new("layouts");
    let (target, other) = (empty_folder("layouts/out"), empty_folder("layouts/other"));
    shell(&project, "cargo test --lib").passes().never_says("cannot tell");
    for flags in ["--example two-words", "--bench two_words", "--test left-out"] {
        let failure = shell(&project, &format!("cargo test {flags}")).fails();
        let line = failure.after("replay: ");
        assert!(line.ends_with(&format!(" cargo test {flags} contract_wrong")), "{line}");
        shell(&project, line).fails().says(&["one replayed case", "n = 5"]);
    }
    assert_eq!(status_of_capped(&target), "passed");

    if cfg!(target_os = "linux") {
        shell(&project, "cargo test --lib --target-dir other").passes();
        assert_eq!(status_of_capped(&other), "passed");
    }

    let built = shell(&project, "cargo test --lib --no-run --message-format=json").passes();
    let moved = other.join("moved");
    fs::hard_link(built.after(r#""executable":""#).split('"').next().unwrap(), &moved).unwrap();

    write(&project.0.join("base/src/lib.rs"), b"pub fn cap() -> u8 { 200 }");
    shell(&project, "cargo test --example two-words").fails();
    assert_eq!(status_of_capped(&target), "stale");

    // A binary in no layout that we know vouches for its own run, and no longer.
    let target = empty_folder("layouts/target");
    project.command(&moved).env("CONTRACT_TIMEOUT", "60").passes().says(&["cannot tell which sources"]);
    assert_eq!(status_of_capped(&target), "passed");
    shell(&project, "CARGO_TARGET_DIR=target cargo test --example two-words").fails();
    assert_eq!(status_of_capped(&target), "stale");
}
