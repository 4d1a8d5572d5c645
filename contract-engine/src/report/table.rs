//! Lists what a body gives on its smallest inputs, and what else its contract allows there.

use super::format::{Row, Table};
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::{Job, Task};
use crate::model::obligation::{Obligation, Question};
use crate::model::progress::{self, End, Status};
use crate::model::text::canonical;
use crate::process::watch::Timeouts;
use crate::process::workers::Workers;
use crate::suite::test::Verdict;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

const INPUTS: usize = 24;
/// For a slow body, and for `forall`, of whose values a stand-in tries only the smallest.
const FEW_INPUTS: usize = 5;
/// How many runs on one input are listed, of the body and of the contract.
const RUNS: usize = 32;
const ALLOWED: usize = 12;
/// The first rows are kept, and as many later ones if they have something to show.
const ROWS: usize = 5;
const IN_A_CELL: usize = 4;
const LONGEST_VALUE: usize = 300;

const TOO_SLOW: &str = "listing the outcomes took too long, or a call did not return";
const TOO_MANY: &str = "the code has more outcomes than can be listed";
const UNSTEADY: &str = "the code gave different outcomes for one input";
const ENTANGLED: &str = "what the contract allows depends on the answers of stand-ins";
const UNLISTED: &str = "the contract's outcomes cannot be built; they need `Enumerate` or `outputs`";

/// Adds the obligation that only the report asks a worker about.
pub(crate) fn with_denotation(mut obligations: Vec<Obligation>) -> Vec<Obligation> {
    let body = obligations.iter().find(|obligation| obligation.question == Question::Implements);
    obligations.extend(body.map(|body| Obligation { question: Question::Denotes, ..body.clone() }));
    obligations
}

/// The table of the first body among `obligations`. Only code that `passed` is compared with its contract.
/// Each listing may take `time`.
pub(super) fn tabulate(
    test: &str,
    obligations: &[Obligation],
    verdict: &Verdict,
    passed: bool,
    time: Duration,
) -> Option<Table> {
    let (checked, outcome) = verdict.checked.iter().find(|(it, _)| it.question == Question::Implements)?;
    if outcome.failure.as_ref().is_some_and(|failure| matches!(failure.fault, Fault::DidNotReturn | Fault::Vacuous)) {
        return None;
    }
    let is_quantified = checked.subject.clauses.iter().any(|(keyword, ..)| *keyword == "forall");
    let inputs = if is_quantified || !outcome.cuts.is_empty() { FEW_INPUTS } else { INPUTS };
    let (obligations, stood_in) = (with_denotation(obligations.to_vec()), outcome.tally.stood_in);
    let position = |question| obligations.iter().position(|obligation| obligation.question == question);
    let list = |question, outcomes| {
        let (index, task) = (position(question)?, Task::Tabulate { inputs, outcomes });
        let (job, deadline) = (Job { task, obligation: index, ..Job::default() }, Some(Instant::now() + time));
        let timeouts = Timeouts { small: time, large: time, deadline };
        let results = Workers::new(test, 1).perform(&obligations[index], &job, [&[], &[]], timeouts);
        (!results.is_eventful() && results.progress.end == End::Finished).then(|| read(results.rows))
    };
    let mut body = list(Question::Implements, RUNS);
    let is_whole = |rows: &Vec<Outcomes>| !rows.is_empty() && rows.iter().all(|row| row.whole);
    // With the real providers, the outcomes are often few enough to list.
    let composed = (passed && stood_in && !body.as_ref().is_some_and(is_whole)).then(|| list(Question::Composed, RUNS));
    let composed = composed.flatten().filter(is_whole);
    let real_providers = composed.is_some();
    body = composed.or(body);
    let table = match body {
        None => Table { note: Some(TOO_SLOW.to_owned()), ..Table::default() },
        Some(body) if passed => compare(&body, list(Question::Denotes, ALLOWED).as_deref().ok_or(TOO_SLOW)),
        Some(body) => compare(&body, Err("the check failed")),
    };
    Some(Table { instance: checked.instance.label.to_owned(), real_providers, ..table })
}

/// The runs on one input.
#[derive(Debug, Default)]
struct Outcomes {
    input: String,
    lawful: Vec<String>,
    failed: Vec<String>,
    /// There are no others.
    whole: bool,
    /// Listing them again gave others.
    unsteady: bool,
    /// The most calls that stand-ins answered in one run.
    calls: usize,
}

/// The outcomes on each input. One that was listed more than once has them all.
fn read(listed: Vec<progress::Row>) -> Vec<Outcomes> {
    let (mut rows, mut places) = (Vec::<Outcomes>::new(), BTreeMap::new());
    for row in listed.iter().map(Outcomes::of) {
        let place = *places.entry(canonical(&row.input)).or_insert(rows.len());
        match rows.get_mut(place) {
            Some(known) => known.absorb(row),
            None => rows.push(row),
        }
    }
    rows
}

impl Outcomes {
    fn of(listed: &progress::Row) -> Self {
        let (mut row, mut lost, mut logical) = (Self::default(), false, false);
        for (status, run) in &listed.runs {
            let calls = run.0.iter().filter(|event| matches!(event, Event::Call(_) | Event::Nested(_))).count();
            (row.input, row.calls) = (run.inputs(), row.calls.max(calls));
            logical |= run.0.iter().any(|event| matches!(event, Event::Logical { .. }));
            match status {
                Status::Completed => _ = add(&mut row.lawful, outcome(run)),
                Status::Failed => _ = add(&mut row.failed, outcome(run)),
                Status::Rejected => {}
                _ => lost = true,
            }
        }
        // Runs that differ only in their logical variables have one outcome, however many are left.
        let is_settled = logical && row.calls == 0 && row.lawful.len() == 1;
        Self { whole: !lost && (listed.whole || is_settled), ..row }
    }

