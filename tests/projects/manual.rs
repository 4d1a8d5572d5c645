//! Runs the examples in the manual. One that is followed by a report must fail with it, and every other must pass.

use crate::project::{Project, ROOT, own_runtime, scratch, write};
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

fn read(page: &str) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(page)).unwrap().replace('\r', "")
}

/// Each block of code, after its language.
fn blocks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

fn examples() -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for page in PAGES {
        for (language, block) in blocks(&read(page)) {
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
        assert_shows(&ran.text.replace(&prefix, ""), &report.unwrap_or_default());
    }
}

#[track_caller]
fn assert_shows(output: &str, report: &str) {
    let printed: Vec<String> = output.lines().map(words).collect();
    for line in report.lines().map(words) {
        assert!(printed.iter().any(|own| own.starts_with(&line)), "{line:?} is missing from:\n{output}");
    }
}

/// Does as the page says, in a new crate: its dependencies, its code, the failure, and the change that mends it.
fn follow(guide: &str) {
    let page = read(&format!("docs/{guide}.md"));
    let block = |wanted| blocks(&page).find(|(language, _)| *language == wanted).unwrap().1;
    let project = Project(scratch(&format!("guides/{guide}")));
    let dependencies = block("toml").replace("git = \"<this repository's URL>\"", &own_runtime());
    let manifest = format!("[package]\nname = \"{guide}\"\nedition = \"2024\"\n[workspace]\n{dependencies}");
    write(&project.0.join("Cargo.toml"), manifest.as_bytes());
    write(&project.0.join("Cargo.lock"), read("Cargo.lock").as_bytes());
    let with = |code: &str, words: &str| {
        write(&project.0.join("src/lib.rs"), format!("#![deny(warnings)]\n{code}").as_bytes());
        let mut cargo = project.cargo(words);
        cargo.env_remove("CARGO_NET_OFFLINE");
        cargo
    };
    with(block("rust"), "build").passes();
    assert_shows(&with(block("rust"), "test --lib").fails().text, block("text"));
    let [old, new] = ['-', '+'].map(|sign| block("diff").lines().find_map(|line| line.strip_prefix(sign)).unwrap());
    with(&block("rust").replace(old, new), "test --lib").passes().says(&["1 passed"]);
}

#[test]
fn a_library_gets_its_first_find() {
    follow("library");
}

#[test]
fn a_service_gets_its_first_find() {
    follow("service");
}

#[test]
fn firmware_gets_its_first_find() {
    follow("firmware");
}

#[test]
fn the_reference_lists_each_clause_and_feature_once() {
    let (reference, parser) = (read("docs/reference.md"), read("contract-macros/src/syntax/contract.rs"));
    let manifest = read("contract-runtime/Cargo.toml");
    let between = |text: &str, start, end| text.split_once(start).unwrap().1.split(end).next().unwrap().to_owned();
    let (clauses, features) = (between(&parser, "const FORMS", "\n];"), between(&manifest, "[features]\n", "\n\n"));
    let clauses = clauses.lines().filter_map(|line| line.split('"').nth(1));
    let features = features.lines().filter_map(|line| line.split(' ').next()).filter(|name| *name != "default");
    for (heading, mut names) in [("## Clauses\n\n", Vec::from_iter(clauses)), ("## Features\n\n", features.collect())] {
        let table = between(&reference, heading, "\n\n");
        let mut listed = Vec::new();
        for cell in table.lines().filter_map(|row| row.split(" | ").next()) {
            let mut own = Vec::from_iter(cell.split('`').skip(1).step_by(2).flat_map(|it| it.split([' ', '(']).next()));
            own.dedup();
            listed.extend(own);
        }
        listed.sort_unstable();
        names.sort_unstable();
        assert_eq!(listed, names);
    }
}
