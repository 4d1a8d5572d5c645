//! Stage 1 when every input is listed.

use super::core::Runner;
use crate::call::run::Stop;
use crate::call::sweep::Sweep;
use crate::journal::layout::Word;
use crate::model::job::LEVELS;
use crate::model::progress::{End, Status};
use crate::session::state::{Driving, Filter};
use crate::session::thread::THREAD;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::AtomicU64;

/// Runs the generated loops.
pub(super) fn sweep(runner: &mut Runner, claims: &AtomicU64) -> End {
    let (session, shard) = (&*runner.session, runner.job.shard);
    let Some(loops) = runner.driver.sweep.filter(|_| session.obligation.routes.is_empty()) else {
        return End::Declined;
    };
    session.driving.set(Driving::Sweep);
    // The loops divide the inputs among shards by themselves.
    session.set_filter(Filter::All);
    let swept = THREAD.with(|thread| {
        panic::catch_unwind(AssertUnwindSafe(|| loops(&mut Sweep::new(session, &thread.muted, claims, shard))))
    });
    if runner.has_missed_stand_ins() {
        return End::Declined;
    }
    if let Err(payload) = swept {
        runner.unwound(payload);
    }
    let status = runner.conclude();
    runner.journal.include(Word::Cases, runner.last.cases);
    match status {
        Status::Failed => runner.keep_last(),
        Status::Rejected | Status::Completed => {}
        _ => return End::Declined,
    }
    End::Finished
}

/// Finds the choices of the input at `position` in the loops.
pub(super) fn locate(runner: &mut Runner, position: [u64; LEVELS]) -> End {
    (runner.run.inputs.position, runner.run.inputs.stop) = (Some(position), Stop::BeforeCall);
    let failed = runner.repeat(&[], false) == Status::Failed;
    runner.keep_last();
    // The loops can make a value that is too large for choices to build.
    let is_built = runner.run.input_depth.is_some() && !runner.source().chooser().misfit;
    if is_built || failed { End::Finished } else { End::Stale }
}
