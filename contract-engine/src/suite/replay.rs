//! Makes the run that a token stands for.

use super::token::Token;
use crate::model::fault::Fault;
use crate::model::job::{Job, Rerun, Task};
use crate::model::obligation::Obligation;
use crate::model::outcome::Failure;
use crate::model::progress::End;
use crate::model::recording::Recording;
use crate::process::in_process;
use crate::process::results::Results;
use crate::process::watch::Timeouts;
use crate::process::workers::Workers;
use crate::session::stray;
use crate::verdict::wording;
use std::time::Duration;

pub(super) struct Replayed {
    /// Those of the run to show.
    pub results: Results,
    /// How many more runs have passed on its input.
    pub searched: u64,
}

/// Does so in this process, where a debugger can follow it.
pub(super) fn here(obligation: &Obligation, token: &Token) -> Replayed {
    // Other checks that the filter matches run in workers, so a violation on any thread here is this one's.
    stray::dedicate(true);
    let replayed = replay(token, &mut |job, given| in_process::perform(obligation, job, given, 0, None));
    stray::dedicate(false);
    replayed
}

/// Does so in a worker, where a crash ends no other test.
pub(super) fn apart(obligation: &Obligation, token: &Token, workers: &mut Workers, timeout: Duration) -> Replayed {
    let timeouts = Timeouts { small: timeout, large: timeout, deadline: None };
    replay(token, &mut |job, given| {
        workers.script.clone_from(&given.answers);
        let results = workers.perform(obligation, job, [&given.choices, &[]], timeouts);
        workers.script.clear();
        results
    })
}

impl Replayed {
    /// How the run failed, if it did.
    pub fn failure(&self) -> Option<Failure> {
        let Results { trace, answers, death, .. } = self.results.clone();
        let (fault, choices) = match &death {
            Some(death) => (death.fault(), &self.results.last),
            None => (self.results.fault(), &self.results.found),
        };
        let mut failure = Failure { fault, trace, run: Some(Recording::new(choices, answers)) };
        failure.trace.0.extend(death.iter().flat_map(wording::death));
        (fault != Fault::None)
            .then_some(failure)
            .or_else(|| self.results.complaint.as_deref().map(Failure::of_complaint))
    }

    /// Whether the token no longer stands for a run.
    pub fn is_stale(&self) -> bool {
        self.results.progress.end == End::Stale || self.results.progress.tally.runs + self.searched == 0
    }

    /// Why, if a stand-in's answer is the reason.
    pub fn lost_answer(&self) -> Option<&str> {
        self.results.trace.notes().find(|note| note.starts_with("for the call"))
    }
}

fn replay(token: &Token, perform: &mut dyn FnMut(&Job, &Recording) -> Results) -> Replayed {
    let mut perform =
        |task, given: &Recording| perform(&Job { task, obligation: token.obligation, ..Job::default() }, given);
    let rerun = if token.holds_ranks { Rerun::ReplayRanks } else { Rerun::Replay };
    let mut replayed = Replayed { results: perform(Task::Explain(rerun), &token.run), searched: 0 };
    let Results { progress, found, .. } = &replayed.results;
    // Since the token was made, its ranks may have come to stand for other answers.
    if token.holds_ranks && progress.tally.choices && progress.end != End::Stale && progress.found.fault == Fault::None
    {
        let input = &found[..found.len().min(progress.index as usize)];
        let search = perform(Task::Answers, &Recording::new(input, Vec::new()));
        replayed.searched = search.progress.tally.runs;
        if search.fault() != Fault::None {
            let shown = perform(Task::Explain(Rerun::Aloud), &Recording::new(&search.found, Vec::new()));
            replayed.results = if shown.fault() == Fault::None { search } else { shown };
        }
    }
    replayed
}
