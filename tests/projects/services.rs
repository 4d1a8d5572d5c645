//! Runs the programs in the fixture `services`, beside the real macros and runtime that they use.

use crate::commented::{Built, fetched, holds_in, modules};
use crate::project::{Project, write};
use crate::ran::Run;
use std::fmt::Write;

use std::sync::LazyLock;

static SERVICES: LazyLock<Built> = LazyLock::new(|| fetched(Project::new("services")));

modules!(SERVICES: cancelling, counting, futures, neighbours, reaching, results, spelling, traits);

#[test]
fn a_plain_build_and_an_old_mock_still_work() {
    let (project, binary) = &*SERVICES;
    project.cargo("check").passes();
    assert!(project.command(binary).arg("a_mock_works").passes().text.contains("1 passed"));
}

#[test]
fn the_first_error_under_automock_says_which_order_to_write() {
    let project = Project::depending_on("services", "automock", &crate::project::own_runtime());
    let source = "#[mockall::automock]\n#[contract_runtime::requires]\npub trait Store { fn get(&self) -> u8; }\n";
    write(&project.0.join("src/lib.rs"), source.as_bytes());
    project.cargo("fetch").env_remove("CARGO_NET_OFFLINE").passes();
    assert!(project.cargo("test --lib --no-run").fails().after("error: ").starts_with("write `#[requires]` above"));
}

#[test]
fn only_what_the_user_wrote_has_a_test() {
    let (project, binary) = &*SERVICES;
    let tests = project.command(binary).arg("--list").passes().text;
    assert!(tests.contains("contract_square:") && tests.contains("contract_clamp:"));
    assert!(!["cache", "wasm", "Mock", "contract_apply:"].iter().any(|word| tests.contains(word)), "{tests}");
}

#[test]
fn the_example_service_has_one_bug_that_its_mock_test_misses() {
    let (project, binary) = fetched(Project::example("library_loans"));
    let text = project.command(binary).arg("--nocapture").fails().text;
    assert!(text.contains("7 passed; 1 failed") && text.contains("violated in `desk::Desk::lend`"), "{text}");
    assert!(text.contains("a_loan_without_a_receipt_is_undone ... ok") && !text.contains("warning"), "{text}");

    let desk = project.0.join("src/desk.rs");
    let mended = std::fs::read_to_string(&desk)
        .unwrap()
        .replace("if self.loans.find(book).await.", "let earlier = self.loans.find(book).await; if earlier.clone().")
        .replace(
            "patiently(|| self.loans.remove(book)).await?;\n            return",
            "patiently(|| match &earlier { \
                 Some(loan) => self.loans.put(book, loan.clone()), None => self.loans.remove(book) }).await?; return",
        );
    write(&desk, mended.as_bytes());
    assert!(project.cargo("test --lib lend").passes().text.contains("1 passed"));
}

/// A `post`, and what it says of the number of calls and the result.
type Claim = (&'static str, fn(usize, bool) -> bool);

const CLAIMS: [Claim; 6] = [
    ("calls!(pay) <= 1", |calls, _| calls <= 1),
    ("calls!(pay) < 4", |calls, _| calls < 4),
    ("calls!(pay) == usize::from(result)", |calls, result| calls == usize::from(result)),
    ("result == (calls!(pay) > 0)", |calls, result| result == (calls > 0)),
    ("result && calls!(pay) == 2", |calls, result| result && calls == 2),
    ("result", |_, result| result),
];

#[test]
fn refinement_takes_a_count_for_one_more_result() {
    let mut source = String::from("use contract_runtime::{check, contract};\n");
    for (at, (post, left)) in CLAIMS.iter().enumerate() {
        writeln!(
            source,
            "#[contract] pub mod m{at} {{ use contract_runtime::*; #[requires] pub fn pay(); \
             #[provides] #[contract(post = {post}, budget = 500)] pub fn order() -> bool; }}"
        )
        .unwrap();
        for (other, (_, right)) in CLAIMS.iter().enumerate() {
            let refines = (0..10).all(|calls| [false, true].iter().all(|it| !left(calls, *it) || right(calls, *it)));
            let verdict = if refines { "passes" } else { "fails | does not refine" };
            writeln!(source, "// contract_s{at}_{other}: {verdict}\ncheck!(s{at}_{other}: m{at} refines m{other});")
                .unwrap();
        }
    }
    let project = Project::depending_on("manual", "counts", &crate::project::own_runtime());
    write(&project.0.join("src/lib.rs"), b"pub mod counts;\n");
    write(&project.0.join("src/counts.rs"), source.as_bytes());
    let binary = project.executable("test --lib --no-run");
    holds_in(&(project, binary), "counts");
}
