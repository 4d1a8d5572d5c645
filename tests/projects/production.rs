//! A production build, which has the runtime without its default features, and tests, which have it with them.

use crate::project::Project;
use crate::ran::Run;

use std::sync::LazyLock;

static PRODUCTION: LazyLock<Project> = LazyLock::new(|| Project::new("production"));

/// One crate with `std`, one with `alloc` alone, and one with neither.
const CRATES: &str = "-p hosted -p heap -p embedded";

#[test]
fn a_build_accepts_the_clauses_and_compiles_no_engine() {
    for profile in ["dev", "release"] {
        // As JSON, cargo lists the crates that it had built already too.
        let words = format!("build {CRATES} --profile {profile} --message-format=json-render-diagnostics");
        let built = PRODUCTION.cargo(&words).passes();
        let artifact = |name| format!(r#""name":"{name}""#);
        for name in ["contract_runtime", "hosted", "heap", "embedded"] {
            built.says(&[&artifact(name)]);
        }
        for name in ["contract_engine", "libc", "memmap2"] {
            built.never_says(&artifact(name));
        }
    }
}

#[test]
fn a_mistyped_clause_is_still_an_error() {
    PRODUCTION.cargo("build -p mistyped").fails().says(&[
        "expected `u8`, found `Vec<u8>`",
        "no method named `lenght` found for struct `String`",
        "expected function signature `fn(String) -> _`",
        "due to 3 previous errors",
    ]);
}

#[test]
fn tests_still_run_the_checks() {
    let ran = PRODUCTION.cargo(&format!("test {CRATES} --lib --no-fail-fast")).fails();
    ran.report("contract_planted").says(&["postcondition violated", "v = [1, 0]\n"]);
    ran.says(&[" 8 passed; 0 failed", "13 passed; 0 failed", "14 passed; 1 failed"]);
}
