//! Carries out one task: a stage of a check, a shrink, or an explanation.

mod answers;
pub(crate) mod core;
mod edges;
mod explain;
mod fuzz;
mod learner;
mod samples;
mod seeds;
mod shrink;
mod small;
mod store;
mod sweep;
pub(crate) mod table;
mod volley;

use self::core::{Host, Runner};
use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::job::{Job, Task};
use crate::model::obligation::Obligation;
use crate::model::progress::End;
use crate::session::thread::message;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::AtomicU64;

/// Does the job that `journal` holds, and writes the results there.
///
/// `claims` is the next piece of shared work that no worker has taken.
pub(crate) fn perform(obligation: Obligation, journal: Journal<'static>, claims: &AtomicU64, host: Host) {
    journal.set(Word::Started, 1);
    let work = || {
        let job: Job = journal.read(Area::Job).expect("a journal is reset before it is handed over");
        let runner = &mut Runner::new(obligation, journal, job, host, None);
        match job.task {
            Task::Small { bands, split } => small::by_size(runner, bands, split, claims),
            Task::Whole => small::whole(runner, claims),
            Task::Sweep => sweep::sweep(runner, claims),
            Task::Locate { position } => sweep::locate(runner, position),
            Task::Edges { from } => edges::edges(runner, from),
            Task::Samples { from, shares } => samples::samples(runner, from, shares),
            Task::Fuzz => fuzz::fuzz(runner, claims),
            Task::Shrink => shrink::shrink(runner),
            Task::ShrinkOnce => shrink::once(runner),
            Task::Answers => answers::search(runner),
            Task::Tabulate { inputs, outcomes } => table::tabulate(runner, inputs, outcomes),
            Task::Explain(rerun) => explain::explain(runner, rerun),
        }
    };
    // Every panic of the user's is caught within its run, so one that comes this far is the engine's.
    let end = panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        journal.break_down(message(&*payload).to_owned());
        End::Finished
    });
    journal.set(Word::End, end as u64);
}

#[cfg(test)]
mod tests;
