//! Runs cargo on a scratch workspace, and reads the report after each step.

use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SHOP: &str = r#"
use contract_runtime::{Enumerate, check, compose, contract, provides, requires};

#[contract(post = result.is_sorted())]
pub fn weak_sort(mut v: Vec<bool>) -> Vec<bool> { v.sort(); v }

#[contract(forall(k: u8), post = implies(k <= n, k <= result))]
pub fn bound(n: u8) -> u8 { n }

// This compiles only while no dependency of the feature adds an `impl PartialEq<_> for u8`.
pub fn is_empty(bytes: Vec<u8>) -> bool { bytes == [] }

#[contract(post = result == !b)]
pub fn exact(b: bool) -> bool { !b }

#[contract(post = result.len() == 2 && result.iter().all(|n| *n < 2))]
pub fn unordered() -> std::collections::HashSet<u8> { [0, 1].into() }

#[contract(post = result < 9)]
pub fn counter() -> u8 {
    static NEXT: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(0);
    NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed) % 9
}

#[contract(post = result)]
pub fn exits(b: bool) -> bool { b || std::process::exit(3) }

#[derive(Enumerate)]
pub struct Markup;
impl std::fmt::Debug for Markup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("</pre><script>'value'&amp;") }
}

#[contract(post = result == "</style><script>clause")]
pub fn hostile(_markup: Markup) -> String { String::new() }

pub mod cart {
    use super::*;
    #[requires] #[contract(post = result <= price)] fn discount(price: u8) -> u8;
    #[requires(open)] fn stock() -> u8;
    #[provides] #[contract(post = result <= price)] pub fn total(price: u8) -> u8 { price - discount(price) }
    #[contract(post = true)] pub fn left() -> u8 { u8::MAX - stock() }
    #[contract(trusted = "<script>reason")] pub fn charge() {}
}
pub mod promo {
    use super::*;
    #[provides] #[contract(post = result <= price / 2)] pub fn discount(price: u8) -> u8 { price / 2 + price % 2 }
}
compose!(cart, promo);

