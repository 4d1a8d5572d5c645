//! What valgrind or a sanitizer finds in a worker fails the check, and nothing else does.

use crate::project::{lacks, write};
use crate::ran::Run;
use crate::runners::{TOOLS, runner_variable};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex, PoisonError};

static PLAIN: LazyLock<PathBuf> = LazyLock::new(|| built_with(""));
static ADDRESS: LazyLock<PathBuf> = LazyLock::new(|| sanitized("address"));

/// The fixture's tests. Unstable `flags` reach only its own crate, so the rest of the build is shared.
fn built_with(flags: &str) -> PathBuf {
    static WRITING: Mutex<()> = Mutex::new(());
    let _alone = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let wrapper = TOOLS.0.join("unstable");
    write(&wrapper, b"#!/bin/sh\nexport RUSTC_BOOTSTRAP=1\nexec \"$@\"\n");
    std::fs::set_permissions(&wrapper, PermissionsExt::from_mode(0o755)).unwrap();
    let mut cargo = TOOLS.cargo("rustc --lib --profile test --message-format=json-render-diagnostics --");
    let built = cargo.args(flags.split_whitespace()).env("RUSTC_WORKSPACE_WRAPPER", wrapper).passes();
    built.after(r#""executable":""#).split('"').next().unwrap().into()
}

fn sanitized(kind: &str) -> PathBuf {
    built_with(&format!("-Zsanitizer={kind} -Cunsafe-allow-abi-mismatch=sanitizer"))
}

/// Tools are slow, so no clock is to end a call.
fn unhurried(mut command: Command, function: &str) -> Command {
    command.args(["--exact", &format!("contract_{function}")]).env("CONTRACT_TIMEOUT", "100");
    command
}

fn run(tests: &Path, function: &str) -> Command {
    unhurried(TOOLS.command(tests), function)
}

fn valgrind(options: &str, function: &str) -> Command {
    let mut command = TOOLS.command("valgrind");
    command.args(options.split(' ')).arg(&*PLAIN);
    unhurried(command, function)
}

#[test]
fn a_sanitizer_fails_a_check_with_its_report_and_the_input() {
    run(&PLAIN, "overreads").passes();
    let texts = ["a tool found an error in `overreads`", "n = 2\n", "heap-buffer-overflow", "SUMMARY", "replay: "];
    run(&ADDRESS, "overreads").fails().says(&texts).never_says("no worker");
    run(&ADDRESS, "overreads").env("ASAN_OPTIONS", "log_path=elsewhere").fails().says(&texts);
}

#[test]
fn an_error_on_a_large_input_is_no_cut() {
    let ran = run(&ADDRESS, "overreads_late").env("ASAN_OPTIONS", "symbolize=0").fails();
    ran.says(&["a tool found an error", "input: v = ["]);
}

#[test]
fn a_leak_fails_unless_it_is_the_checkers() {
    run(&ADDRESS, "leaks").fails().says(&["a tool found an error in `leaks`", "detected memory leaks"]);
    run(&ADDRESS, "leaks").env("ASAN_OPTIONS", "detect_leaks=0").passes();
    for function in ["borrows", "charges", "panics_as_it_says"] {
        run(&ADDRESS, function).passes();
    }
}

#[test]
fn under_a_sanitizer_a_costly_input_is_still_a_cut() {
    run(&ADDRESS, "recurses").passes().says(&["ran out of stack on n = 20"]);
    run(&ADDRESS, "reserves").passes().says(&["ran out of memory on n = 20"]);
}

#[test]
fn a_slow_report_is_not_taken_for_a_call_that_hangs() {
    let symbolizer = TOOLS.0.join("slow/llvm-symbolizer");
    write(&symbolizer, b"#!/bin/sh\nsleep 3\nwhile read -r line; do printf '??\\n??:0:0\\n\\n'; done\n");
    std::fs::set_permissions(&symbolizer, PermissionsExt::from_mode(0o755)).unwrap();
    let ran = run(&ADDRESS, "overreads").env("ASAN_SYMBOLIZER_PATH", symbolizer).env_remove("CONTRACT_TIMEOUT").fails();
    ran.says(&["a tool found an error", "heap-buffer-overflow"]);
}

#[test]
fn valgrind_fails_a_check_with_its_report_and_the_input() {
    if lacks("valgrind") {
        return;
    }
    let texts = ["a tool found an error in `overreads`", "n = 2\n", "Invalid read of size 1"];
    valgrind("--trace-children=yes", "overreads").fails().says(&texts);
    valgrind("-q", "overreads").passes().says(&["warning: valgrind does not see", "--trace-children=yes"]);
}

#[test]
fn valgrind_fails_a_leak_if_it_is_asked_to_look_for_them() {
    if lacks("valgrind") {
        return;
    }
    let options = "-q --trace-children=yes --leak-check=full";
    valgrind(options, "leaks").fails().says(&["a tool found an error in `leaks`", "definitely lost"]);
    valgrind(options, "borrows").passes();
    // Std's blocks are then shown, and come before the leak.
    let showing = format!("{options} --show-leak-kinds=all");
    valgrind(&showing, "leaks").fails().says(&["a tool found an error in `leaks`"]);
    valgrind(&showing, "frees").passes();
}

#[test]
fn valgrind_as_the_runner_sees_the_workers() {
    if lacks("valgrind") {
        return;
    }
    for runner in ["valgrind -q", "valgrind -q --trace-children=yes"] {
        let mut cargo = unhurried(TOOLS.cargo("test --lib --"), "overreads");
        let ran = cargo.env(runner_variable(), runner).fails();
        ran.says(&["n = 2\n", "Invalid read of size 1"]).never_says("no worker");
    }
}

#[test]
fn tests_that_cannot_unwind_have_workers() {
    let tests = built_with("-Cpanic=abort -Zpanic-abort-tests");
    run(&tests, "charges").passes().never_says("no worker");
    run(&tests, "wrong").fails().says(&["postcondition violated", "n = 5\n"]);
    run(&tests, "panics").fails().says(&["panicked in `panics`", "n = 4\n", "four is unlucky"]);
    run(&tests, "panics_as_it_says").fails().says(&["n = 4\n", "build them with `panic = \"unwind\"`"]);
    run(&PLAIN, "panics").fails().never_says("panic = ");
}
