//! What a debugger and a coverage report see of a checked function.

use crate::project::{Project, empty_folder, lacks};
use crate::ran::Run;
use std::path::PathBuf;
use std::sync::LazyLock;

static TOOLS: LazyLock<Project> = LazyLock::new(|| Project::new("tools"));
static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    TOOLS.executable("rustc --lib --profile test -- -Cdebuginfo=2 -Cstrip=none -Cinstrument-coverage")
});

#[test]
fn a_replay_stops_at_the_name_of_the_function() {
    if lacks("gdb") {
        return;
    }
    let counts = empty_folder("debugged").join("%m.profraw");
    let variables = [("WRONG", "1".as_ref()), ("LLVM_PROFILE_FILE", counts.as_os_str())];
    let failed = TOOLS.command(&*BINARY).envs(variables).fails();
    for (test, function) in [
        ("free", "tools::free"),
        ("general", "tools::general<u8>"),
        ("waits", "tools::waits"),
        ("instance", "tools::instance<bool>"),
        ("Dial_read", "tools::Dial::read"),
        ("Dial_Echo_echo", "echo"),
    ] {
        let test = format!("contract_{test}");
        let report = failed.report(&test);
        let token = report.after("CONTRACT_REPLAY=").split(' ').next().unwrap();
        let mut gdb = TOOLS.command("gdb");
        gdb.args(["-nx", "-batch", "-ex", &format!("break {function}"), "-ex", "run", "-ex", "continue"]);
        gdb.arg("--args").arg(&*BINARY).args(["--exact", &test]).envs(variables).env("CONTRACT_REPLAY", token);
        gdb.passes().says(&["hit Breakpoint 1, tools::", "violated", "one replayed case"]);
    }
}

#[test]
fn coverage_counts_each_function_once() {
    // The tools must be of the compiler's own LLVM.
    let compiler = TOOLS.command("rustc").arg("-vV").passes();
    let version = compiler.after("LLVM version: ").split('.').next().unwrap();
    let [profdata, cov] = ["profdata", "cov"].map(|tool| format!("llvm-{tool}-{version}"));
    if lacks(&cov) {
        return;
    }
    // How many functions there are, and how many of them never ran.
    let functions = |filter: &str| {
        let folder = empty_folder("covered");
        TOOLS.command(&*BINARY).arg(filter).env("LLVM_PROFILE_FILE", folder.join("raw/%p.profraw")).passes();
        TOOLS.command(&profdata).current_dir(&folder).args(["merge", "-sparse", "raw", "-o", "all"]).passes();
        let mut report = TOOLS.command(&cov);
        report.arg("report").arg(&*BINARY).arg("-instr-profile").arg(folder.join("all"));
        let report = report.arg("src/lib.rs").passes();
        report.after("TOTAL").split_whitespace().skip(3).take(2).collect::<Vec<_>>().join(" ")
    };
    // An `async fn` is two to the compiler.
    assert_eq!(functions("contract_"), "9 0");
    assert_eq!(functions("contract_free"), "9 7");
}
