//! Runs the programs in the fixture `values`, whose features are on only for its tests.

use crate::commented::{Built, fetched, modules};
use crate::project::Project;
use crate::ran::Run;
use std::sync::LazyLock;

static VALUES: LazyLock<Built> = LazyLock::new(|| fetched(Project::new("values")));

modules!(VALUES: collections, dates, functions, large, markers, others, standard);

#[test]
fn a_plain_build_needs_no_feature() {
    let (project, _) = &*VALUES;
    let built = project.cargo("check --message-format=json-render-diagnostics").passes();
    built.says(&[r#""name":"contract_engine""#]).never_says(r#""features":["anyhow""#);
}

#[test]
fn a_token_replays_each_kind_of_value() {
    let (project, binary) = &*VALUES;
    for (test, input) in [
        ("functions::contract_at_the_edges", "Colour(255, 0, 255)"),
        ("standard::contract_name", r#""\xFF""#),
        ("large::contract_ends_alike", "[0; 65535] ++ [1]"),
        ("large::contract_sector_length", "[255; 4096]"),
        ("others::contract_insists", "-> Err(error)"),
    ] {
        // With a backtrace, an error of `anyhow` prints differently in each process.
        let run = |token: &str| {
            project
                .command(binary)
                .args(["--exact", test])
                .envs([("CONTRACT_REPLAY", token), ("RUST_BACKTRACE", "1")])
                .fails()
        };
        let found = run("");
        let token = found.after("CONTRACT_REPLAY=").split(' ').next().unwrap();
        assert!(token.len() < 100, "{token}");
        run(token).says(&[input, "one replayed case"]);
    }
}
