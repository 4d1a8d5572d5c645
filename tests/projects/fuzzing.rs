//! `cargo contracts`, on the fixture `fuzzed`.

use crate::project::{Project, ROOT, own_runtime, scratch, write};
use crate::ran::Run;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

static TOOL: LazyLock<PathBuf> = LazyLock::new(|| {
    let workspace = Project(ROOT.into());
    workspace.cargo("fetch").env_remove("CARGO_NET_OFFLINE").passes();
    workspace.executable("build -p cargo-contracts")
});
static FUZZED: LazyLock<Project> = LazyLock::new(|| Project::new("fuzzed"));

fn contracts(project: &Project, words: &str) -> Command {
    let mut command = project.command(&*TOOL);
    // Other tests empty the usual folder of the report and the corpus.
    command.env("CARGO_TARGET_DIR", scratch("fuzzing")).arg("contracts").args(words.split(' '));
    command
}

/// The inputs in the corpus of `test`.
fn corpus(test: &str) -> Vec<String> {
    fn gather(path: &Path, test: &str, found: &mut Vec<String>) {
        for entry in fs::read_dir(path).into_iter().flatten() {
            gather(&entry.unwrap().path(), test, found);
        }
        if path.is_file() && path.extension().is_none() && path.iter().any(|part| part == test) {
            found.push(fs::read_to_string(path).unwrap());
        }
    }
    let mut found = Vec::new();
    gather(&scratch("fuzzing/contracts/corpus"), test, &mut found);
    found
}

#[test]
fn what_only_fuzzing_finds_is_kept_by_the_clause_that_it_prints() {
    let project = Project::depending_on("fuzzed", "fuzzed-and-kept", &own_runtime());
    project.cargo("test --lib").passes();
    let path = project.0.join("src/lib.rs");
    let mut source = fs::read_to_string(&path).unwrap();
    for (name, clause) in [("opens", "example(first = "), ("reads", "replay = ")] {
        let found = contracts(&FUZZED, &format!("fuzz {name} --time 120")).fails();
        found.says(&["postcondition violated", clause, "fuzz result: 0 passed, 1 failed"]);
        let function = format!("pub fn {name}(");
        source = source.replace(&function, &format!("{}\n{function}", found.after("keep: ")));
    }
    write(&path, source.as_bytes());
    let ran = project.cargo("test --lib").fails();
    ran.says(&["1 passed; 2 failed"]).report("contract_reads").says(&["sensor() -> 3"]);
}

#[test]
fn right_code_passes() {
    contracts(&FUZZED, "fuzz right --time 1").passes().says(&["fuzz result: 1 passed, 0 failed"]);
}

#[test]
fn a_bad_flag_and_an_empty_filter_are_refused() {
    contracts(&FUZZED, "fuzz --time soon").fails().says(&["write a number of seconds"]);
    contracts(&FUZZED, "fuzz --tme 3").fails().says(&["--time"]);
    contracts(&FUZZED, "fuzz nothing").fails().says(&["no check has \"nothing\" in its name", "contract_opens"]);
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_corpus_whole() {
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;

    let mut command = contracts(&FUZZED, "fuzz right --time 600");
    let mut child = command.process_group(0).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let before: Vec<String> = progress.by_ref().take_while(|line| !line.contains(" edges")).collect();
    assert_eq!(child.try_wait().unwrap(), None, "{before:#?}");
    Command::new("sh").args(["-c", &format!("kill -INT -{}", child.id())]).passes();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stdout).contains("0 failed, 1 not finished"));
    let inputs = corpus("contract_right");
    assert!(inputs.len() > 2, "{inputs:?}");
    for input in inputs {
        let numbers: Vec<usize> = input.split(' ').map(|number| number.parse().unwrap()).collect();
        assert_eq!(numbers.len(), 1 + numbers[0], "{input}");
    }
}

#[test]
fn the_report_is_written() {
    let project = Project::depending_on("newcomer", "reported", &own_runtime());
    let ran = contracts(&project, "report").fails();
    assert!(fs::read_to_string(ran.after("report: ")).unwrap().contains("double"));
}
