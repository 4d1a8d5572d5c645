//! The relation of one body, and of one contract.

use super::runs::{
    Ending, Extent, Input, Row, complaint, input_labelled, inputs, is_unprintable, obligation, refuse, rows,
};
use super::watch::awaited;
use crate::choice::bands::Bands;
use crate::model::event::Event;
use crate::model::fault::Fault;
use crate::model::job::{Budget, Job, Task};
use crate::model::obligation::{Obligation, Question};
use crate::model::procedure::Procedure;
use crate::process::journals::Private;
use crate::runner::{core::Host, perform};
use crate::session::environment::{PANIC, Query};
use crate::theory::{Relation, Space, Unlisted};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::AssertUnwindSafe;
use std::sync::atomic::AtomicU64;

/// About how many runs are made on one input, over the answers of stand-ins and the values of logical variables.
const RUNS: usize = 1024;
/// How many outcomes a contract lists for one input: enough for any byte.
const OUTCOMES: usize = 256;
/// The same, where each must be judged again.
const JUDGED: usize = 8;
/// The runs of a verdict.
const BUDGET: u64 = 100_000;

/// `denotation!(f)`.
#[track_caller]
pub fn body_of(procedure: &'static Procedure) -> Relation {
    let obligation = obligation(Question::Implements, procedure);
    behaviour(&obligation, &Extent::Smallest(RUNS), &inputs(procedure))
}

/// What the subject does. A call outside `pre` panics, as its monitor makes it.
#[track_caller]
pub(super) fn behaviour(obligation: &Obligation, extent: &Extent, inputs: &[Input]) -> Relation {
    let procedure = obligation.subject;
    let rows = if has_body(procedure) {
        rows(obligation, &Query::Unchecked, extent, inputs)
    } else {
        allowed(procedure, inputs)
    };
    let bounded = has_body(procedure) && matches!(extent, Extent::Under(_));
    if let Some((input, _)) = inputs.iter().zip(&rows).find(|(_, row)| bounded && !row.whole) {
        refuse(procedure, &format!("the environment leads to too many runs on {}; give it fewer pairs", input.label));
    }
    listed(procedure, inputs, &rows, &|_| vec![PANIC])
}

fn has_body(procedure: &Procedure) -> bool {
    !procedure.is(Procedure::TRUSTED | Procedure::BODILESS)
}

fn allowed(procedure: &'static Procedure, inputs: &[Input]) -> Vec<Row> {
    let logical = procedure.clauses.iter().any(|(keyword, ..)| *keyword == "forall");
    let extent = Extent::Smallest(if logical { JUDGED } else { OUTCOMES });
    let mut rows = rows(&obligation(Question::Denotes, procedure), &Query::Checked, &extent, inputs);
    // Where no stand-in can be built, the body still shows some of what is allowed.
    for (input, row) in inputs.iter().zip(&mut rows).filter(|_| has_body(procedure)) {
        if row.endings.iter().any(|run| run.fault == Fault::Vacuous) {
            *row = Row { endings: endings(procedure, input, &Query::Checked), whole: false };
            row.endings.retain(|run| matches!(run.fault, Fault::None | Fault::Vacuous));
        }
    }
    // A stand-in tries few values of a logical variable, so it may offer more than the contract allows.
    for (input, row) in inputs.iter().zip(&mut rows).filter(|_| logical) {
        let stands = |outcome: &str| judged(procedure, input, outcome) != Some(false);
        row.endings.retain(|run| run.outcome.as_deref().is_none_or(stands));
    }
    rows
}

/// The pairs in `rows`. `outside` picks, among all states after, those for an input outside `pre`.
#[track_caller]
fn listed(procedure: &Procedure, inputs: &[Input], rows: &[Row], outside: &dyn Fn(&Space) -> Vec<&str>) -> Relation {
    let mut pairs = Vec::new();
    for (input, ending) in
        inputs.iter().zip(rows).flat_map(|(input, row)| row.endings.iter().map(move |run| (input, run)))
    {
        match (&ending.outcome, ending.fault) {
            (_, Fault::Vacuous) => refuse(procedure, &complaint(&ending.trace)),
            (Some(outcome), _) if is_unprintable(outcome) => refuse(procedure, "its result needs `Debug`"),
            (outcome, _) => pairs.extend(outcome.as_deref().map(|outcome| (input.label.as_str(), outcome))),
        }
    }
    let before = Space::new(inputs.iter().map(|input| &input.label));
    let after = Space::distinct(pairs.iter().map(|(_, outcome)| *outcome).chain([PANIC]));
    for input in inputs.iter().filter(|input| !input.meets_pre) {
        pairs.extend(outside(&after).into_iter().map(|outcome| (input.label.as_str(), outcome)));
    }
    Relation::from_pairs(&before, &after, pairs)
}

