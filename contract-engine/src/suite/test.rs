//! One generated test: its obligations in turn, its replay, and what it prints.

use super::command::command;
use super::kept::{self, Kept};
use super::plan::Plan;
use super::replay;
use super::shell;
use super::token::Token;
use crate::check::settings::Settings;
use crate::check::{check, state::CAP};
use crate::model::fault::Fault;
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::Scope;
use crate::model::outcome::{Failure, Outcome};
use crate::process::display::say;
use crate::process::worker;
use crate::process::workers::Workers;
use crate::verdict::{layout, wording};

/// What a test came to.
#[derive(Default)]
pub(crate) struct Verdict {
    /// The obligations that were checked, in order, up to the first that failed.
    pub checked: Vec<(Obligation, Outcome)>,
    /// The report of the failure, if there is one.
    pub failure: Option<String>,
    pub warning: Option<String>,
}

impl Verdict {
    fn warn(&mut self, line: String) {
        match &mut self.warning {
            Some(lines) if lines.contains(&line) => {}
            Some(lines) => *lines += &format!("\n{line}"),
            None => self.warning = Some(line),
        }
    }
}

pub(crate) struct Test<'a> {
    /// The name as libtest has it.
    pub name: String,
    pub crate_name: &'a str,
    ignored: bool,
    /// The features that the crate was built with, as the macros list them.
    features: &'a str,
    pub settings: Settings,
}

impl<'a> Test<'a> {
    /// The test `function` of `module`. If this process is one of its workers, does that task and exits.
    pub fn start(
        module: &'a str,
        function: &str,
        ignored: bool,
        features: &'a str,
        obligations: impl FnOnce() -> Vec<Obligation> + Send,
    ) -> Self {
        let (crate_name, name) = match module.split_once("::") {
            Some((crate_name, path)) => (crate_name, format!("{path}::{function}")),
            None => (module, function.to_owned()),
        };
        let settings = Settings::from_environment().unwrap_or_else(|message| fail(message));
        worker::serve(&name, settings.memory, obligations);
        Self { name, crate_name, ignored, features, settings }
    }

    /// Runs the case that `CONTRACT_REPLAY` names, if that is one of this test's.
    pub fn replays(&self, plan: &Plan) -> bool {
        match self.settings.replay.as_deref().map(Token::read) {
            Some(Err(message)) => fail(message),
            Some(Ok(token)) if token.is_for(&self.path()) => {
                self.replay(&token, plan);
                return true;
            }
            Some(Ok(_)) => say(&format!("note: CONTRACT_REPLAY is for another test, so `{}` runs in full", self.name)),
            None => {}
        }
        false
    }

    /// Fails with the report, or says what was covered.
    pub fn announce(&self, verdict: Verdict) {
        if let Some(report) = verdict.failure {
            fail(report);
        }
        verdict.warning.into_iter().for_each(|warning| say(&warning));
        let mut checked = verdict.checked;
        // What follows `every input` on a line is never stronger than it.
        checked.sort_by_key(|(_, outcome)| !outcome.gaps.is_empty());
        let parts = checked.iter().map(|(obligation, outcome)| match wording::aspect(obligation) {
            aspect if aspect.is_empty() => wording::coverage(outcome),
            aspect => format!("{aspect}: {}", wording::coverage(outcome)),
        });
        let parts = parts.collect::<Vec<_>>().join("; ");
        let covered = if parts.is_empty() { "the interfaces agree, and nothing is assumed" } else { &parts };
        println!("{}: {covered}", self.name);
    }

