//! The inputs of one procedure and its runs on them, as labels.

use super::watch::{awaited, watched};
use crate::call::run::Stop;
use crate::choice::bands::Band;
use crate::choice::order::SMALL;
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::Job;
use crate::model::obligation::{Obligation, Question};
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::process::journals::Private;
use crate::runner::core::{Host, Runner};
use crate::runner::table::{runs_on, smallest_inputs, trace_input, visit_band, visit_runs};
use crate::search::spelling::choices_for;
use crate::session::environment::{Environment, PANIC, Query, Table, label};
use crate::session::state::{Callees, Filter, RunState};
use crate::verdict::wording;
use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

/// How many inputs there are, unless `inputs` names every parameter.
const INPUTS: usize = 32;
/// The most runs on one input that an environment may lead to.
const MOST_RUNS: u64 = 200_000;

#[derive(Clone)]
pub(super) struct Input {
    pub label: String,
    choices: Vec<i128>,
    pub meets_pre: bool,
}

/// How one run went.
pub(super) struct Ending {
    /// The state after, unless the run was given up.
    pub outcome: Option<String>,
    pub fault: Fault,
    pub trace: Trace,
}

/// The runs on one input.
#[derive(Default)]
pub(super) struct Row {
    pub endings: Vec<Ending>,
    pub whole: bool,
}

/// Which runs on an input are wanted.
#[derive(Clone)]
pub(super) enum Extent {
    /// About this many of the smallest.
    Smallest(usize),
    /// All that this environment allows. The bound is a size and not a count, so more pairs give no fewer runs.
    Under(Arc<[Table]>),
}

enum News {
    Run(Ending),
    RowEnds { whole: bool },
}

#[track_caller]
pub(super) fn obligation(question: Question, procedure: &'static Procedure) -> Obligation {
    let Some(instance) = procedure.instances.first() else {
        panic!("`{}` has no denotation: no inputs can be built for it in this build", procedure.path())
    };
    Obligation::new(question, procedure, *instance)
}

fn with_runner<T>(
    obligation: Obligation,
    query: Query,
    environment: Arc<[Table]>,
    work: impl FnOnce(&mut Runner) -> T,
) -> T {
    let (private, job) = (Private::new(), Job::default());
    private.journal().reset(&job, &[]);
    let environment = Some(Environment::new(query, environment));
    let value = work(&mut Runner::new(obligation, private.journal(), job, Host::Test(None), environment));
    if private.journal().found().fault == Fault::Internal {
        panic!("{}: {}", wording::OUR_FAULT, private.journal().trace().panics().collect::<String>());
    }
    value
}

/// Gives `work` a runner whose runs stop once `pre` has been tried.
fn without_calls<T: Send + 'static>(
    procedure: &'static Procedure,
    work: impl FnOnce(&mut Runner) -> T + Send + 'static,
) -> T {
    let obligation = obligation(Question::Implements, procedure);
    awaited(move || {
        with_runner(obligation, Query::Checked, Arc::new([]), |runner| {
            runner.session.set_filter(Filter::None);
            work(runner)
        })
    })
}

/// The input that `choices` build, or why there is none.
fn input(runner: &mut Runner, choices: Vec<i128>) -> Result<Input, String> {
    let runs = runs_on(runner, &choices.as_slice().into(), INPUTS).runs;
    if let Some((_, trace)) = runs.iter().find(|(status, _)| *status == Status::Failed) {
        return Err(complaint(trace));
    }
    let meets_pre = runs.iter().any(|(status, _)| *status == Status::Elsewhere);
    Ok(Input { label: before(&trace_input(runner, &choices)), choices, meets_pre })
}

pub(super) fn complaint(trace: &Trace) -> String {
    let panic = trace.panics().next().map(|panic| format!("a clause panicked on {}: {panic}", trace.inputs()));
    trace.notes().next_back().map(str::to_owned).or(panic).unwrap_or_default()
}

/// The inputs within a procedure's bounds.
#[track_caller]
pub(super) fn inputs(procedure: &'static Procedure) -> Vec<Input> {
    let inputs = without_calls(procedure, |runner| {
        let named = runner.session.obligation.instance.named;
        let (most, stop) = if named { (usize::MAX, Stop::BeforeCall) } else { (INPUTS, Stop::AfterCall) };
        let found = smallest_inputs(runner, most, stop);
        let inputs = found.iter().map(|choices| input(runner, choices.to_vec())).collect::<Result<Vec<_>, _>>()?;
        if inputs.iter().any(|input| input.meets_pre) {
            return Ok(inputs);
        }
        input(runner, Vec::new())?;
        Err("no small input meets `pre`; list some with `inputs`".to_owned())
    });
    let (mut inputs, mut seen) = (inputs.unwrap_or_else(|why| refuse(procedure, &why)), HashSet::new());
    inputs.retain(|input| seen.insert(input.label.clone()));
    if seen.iter().any(|label| is_unprintable(label)) {
        refuse(procedure, "its parameters need `Debug`");
    }
    inputs
}

