//! Runs the programs in the fixture `models`, which are checked against the models that we ship.

use crate::commented::{Built, fetched, modules};
use crate::project::Project;
use crate::ran::Run;
use std::sync::LazyLock;

static MODELS: LazyLock<Built> = LazyLock::new(|| fetched(Project::new("models")));

modules!(MODELS: callbacks, closures, hal, instances, iterators, readers, writers);

#[test]
fn a_reader_works_outside_a_check() {
    let (project, binary) = &*MODELS;
    assert!(project.command(binary).arg("outside_a_check").passes().text.contains("1 passed"));
}

#[test]
fn a_token_repeats_the_answers_of_models() {
    let (project, binary) = &*MODELS;
    let calls = |text: &str| {
        let lines = text.lines().skip_while(|line| !line.contains("calls:"));
        lines
            .take_while(|line| line.contains("calls:") || line.starts_with("          "))
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    for test in
        ["readers::contract_chunk", "closures::contract_times_out", "hal::contract_page", "iterators::contract_lower"]
    {
        let found = project.command(binary).args(["--exact", test]).fails().text;
        let token = found.split("CONTRACT_REPLAY=").nth(1).unwrap().split(' ').next().unwrap();
        let replayed = project.command(binary).args(["--exact", test]).env("CONTRACT_REPLAY", token).fails().text;
        assert!(!calls(&found).is_empty(), "{found}");
        assert_eq!(calls(&found), calls(&replayed));
    }
}

#[test]
fn a_crate_without_std_has_the_models_in_its_tests_alone() {
    let (project, _) = &*MODELS;
    project.cargo("check -p firmware").passes();
    let text = project.cargo("test -p firmware --lib").fails().text;
    assert!(text.contains("1 passed; 1 failed") && text.contains("I2c.read(0x20, [_; 1]) -> Err(Other)"), "{text}");
}

#[test]
fn each_mistake_gives_one_error() {
    let text = MODELS.0.cargo("check --tests --features mistakes").fails().text;
    let errors: Vec<_> =
        text.lines().filter(|line| line.starts_with("error") && !line.contains("could not compile")).collect();
    let wanted = ["and `times` is not", "`I2c + Default`", "has no such `rang`"];
    assert_eq!(errors.len(), wanted.len(), "{text}");
    assert!(wanted.iter().all(|words| errors.iter().any(|error| error.contains(words))), "{text}");
    assert!(
        !["__Uncounted", "__Required", "__contract_calls", "__contract_judge"].iter().any(|name| text.contains(name)),
        "{text}"
    );
}
