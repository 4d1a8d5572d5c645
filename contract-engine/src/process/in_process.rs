//! Does a task in this process: for a replay, or where no worker can be started.

use super::exit_guard::ExitGuard;
use super::journals::Private;
use super::results::Results;
use super::sys;
use super::watch::{POLL, Timeouts, Watch};
use super::worker::STACK;
use crate::journal::layout::Area;
use crate::model::job::Job;
use crate::model::obligation::Obligation;
use crate::model::recording::Recording;
use crate::runner::{self, core::Host};
use std::sync::atomic::AtomicU64;
use std::time::Duration;

/// Runs the task on a thread with a worker's stack. With `timeouts`, a call that outlasts them is left behind there.
pub(crate) fn perform(
    obligation: &Obligation,
    job: &Job,
    given: &Recording,
    first_claim: u64,
    timeouts: Option<(Timeouts, &mut Duration)>,
) -> Results {
    let (_guard, private) = (ExitGuard::new(), Private::new());
    let (journal, host) = (private.journal(), Host::Test(timeouts.as_ref().and_then(|(it, _)| it.deadline)));
    journal.reset(job, &given.choices);
    given.answers.iter().for_each(|answer| _ = journal.append(Area::Script, answer, Area::Script.room()));
    let work = || {
        let (obligation, waiting) = (obligation.clone(), std::thread::current());
        move || {
            sys::watching_for_exit(|| runner::perform(obligation, journal, &AtomicU64::new(first_claim), host));
            waiting.unpark();
        }
    };
    let name = std::thread::current().name().unwrap_or("check").to_owned();
    match std::thread::Builder::new().name(name).stack_size(STACK).spawn(work()) {
        Err(_) => work()(),
        Ok(thread) => {
            // Under Miri, any call would seem to be stuck.
            if let Some((timeouts, slowest)) = timeouts.filter(|_| !cfg!(miri)) {
                let mut watch = Watch::new(None);
                while !thread.is_finished() {
                    if let Some(death) = watch.look(journal, timeouts, slowest) {
                        // The thread may yet write to it, so no other task can have it.
                        std::mem::forget(private);
                        return Results::read(journal, Some(death));
                    }
                    std::thread::park_timeout(POLL);
                }
            }
            thread.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload));
        }
    }
    Results::read(journal, None)
}
