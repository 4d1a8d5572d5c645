//! Shrinks a failing run, and explains it.

use super::state::{BRIEFLY, Check};
use crate::model::digest::Digest;
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::{Rerun, Task};
use crate::model::obligation::Question;
use crate::model::outcome::{Death, Failure};
use crate::model::progress::First;
use crate::model::recording::Recording;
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
    /// The first failure of the worker that found it, which may be another run.
    pub first: Option<First>,
    /// A sweep has found it, and no choices build its input.
    pub is_too_large: bool,
}

pub(super) fn explain(check: &mut Check<'_>, mut found: Counterexample) -> Failure {
    if let Some(Death::TooLong(seconds)) = found.death {
        return Failure { fault: Fault::Vacuous, trace: wording::too_long(check.obligation, seconds), run: None };
    }
    let unwitnessed = || First { fault: found.fault, choices: found.choices.clone(), witness: Trace::default() };
    let first = found.first.take().unwrap_or_else(unwitnessed);
    if found.is_too_large {
        let mut trace = first.witness;
        trace.0.extend(found.death.iter().flat_map(wording::death));
        trace.add_note(wording::too_large_to_show());
        return Failure { fault: found.fault, trace, run: None };
    }
    if matches!(found.fault, Fault::Nondeterministic | Fault::Internal) {
        return unrepeated(check, First { fault: found.fault, choices: found.choices, witness: Trace::default() });
    }
    if found.shrink && !found.unrepeatable {
        shrink(check, &mut found);
    }
    if let Some(death) = &found.death {
        return died(check, &found, death);
    }
    // A failure may leave its worker in a state in which anything fails. Only a fresh worker's word counts.
    let confirmed = Some(&found.choices)
        .filter(|_| !found.unrepeatable)
        .and_then(|choices| Confirmed::new(check, choices, found.fault));
    let confirmed = confirmed.or_else(|| {
        let tries = if found.unrepeatable { 3 } else { 1 };
        let confirmed =
            (0..tries).try_fold(None, |_, _| Confirmed::new(check, &first.choices, first.fault).map(Some))??;
        Some(confirmed.shrunk(check))
    });
    match confirmed {
        Some(confirmed) => confirmed.failure(check),
        None => unrepeated(check, first),
    }
}

/// A run that has failed in a worker of its own.
struct Confirmed {
    fault: Fault,
    choices: Vec<i128>,
    results: Results,
}

impl Confirmed {
    /// If a `Debug` keeps the run from its end, the fault that was `seen` before stands.
    fn new(check: &mut Check<'_>, choices: &[i128], seen: Fault) -> Option<Self> {
        let mut results = check.rerun(choices, Rerun::Everything, check.timeout());
        let fault = match results.death {
            None => results.fault(),
            Some(_) if results.was_printing => {
                results.trace.add_note(wording::UNPRINTABLE);
                seen
            }
            Some(_) => results.progress.fault,
        };
        (fault != Fault::None).then(|| Self { fault, choices: choices.to_vec(), results })
    }

    /// Shrinks it with a fresh worker for each step.
    fn shrunk(mut self, check: &mut Check<'_>) -> Self {
        let deadline = Instant::now() + SHRINKING;
        while Instant::now() < deadline {
            let timeout = BRIEFLY.max(check.workers.slowest * 4);
            let step = check.aside(Task::ShrinkOnce, [&self.choices, &[]], timeout, Some(deadline));
            let smaller = (step.fault() == self.fault).then(|| Self::new(check, &step.found, self.fault)).flatten();
            let Some(smaller) = smaller.filter(|smaller| smaller.fault == self.fault) else { break };
            self = smaller;
        }
        self
    }

    fn failure(self, check: &mut Check<'_>) -> Failure {
        let (Self { fault, choices, results: Results { mut trace, answers, .. } }, obligation) =
            (self, check.obligation);
        if obligation.question == Question::Implements && trace.calls().any(|call| call.provider.is_some()) {
            let real = check.rerun(&choices, Rerun::Composed, check.timeout().min(BRIEFLY));
            let (passes, fails) = (real.progress.tally.runs > 0, real.fault() != Fault::None);
            trace.0.extend(wording::with_real_providers(&trace, passes, fails).map(Event::Note));
        }
        Failure { fault, trace, run: Some(Recording::new(&choices, answers)) }
    }
}

