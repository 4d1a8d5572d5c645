//! The words of verdicts, warnings and notes.

use super::layout;
use crate::generate::large::TOO_LARGE;
use crate::model::event::{Event, Quote, Trace, Violation, place};
use crate::model::fault::Fault;
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::{Death, Failure, Outcome, Scope};
use crate::model::procedure::Procedure;
use crate::model::progress::Tally;
use std::path::Path;
use std::time::Duration;

/// The most characters of an input that a one-line warning shows.
const IN_A_LINE: usize = 160;

pub(crate) const NO_WORKERS: &str = "note: no worker process could be started, so checks run in the test process, \
    where a crash ends every test and a violation on a spawned thread is only a panic";
pub(crate) const VALGRIND_IS_BLIND: &str = "warning: valgrind does not see the calls of a check, which run in \
    worker processes; add `--trace-children=yes`";
pub(crate) const CANNOT_UNWIND: &str = "these tests are built with `panic = \"abort\"`, so a check cannot go on after \
    a panic that it expects, or give up a run; if that is the cause, build them with `panic = \"unwind\"`";
pub(crate) const UNPRINTABLE: &str = "a value is left out, since its `Debug` did not return";
pub(crate) const OUR_FAULT: &str =
    "this is a fault in contract-runtime and not in your code, which is unchecked; please report it";
pub(crate) const ONLY_IN_COMPANY: &str =
    "it returned when it was repeated alone, so earlier calls or chance play a part";

