//! The inputs that a contract keeps, as `example` and `replay`: they run first, and a report suggests one more.

use super::plan::Plan;
use super::replay;
use super::token::Token;
use crate::check::settings::Settings;
use crate::check::{check, state::CAP};
use crate::generate::invariant::Clause;
use crate::model::event::{Event, Quote, Trace, Violation, place};
use crate::model::fault::Fault;
use crate::model::obligation::Obligation;
use crate::model::outcome::Failure;
use crate::model::procedure::Procedure;
use crate::model::progress::Tally;
use crate::process::workers::Workers;

/// A longer example is harder to read than a token.
const LONGEST_EXAMPLE: usize = 400;

/// What the kept inputs came to.
#[derive(Default)]
pub(super) struct Kept {
    /// The first failure, with the position of its obligation.
    pub failure: Option<(usize, Failure)>,
    pub warnings: Vec<String>,
    /// The kinds of result that the examples have got, and the points in the posts.
    pub given: Tally,
}

/// Runs those of the test at `path`.
pub(super) fn run(plan: &Plan, path: &str, workers: &mut Workers, settings: &Settings) -> Kept {
    let mut kept = Kept::default();
    // Every shard has them all.
    let mut settings = Settings::unsharded(settings);
    (settings.budget, settings.fuzzing) = (None, None);
    let settings = &settings;
    for clause in tokens(plan) {
        match replayed(plan, path, clause, workers, settings) {
            Ok(None) => {}
            Ok(failure) => return Kept { failure, ..kept },
            Err(why) => kept.warnings.push(format!(
                "warning: the `replay` at {} is stale: {why}; remove it, or take a new one from a failure",
                place(clause)
            )),
        }
    }
    let mut examples = plan.obligations.iter().enumerate().filter(|(_, obligation)| obligation.example.is_some());
    let failure = examples
        .find_map(|(index, obligation)| Some((index, example(obligation, index, workers, settings, &mut kept)?)));
    Kept { failure, ..kept }
}

fn tokens(plan: &Plan) -> Vec<&'static Clause> {
    let mut tokens: Vec<&'static Clause> = Vec::new();
    for obligation in plan.obligations.iter().filter(|_| !plan.is_statement) {
        for clause in obligation.owner().all("replay") {
            if tokens.iter().all(|known| known.text != clause.text) {
                tokens.push(clause);
            }
        }
    }
    tokens
}

/// The failure of the run that `clause` keeps, or why there is no such run any more.
fn replayed(
    plan: &Plan,
    path: &str,
    clause: &Clause,
    workers: &mut Workers,
    settings: &Settings,
) -> Result<Option<(usize, Failure)>, String> {
    const CHANGED: &str = "the signature, `pre` or the inputs have changed";
    let token = Token::read(clause.text.trim_matches(['r', '#', '"', ' ']))
        .map_err(|_| "it is no token that this release reads")?;
    if !token.is_for(path) {
        return Err("it is from a test of another name".to_owned());
    }
    let obligation =
        plan.obligations.get(token.obligation).filter(|obligation| token.fits(obligation)).ok_or(CHANGED)?;
    let replayed = replay::apart(obligation, &token, workers, settings.timeout());
    match replayed.failure() {
        Some(failure) => Ok(Some((token.obligation, failure))),
        None if replayed.is_stale() => Err(replayed.lost_answer().unwrap_or(CHANGED).to_owned()),
        None => Ok(None),
    }
}

fn example(
    obligation: &Obligation,
    index: usize,
    workers: &mut Workers,
    settings: &Settings,
    kept: &mut Kept,
) -> Option<Failure> {
    let clause = obligation.example?;
    let outcome = check(obligation, index, workers, settings, CAP / 5, &Tally::default());
    kept.given.add(&outcome.tally);
    match outcome.failure {
        // One input need not meet every case.
        Some(Failure { fault: Fault::Vacuous, run: None, .. }) if outcome.tally.runs > 0 => None,
        Some(Failure { fault: Fault::Vacuous, run: None, mut trace }) => {
            if outcome.tally.rejected > 0 {
                trace = Trace::of_note("this example does not meet `pre`; correct one or the other");
            }
            let quote = Quote { place: place(clause), text: format!("example({})", clause.text) };
            trace.0.insert(0, Event::Violation(Violation { clause: Some(quote), ..Violation::default() }));
            Some(Failure { fault: Fault::Vacuous, trace, run: None })
        }
        failure => {
            let cut = outcome.cuts.first().filter(|_| outcome.tally.runs == 0);
            kept.warnings.extend(cut.map(|cut| format!("warning: the example at {} {cut}", place(clause))));
            failure
        }
    }
}

/// The clause that would have a test run `failure` first, unless an example does already.
pub(super) fn suggestion(obligation: &Obligation, failure: &Failure, token: &str) -> Option<String> {
    let events = &failure.trace.0;
    let is_only_input =
        !events.iter().any(|event| matches!(event, Event::Call(_) | Event::Aside(_) | Event::Logical { .. }));
    let inputs = failure.trace.inputs();
    let count = events.iter().filter(|event| matches!(event, Event::Input { .. })).count();
    // Floats that are no literals, and values that a report has shortened.
    let outside_texts = || inputs.replace("\\\\", "").replace("\\\"", "").split('"').step_by(2).collect::<String>();
    let is_code = || !["NaN", "inf", "..", "; "].iter().any(|word| outside_texts().contains(word));
    let is_spelt = obligation.subject.is(Procedure::SPELT) && count == obligation.subject.parameters.len();
    if is_only_input && is_spelt && inputs.len() <= LONGEST_EXAMPLE && is_code() {
        let is_known = obligation.example.is_some_and(|example| example.text.matches(" = ").count() >= count);
        return (!is_known).then(|| format!("#[contract(example({inputs}))]"));
    }
    obligation.example.is_none().then(|| format!("#[contract(replay = \"{token}\")]"))
}
