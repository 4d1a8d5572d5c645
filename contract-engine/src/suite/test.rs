//! One generated test: its obligations in turn, its replay, and what it prints.

use super::plan::Plan;
use super::replay::{self, Token};
use crate::check::settings::Settings;
use crate::check::{check, state::CAP};
use crate::model::fault::Fault;
use crate::model::job::{Job, Rerun, Task};
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::{Failure, Outcome};
use crate::model::progress::End;
use crate::process::display::say;
use crate::process::workers::Workers;
use crate::process::{in_process, worker};
use crate::session::stray;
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

pub(crate) struct Test<'a> {
    /// The name as libtest has it.
    pub name: String,
    pub crate_name: &'a str,
    ignored: bool,
    pub settings: Settings,
}

impl<'a> Test<'a> {
    /// The test `function` of `module`. If this process is one of its workers, does that task and exits.
    pub fn start(
        module: &'a str,
        function: &str,
        ignored: bool,
        obligations: impl FnOnce() -> Vec<Obligation> + Send,
    ) -> Self {
        let (crate_name, name) = match module.split_once("::") {
            Some((crate_name, path)) => (crate_name, format!("{path}::{function}")),
            None => (module, function.to_owned()),
        };
        worker::serve(&name, obligations);
        Self {
            name,
            crate_name,
            ignored,
            settings: Settings::from_environment().unwrap_or_else(|message| fail(message)),
        }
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
        let parts = verdict.checked.iter().map(|(obligation, outcome)| match wording::aspect(obligation) {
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
        let bodies = plan.obligations.iter().filter(|obligation| obligation.question == Question::Linked).count();
        for (index, obligation) in plan.obligations.iter().enumerate() {
            let composed = obligation.question == Question::Composed;
            if composed && verdict.checked.last().is_none_or(|(_, outcome)| !outcome.tally.stood_in) {
                continue;
            }
            let cap = if obligation.question == Question::Linked { CAP / bodies.min(3) as u32 } else { CAP };
            let outcome = check(obligation, index, &mut workers, &self.settings, cap);
            verdict.failure = outcome.failure.as_ref().map(|failure| self.report(index, obligation, failure));
            if let Some(cut) = outcome.cuts.first().filter(|_| !composed) {
                verdict
                    .warning
                    .get_or_insert_with(|| format!("warning: the check of `{}` {cut}", wording::title(obligation)));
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

    fn report(&self, index: usize, obligation: &Obligation, failure: &Failure) -> String {
        let report = wording::failure(obligation, failure);
        let Some(choices) = &failure.choices else { return report };
        let token = Token::write(&self.path(), index, obligation, choices);
        format!("{report}\n  replay: {}", replay::command(&token, &self.name, self.crate_name, self.ignored))
    }

    fn replay(&self, token: &Token, plan: &Plan) {
        let stale = || -> ! {
            fail(format!(
                "CONTRACT_REPLAY is stale: the signature, `pre` or the inputs of `{}` have changed since the token was made, \
                 or it was copied in part; run the test without it to get a new one",
                self.name
            ))
        };
        let Some(obligation) = plan.obligations.get(token.obligation).filter(|obligation| token.fits(obligation))
        else {
            stale()
        };
        // Other checks that the filter matches run in workers, so a violation on any thread here is this one's.
        stray::dedicate(true);
        let job = Job { task: Task::Explain(Rerun::Replay), ..Job::default() };
        let mut results = in_process::perform(obligation, &job, &token.choices, 0, None);
        stray::dedicate(false);
        if results.fault() != Fault::None {
            let is_ours = results.fault() == Fault::Internal;
            results.trace.add_note(if is_ours { wording::OUR_FAULT } else { "this is the one replayed case" });
            let failure =
                Failure { fault: results.fault(), trace: results.trace, choices: Some(token.choices.clone()) };
            fail(self.report(token.obligation, obligation, &failure));
        }
        if results.progress.end == End::Stale || results.progress.tally.runs == 0 {
            stale();
        }
        say(&format!(
            "note: `{}` passes on the one replayed case ({}); nothing else was checked",
            self.name,
            results.trace.inputs()
        ));
    }
}

/// Fails the test. The panic hook is left out, since a backtrace of the harness would only bury the report.
fn fail(report: String) -> ! {
    eprintln!("{report}");
    std::panic::resume_unwind(Box::new(report))
}
