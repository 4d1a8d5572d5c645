//! Carries out one task: a stage of a check, a shrink, or an explanation.

mod far;
pub(crate) mod small;
mod smaller;
pub(crate) mod table;

use super::check::{Check, Fate};
use super::fault::Fault;
use super::journal::{End, Journal, Task, Telling};
use super::obligation::Obligation;
use super::sweep::Sweep;
use super::thread::{Site, Thread};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::atomic::AtomicU64;
use std::time::Instant;

pub(crate) struct Explorer<'a> {
    pub check: &'a mut Check,
    thread: *mut Thread,
    /// The next piece of shared work that no worker has taken.
    claims: &'a AtomicU64,
    /// When to stop, if no other process will say.
    deadline: Option<Instant>,
}

/// Does what `journal` orders, and writes the results there.
pub(crate) fn perform(obligation: Obligation, journal: &mut Journal, claims: &AtomicU64, deadline: Option<Instant>) {
    let task = journal.orders.task;
    journal.progress.started = true;
    let end = explore(obligation, journal, claims, deadline, |explorer| match task {
        Task::Small { bands, split } => explorer.small(bands, split),
        Task::Sweep => explorer.sweep(),
        Task::Whole => explorer.whole(),
        Task::Edges { from } => explorer.edges(from),
        Task::Samples { from } => explorer.samples(from),
        Task::Shrink => explorer.shrink(),
        Task::Locate { position } => {
            (explorer.check.position, explorer.check.inputs_only) = (Some(position), true);
            explorer.repeat(Rc::new([]), false);
            explorer.keep(0);
            End::Finished
        }
        Task::Tabulate { inputs, outcomes } => explorer.tabulate(inputs, outcomes),
        Task::Explain(telling) => explorer.explain(telling),
    });
    journal.progress.end = end;
}

/// Gives `work` an explorer of the obligation.
pub(crate) fn explore<T>(
    obligation: Obligation,
    journal: &mut Journal,
    claims: &AtomicU64,
    deadline: Option<Instant>,
    work: impl FnOnce(&mut Explorer<'_>) -> T,
) -> T {
    Check::new(obligation, journal).enter(|check, thread| work(&mut Explorer { check, thread, claims, deadline }))
}

impl Explorer<'_> {
    #[inline(always)]
    pub fn run(&mut self) -> Fate {
        self.check.run_once(self.thread)
    }

    #[inline(always)]
    fn must_stop(&self) -> bool {
        match self.deadline {
            // SAFETY: the journal outlives the check. Another process sets the flag.
            None => unsafe { (*self.check.journal).stop },
            Some(deadline) => Instant::now() >= deadline,
        }
    }

    fn repeat(&mut self, values: Rc<[i128]>, structured: bool) -> Fate {
        self.check.sharded = !self.check.fatal.is_empty();
        (self.check.seen_below, self.check.allowance, self.check.orders.below) = (0, None, 0);
        self.check.source.replay(values, structured);
        self.run()
    }

    /// Keeps the run that has just ended as the one found.
    fn keep(&mut self, unit: u64) {
        let journal = self.check.journal();
        journal.found.set(self.check.source.values());
        (journal.progress.found, journal.progress.found_size) = (self.check.run.fault, self.check.source.size);
        journal.progress.found_unit = unit;
    }

    /// Ends a stage, first making sure that the failure it found, if any, happens again.
    fn finish(&mut self, end: End) -> End {
        let (found, progress): (Rc<[i128]>, _) = (self.check.journal().found.get().into(), self.check.progress());
        if !matches!(progress.found, Fault::None | Fault::Nondeterministic) {
            let passes = (0..2).any(|_| self.repeat(Rc::clone(&found), false) != Fate::Failed);
            progress.unrepeatable = passes && !self.check.source.unordered;
        }
        end
    }

    /// Fails if the same choices have led to different questions.
    #[cold]
    fn diverged(&mut self) -> bool {
        self.check.source.odometer.diverged = false;
        if self.check.source.unordered {
            self.check.progress().tally.open_ended = true;
            return false;
        }
        self.check.run.fault = Fault::Nondeterministic;
        self.keep(0);
        true
    }

    fn sweep(&mut self) -> End {
        let Some(loops) = self.check.obligation.instance.sweep.filter(|_| !self.check.routed) else {
            return End::Declined;
        };
        (self.check.sweeping, self.check.sharded) = (true, false);
        let mut sweep = Sweep::new(self.check, self.thread, self.claims);
        sweep.aside();
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| loops(&mut sweep))) {
            self.check.unwound(payload);
        }
        // SAFETY: `thread` is this thread's state.
        unsafe { (*self.thread).site = Site::NONE };
        self.check.progress().tally.cases |= self.check.run.cases;
        match self.check.conclude() {
            Fate::Failed => self.keep(0),
            Fate::Rejected | Fate::Completed => {}
            _ => return End::Declined,
        }
        End::Finished
    }

    fn explain(&mut self, telling: Telling) -> End {
        let check = &mut *self.check;
        (check.telling, check.loud, check.inputs_only) = (true, telling == Telling::Replay, telling == Telling::Inputs);
        if telling == Telling::Composed {
            (check.stand_ins, check.modular) = (false, false);
        }
        let given: Rc<[i128]> = check.journal().given.get().into();
        let mut fate = self.repeat(Rc::clone(&given), false);
        // A failure that depends on the order of a hash table may need several tries.
        for _ in 0..if self.check.source.unordered && telling != Telling::Composed { 64 } else { 0 } {
            if fate == Fate::Completed {
                self.check.journal().forget_story();
                fate = self.repeat(Rc::clone(&given), false);
            }
        }
        self.check.count(fate);
        self.keep(0);
        let input_len = self.check.run.input_len;
        let stale = fate != Fate::Failed && (input_len > given.len() || self.check.source.misfit);
        if stale && telling == Telling::Replay { End::Stale } else { End::Finished }
    }
}
