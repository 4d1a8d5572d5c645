//! Holds the three crates to their architecture.

mod examples;
mod imports;
mod layout;
mod modules;
mod sources;
mod unsafety;

use modules::Crate;
use sources::Sources;

const ENGINE: &str = "contract-engine";
const MACROS: &str = "contract-macros";
const RUNTIME: &str = "contract-runtime";

/// Each imports only from those before it.
const ENGINE_LAYERS: &[&str] = &[
    "choice",
    "search",
    "generate",
    "model",
    "verdict",
    "journal",
    "session",
    "stand_in",
    "call",
    "models",
    "laws",
    "runner",
    "process",
    "check",
    "cargo",
    "suite",
    "theory",
    "denotation",
    "report",
    "entry",
    "__private",
];
const MACRO_LAYERS: &[&str] = &["syntax", "clause", "model", "emit", "items"];

const MOST_UNSAFE_KEYWORDS: usize = 24;
const MOST_UNSAFE_FILES: usize = 3;

fn parsed(package: &str) -> Crate {
    Crate::parse(&Sources::read(package))
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn the_engine_has_no_cycle() {
    assert_none(&layout::cycles(&parsed(ENGINE)));
}

#[test]
fn the_macros_have_no_cycle() {
    assert_none(&layout::cycles(&parsed(MACROS)));
}

#[test]
fn the_runtime_has_no_cycle() {
    assert_none(&layout::cycles(&parsed(RUNTIME)));
}

#[test]
fn the_engine_is_layered() {
    assert_none(&layout::broken_layers(&parsed(ENGINE), ENGINE_LAYERS));
}

#[test]
fn the_macros_are_layered() {
    assert_none(&layout::broken_layers(&parsed(MACROS), MACRO_LAYERS));
}

#[test]
fn a_type_of_the_engine_has_its_methods_beside_it() {
    assert_none(&layout::stray_impls(&parsed(ENGINE)));
}

#[test]
fn unsafe_code_is_rare() {
    let packages = [ENGINE, MACROS, RUNTIME].map(Sources::read);
    assert_none(unsafety::excess(&packages, MOST_UNSAFE_KEYWORDS, MOST_UNSAFE_FILES).as_slice());
}

#[test]
fn each_crate_denies_unsafe_code() {
    let lax = [ENGINE, MACROS, RUNTIME].into_iter().filter(|package| !unsafety::is_denied(&Sources::read(package)));
    assert_none(&Vec::from_iter(lax.map(|package| format!("{package} lacks `#![deny(unsafe_code)]`"))));
}