#[contract]
pub mod generous {
    use super::*;
    #[provides] #[contract(post = result == price)] pub fn discount(price: u8) -> u8;
}
check!(#[should_panic(expected = "does not refine")] stingy: promo refines generous);
check!(#[ignore] later: promo implements generous);
"#;

const TILL: &str = "#[contract_runtime::contract(post = result == b)] pub fn same(b: bool) -> bool { b }";

const OUTSIDE: &str = "contract_runtime::check!(outside: shop::generous refines shop::generous);";

struct Written {
    json: Value,
    page: String,
}

fn workspace() -> PathBuf {
    let (root, checkout) =
        (Path::new(env!("CARGO_TARGET_TMPDIR")).join("report"), Path::new(env!("CARGO_MANIFEST_DIR")));
    let _ = fs::remove_dir_all(root.join("target/contracts"));
    for (name, code) in [("shop", SHOP), ("till", TILL)] {
        let runtime = checkout.join("contract-runtime");
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\ncontract-runtime.path = {runtime:?}\n\
             [dev-dependencies]\ncontract-runtime = {{ path = {runtime:?}, features = [\"instrument\"] }}\n"
        );
        fs::create_dir_all(root.join(name).join("src")).unwrap();
        fs::write(root.join(name).join("Cargo.toml"), manifest).unwrap();
        fs::write(root.join(name).join("src/lib.rs"), code).unwrap();
    }
    fs::create_dir_all(root.join("shop/tests")).unwrap();
    fs::write(root.join("shop/tests/outside.rs"), OUTSIDE).unwrap();
    let manifest = "[workspace]\nmembers = [\"shop\", \"till\"]\nresolver = \"3\"\n[profile.dev]\ndebug = false\n";
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(checkout.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    root
}

fn cargo_test(root: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Written {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["test", "--tests", "--no-fail-fast", "-F", "contract-runtime/report"])
        .args(arguments)
        .current_dir(root);
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("CONTRACT_")) {
        cargo.env_remove(name);
    }
    // A busy machine must not turn a pass into a cut.
    cargo.env("CONTRACT_BUDGET", "2000").env("CONTRACT_TIMEOUT", "60");
    let output = cargo.env("CARGO_TARGET_DIR", root.join("target")).envs(variables.iter().copied()).output().unwrap();
    let ran = String::from_utf8_lossy(&output.stdout).contains("test result:");
    assert!(ran, "{}", String::from_utf8_lossy(&output.stderr));
    let read = |name| fs::read_to_string(root.join("target/contracts").join(name)).unwrap();
    Written { json: serde_json::from_str(&read("report.json")).unwrap(), page: read("index.html") }
}

impl Written {
    fn find(&self, list: &str, key: &str, wanted: &str) -> Option<&Value> {
        self.json[list].as_array().unwrap().iter().find(|item| item[key].as_str().unwrap().contains(wanted))
    }

    fn procedure(&self, label: &str) -> &Value {
        self.find("procedures", "id", &format!("::{label}@")).expect(label)
    }

    fn table(&self, label: &str) -> &Value {
        &self.procedure(label)["runs"][0]["table"]
    }

    fn also_allowed(&self, label: &str) -> Vec<&Value> {
        let rows = self.table(label)["rows"].as_array().unwrap();
        assert!(!rows.is_empty(), "{label} has no table");
        rows.iter().flat_map(|row| row["also_allows"].as_array().unwrap()).collect()
    }
}

/// One test, since the steps share a folder and nextest would give each test a process of its own.
#[test]
fn the_report_follows_a_workspace() {
    let root = workspace();
    let full = cargo_test(&root, &["--workspace"], &[]);
    every_item_has_its_verdict(&full);
    weak_contracts_show_and_others_do_not(&full);
    passes_name_what_they_rest_on(&full);
    hostile_text_stays_text(&full);
    assert_eq!(full.page.matches("<svg class=\"markers\"").count(), 1);
    assert!(full.page.contains("shop::cart requires discount: passed</title>"));

    let failure = full.procedure("hostile")["runs"][0]["failure"].as_str().unwrap();
    let token = failure.split("CONTRACT_REPLAY=").nth(1).unwrap().split(' ').next().unwrap();
    let replayed = cargo_test(&root, &["--workspace", "contract_hostile"], &[("CONTRACT_REPLAY", token)]);
    assert_eq!(replayed.json, full.json, "a replay is not a check");

    let shard = |shard| cargo_test(&root, &["--workspace", "contract_exact"], &[("CONTRACT_SHARD", shard)]);
    shards_add_up(&shard("1/2"), &shard("2/2"));

    fs::write(root.join("shop/src/lib.rs"), SHOP.replace("fn counter", "fn renamed")).unwrap();
    an_edit_outdates_what_has_not_run_since(&cargo_test(&root, &["-p", "shop", "contract_exact"], &[]));
}

fn every_item_has_its_verdict(report: &Written) {
    assert_eq!(report.json["version"], 1);
    let expected = [
        ("exact", "passed"),
        ("same", "passed"),
        ("requires_discount", "passed"),
        ("exits", "failed"),
        ("promo::discount", "failed"),
        ("charge", "trusted"),
        ("requires_stock", "open"),
        ("generous::discount", "specified"),
    ];
    for (label, status) in expected {
        assert_eq!(report.procedure(label)["status"], status, "{label}");
    }
    assert_eq!(report.find("statements", "label", "stingy").unwrap()["status"], "failed_as_expected");
    assert_eq!(report.find("statements", "label", "later").unwrap()["status"], "not_run");
    assert_eq!(report.find("statements", "label", "outside").unwrap()["status"], "passed");
    assert_eq!(report.json["summary"]["trusted"], 1, "two binaries know it, and it counts once");
    assert_eq!(report.find("links", "name", "discount").unwrap()["to"], report.procedure("promo::discount")["id"]);
}

fn weak_contracts_show_and_others_do_not(report: &Written) {
    let rows = report.table("weak_sort")["rows"].as_array().unwrap();
    let row = rows.iter().find(|row| row["input"] == "v = [false]").unwrap();
    assert_eq!((&row["gives"], &row["also_allows"][0]), (&json!(["[false]"]), &json!("[]")));
    assert_eq!(report.table("bound")["rows"][2]["also_allows"], json!(["3", "4", "5", "6"]));
    assert_eq!(report.table("exact")["compared"], 2);
    // `left` gives every `u8` and `counter` every digit it may, though no table of theirs holds them all.
    for label in ["exact", "unordered", "left", "counter"] {
        assert_eq!(report.also_allowed(label), [&json!(null); 0], "{label}");
    }
}

fn passes_name_what_they_rest_on(report: &Written) {
    for (label, status) in [("promo::discount", "failed"), ("charge", "trusted"), ("requires_stock", "open")] {
        let assumption = report.find("assumptions", "procedure", label).expect(label);
        assert_eq!((&assumption["status"], &assumption["components"]), (&json!(status), &json!(["shop::cart"])));
    }
}

fn hostile_text_stays_text(report: &Written) {
    assert!(!report.page.contains("<script"));
    for text in ["&lt;/pre&gt;&lt;script&gt;'value'&amp;amp;", "&lt;script&gt;clause", "&lt;script&gt;reason"] {
        assert!(report.page.contains(text), "{text}");
    }
    assert_eq!(report.table("hostile")["rows"][0]["input"], "_markup = </pre><script>'value'&amp;");
}

fn shards_add_up(one: &Written, both: &Written) {
    assert_eq!(one.procedure("exact")["status"], "partial");
    assert_eq!(both.procedure("exact")["status"], "passed");
    assert_eq!(both.procedure("weak_sort")["status"], "passed", "a filter leaves current results alone");
}

fn an_edit_outdates_what_has_not_run_since(report: &Written) {
    assert_eq!(report.procedure("exact")["status"], "passed");
    assert_eq!(report.procedure("renamed")["status"], "not_run");
    assert_eq!(report.find("procedures", "name", "counter"), None);
    for label in ["weak_sort", "hostile", "same"] {
        let procedure = report.procedure(label);
        assert_eq!((&procedure["status"], &procedure["runs"]), (&json!("stale"), &json!([])), "{label}");
    }
    assert_eq!(report.find("statements", "label", "outside").unwrap()["status"], "stale");
    assert!(!report.page.contains("postcondition violated"));
}
