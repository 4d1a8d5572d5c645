//! Checks one obligation, from its first run to an explained failure or an honest pass.

mod counterexample;
pub(crate) mod settings;
mod stages;
pub(crate) mod state;

use crate::model::fault::Fault;
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::{Failure, Outcome};
use crate::model::progress::Tally;
use crate::process::workers::Workers;
use crate::verdict::misses;
use crate::verdict::wording;
use settings::Settings;
use state::{CAP, Check};
use std::time::Duration;

/// Checks the obligation at `index` of a test, within `cap` unless the user has lifted it. `given` is what the
/// test's examples have come to.
pub(crate) fn check(
    obligation: &Obligation,
    index: usize,
    workers: &mut Workers,
    settings: &Settings,
    cap: Duration,
    given: &Tally,
) -> Outcome {
    let mut own = Check::new(obligation, index, workers, settings, cap);
    own.outcome.failure = failure(&mut own);
    if own.outcome.failure.as_ref().is_some_and(|failure| is_our_poison(failure, &own.outcome.tally)) {
        own = Check::new(obligation, index, workers, settings, cap);
        own.job.isolating = true;
        own.outcome.failure = failure(&mut own);
    }
    // Another shard may have got there.
    if own.outcome.failure.is_none() && obligation.question != Question::Composed && own.job.shard.1 <= 1 {
        let mut tally = own.outcome.tally;
        if !obligation.examples.is_empty() {
            (tally.gave, tally.points) = (tally.gave | given.gave, tally.points | given.points);
        }
        own.outcome.misses = misses::of(obligation, &tally, &own.variants);
        own.outcome.never_true = misses::never_true(obligation.subject, &tally);
    }
    if let Some(mut trace) = own.broken {
        trace.add_note(wording::OUR_FAULT);
        own.outcome.failure = Some(Failure { fault: Fault::Internal, trace, run: None });
    }
    let outcome = own.outcome;
    let vacuous = outcome.failure.as_ref().is_some_and(|it| it.fault == Fault::Vacuous && it.run.is_none());
    if vacuous && settings.shard.1 > 1 {
        // Whether anything runs at all is a question about the whole.
        let failure = check(obligation, index, workers, &Settings::unsharded(settings), CAP, given).failure;
        return Outcome { failure, ..outcome };
    }
    outcome
}

fn failure(check: &mut Check<'_>) -> Option<Failure> {
    match stages::all(check) {
        Err(found) => Some(counterexample::explain(check, found)),
        Ok(()) if check.complaint.is_some() => check.complaint.as_deref().map(Failure::of_complaint),
        Ok(()) if check.obligation.question == Question::Composed => None,
        Ok(()) => check.vacuity(),
    }
}

/// Whether a run may have failed only because one that the engine gave up had unwound through a lock.
fn is_our_poison(failure: &Failure, tally: &Tally) -> bool {
    failure.fault == Fault::Nondeterministic
        && tally.abandoned + tally.unanswered > 0
        && failure.trace.panics().any(|panic| panic.to_lowercase().contains("poison"))
}