/// Shows a failure that does not happen again as it was first seen. Only its input and its calls come from a repeat.
fn unrepeated(check: &mut Check<'_>, first: First) -> Failure {
    let Results { mut trace, answers, .. } = check.rerun(&first.choices, Rerun::Everything, check.timeout());
    if !first.witness.0.is_empty() {
        let is_ending = |event: &Event| {
            use Event::{After, ExpectedPanic, Note, Panic, Returned, Violation};
            matches!(event, Violation(_) | Returned(_) | ExpectedPanic | After { .. } | Panic(_) | Note(_))
        };
        trace.0.retain(|event| !is_ending(event));
        trace.0.extend(first.witness.0);
    }
    trace.add_note(wording::nondeterminism(first.fault));
    Failure { fault: Fault::Nondeterministic, trace, run: Some(Recording::new(&first.choices, answers)) }
}

fn died(check: &mut Check<'_>, Counterexample { choices, .. }: &Counterexample, death: &Death) -> Failure {
    let Results { mut trace, answers, death: again, cannot_unwind, .. } = if death.is_crash() {
        check.rerun(choices, Rerun::Everything, check.timeout())
    } else {
        check.inputs_of(choices)
    };
    // The input has been shrunk since, and a tool's report must be about the one that is shown.
    let death = again.as_ref().filter(|again| death.is_crash() && again.is_crash()).unwrap_or(death);
    let run = Some(Recording::new(choices, answers));
    let panics = trace.panics().collect::<Vec<_>>().join("\nthen ");
    let cannot_unwind = cannot_unwind && matches!(death, Death::Exit(how) if how.contains("abort"));
    if cannot_unwind && !panics.is_empty() {
        trace.add_note(wording::CANNOT_UNWIND);
        return Failure { fault: Fault::Panicked, trace, run };
    }
    if death.is_crash() {
        // The last panic only says that the ones before it could not unwind.
        trace.0.extend((!panics.is_empty()).then_some(Event::Panic(panics)));
        trace.0.extend(again.is_none().then(|| Event::Note(wording::ONLY_IN_COMPANY.to_owned())));
    }
    trace.0.extend(wording::death(death));
    trace.0.extend(cannot_unwind.then(|| Event::Note(wording::CANNOT_UNWIND.to_owned())));
    if *death == Death::Stack {
        trace.0.extend(unbuilt(check, choices).map(Event::Note));
    }
    Failure { fault: death.fault(), trace, run }
}

/// Names the parameters for which the stack was too small, if it was not the call that overflowed it.
fn unbuilt(check: &mut Check<'_>, choices: &[i128]) -> Option<String> {
    let inputs = check.rerun(choices, Rerun::Inputs, check.timeout());
    let is_built =
        |at: usize| inputs.trace.0.iter().any(|event| matches!(event, Event::Input { index, .. } if *index == at));
    let parameters = check.obligation.subject.parameters.iter().enumerate();
    let names: Vec<String> = parameters.filter(|(at, _)| !is_built(*at)).map(|(_, name)| format!("`{name}`")).collect();
    (inputs.death == Some(Death::Stack) && !names.is_empty()).then(|| {
        format!(
            "that was before the call, so {} may be larger than a check can build: put an array of more than 512 KiB \
             in a `Box`",
            names.join(" or ")
        )
    })
}

/// Shrinks in a worker. A candidate that ends the worker is remembered, and the next worker goes past it.
fn shrink(check: &mut Check<'_>, found: &mut Counterexample) {
    let (deadline, original) = (Instant::now() + SHRINKING, found.choices.clone());
    let digest = |choices: &[i128]| i128::from(Digest::of_choices(choices));
    let mut fatal = match &found.death {
        Some(death) if death.is_crash() && !check.job.choices => vec![digest(&original)],
        Some(_) => return,
        None => Vec::new(),
    };
    loop {
        let timeout = BRIEFLY.max(check.workers.slowest * 4);
        let results = check.aside(Task::Shrink, [&original, &fatal], timeout, Some(deadline));
        // The shrinker knows each input that ends its worker by this one fault.
        if results.fault() == if found.death.is_some() { Fault::DidNotReturn } else { found.fault } {
            found.choices = results.found;
        }
        if fatal.is_empty() || !results.death.as_ref().is_some_and(Death::is_crash) || Instant::now() > deadline {
            return;
        }
        fatal.push(digest(&results.last));
    }
}