    fn absorb(&mut self, other: Self) {
        self.whole &= other.whole;
        self.calls = self.calls.max(other.calls);
        other.lawful.into_iter().for_each(|outcome| self.unsteady |= add(&mut self.lawful, outcome));
        other.failed.into_iter().for_each(|outcome| self.unsteady |= add(&mut self.failed, outcome));
    }
}

fn holds(outcomes: &[String], outcome: &str) -> bool {
    let outcome = canonical(outcome);
    outcomes.iter().any(|known| canonical(known) == outcome)
}

/// True if the outcome is new.
fn add(outcomes: &mut Vec<String>, outcome: String) -> bool {
    let is_new = !holds(outcomes, &outcome);
    outcomes.extend(is_new.then_some(outcome));
    is_new
}

fn outcome(run: &Trace) -> String {
    let changes: Vec<String> = run.changes().map(|(name, value)| format!("{name} = {value}")).collect();
    let result = run.result().filter(|result| changes.is_empty() || *result != "()");
    match result.map(str::to_owned).into_iter().chain(changes).collect::<Vec<_>>() {
        parts if !parts.is_empty() => parts.join(", "),
        _ if run.panics().next().is_some() || run.0.contains(&Event::ExpectedPanic) => "a panic".to_owned(),
        _ => "no result".to_owned(),
    }
}

fn compare(body: &[Outcomes], contract: Result<&[Outcomes], &'static str>) -> Table {
    // Where one row varies, another may have been steady by chance.
    let contract = contract.and_then(|rows| if body.iter().any(|row| row.unsteady) { Err(UNSTEADY) } else { Ok(rows) });
    let contract = contract.map(|rows| rows.iter().map(|row| (canonical(&row.input), row)).collect::<BTreeMap<_, _>>());
    let (mut table, mut notable) = (Table::default(), 0);
    for given in body.iter().filter(|given| !given.lawful.is_empty() || !given.failed.is_empty()) {
        let mut row = Row {
            input: shortened(&given.input),
            gives: cell(&given.lawful),
            gives_more: !given.whole || given.unsteady || given.lawful.len() > IN_A_CELL,
            violates: cell(&given.failed),
            ..Row::default()
        };
        let allowed = contract.as_ref().map_err(|why| *why).and_then(|rows| match rows.get(&canonical(&given.input)) {
            _ if !given.whole => Err(TOO_MANY),
            Some(allowed) if allowed.calls > 1 => Err(ENTANGLED),
            allowed => allowed.filter(|allowed| !allowed.lawful.is_empty()).ok_or(UNLISTED),
        });
        match allowed {
            Ok(allowed) => {
                let others: Vec<_> = allowed.lawful.iter().filter(|it| !holds(&given.lawful, it)).cloned().collect();
                row.allows_more = others.len() > IN_A_CELL;
                row.also_allows = cell(&others);
                table.compared += 1;
            }
            Err(why) => _ = table.note.get_or_insert_with(|| why.to_owned()),
        }
        let is_notable = !row.also_allows.is_empty() || !row.violates.is_empty();
        notable += usize::from(is_notable);
        if table.rows.len() < ROWS || is_notable && notable <= ROWS {
            table.rows.push(row);
        }
    }
    table
}

fn cell(outcomes: &[String]) -> Vec<String> {
    outcomes.iter().take(IN_A_CELL).map(|outcome| shortened(outcome)).collect()
}

fn shortened(value: &str) -> String {
    value
        .char_indices()
        .nth(LONGEST_VALUE)
        .map_or_else(|| value.to_owned(), |(end, _)| format!("{} ...", &value[..end]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Rows on the input `x = 0`, each as its results and its ending.
    fn listed(rows: &[(&[&str], &str)]) -> Vec<Outcomes> {
        let run = |result: &&str| {
            let input = Event::Input { index: 0, size: 0, name: "x".to_owned(), value: "0".to_owned() };
            (Status::Completed, Trace(vec![input, Event::Returned((*result).to_owned())]))
        };
        let row = |(results, ending): &(&[&str], &str)| progress::Row {
            runs: results.iter().map(run).collect(),
            whole: *ending == "Whole",
        };
        read(rows.iter().map(row).collect())
    }

    fn against_0_1_2(body: &[(&[&str], &str)]) -> Table {
        compare(&listed(body), Ok(&listed(&[(&["0", "1", "2"], "Partial")])))
    }

    #[test]
    fn what_the_code_never_gives_is_listed() {
        let table = against_0_1_2(&[(&["1"], "Whole"), (&["1"], "Whole")]);
        assert_eq!((table.compared, table.rows[0].also_allows.join(" ")), (1, "0 2".to_owned()));
    }

    #[test]
    fn a_truncated_row_is_not_compared() {
        let table = against_0_1_2(&[(&["1"], "Partial")]);
        assert_eq!((table.rows[0].also_allows.len(), table.note.as_deref()), (0, Some(TOO_MANY)));
    }

    #[test]
    fn code_that_varies_is_not_compared() {
        let table = against_0_1_2(&[(&["1"], "Whole"), (&["2"], "Whole")]);
        assert_eq!((table.rows[0].also_allows.len(), table.note.as_deref()), (0, Some(UNSTEADY)));
    }
}
