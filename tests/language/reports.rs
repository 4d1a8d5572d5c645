//! Runs the wrong programs in `faults.rs` and `unchecked.rs`, and compares each report with the comment above it.

use std::collections::BTreeMap;
use std::process::{Command, Output};

fn cargo_test(target: &str) -> Output {
    Command::new(env!("CARGO"))
        .args(["test", "--offline", "--color=never", "--test", target])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env_remove("RUST_TEST_NOCAPTURE")
        .output()
        .unwrap()
}

fn comments(source: &str) -> impl Iterator<Item = &str> {
    source.lines().filter_map(|line| line.trim().strip_prefix("// "))
}

#[test]
fn each_program_without_values_gives_one_error() {
    let output = String::from_utf8(cargo_test("language-unchecked").stderr).unwrap();
    let errors: Vec<_> = output.lines().filter(|line| line.starts_with("error[")).collect();
    assert_eq!(errors.len(), comments(include_str!("unchecked.rs")).count(), "{output}");
    for text in comments(include_str!("unchecked.rs")) {
        assert!(errors.iter().any(|error| error.contains(text)), "no error says {text:?}:\n{output}");
    }
}

#[test]
fn each_wrong_program_fails_as_its_comment_says() {
    let run = cargo_test("language-faults");
    let output = String::from_utf8_lossy(&run.stdout);
    assert!(output.contains("test result"), "{}", String::from_utf8_lossy(&run.stderr));

    let warnings = String::from_utf8_lossy(&run.stderr);
    assert!(warnings.contains("the check of `is_address` ran a real body"), "{warnings}");

    let reports: BTreeMap<_, _> =
        output.split("\n---- ").skip(1).filter_map(|section| section.split_once(" stdout ----\n")).collect();
    let expected: BTreeMap<_, _> =
        comments(include_str!("faults.rs")).filter_map(|comment| comment.split_once(": ")).collect();
    assert_eq!(Vec::from_iter(reports.keys()), Vec::from_iter(expected.keys()), "{output}");
    for (test, texts) in expected {
        let report = reports[test].trim_start();
        let (kind, details) = texts.split_once(" | ").unwrap_or((texts, ""));
        assert!(report.starts_with(kind) && report.contains(details), "{test} should say {texts:?}:\n{report}");
    }
}
