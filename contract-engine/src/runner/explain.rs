//! Repeats one run, and traces it.

use super::core::Runner;
use crate::call::run::Stop;
use crate::journal::layout::Area;
use crate::model::job::Rerun;
use crate::model::progress::{End, Status};
use crate::session::state::{Callees, Tracing};

/// How often a run is tried whose failure may depend on the order of a hash table.
const TRIES: usize = 64;

/// Repeats the given run, and leaves its events in the journal.
pub(super) fn explain(runner: &mut Runner, rerun: Rerun) -> End {
    match rerun {
        Rerun::Inputs => runner.run.inputs.stop = Stop::BeforeCall,
        Rerun::Composed => runner.session.callees.set(Callees::Real),
        Rerun::Everything | Rerun::Replay => {}
    }
    runner.set_tracing(if rerun == Rerun::Replay { Tracing::Aloud } else { Tracing::Journaled });
    let given = runner.journal.choices(Area::Given);
    let mut status = runner.repeat(&given, false);
    let unordered = runner.source().chooser().unordered && rerun != Rerun::Composed;
    for _ in 0..if unordered { TRIES } else { 0 } {
        if status == Status::Completed && !runner.must_stop() {
            runner.journal.clear(Area::Events);
            status = runner.repeat(&given, false);
        }
    }
    let source = runner.source().share();
    runner.count(&source.chooser());
    runner.keep_last();
    let misfit = runner.run.input_depth.is_some() && runner.session.input_len.get() > given.len()
        || runner.source().chooser().misfit;
    if misfit && status != Status::Failed && rerun == Rerun::Replay { End::Stale } else { End::Finished }
}
