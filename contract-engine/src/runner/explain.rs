//! Repeats one run, and traces it.

use super::core::Runner;
use crate::call::run::Stop;
use crate::journal::layout::{Area, Word};
use crate::model::job::Rerun;
use crate::model::progress::{End, Status};
use crate::session::state::{Callees, Tracing};

/// How often a run is tried whose failure may depend on the order of a hash table.
const TRIES: usize = 64;

/// Repeats the given run, and leaves its events in the journal, with the length of its input as the index.
pub(super) fn explain(runner: &mut Runner, rerun: Rerun) -> End {
    match rerun {
        Rerun::Inputs => runner.run.inputs.stop = Stop::BeforeCall,
        Rerun::Composed => runner.session.callees.set(Callees::Real),
        Rerun::Replay => {
            let script = runner.journal.read_all(Area::Script).into_iter().map(|answer| (answer, false));
            runner.session.script.replace(Some(script.collect()));
            runner.session.repeats.set(true);
        }
        Rerun::ReplayRanks => runner.source().chooser().formless = true,
        Rerun::Everything | Rerun::Aloud => {}
    }
    let is_replay = matches!(rerun, Rerun::Replay | Rerun::ReplayRanks);
    runner.set_tracing(if is_replay || rerun == Rerun::Aloud { Tracing::Aloud } else { Tracing::Journaled });
    let given = runner.journal.choices(Area::Given);
    let mut status = runner.repeat(&given, false);
    let unordered = runner.source().chooser().unordered && rerun != Rerun::Composed;
    for _ in 0..if unordered { TRIES } else { 0 } {
        if status == Status::Completed && !runner.must_stop() {
            runner.journal.clear(Area::Events);
            runner.journal.clear(Area::Answers);
            runner.session.script.borrow_mut().iter_mut().flatten().for_each(|(_, used)| *used = false);
            status = runner.repeat(&given, false);
        }
    }
    let source = runner.source().share();
    runner.count(&source.chooser());
    runner.keep_last();
    runner.journal.set(Word::Index, runner.session.input_len.get() as u64);
    // A rank that is out of range now is no matter, since the answers are searched again.
    let misfit = !runner.run.input_fits || runner.last.stale || rerun == Rerun::Replay && source.chooser().misfit;
    if misfit && status != Status::Failed && is_replay { End::Stale } else { End::Finished }
}