    pub fn run(&self, plan: &Plan) -> Verdict {
        let mut verdict = Verdict::default();
        if let Some(refusal) = &plan.failure {
            verdict.failure = Some(layout::report(refusal.fault, &self.name, refusal.place.as_deref(), &refusal.trace));
            return verdict;
        }
        verdict.warning = plan.cut.as_ref().map(|cut| format!("warning: `{}` {cut}", self.name));
        let mut workers = Workers::new(&self.name, self.settings.jobs);
        let Kept { failure, warnings, given } = kept::run(plan, &self.path(), &mut workers, &self.settings);
        warnings.into_iter().for_each(|warning| verdict.warn(warning));
        if let Some((index, failure)) = failure {
            verdict.failure = Some(self.report(plan, index, &failure));
            verdict
                .checked
                .push((plan.obligations[index].clone(), Outcome { failure: Some(failure), ..Outcome::default() }));
            return verdict;
        }
        let whole = || plan.obligations.iter().take_while(|obligation| obligation.example.is_none());
        let bodies = whole().filter(|obligation| obligation.question == Question::Linked).count();
        let fuzzed = whole().filter(|obligation| obligation.question != Question::Composed).count().max(1);
        let mut settings = self.settings.clone();
        settings.fuzzing = settings.fuzzing.map(|time| time / fuzzed as u32);
        for (index, obligation) in whole().enumerate() {
            let composed = obligation.question == Question::Composed;
            if composed && verdict.checked.last().is_none_or(|(_, outcome)| !outcome.tally.stood_in) {
                continue;
            }
            let cap = if obligation.question == Question::Linked { CAP / bodies.min(3) as u32 } else { CAP };
            let mut outcome = check(obligation, index, &mut workers, &settings, cap, &given);
            // The real providers' part must not read as a proof of what the stand-ins' part has left open.
            if composed && verdict.checked.last().is_some_and(|(_, first)| first.proven() != Scope::Whole) {
                outcome.scope = Scope::Unstated;
            }
            verdict.failure = outcome.failure.as_ref().map(|failure| self.report(plan, index, failure));
            let cut = outcome.cuts.first().filter(|_| !composed && verdict.warning.is_none());
            for warning in cut.into_iter().chain(&outcome.misses) {
                verdict.warn(format!("warning: the check of `{}` {warning}", wording::title(obligation)));
            }
            verdict.checked.push((obligation.clone(), outcome));
            if verdict.failure.is_some() {
                return verdict;
            }
        }
        if self.settings.strict {
            verdict.failure = verdict
                .warning
                .take()
                .map(|warning| format!("{warning}\n    note: CONTRACT_STRICT=1 makes this a failure"));
        }
        verdict
    }

    /// One filter may match tests of the same name in several targets.
    fn path(&self) -> String {
        format!("{}::{}", self.crate_name, self.name)
    }

    fn report(&self, plan: &Plan, index: usize, failure: &Failure) -> String {
        let obligation = &plan.obligations[index];
        let report = wording::failure(obligation, failure);
        let Some(run) = &failure.run else { return report };
        let token = Token::write(&self.path(), index, obligation, run);
        let command = shell::with_token(&token, &self.command());
        let kept = kept::suggestion(obligation, failure, &token).filter(|_| !plan.is_statement);
        format!(
            "{report}\n  replay: {command}{}",
            kept.map(|clause| format!("\n    keep: {clause}")).unwrap_or_default()
        )
    }

    /// The command that runs this test.
    fn command(&self) -> String {
        // Miri ends a program that asks for its own path or reads a file.
        if cfg!(miri) {
            return format!("cargo test '{}'", self.name);
        }
        command(&self.name, self.crate_name, self.ignored, self.features)
    }

    fn replay(&self, token: &Token, plan: &Plan) {
        let stale = |why: &str| -> ! {
            fail(format!("CONTRACT_REPLAY is stale: {why}; run the test without it to get a new one"))
        };
        let changed = format!(
            "the signature, `pre` or the inputs of `{}` have changed since the token was made, or it was copied in part",
            self.name
        );
        let Some(obligation) = plan.obligations.get(token.obligation).filter(|obligation| token.fits(obligation))
        else {
            stale(&changed)
        };
        let replayed = replay::here(obligation, token);
        if let Some(mut failure) = replayed.failure() {
            let is_ours = failure.fault == Fault::Internal;
            failure.trace.add_note(if is_ours { wording::OUR_FAULT } else { "this is the one replayed case" });
            fail(self.report(plan, token.obligation, &failure));
        }
        if replayed.is_stale() {
            stale(replayed.lost_answer().unwrap_or(&changed));
        }
        say(&wording::replayed(&self.name, &replayed.results.trace, replayed.searched));
    }
}

/// Fails the test. The panic hook is left out, since a backtrace of the harness would only bury the report.
fn fail(report: String) -> ! {
    eprintln!("{report}");
    std::panic::resume_unwind(Box::new(report))
}
