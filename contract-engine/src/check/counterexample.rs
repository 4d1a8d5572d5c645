//! Shrinks a failing run, and explains it.

use super::state::{BRIEFLY, Check};
use crate::model::digest::Digest;
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::{Rerun, Task};
use crate::model::obligation::Question;
use crate::model::outcome::{Death, Failure};
use crate::process::results::Results;
use crate::verdict::wording;
use std::time::{Duration, Instant};

const SHRINKING: Duration = Duration::from_secs(4);

/// A failing run that has yet to be shrunk and explained.
pub(super) struct Counterexample {
    pub fault: Fault,
    pub choices: Vec<i128>,
    pub death: Option<Death>,
    /// It may not be the smallest.
    pub shrink: bool,
    /// It passed when it was repeated.
    pub unrepeatable: bool,
}

pub(super) fn explain(check: &mut Check<'_>, mut found: Counterexample) -> Failure {
    if let Some(Death::TooLong(seconds)) = found.death {
        return Failure { fault: Fault::Vacuous, trace: wording::too_long(check.obligation, seconds), choices: None };
    }
    if found.shrink && !found.unrepeatable && !matches!(found.fault, Fault::Nondeterministic | Fault::Internal) {
        shrink(check, &mut found);
    }
    let (fault, trace) = match &found.death {
        Some(death) => (found.fault, trace_death(check, &found.choices, death)),
        None => trace_failure(check, &found),
    };
    Failure { fault, trace, choices: Some(found.choices) }
}

fn trace_death(check: &mut Check<'_>, choices: &[i128], death: &Death) -> Trace {
    let mut trace = if let Death::Exit(_) = death {
        let Results { mut trace, death, .. } = check.rerun(choices, Rerun::Everything, check.timeout());
        // The last panic only says that the ones before it could not unwind.
        let panics = trace.panics().collect::<Vec<_>>().join("\nthen ");
        trace.0.extend((!panics.is_empty()).then_some(Event::Panic(panics)));
        trace.0.extend(death.is_none().then(|| Event::Note(wording::ONLY_IN_COMPANY.to_owned())));
        trace
    } else {
        check.inputs_of(choices)
    };
    trace.add_note(wording::death(death));
    trace
}

fn trace_failure(check: &mut Check<'_>, found: &Counterexample) -> (Fault, Trace) {
    let results = check.rerun(&found.choices, Rerun::Everything, check.timeout());
    let again = if results.death.is_some() { results.progress.fault } else { results.fault() };
    let mut trace = results.trace;
    if again == Fault::None || found.unrepeatable || found.fault == Fault::Nondeterministic {
        trace.add_note(wording::nondeterminism(found.fault));
        return (Fault::Nondeterministic, trace);
    }
    if check.obligation.question == Question::Implements && trace.calls().any(|call| call.provider.is_some()) {
        let real = check.rerun(&found.choices, Rerun::Composed, check.timeout().min(BRIEFLY));
        let (passes, fails) = (real.progress.tally.runs > 0, real.fault() != Fault::None);
        trace.0.extend(wording::with_real_providers(&trace, passes, fails).map(Event::Note));
    }
    (again, trace)
}

/// Shrinks in a worker. A candidate that ends the worker is remembered, and the next worker goes past it.
fn shrink(check: &mut Check<'_>, found: &mut Counterexample) {
    let (deadline, original) = (Instant::now() + SHRINKING, found.choices.clone());
    let digest = |choices: &[i128]| i128::from(Digest::of_choices(choices));
    let mut fatal = match found.death {
        Some(Death::Exit(_)) if !check.job.choices => vec![digest(&original)],
        Some(_) => return,
        None => Vec::new(),
    };
    loop {
        let timeout = BRIEFLY.max(check.workers.slowest * 4);
        let results = check.aside(Task::Shrink, [&original, &fatal], timeout, Some(deadline));
        if results.fault() == found.fault {
            found.choices = results.found;
        }
        if fatal.is_empty() || !matches!(results.death, Some(Death::Exit(_))) || Instant::now() > deadline {
            return;
        }
        fatal.push(digest(&results.last));
    }
}
