//! Workers start through cargo's `runner`, as their test does.

use crate::project::{Project, own_runtime, write};
use crate::ran::Run;
use std::process::Command;
use std::sync::LazyLock;

pub static TOOLS: LazyLock<Project> = LazyLock::new(|| Project::new("tools"));

/// Runs its arguments as a child, and tells the outermost of them from those that it starts.
const MARKING: &str = r#"if [ -n "$MARK" ]; then MARK="a worker" "$@"; else MARK="a test" "$@"; fi"#;

fn host() -> String {
    Command::new("rustc").arg("-vV").passes().after("host: ").to_owned()
}

/// The variable that names the host's runner.
pub fn runner_variable() -> String {
    format!("CARGO_TARGET_{}_RUNNER", host().to_uppercase().replace('-', "_"))
}

/// Checks `function` of `project` with `script` as the runner, which is kept in the file `name`.
fn through(project: &Project, name: &str, script: &str, function: &str) -> Command {
    write(&project.0.join(name), script.as_bytes());
    let mut cargo = project.cargo(&format!("test --lib -- --exact contract_{function}"));
    cargo.env(runner_variable(), format!("sh {name}"));
    cargo
}

#[test]
fn the_runner_may_be_named_by_a_variable() {
    let marked = || through(&TOOLS, "variable.sh", MARKING, "marked");
    marked().passes().never_says("note:");
    let elsewhere = "CARGO_TARGET_THUMBV7EM_NONE_EABIHF_RUNNER";
    marked().env_remove(runner_variable()).env(elsewhere, "sh variable.sh").fails().says(&["result: None"]);
}

#[test]
fn the_runner_may_be_named_in_a_file() {
    let project = Project::depending_on("tools", "configured", &own_runtime());
    // Under one name, the two copies would overwrite each other's builds.
    let manifest = project.0.join("Cargo.toml");
    write(&manifest, std::fs::read_to_string(&manifest).unwrap().replace("\"tools\"", "\"configured\"").as_bytes());
    for (target, is_ours) in [(host().as_str(), true), ("'cfg(unix)'", true), ("'cfg(target_os = \"none\")'", false)] {
        let text = format!("[target.{target}]\nrunner = [\"sh\", \"file.sh\"]\n");
        write(&project.0.join(".cargo/config.toml"), text.as_bytes());
        let ran = through(&project, "file.sh", MARKING, "marked").env_remove(runner_variable()).ends(is_ours);
        ran.says(&[if is_ours { "1 passed" } else { "result: None" }]);
    }
}

#[test]
fn behind_a_runner_endings_are_told_apart() {
    let check = |function| through(&TOOLS, "endings.sh", MARKING, function);
    check("spins").fails().says(&["did not return", "n = 3\n", "still running"]);
    check("recurses").env("CONTRACT_TIMEOUT", "100").passes().says(&["ran out of stack"]);
}

#[test]
fn a_runner_that_fails_a_worker_fails_the_check() {
    let script = r#"[ -z "$MARK" ] && MARK=1 exec "$@"; "$@"; echo "something is amiss" >&2; exit 7"#;
    let ran = through(&TOOLS, "objecting.sh", script, "charges").fails();
    ran.says(&["a tool found an error in `charges`", "exit status: 7", "something is amiss"]);
}

#[test]
fn a_runner_that_starts_no_worker_is_left_out_with_a_note() {
    let ran = through(&TOOLS, "once.sh", r#"[ -z "$MARK" ] && MARK=1 exec "$@""#, "wrong").fails();
    ran.says(&["through the runner `sh`", "postcondition violated", "n = 5\n"]).never_says("no worker process");
}
