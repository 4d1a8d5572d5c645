//! Runs the wrong twins, and compares each report with the comment above its program.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The texts of each comment `// test: first words | details`, by the full name of its test.
fn expectations() -> BTreeMap<String, Vec<String>> {
    let mut expected = BTreeMap::new();
    for entry in fs::read_dir(Path::new(ROOT).join("tests/soundness/programs")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        let source = fs::read_to_string(&path).unwrap();
        let comments = source.lines().filter_map(|line| line.trim().strip_prefix("// contract_")?.split_once(": "));
        for (test, texts) in comments {
            let texts = texts.split(" | ").map(str::to_owned).collect();
            expected.insert(format!("programs::{module}::contract_{test}"), texts);
        }
    }
    expected
}

fn says(report: &str, texts: &[String]) -> bool {
    // No program here exits, so that would be a crash of the checker, blamed on the user.
    report.trim_start().starts_with(&texts[0])
        && texts.iter().all(|text| report.contains(text))
        && !report.contains("exited")
}

#[test]
fn each_wrong_twin_fails_as_its_comment_says() {
    let run = Command::new(env!("CARGO"))
        .args(["test", "--offline", "--color=never", "--test", "soundness-faults"])
        .current_dir(ROOT)
        .env_remove("RUST_TEST_NOCAPTURE")
        .output()
        .unwrap();
    let output = String::from_utf8_lossy(&run.stdout);
    assert!(output.contains("test result"), "{}", String::from_utf8_lossy(&run.stderr));

    let sections = output.split("\n---- ").skip(1);
    let mut reports: BTreeMap<_, _> = sections.filter_map(|section| section.split_once(" stdout ----\n")).collect();
    let expected = expectations();
    assert!(!expected.is_empty());
    let mut mismatches = Vec::new();
    for (test, texts) in &expected {
        match reports.remove(test.as_str()) {
            Some(report) if says(report, texts) => {}
            Some(report) => mismatches.push(format!("{test} should say {texts:?}:\n{report}")),
            None => mismatches.push(format!("{test} should fail, and did not\n")),
        }
    }
    mismatches.extend(reports.iter().map(|(test, report)| format!("{test} should pass:\n{report}")));
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}
