//! Makes the run that a token stands for, in this process, where a debugger can follow it.

use super::token::Token;
use crate::model::fault::Fault;
use crate::model::job::{Job, Rerun, Task};
use crate::model::obligation::Obligation;
use crate::model::progress::End;
use crate::model::recording::Recording;
use crate::process::in_process;
use crate::process::results::Results;
use crate::session::stray;

pub(super) struct Replayed {
    /// Those of the run to show.
    pub results: Results,
    /// How many more runs have passed on its input.
    pub searched: u64,
}

pub(super) fn replay(obligation: &Obligation, token: &Token) -> Replayed {
    let perform =
        |task, given: &Recording| in_process::perform(obligation, &Job { task, ..Job::default() }, given, 0, None);
    // Other checks that the filter matches run in workers, so a violation on any thread here is this one's.
    stray::dedicate(true);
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
    stray::dedicate(false);
    replayed
}
