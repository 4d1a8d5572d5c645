//! Covers every listed input with plain nested loops, which the macros write and this keeps track of.

use super::check::{Check, Fate, HAS_STRAY, has_stray};
use super::fault::Fault;
use super::journal::{Journal, LEVELS};
use super::role::{Part, Role};
use super::thread::{Site, Thread};
use crate::generate::domain::Domain;
use std::sync::atomic::{AtomicU64, Ordering};

/// The outer loops are divided into about this many blocks, for shards and workers to take.
const BLOCKS: f64 = 512.0;

/// The state of a sweep.
#[derive(Debug)]
pub struct Sweep {
    check: *mut Check,
    journal: *mut Journal,
    thread: *mut Thread,
    /// The next block that no worker has taken.
    claims: *const AtomicU64,
    /// The loop whose iterations are divided, once that is known.
    split: usize,
    /// The iterations of that loop in a block, and those left of the current one.
    block_length: u64,
    left: u64,
    blocks: u64,
    claimed: u64,
    owned: bool,
    /// How many loops have been started.
    started: usize,
    /// About how many iterations the loops above the next one make.
    above: f64,
}

impl Sweep {
    pub(crate) fn new(check: &mut Check, thread: *mut Thread, claims: &AtomicU64) -> Self {
        Self {
            journal: check.journal,
            check,
            thread,
            claims,
            split: LEVELS,
            block_length: 1,
            left: 0,
            blocks: 0,
            claimed: 0,
            owned: true,
            started: 0,
            above: 1.0,
        }
    }

    #[inline(always)]
    fn check<'a>(&self) -> &'a mut Check {
        // SAFETY: the check outlives the sweep.
        unsafe { &mut *self.check }
    }

    /// Starts the loop at `level` of `levels`, over the parameter at `index`. `None` if the sweep must end.
    #[inline(always)]
    pub fn start<D: Domain>(&mut self, level: usize, levels: usize, index: usize, domain: &mut D) -> Option<Lane> {
        if level >= self.started && !self.measure(level, levels, index, domain.count(), D::LISTED) {
            return None;
        }
        // SAFETY: the journal and the thread's state outlive the sweep.
        let (position, clause) =
            unsafe { (&raw mut (*self.journal).progress.position[level], &raw mut (*self.thread).site.clause) };
        Some(Lane { position, clause, mask: if level == self.split { 0 } else { 0xFFF } })
    }

    #[cold]
    fn measure(&mut self, level: usize, levels: usize, index: usize, count: u128, listed: bool) -> bool {
        let check = self.check();
        if !listed {
            check.run.fate = Fate::Declined;
        }
        if !check.lists(index, level, count, listed) || !listed {
            return count == 0 && listed;
        }
        self.started = level + 1;
        self.above *= count as f64;
        if self.split == LEVELS && (self.above >= BLOCKS / 16.0 || level + 1 == levels) {
            (self.split, self.block_length) = (level, ((self.above / BLOCKS) as u64).clamp(1, 1 << 20));
            check.progress().blocks = self.above / self.block_length as f64;
        }
        true
    }

    /// Adds up what the loop at `level` has counted. False if another worker has its next iteration.
    pub fn enter(&mut self, level: usize, runs: u64, rejected: u64) -> bool {
        self.add(level, runs, rejected);
        if level != self.split {
            return true;
        }
        if self.left == 0 {
            self.next_block();
        }
        self.left -= 1;
        self.owned
    }

    #[inline(always)]
    fn add(&mut self, level: usize, runs: u64, rejected: u64) {
        let check = self.check();
        let tally = &mut check.progress().tally;
        tally.runs += runs;
        // Every worker passes through the loops above the split, so each counts them only while it has a block.
        tally.rejected += if level >= self.split || self.owned { rejected } else { 0 };
    }

    /// Adds up a loop that has ended. False if the sweep must end.
    #[inline]
    pub fn finish(&mut self, level: usize, runs: u64, rejected: u64) -> bool {
        self.add(level, runs, rejected);
        let is_clean = self.is_clean();
        if !is_clean {
            // A run hid a violation, or gave up. Only the odometer can tell which run that was.
            self.check().run.fault = Fault::None;
            self.check().progress().fault = Fault::None;
            HAS_STRAY.store(false, Ordering::Relaxed);
            self.decline();
        }
        is_clean
    }

    /// Notes that a postcondition is false of the current input.
    #[cold]
    pub fn fail(&mut self) {
        self.check().run.fault = Fault::Postcondition;
    }

    #[inline(never)]
    fn next_block(&mut self) {
        let (check, block) = (self.check(), self.blocks);
        let (shard, shards) = (check.orders.shard.0, check.orders.shard.1.max(1));
        (self.blocks, self.left, self.owned) = (block + 1, self.block_length, false);
        if block % shards == shard {
            let turn = block / shards + 1;
            if self.claimed < turn {
                // SAFETY: the counter outlives the sweep.
                self.claimed = unsafe { &*self.claims }.fetch_add(1, Ordering::Relaxed) + 1;
            }
            self.owned = self.claimed == turn;
        }
        check.progress().index = block;
    }

    /// Gives the sweep up, for want of a way to copy a value.
    pub fn decline(&mut self) {
        self.check().run.fate = Fate::Declined;
    }

    /// Turns monitors off, for a domain or an early `pre`.
    #[inline(always)]
    pub fn aside(&mut self) {
        // SAFETY: `thread` is this thread's state.
        unsafe { (*self.thread).site = Site::GENERATOR };
    }

    /// The role for the judge, given that `known` parts of `pre` hold.
    #[inline(always)]
    pub fn ready(&mut self, known: u8) -> Role {
        // SAFETY: as above.
        unsafe { (*self.thread).site = Site::NONE };
        let mut role = Role::new(self.thread, Part::Subject);
        (role.known, role.driven, role.rejects) = (known, true, true);
        role
    }

    /// Turns monitors off again after the judge. False if the sweep must end.
    #[inline(always)]
    pub fn is_clean(&mut self) -> bool {
        self.aside();
        let run = &self.check().run;
        run.fault as u8 == Fault::None as u8 && (run.fate as u8) < Fate::Abandoned as u8 && !has_stray()
    }
}

/// What one loop touches in every iteration. It is a copy, so that it can stay in registers.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    position: *mut u64,
    clause: *mut usize,
    mask: u64,
}

impl Lane {
    /// Notes that the loop is in its iteration `count`, from 1. True if `Sweep::enter` is to be called.
    #[inline(always)]
    pub fn mark(self, count: u64) -> bool {
        // SAFETY: the journal outlives the sweep. Optimised code must not put the store off, as the run may crash.
        unsafe {
            #[cfg(debug_assertions)]
            {
                *self.position = count;
            }
            #[cfg(not(debug_assertions))]
            self.position.write_volatile(count);
        }
        count & self.mask == 0
    }

    /// Turns monitors on, for the body.
    #[inline(always)]
    pub fn watch(self) {
        // SAFETY: the thread's state outlives the sweep.
        unsafe { *self.clause = 0 };
    }

    /// Turns monitors off, for the clauses.
    #[inline(always)]
    pub fn aside(self) {
        // SAFETY: as above.
        unsafe { *self.clause = Site::ASIDE };
    }
}
