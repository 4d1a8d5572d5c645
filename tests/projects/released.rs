//! What earlier releases wrote can still be used. They made the fixture's `samples/`, so never write those again.

use crate::project::{Project, scratch};
use crate::ran::Run;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

static RELEASED: LazyLock<Project> = LazyLock::new(|| Project::new("released"));

/// Opaque ids, prose and measurements: these keep their type, but need not keep their value.
const FREE_TO_CHANGE: [&str; 6] = ["id", "from", "to", "procedure", "why", "runs"];

fn json(path: &Path) -> Value {
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

fn items(list: &Value) -> &[Value] {
    let items = list.as_array().unwrap();
    assert!(!items.is_empty());
    items
}

#[test]
fn each_token_replays_the_same_failure() {
    let binary = RELEASED.executable("test --lib --no-run");
    let samples = ["tokens.json", "tokens-v2.json"].map(|name| json(&RELEASED.0.join("samples").join(name)));
    for sample in samples.iter().flat_map(items) {
        let test = sample["test"].as_str().unwrap();
        let token = sample["token"].as_str().unwrap();
        let facts: Vec<&str> = items(&sample["facts"]).iter().map(|fact| fact.as_str().unwrap()).collect();
        let replay = RELEASED.command(&binary).args(["--exact", test]).env("CONTRACT_REPLAY", token).fails();
        replay.report(test).says(&facts).says(&["one replayed case"]);
    }
}

#[test]
fn the_report_keeps_its_fields_and_their_meaning() {
    let folder = scratch("target/contracts");
    let _ = fs::remove_dir_all(&folder);
    let mut command = RELEASED.cargo("test --lib -F contract-runtime/report");
    // The feature's dependencies may not be downloaded yet, and a busy machine must not turn a pass into a cut.
    command.env_remove("CARGO_NET_OFFLINE").envs([("CONTRACT_TIMEOUT", "60"), ("CONTRACT_BUDGET", "100000")]);
    command.fails().says(&["test result: FAILED"]);
    let now = json(&folder.join("report.json"));
    let then = json(&RELEASED.0.join("samples/report.json"));

    for key in ["version", "project", "summary"] {
        assert_eq!(now[key], then[key], "{key}");
    }
    let kept = fields(&now, "");
    for field in fields(&then, "") {
        assert!(kept.contains(&field), "the report has lost {field}");
    }
    for list in ["components", "procedures", "statements", "links", "assumptions"] {
        for item in items(&then[list]) {
            assert!(items(&now[list]).iter().any(|now| agrees(now, item)), "{list} has lost {item:#}");
        }
    }
}

/// Equality, but for fields that are free to change or have been added since.
fn agrees(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(key, then)| {
            now.get(key).is_some_and(|now| FREE_TO_CHANGE.contains(&key.as_str()) || agrees(now, then))
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| agrees(now, then))
        }
        _ => now == then,
    }
}

/// The path and the type of each value that is not null.
fn fields(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(object) => object.iter().flat_map(|(key, item)| fields(item, &format!("{path}.{key}"))).collect(),
        Value::Array(list) => list.iter().flat_map(|item| fields(item, &format!("{path}[]"))).collect(),
        Value::Bool(_) => vec![format!("{path}, a boolean")],
        Value::Number(_) => vec![format!("{path}, a number")],
        Value::String(_) => vec![format!("{path}, a string")],
        Value::Null => Vec::new(),
    }
}
