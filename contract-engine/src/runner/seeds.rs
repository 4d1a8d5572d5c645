//! Where a search starts from: the contract's examples, and the texts in the source of the code under check.

use super::core::Runner;
use crate::call::driver::Driver;
use crate::call::run::Stop;
use crate::choice::tape::Token;
use crate::model::event::Event;
use crate::search::library::Library;
use crate::search::spelling::choices_for;
use crate::session::state::{Session, Tracing};
use std::path::Path;

/// The choices that may go into finding those of one example.
const WORK: usize = 300_000;

/// The records that build the examples, or else inputs that print much like them.
pub(super) fn examples(runner: &mut Runner) -> Vec<Vec<Token>> {
    let (own, examples) = (runner.driver, runner.session.obligation.examples.clone());
    runner.run.inputs.stop = Stop::BeforeCall;
    runner.set_tracing(Tracing::Kept);
    let is_witnessing = runner.session.is_witnessing.replace(false);
    let mut records = Vec::new();
    for (instance, _) in examples {
        runner.driver = Driver::of(&instance);
        let (wanted, _) = built(runner, &[]);
        runner.driver = own;
        let (Some(wanted), mut work) = (wanted, 0) else { continue };
        let nearest = choices_for(&wanted, &mut |choices| {
            work += 8 + choices.len();
            if work < WORK { built(runner, choices) } else { (None, Vec::new()) }
        });
        records.push(built(runner, &nearest.unwrap_or_else(|nearest| nearest)).1);
    }
    runner.session.is_witnessing.set(is_witnessing);
    runner.set_tracing(Tracing::Off);
    runner.run.inputs.stop = Stop::AfterCall;
    records
}

/// The text and the record of the input that `choices` build.
fn built(runner: &mut Runner, choices: &[i128]) -> (Option<String>, Vec<Token>) {
    runner.source().replay(choices.into(), true);
    runner.run();
    let value = |event| if let Event::Input { value, .. } = event { Some(value) } else { None };
    let values: Vec<String> = runner.take_trace().0.into_iter().filter_map(value).collect();
    ((!values.is_empty()).then(|| values.join(", ")), runner.source().chooser().closed_tokens())
}

/// What the source has to offer for a passage. Bytes are as often plain numbers, so their code must show otherwise.
pub(super) fn library(session: &Session, is_text: bool) -> Library {
    let (mut library, procedure) = (Library::new(!is_text), session.obligation.source);
    for example in procedure.all("example") {
        library.read_source(example.text);
    }
    library.read_source(procedure.code);
    library.read_packages(procedure.libraries);
    let may_fail = ["Result", "Option"].iter().any(|name| procedure.signature.text.contains(name));
    if procedure.libraries.is_empty() && (is_text || may_fail) {
        library.read_source(procedure.file);
        // Code that calls nothing has no more to do with the rest of its crate than with any other.
        if procedure.code.contains("::") || procedure.code.contains("parse") || !procedure.file.is_empty() {
            library.read_package(Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()));
        }
    }
    library
}
