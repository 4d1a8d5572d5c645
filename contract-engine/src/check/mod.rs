//! Checks one obligation, from its first run to an explained failure or an honest pass.

mod counterexample;
pub(crate) mod settings;
mod stages;
pub(crate) mod state;

use crate::model::fault::Fault;
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::{Failure, Outcome};
use crate::process::workers::Workers;
use crate::verdict::wording;
use settings::Settings;
use state::{CAP, Check};
use std::time::Duration;

/// Checks the obligation at `index` of a test, within `cap` unless the user has lifted it.
pub(crate) fn check(
    obligation: &Obligation,
    index: usize,
    workers: &mut Workers,
    settings: &Settings,
    cap: Duration,
) -> Outcome {
    let mut own = Check::new(obligation, index, workers, settings, cap);
    own.outcome.failure = match stages::all(&mut own) {
        Err(found) => Some(counterexample::explain(&mut own, found)),
        Ok(()) if obligation.question == Question::Composed => None,
        Ok(()) => own.vacuity(),
    };
    if let Some(mut trace) = own.broken {
        trace.add_note(wording::OUR_FAULT);
        own.outcome.failure = Some(Failure { fault: Fault::Internal, trace, choices: None });
    }
    let outcome = own.outcome;
    let vacuous = outcome.failure.as_ref().is_some_and(|it| it.fault == Fault::Vacuous && it.choices.is_none());
    if vacuous && settings.shard.1 > 1 {
        // Whether anything runs at all is a question about the whole.
        let failure = check(obligation, index, workers, &Settings::unsharded(settings), CAP).failure;
        return Outcome { failure, ..outcome };
    }
    outcome
}
