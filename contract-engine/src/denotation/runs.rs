//! The inputs of one procedure and its runs on them, as labels.

use super::watch::{awaited, watched};
use crate::choice::bands::Band;
use crate::choice::order::SMALL;
use crate::engine::check::{Fate, RunState};
use crate::engine::dictation::{Aim, Dictation, PANIC, Table, label};
use crate::engine::explore::{Explorer, explore};
use crate::engine::fault::{About, Fault, Story};
use crate::engine::journal::{Journal, Orders};
use crate::engine::obligation::{Obligation, Question};
use crate::engine::procedure::Procedure;
use crate::search::spelling::choices_for;
use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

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
    pub story: Story,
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

fn with_explorer<T>(
    obligation: Obligation,
    aim: Aim,
    environment: Arc<[Table]>,
    work: impl FnOnce(&mut Explorer<'_>) -> T,
) -> T {
    explore(obligation, &mut Journal::boxed(Orders::default(), &[]), &AtomicU64::new(0), None, |explorer| {
        explorer.check.dictation = Some(Dictation::new(aim, environment));
        work(explorer)
    })
}

/// Gives `work` an explorer whose runs stop once `pre` has been tried.
fn without_calls<T: Send + 'static>(
    procedure: &'static Procedure,
    work: impl FnOnce(&mut Explorer<'_>) -> T + Send + 'static,
) -> T {
    let obligation = obligation(Question::Implements, procedure);
    awaited(move || {
        with_explorer(obligation, Aim::Checked, Arc::new([]), |explorer| {
            // No input belongs to the second of one shard.
            (explorer.check.sharded, explorer.check.orders.shard) = (true, (1, 1));
            work(explorer)
        })
    })
}

/// The input that `choices` build, or why there is none.
fn input(explorer: &mut Explorer<'_>, choices: Vec<i128>) -> Result<Input, String> {
    let (runs, _) = explorer.runs_on(&choices.as_slice().into(), INPUTS);
    if let Some((_, story)) = runs.iter().find(|(fate, _)| *fate == Fate::Failed) {
        return Err(complaint(story));
    }
    let meets_pre = runs.iter().any(|(fate, _)| *fate == Fate::Elsewhere);
    Ok(Input { label: before(&explorer.input_story(&choices)), choices, meets_pre })
}

pub(super) fn complaint(story: &Story) -> String {
    let panic = story.first(About::Panic).map(|panic| format!("a clause panicked on {}: {panic}", story.inputs()));
    story.all(About::Note).last().map(str::to_owned).or(panic).unwrap_or_default()
}

/// The inputs within a procedure's bounds.
#[track_caller]
pub(super) fn inputs(procedure: &'static Procedure) -> Vec<Input> {
    let inputs = without_calls(procedure, |explorer| {
        let named = explorer.check.obligation.instance.named;
        let (found, _) = explorer.smallest_inputs(if named { usize::MAX } else { INPUTS }, !named);
        let inputs = found.iter().map(|choices| input(explorer, choices.to_vec())).collect::<Result<Vec<_>, _>>()?;
        if inputs.iter().any(|input| input.meets_pre) {
            return Ok(inputs);
        }
        input(explorer, Vec::new())?;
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
    without_calls(procedure, move |explorer| {
        let choices = choices_for(&label, &mut |choices| {
            (Some(before(&explorer.input_story(choices))), explorer.check.source.closed_tokens())
        });
        input(explorer, choices?).ok()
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
pub(super) fn rows(obligation: &Obligation, aim: &Aim, extent: &Extent, inputs: &[Input]) -> Vec<Row> {
    let mut rows = Vec::new();
    while rows.len() < inputs.len() {
        let job = (obligation.clone(), aim.clone(), extent.clone(), inputs[rows.len()..].to_vec());
        let (news, ended) = watched(move |sender| {
            let (obligation, aim, extent, inputs) = job;
            let environment = if let Extent::Under(tables) = &extent { Arc::clone(tables) } else { Arc::new([]) };
            with_explorer(obligation, aim, environment, |explorer| {
                let send = |news| sender.send(news).is_ok();
                inputs.iter().all(|input| {
                    let whole =
                        !input.meets_pre || run(explorer, input, &extent, &|ending| _ = send(News::Run(ending)));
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
fn run(explorer: &mut Explorer<'_>, input: &Input, extent: &Extent, report: &dyn Fn(Ending)) -> bool {
    let choices = input.choices.as_slice().into();
    let mut visit =
        |_, run: RunState, story: Story| report(Ending { outcome: after(run.fate, &story), fault: run.fault, story });
    explorer.check.progress().tally.open_ended = false;
    match extent {
        Extent::Smallest(enough) => {
            explorer.visit_runs(&choices, *enough, &mut visit) && !explorer.check.progress().tally.open_ended
        }
        Extent::Under(_) => {
            // `modular` is a way to check a body, and no part of what a component does.
            explorer.check.modular = false;
            explorer.visit_band(&choices, Band { from: 0, to: SMALL }, MOST_RUNS, &mut visit).is_some()
        }
    }
}

fn value(fact: &str) -> &str {
    fact.split_once(" = ").map_or(fact, |(_, value)| value)
}

/// The arguments, in the order of the signature, which need not be the order in which they were drawn.
fn before(story: &Story) -> String {
    let positions = story.all(About::Size).map(|fact| fact.split(' ').next()?.parse::<usize>().ok());
    let mut arguments: Vec<_> = positions.zip(story.all(About::Input).map(value)).collect();
    arguments.sort_unstable();
    label(&arguments.into_iter().map(|(_, argument)| argument).collect::<Vec<_>>())
}

fn after(fate: Fate, story: &Story) -> Option<String> {
    let changed: Vec<_> = story.all(About::After).map(value).collect();
    match story.first(About::Result) {
        _ if matches!(fate, Fate::Abandoned | Fate::Unanswered) => None,
        Some("a panic") => Some(PANIC.to_owned()),
        Some("()") if !changed.is_empty() => Some(label(&changed)),
        Some(result) => Some(label(&[&[result], &changed[..]].concat())),
        None => matches!(fate, Fate::Failed | Fate::OutOfMemory).then(|| PANIC.to_owned()),
    }
}