/// A number with its thousands apart.
pub(crate) fn count(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

pub(super) fn counted(number: u64, thing: &str) -> String {
    format!("{} {thing}{}", count(number), if number == 1 { "" } else { "s" })
}

pub(crate) fn duration(seconds: f64) -> String {
    let units = [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    match units.into_iter().find(|(length, _)| seconds >= 2.0 * length) {
        Some((length, unit)) if seconds / length > 1e6 => format!("{:.0e} {unit}", seconds / length),
        Some((length, unit)) => format!("{:.0} {unit}", seconds / length),
        None => format!("{seconds:.0} s"),
    }
}

fn line(text: &str) -> String {
    let mut line: String = text.chars().take(IN_A_LINE).map(|c| if c == '\n' { ' ' } else { c }).collect();
    line.extend((text.chars().count() > IN_A_LINE).then_some(" ..."));
    line
}

fn on_input(trace: &Trace) -> String {
    let parts = [Some(trace.inputs()), trace.calls().next_back().map(ToString::to_string)];
    let parts: Vec<String> = parts.into_iter().flatten().filter(|part| !part.is_empty()).collect();
    if parts.is_empty() { "its only input".to_owned() } else { line(&parts.join(", ")) }
}

pub(crate) fn too_large_to_show() -> String {
    format!("the listed input cannot be shown or replayed, since it {TOO_LARGE}")
}

pub(crate) fn runner_failed(runner: &Path) -> String {
    format!("note: no worker could be started through the runner `{}`, so workers run without it", runner.display())
}

/// The notes on a call that did not return. Each line is one, so that a tool's report is shown whole.
pub(crate) fn death(death: &Death) -> Vec<Event> {
    let text = match death {
        Death::Time { waited, .. } => {
            format!("it was still running after {} s; CONTRACT_TIMEOUT sets that limit", waited.as_secs_f32())
        }
        Death::Stack => "it overflowed the stack".to_owned(),
        Death::Memory | Death::Leak => "it ran out of memory; CONTRACT_MEMORY sets what a worker may use".to_owned(),
        Death::Quota | Death::SharedQuota => "it used up the processor time that `ulimit -t` allows".to_owned(),
        Death::Exit(how) | Death::Tool(how) => how.clone(),
        Death::TooLong(_) => "there are too many inputs".to_owned(),
    };
    text.lines().map(|line| Event::Note(line.to_owned())).collect()
}

pub(crate) fn cut(death: Option<&Death>, trace: &Trace, cap: Duration) -> String {
    let what = match death {
        None => format!("reached its time cap ({:.1} s) at", cap.as_secs_f32()).replace(".0 s", " s"),
        Some(Death::Leak) => {
            return format!(
                "ran out of memory that earlier calls had kept, at {}; free it, or lower `budget`",
                on_input(trace)
            );
        }
        Some(Death::Quota | Death::SharedQuota) => "used up the processor time that `ulimit -t` allows at".to_owned(),
        Some(Death::Stack) => "ran out of stack on".to_owned(),
        Some(Death::Memory) => "ran out of memory on".to_owned(),
        Some(_) => "ran out of time on".to_owned(),
    };
    format!("{what} {}, so larger inputs may be unchecked; bound it with `pre` or `inputs`", on_input(trace))
}

pub(crate) fn stand_in_cut(trace: &Trace, tally: &Tally) -> String {
    let inputs = if trace.inputs().is_empty() { String::new() } else { format!(" on {}", line(&trace.inputs())) };
    match trace.notes().next().filter(|_| tally.unbuilt) {
        Some(why) => format!("ran a real body{inputs}, because {why}"),
        None => {
            let call = trace.calls().next_back().map_or("a call", |call| &call.text);
            let runs = counted(tally.unanswered, "run");
            format!(
                "left out {runs} in which a stand-in found no result, such as for {}{inputs}; suggest results with `outputs`",
                line(call)
            )
        }
    }
}

pub(crate) fn nondeterminism(first: Fault) -> String {
    let what = match first {
        Fault::Nondeterministic => "the same input and answers led to different calls".to_owned(),
        other => format!("this input failed once, as `{}`, and passed when it was repeated", other.words()),
    };
    format!(
        "{what}: the outcome depends on a static, a clock, a random number, another thread or the order of a hash table"
    )
}

pub(crate) fn with_real_providers(trace: &Trace, passes: bool, fails: bool) -> Option<String> {
    let mut names: Vec<String> =
        trace.calls().filter_map(|call| call.provider.as_ref()).map(|name| format!("`{name}`")).collect();
    names.sort();
    names.dedup();
    let (names, ending) = (names.join(" and "), if names.len() == 1 { "es" } else { "" });
    match (passes, fails) {
        (true, _) => Some(format!("the real {names} pass{ending} on this input, so the assumption may be too weak")),
        (_, true) => Some(format!("this input fails with the real {names} too")),
        _ => None,
    }
}

fn about_clause(subject: &'static Procedure, keyword: &str, case: Option<&str>, note: String) -> Trace {
    let clauses =
        subject.clauses.iter().filter(|clause| clause.0 == keyword && case.is_none_or(|case| clause.1 == case));
    let clauses: Vec<_> = clauses.map(|clause| &clause.2).collect();
    let text = clauses.iter().map(|clause| clause.text).collect::<Vec<_>>().join("\n");
    let clause = clauses.first().map(|first| Quote { place: place(first), text });
    Trace(vec![Event::Violation(Violation { clause, ..Violation::default() }), Event::Note(note)])
}

pub(crate) fn too_long(obligation: &Obligation, seconds: f64) -> Trace {
    let note = format!(
        "`inputs` names every parameter, so all of its values must be tried, and that space is too large: it would take about {}\n\
         list fewer values, or state the range as a `pre` so that it is sampled",
        duration(seconds)
    );
    about_clause(obligation.subject, "inputs", None, note)
}

/// Why a check that found no failure proves nothing, if that is so.
pub(crate) fn vacuity(subject: &'static Procedure, outcome: &Outcome) -> Option<Trace> {
    let tally = &outcome.tally;
    let tried = counted(tally.runs + tally.rejected, "input");
    let advice = "correct it, or list inputs that meet it with `inputs(..)`";
    if tally.runs == 0 {
        let empty =
            subject.parameters.iter().enumerate().find(|(index, _)| *index < 64 && tally.empty >> index & 1 == 1);
        return Some(match empty {
            _ if tally.unanswered > 0 => {
                Trace::of_note("no run completed: a stand-in found no result that its contract allows")
            }
            _ if tally.abandoned > 0 => {
                Trace::of_note("no run completed: each went on calling stand-ins, or the contracts allow no outcome")
            }
            _ if !outcome.cuts.is_empty() && tally.rejected == 0 => {
                Trace::of_note(format!("no run completed: it {}", outcome.cuts[0]))
            }
            Some((_, name)) => about_clause(
                subject,
                "inputs",
                None,
                format!("`inputs` is empty for `{name}`: list at least one value"),
            ),
            None if outcome.scope == Scope::Sampled => about_clause(
                subject,
                "inputs",
                None,
                format!("the strategy gave no value that its own filters and `pre` accept, of {tried} tried"),
            ),
            None if subject.clauses.iter().any(|clause| clause.0 == "pre") => {
                about_clause(subject, "pre", None, format!("no input meets `pre`, of {tried} tried; {advice}"))
            }
            None => about_clause(
                subject,
                "",
                None,
                "no input could be built: an invariant is never true, or a type has no values".to_owned(),
            ),
        });
    }
    if let Some(index) = (0..64).find(|bit| (subject.counting & !tally.counted) >> bit & 1 == 1) {
        let note = "`calls!` counts the calls that stand-ins answer, and real code answered in every run; \
            take the dependency as a `#[requires]` trait or function, and give it no `with` or `inputs`";
        return Some(Trace(vec![Event::Violation(Violation::of(subject, Some(index))), Event::Note(note.to_owned())]));
    }
    let unreached = |wanted: u64, met: u64| (0..32).find(|bit| wanted >> bit & 1 == 1 && met >> bit & 1 == 0);
    if let Some(case) = unreached((1 << subject.cases.len()) - 1, tally.cases).map(|bit| subject.cases[bit]) {
        return Some(about_clause(
            subject,
            "pre",
            Some(case),
            format!("the case `{case}` is never reached, in {tried} tried; {advice}"),
        ));
    }
    let case = subject.cases.get(unreached(u64::from(subject.guarded), tally.cases >> 32)?).copied();
    Some(about_clause(
        subject,
        "pre",
        case,
        "no value of the logical variables meets `pre`, so `post` was never tried".to_owned(),
    ))
}

/// What the obligation is about, as a heading.
pub(crate) fn title(obligation: &Obligation) -> String {
    obligation.owner().path()
}

/// The kind that a failure is reported as.
pub(crate) fn kind(obligation: &Obligation, fault: Fault) -> Fault {
    use Fault::{Cancellation, ExpectedPanic, Frame, Invariant, NotPure, Panicked, Postcondition, Precondition};
    match (obligation.question, fault) {
        (
            Question::Composable,
            Cancellation | ExpectedPanic | Frame | Invariant | NotPure | Panicked | Postcondition | Precondition,
        ) => Fault::NotComposable,
        (
            Question::Refines,
            Cancellation | ExpectedPanic | Frame | Invariant | NotPure | Panicked | Postcondition | Precondition,
        ) => Fault::DoesNotRefine,
        _ => fault,
    }
}

/// The whole report of a failure, but for its replay line.
pub(crate) fn failure(obligation: &Obligation, failure: &Failure) -> String {
    let (mut trace, fault, reported) = (failure.trace.clone(), failure.fault, kind(obligation, failure.fault));
    let (subject, source) = (obligation.subject.path(), obligation.source.path());
    let owner = failure.trace.violation().and_then(|violation| violation.owner.as_ref()).unwrap_or(&subject);
    let nested = failure.trace.violation().is_some_and(|violation| violation.call.is_some());
    let blame = match fault {
        Fault::Precondition if reported != fault => {
            Some(format!("the contract of `{subject}` accepts this call, and that of `{owner}` does not"))
        }
        Fault::NotPure if reported != fault => {
            Some(format!("`{subject}` is `pure`, and the contract of `{source}` does not promise that"))
        }
        Fault::Panicked if reported != fault => {
            Some(format!("the contract of `{source}` says that this call panics, and that of `{subject}` does not"))
        }
        _ if reported != fault => {
            Some(format!("the contract of `{source}` allows this outcome, and that of `{subject}` does not"))
        }
        Fault::Precondition => {
            Some(format!("the caller is to blame: it called `{owner}` outside that function's precondition"))
        }
        Fault::Postcondition | Fault::Frame | Fault::Invariant | Fault::ExpectedPanic if nested => {
            Some(format!("`{owner}` is to blame: it was called within its precondition"))
        }
        _ => None,
    };
    let mut notes: Vec<String> = blame.into_iter().collect();
    notes.extend(
        (obligation.question == Question::Composed)
            .then(|| "this passes with stand-ins, and fails with the real providers".to_owned()),
    );
    notes.extend(
        (obligation.question == Question::Linked && !nested).then(|| format!("the contract is that of `{subject}`")),
    );
    notes
        .extend((!obligation.instance.label.is_empty()).then(|| format!("checked with {}", obligation.instance.label)));
    trace.0.splice(0..0, notes.into_iter().map(Event::Note));
    trace.0.retain(|event| match event {
        Event::Returned(_) => reported == fault,
        Event::ExpectedPanic => reported == fault && fault != Fault::Precondition,
        _ => true,
    });
    layout::report(reported, &title(obligation), Some(&place(&obligation.source.signature)), &trace)
}

/// What a pass covered.
pub(crate) fn coverage(outcome: &Outcome) -> String {
    let tally = &outcome.tally;
    let bounds = format!("within bounds ({})", outcome.gaps.names().join(", "));
    let scope = match outcome.scope {
        Scope::Whole if outcome.gaps.is_empty() => "every input, ".to_owned(),
        Scope::Whole => format!("{bounds}, "),
        Scope::UpTo(size) if outcome.gaps.is_empty() => format!("complete to size {}, ", count(size)),
        Scope::UpTo(size) => format!("to size {} {bounds}, ", count(size)),
        Scope::Sampled => format!("sampled {bounds}, "),
        Scope::Nothing => "no size complete, ".to_owned(),
        Scope::Unstated => String::new(),
    };
    let (runs, cuts) = (counted(tally.runs, "run"), counted(outcome.cuts.len() as u64, "cut"));
    let never_true: String =
        outcome.never_true.iter().map(|condition| format!(", `{}` never true", line(condition))).collect();
    format!("{runs}, {} rejected, {scope}{cuts}{never_true}", count(tally.rejected))
}

/// What a replay that passes has used. It may have `searched` so many other answers too.
pub(crate) fn replayed(test: &str, trace: &Trace, searched: u64) -> String {
    let inputs = Some(trace.inputs()).filter(|inputs| !inputs.is_empty()).unwrap_or_else(|| "no input".to_owned());
    let mut lines =
        vec![format!("note: `{test}` passes on the one replayed case ({inputs}); nothing else was checked")];
    lines.extend(layout::answers(trace));
    if searched > 0 {
        lines.push(format!(
            "    note: a `v1` token holds no answers, so {} searched them on this input",
            counted(searched, "run")
        ));
    }
    lines.join("\n")
}

/// What tells an obligation from the others of its test.
pub(crate) fn aspect(obligation: &Obligation) -> String {
    let (subject, source) = (obligation.subject.path(), obligation.source.path());
    let what = match obligation.question {
        Question::Composed => "with real providers".to_owned(),
        Question::Composable => format!("{source} meets {subject}"),
        Question::Refines => format!("{source} refines {subject}"),
        _ if subject != source => format!("{source} implements {subject}"),
        _ => String::new(),
    };
    [what.as_str(), obligation.instance.label]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(", ")
}
