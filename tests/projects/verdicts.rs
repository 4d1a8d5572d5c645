//! Runs the programs in the fixture `verdicts`, and holds docs/passes.md to them.

use crate::commented::{comments, modules};
use crate::project::{Project, ROOT};
use crate::ran::Run;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

static VERDICTS: LazyLock<(Project, PathBuf)> = LazyLock::new(|| {
    let project = Project::new("verdicts");
    let binary = project.executable("test --lib --no-run");
    (project, binary)
});

modules!(VERDICTS: bounds, claims, invariants, misses, purity, sameness, stages, stand_ins, state);

// passes.md: Samples come from
#[test]
fn a_check_makes_the_same_runs_each_time() {
    let (project, binary) = &*VERDICTS;
    let summary = |seed| {
        let mut command = project.command(binary);
        command.args(["--exact", "--nocapture", "claims::contract_to_a_size"]).env("CONTRACT_SEED", seed);
        command.passes().after("contract_to_a_size: ").to_owned()
    };
    assert_eq!(summary(""), summary(""));
    assert_ne!(summary(""), summary("1"));
}

/// The sentences of a page, apart from its headings, its code and the first cell of each row.
fn sentences(page: &str) -> Vec<String> {
    let prose = page.split("```").step_by(2).flat_map(|text| text.split("\n\n"));
    let passages = prose.filter(|block| !block.starts_with('#')).flat_map(|block| match block.starts_with('|') {
        true => block.lines().skip(2).filter_map(|row| row.trim_end_matches(" |").rsplit(" | ").next()).collect(),
        false => vec![block],
    });
    let mut sentences = vec![Vec::new()];
    for passage in passages {
        for word in passage.split_whitespace().filter(|word| !["-", "1.", "2.", "3."].contains(word)) {
            sentences.last_mut().unwrap().push(word);
            sentences.extend(
                word.trim_end_matches('*').strip_suffix('.').filter(|it| !it.ends_with('.')).map(|_| Vec::new()),
            );
        }
        sentences.push(Vec::new());
    }
    sentences.into_iter().filter(|words| !words.is_empty()).map(|words| words.join(" ").replace("**", "")).collect()
}

#[test]
fn each_sentence_about_passes_has_a_test() {
    let within = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let tests = Path::new(ROOT).join("tests/projects");
    let fixtures = within(tests.join("fixtures")).flat_map(|fixture| within(fixture.join("src")));
    let files = within(tests).chain(fixtures);
    let comments = files.filter(|path| path.is_file()).flat_map(|path| comments(&path));
    let cited: Vec<String> = comments.filter_map(|it| Some(it.strip_prefix("passes.md: ")?.to_owned())).collect();
    let sentences = sentences(&fs::read_to_string(Path::new(ROOT).join("docs/passes.md")).unwrap().replace('\r', ""));
    let untested: Vec<_> = sentences.iter().filter(|it| !cited.iter().any(|words| it.starts_with(words))).collect();
    let lost: Vec<_> = cited.iter().filter(|words| !sentences.iter().any(|it| it.starts_with(*words))).collect();
    assert!(untested.is_empty() && lost.is_empty(), "without a test: {untested:#?}\nnot on the page: {lost:#?}");
}