/// `denotation!(contract f)`.
#[track_caller]
pub fn promise_of(procedure: &'static Procedure) -> Relation {
    promise(procedure, inputs(procedure))
}

#[track_caller]
pub(super) fn promise(procedure: &'static Procedure, inputs: Vec<Input>) -> Relation {
    let rows = allowed(procedure, &inputs);
    let relation = listed(procedure, &inputs, &rows, &|after| after.labels().collect());
    let partial = inputs.iter().zip(&rows).filter(|(input, row)| !input.meets_pre || !row.whole);
    let partial = partial.map(|(input, _)| input.label.clone()).collect();
    let known = inputs.into_iter().map(|input| (input.label.clone(), input)).collect();
    relation.with_unlisted(Promise { procedure: AssertUnwindSafe(procedure), known, partial })
}

/// A contract, to be asked about the pairs that its relation does not list.
struct Promise {
    procedure: AssertUnwindSafe<&'static Procedure>,
    known: BTreeMap<String, Input>,
    partial: BTreeSet<String>,
}

impl Promise {
    /// `None` if the driver cannot build it, which puts it outside `pre` or `inputs`.
    fn input(&self, label: &str) -> Option<Input> {
        self.known.get(label).cloned().or_else(|| input_labelled(*self.procedure, label))
    }
}

impl Unlisted for Promise {
    fn has(&self, before: &str, after: &str) -> bool {
        self.input(before).filter(|input| input.meets_pre).is_none_or(|input| allows(*self.procedure, &input, after))
    }

    fn is_free(&self, before: &str) -> bool {
        let has = |wanted| self.procedure.clauses.iter().any(|(keyword, ..)| *keyword == wanted);
        has("pre") && self.input(before).map_or(!has("inputs"), |input| !input.meets_pre)
    }

    fn has_more(&self, before: &str) -> bool {
        self.partial.contains(before)
    }
}

/// Whether the contract accepts `outcome`. If no such value can be built, only the body can show that it does.
fn allows(procedure: &'static Procedure, input: &Input, outcome: &str) -> bool {
    judged(procedure, input, outcome).unwrap_or_else(|| {
        let mut runs = if has_body(procedure) { endings(procedure, input, &Query::Checked) } else { Vec::new() };
        runs.retain(|run| run.outcome.as_deref() == Some(outcome));
        pass(&runs)
    })
}

/// What the contract makes of `outcome`, unless no such value can be built.
fn judged(procedure: &'static Procedure, input: &Input, outcome: &str) -> Option<bool> {
    let runs = endings(procedure, input, &Query::Judged(outcome.to_owned()));
    runs.iter().all(|run| run.fault != Fault::Vacuous).then(|| pass(&runs))
}

fn endings(procedure: &'static Procedure, input: &Input, query: &Query) -> Vec<Ending> {
    let obligation = obligation(Question::Implements, procedure);
    rows(&obligation, query, &Extent::Smallest(RUNS), std::slice::from_ref(input)).remove(0).endings
}

/// Whether, under some answers to the calls that were made, the runs pass for all values of the logical variables.
fn pass(runs: &[Ending]) -> bool {
    let mut verdicts = BTreeMap::new();
    for run in runs.iter().filter(|run| run.outcome.is_some()) {
        let calls = run.trace.0.iter().filter_map(|event| match event {
            Event::Call(call) => Some(call.to_string()),
            Event::Nested(call) => Some(call.clone()),
            _ => None,
        });
        *verdicts.entry(calls.collect::<Vec<_>>()).or_insert(true) &= run.fault == Fault::None;
    }
    verdicts.into_values().any(|passes| passes)
}

/// How the first stage of a procedure's check ends, in the words of a report. The crate's own tests use it.
pub fn verdict_of(procedure: &'static Procedure) -> &'static str {
    let obligation = obligation(Question::Implements, procedure);
    awaited(move || {
        let task = Task::Small { bands: Bands::new(0), split: 0 };
        let private = Private::new();
        private.journal().reset(&Job { task, budget: Budget::Work(BUDGET), ..Job::default() }, &[]);
        perform(obligation, private.journal(), &AtomicU64::new(0), Host::Test(None));
        private.journal().found().fault.words()
    })
}
