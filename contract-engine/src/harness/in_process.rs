//! Does a task in this process: for a replay, or where no worker can be started.

use super::limits::ExitGuard;
use super::watch::{POLL, Watch};
use super::worker::STACK;
use super::workers::{Done, Patience};
use crate::engine::explore;
use crate::engine::journal::{Journal, Orders};
use crate::engine::obligation::Obligation;
use std::sync::atomic::{AtomicPtr, AtomicU64};
use std::time::Duration;

/// Runs the task on a thread with a worker's stack. With `patience`, a call that outlasts it is left behind there.
pub(super) fn perform(
    obligation: &Obligation,
    orders: Orders,
    given: &[i128],
    first_claim: u64,
    patience: Option<(Patience, &mut Duration)>,
) -> Done {
    let _guard = ExitGuard::new();
    let journal = Box::into_raw(Journal::boxed(orders, given));
    let work = |deadline| {
        let (obligation, journal, waiting) = (obligation.clone(), AtomicPtr::new(journal), std::thread::current());
        move || {
            // SAFETY: the journal is freed only once this has returned.
            explore::perform(obligation, unsafe { &mut *journal.into_inner() }, &AtomicU64::new(first_claim), deadline);
            waiting.unpark();
        }
    };
    let deadline = patience.as_ref().and_then(|(patience, _)| patience.deadline);
    let name = std::thread::current().name().unwrap_or("check").to_owned();
    match std::thread::Builder::new().name(name).stack_size(STACK).spawn(work(deadline)) {
        Err(_) => work(deadline)(),
        Ok(thread) => {
            // Miri would take a look at the journal for a data race.
            if let Some((patience, slowest)) = patience.filter(|_| !cfg!(miri)) {
                let mut watch = Watch::new(None);
                while !thread.is_finished() {
                    // SAFETY: the journal is live, and is leaked with the thread, which is stuck in the user's code.
                    unsafe {
                        if let Some(death) = watch.look(journal, patience, slowest) {
                            return Done::read(&*journal, Some(death));
                        }
                    }
                    std::thread::park_timeout(POLL);
                }
            }
            thread.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload));
        }
    }
    // SAFETY: the work has ended.
    Done::read(&*unsafe { Box::from_raw(journal) }, None)
}
