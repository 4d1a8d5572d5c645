//! Runs the examples in the manual. One that is followed by a report must fail with it, and every other must pass.

use crate::project::{Project, ROOT, own_runtime, write};
use crate::ran::Run;
use std::path::Path;

const PAGES: [&str; 7] = [
    "README.md",
    "docs/tutorial.md",
    "docs/reference.md",
    "docs/values.md",
    "docs/models.md",
    "docs/traits.md",
    "docs/migrating.md",
];

struct Example {
    module: String,
    code: String,
    report: Option<String>,
}

fn examples() -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for page in PAGES {
        let text = std::fs::read_to_string(Path::new(ROOT).join(page)).unwrap().replace('\r', "");
        for (language, block) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
            let module = format!("example_{}", examples.len());
            match language {
                "rust" => examples.push(Example { module, code: block.to_owned(), report: None }),
                "text" => examples.last_mut().unwrap().report = Some(block.to_owned()),
                _ => {}
            }
        }
    }
    examples
}

/// A line without its spacing, and without the place or the token, which depend on the crate.
fn words(line: &str) -> String {
    let line = line.split(" at src/").next().unwrap().split("CONTRACT_REPLAY").next().unwrap();
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_examples_do_what_the_manual_says() {
    let runtime = own_runtime();
    let (project, examples) = (Project::depending_on("manual", "manual", &runtime), examples());
    let modules: String = examples.iter().map(|example| format!("pub mod {};\n", example.module)).collect();
    write(&project.0.join("src/lib.rs"), format!("#![deny(warnings)]\n{modules}").as_bytes());
    for example in &examples {
        write(&project.0.join(format!("src/{}.rs", example.module)), example.code.as_bytes());
    }
    let tests = project.executable("test --lib --no-run");
    assert!(examples.len() >= 10);
    for Example { module, report, .. } in examples {
        let prefix = format!("{module}::");
        let ran = project.command(&tests).arg(&prefix).ends(report.is_none());
        ran.never_says("running 0 tests");
        let printed: Vec<String> = ran.text.replace(&prefix, "").lines().map(words).collect();
        for line in report.iter().flat_map(|report| report.lines()).map(words) {
            assert!(printed.iter().any(|own| own.starts_with(&line)), "{line:?} is missing from:\n{}", ran.text);
        }
    }
}
