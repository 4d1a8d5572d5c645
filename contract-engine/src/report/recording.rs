//! Turns one test's verdict into a record.

use super::format::{Coverage, Run, Status};
use super::inventory::Catalogue;
use super::publisher::{self, now};
use super::table::tabulate;
use crate::check::settings::Settings;
use crate::model::obligation::Obligation;
use crate::model::outcome::{Outcome, Scope};
use crate::suite::plan::Plan;
use crate::suite::test::Verdict;
use crate::verdict::wording;
use std::time::{Duration, Instant};

/// A test that is under way.
pub(crate) struct Recording<'a> {
    crate_name: &'a str,
    test: &'a str,
    run: Run,
    started: Instant,
    timeout: Duration,
}

impl<'a> Recording<'a> {
    /// Withdraws the test's last verdict, which must not outlive a run that is killed.
    pub fn begin(crate_name: &'a str, test: &'a str, settings: &Settings) -> Self {
        let Settings { shard: (part, parts), seed, budget, .. } = *settings;
        let run = Run {
            status: Status::Unfinished,
            started: now(),
            shard: (part + 1, parts),
            seed,
            budget,
            ..Run::default()
        };
        publisher::record(crate_name, test, run.clone());
        Self { crate_name, test, run, started: Instant::now(), timeout: settings.timeout() }
    }

    pub fn finish(self, plan: &Plan, verdict: &Verdict) {
        let (catalogue, seconds) = (Catalogue::new(), self.started.elapsed().as_millis() as f64 / 1000.0);
        let status = match (&verdict.failure, catalogue.expected_panic(self.crate_name, self.test)) {
            (Some(failure), Some(expected)) if failure.contains(expected) => Status::FailedAsExpected,
            (Some(_), _) | (None, Some(_)) => Status::Failed,
            (None, None) if verdict.warning.is_some() => Status::Cut,
            (None, None) => Status::Passed,
        };
        let unmet = || "the statement holds, and its test is marked `#[should_panic]`".to_owned();
        let table = (self.run.shard.0 == 1)
            .then(|| tabulate(self.test, &plan.obligations, verdict, status.is_pass(), self.timeout));
        let run = Run {
            status,
            seconds,
            failure: verdict.failure.clone().or_else(|| (status == Status::Failed).then(unmet)),
            warning: verdict.warning.clone(),
            obligations: verdict.checked.iter().map(|(it, outcome)| coverage(&catalogue, it, outcome)).collect(),
            table: table.flatten(),
            ..self.run
        };
        publisher::record(self.crate_name, self.test, run);
    }
}

fn coverage(catalogue: &Catalogue, obligation: &Obligation, outcome: &Outcome) -> Coverage {
    Coverage {
        aspect: wording::aspect(obligation),
        contract: catalogue.id(obligation.subject),
        summary: wording::coverage(outcome),
        runs: outcome.tally.runs,
        rejected: outcome.tally.rejected,
        every_input: outcome.proven() == Scope::Whole,
        complete_to_size: if let Scope::UpTo(size) = outcome.proven() { Some(size) } else { None },
        bounds: outcome.gaps.names().into_iter().map(str::to_owned).collect(),
        cuts: outcome.cuts.iter().chain(&outcome.misses).cloned().collect(),
        never_true: outcome.never_true.clone(),
        fault: outcome.failure.as_ref().map(|failure| wording::kind(obligation, failure.fault).words().to_owned()),
    }
}
