//! What a debugger, a coverage report and an editor see of a checked function.

use crate::project::{Project, empty_folder, lacks, write};
use crate::ran::Run;
use std::path::PathBuf;
use std::sync::LazyLock;

static DEBUGGING: LazyLock<Project> = LazyLock::new(|| Project::new("debugging"));
static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    DEBUGGING.executable("rustc --lib --profile test -- -Cdebuginfo=2 -Cstrip=none -Cinstrument-coverage")
});

#[test]
fn a_replay_stops_at_the_name_of_the_function() {
    if lacks("gdb") {
        return;
    }
    let counts = empty_folder("debugged").join("%m.profraw");
    let variables = [("WRONG", "1".as_ref()), ("LLVM_PROFILE_FILE", counts.as_os_str())];
    let failed = DEBUGGING.command(&*BINARY).envs(variables).fails();
    for (test, function) in [
        ("free", "debugging::free"),
        ("general", "debugging::general<u8>"),
        ("waits", "debugging::waits"),
        ("instance", "debugging::instance<bool>"),
        ("Dial_read", "debugging::Dial::read"),
    ] {
        let test = format!("contract_{test}");
        let report = failed.report(&test);
        let token = report.after("CONTRACT_REPLAY=").split(' ').next().unwrap();
        let mut gdb = DEBUGGING.command("gdb");
        gdb.args(["-nx", "-batch", "-ex", &format!("break {function}"), "-ex", "run", "-ex", "continue"]);
        gdb.arg("--args").arg(&*BINARY).args(["--exact", &test]).envs(variables).env("CONTRACT_REPLAY", token);
        gdb.passes().says(&["hit Breakpoint 1, debugging::", "violated", "one replayed case"]);
    }
}

#[test]
fn coverage_counts_each_function_once() {
    // The tools must be of the compiler's own LLVM.
    let compiler = DEBUGGING.command("rustc").arg("-vV").passes();
    let version = compiler.after("LLVM version: ").split('.').next().unwrap();
    let [profdata, cov] = ["profdata", "cov"].map(|tool| format!("llvm-{tool}-{version}"));
    if lacks(&cov) {
        return;
    }
    // How many functions there are, and how many of them never ran.
    let functions = |filter: &str| {
        let folder = empty_folder("covered");
        DEBUGGING.command(&*BINARY).arg(filter).env("LLVM_PROFILE_FILE", folder.join("raw/%p.profraw")).passes();
        DEBUGGING.command(&profdata).current_dir(&folder).args(["merge", "-sparse", "raw", "-o", "all"]).passes();
        let mut report = DEBUGGING.command(&cov);
        report.arg("report").arg(&*BINARY).arg("-instr-profile").arg(folder.join("all"));
        let report = report.arg("src/lib.rs").passes();
        report.after("TOTAL").split_whitespace().skip(3).take(2).collect::<Vec<_>>().join(" ")
    };
    // An `async fn` is two to the compiler.
    assert_eq!(functions("contract_"), "9 0");
    assert_eq!(functions("contract_free"), "9 7");
}

/// The macros know rust-analyzer's server by its name, so here the compiler takes that name.
#[test]
fn an_editor_is_shown_no_helper_of_ours() {
    let project = Project::depending_on("debugging", "edited", &crate::project::own_runtime());
    let source = std::fs::read_to_string(project.0.join("src/lib.rs")).unwrap();
    let probes = "fn _probe(dial: Dial) {
        let _ = (__contract_body_free, __contract_judge_free, __contract_of_free, __contract_clauses_free, __contract_twin_offered);
        (dial.__contract_body_Dial_read(), dial.__contract_clauses_Dial_read());
        (dial.__contract_clauses_echo(0), contract_free(), contract_Dial_read());
    }";
    write(&project.0.join("src/lib.rs"), format!("{source}{probes}").as_bytes());
    let sysroot = project.command("rustc").arg("--print=sysroot").passes().text;
    let wrapper = project.0.join("editor");
    let script =
        format!("#!/bin/bash\nshift\nexec -a rust-analyzer-proc-macro-srv '{}/bin/rustc' \"$@\"", sysroot.trim());
    write(&wrapper, script.as_bytes());
    project.command("chmod").arg("+x").arg(&wrapper).passes();
    let check = || project.cargo("check --lib --profile test");
    check().env("RUSTC_WORKSPACE_WRAPPER", &wrapper).fails().says(&["due to 8 previous errors"]);
    // A real test build has all of them but the three that only check clauses.
    check().fails().says(&["due to 3 previous errors"]);
}