/// The input with this label, if the procedure's driver can build it.
pub(super) fn input_labelled(procedure: &'static Procedure, label: &str) -> Option<Input> {
    let label = label.to_owned();
    without_calls(procedure, move |runner| {
        let choices = choices_for(&label, &mut |choices| {
            (Some(before(&trace_input(runner, choices))), runner.source().chooser().closed_tokens())
        });
        input(runner, choices.ok()?).ok()
    })
}

#[track_caller]
pub(super) fn refuse(procedure: &Procedure, why: &str) -> ! {
    panic!("`{}` has no denotation: {why}", procedure.path())
}

/// Whether a label has the mark of a value without `Debug`, which would make different states one.
pub(super) fn is_unprintable(label: &str) -> bool {
    !label.contains(['"', '\'']) && label.trim_matches(['(', ')']).split(", ").any(|value| value == "_")
}

/// A row for each input. One outside `pre` is not run.
pub(super) fn rows(obligation: &Obligation, query: &Query, extent: &Extent, inputs: &[Input]) -> Vec<Row> {
    let mut rows = Vec::new();
    while rows.len() < inputs.len() {
        let job = (obligation.clone(), query.clone(), extent.clone(), inputs[rows.len()..].to_vec());
        let (news, ended) = watched(move |sender| {
            let (obligation, query, extent, inputs) = job;
            let environment = if let Extent::Under(tables) = &extent { Arc::clone(tables) } else { Arc::new([]) };
            with_runner(obligation, query, environment, |runner| {
                let send = |news| sender.send(news).is_ok();
                inputs.iter().all(|input| {
                    let whole = !input.meets_pre || run(runner, input, &extent, &|ending| _ = send(News::Run(ending)));
                    send(News::RowEnds { whole })
                })
            });
        });
        let mut endings = Vec::new();
        for item in news {
            match item {
                News::Run(ending) => endings.push(ending),
                News::RowEnds { whole } => rows.push(Row { endings: std::mem::take(&mut endings), whole }),
            }
        }
        if let Some(input) = inputs.get(rows.len()).filter(|_| !ended) {
            // Past libtest's capture, since a slow run would otherwise pass for an endless one unseen.
            let (path, input) = (obligation.subject.path(), &input.label);
            let _ =
                writeln!(std::io::stderr(), "warning: `{path}` did not return on {input}, so that run adds no pair");
            rows.push(Row { endings, whole: true });
        }
    }
    rows
}

/// Reports the runs on one input. True if none that is wanted was left out.
fn run(runner: &mut Runner, input: &Input, extent: &Extent, report: &dyn Fn(Ending)) -> bool {
    let choices = input.choices.as_slice().into();
    let mut visit =
        |_, run: RunState, trace: Trace| report(Ending { outcome: after(run.status, &trace), fault: run.fault, trace });
    match extent {
        Extent::Smallest(enough) => visit_runs(runner, &choices, *enough, &mut visit),
        Extent::Under(_) => {
            // `modular` is a way to check a body, and no part of what a component does.
            runner.session.callees.set(Callees::Required);
            visit_band(runner, &choices, Band { from: 0, to: SMALL }, MOST_RUNS, &mut visit).is_some()
        }
    }
}

/// The arguments, in the order of the signature, which need not be the order in which they were drawn.
fn before(trace: &Trace) -> String {
    let inputs = trace.0.iter().filter_map(|event| match event {
        Event::Input { index, value, .. } => Some((index, value)),
        _ => None,
    });
    let mut arguments: Vec<_> = inputs.collect();
    arguments.sort_unstable();
    label(&arguments.into_iter().map(|(_, argument)| argument).collect::<Vec<_>>())
}

fn after(status: Status, trace: &Trace) -> Option<String> {
    let changed: Vec<_> = trace.changes().map(|(_, value)| value).collect();
    match trace.result() {
        _ if matches!(status, Status::Abandoned | Status::Unanswered) => None,
        None if trace.0.contains(&Event::ExpectedPanic) => Some(PANIC.to_owned()),
        Some("()") if !changed.is_empty() => Some(label(&changed)),
        Some(result) => Some(label(&[&[result], &changed[..]].concat())),
        None => matches!(status, Status::Failed | Status::OutOfMemory).then(|| PANIC.to_owned()),
    }
}
