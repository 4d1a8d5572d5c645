//! Covers every listed input with plain nested loops, which the macros write and this keeps track of.

use super::check::{Check, Fate, has_stray};
use super::fault::Fault;
use super::journal::{Journal, LEVELS};
use super::role::{Part, Role};
use super::thread::{Site, Thread};
use crate::values::domain::Domain;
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

    /// Starts the loop at `level` of `levels`, over the parameter at `index`. False if the sweep must end.
    #[inline(always)]
    pub fn start<D: Domain>(&mut self, level: usize, levels: usize, index: usize, domain: &mut D) -> bool {
        level < self.started || self.measure(level, levels, index, domain.count(), D::LISTED)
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

    /// Notes that the loop at `level` is in its iteration `count`, from 1. False if another worker has that one.
    #[inline(always)]
    pub fn enter(&mut self, level: usize, count: u64) -> bool {
        // SAFETY: the journal outlives the sweep. Optimised code must not put the store off, as the next call may crash.
        unsafe {
            #[cfg(debug_assertions)]
            {
                (*self.journal).progress.position[level] = count;
            }
            #[cfg(not(debug_assertions))]
            (&raw mut (*self.journal).progress.position[level]).write_volatile(count);
        }
        if level != self.split {
            return true;
        }
        if self.left == 0 {
            self.next_block();
        }
        self.left -= 1;
        self.owned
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

    /// Counts an input that an early `pre` rejected, if it is this worker's to count.
    #[inline(always)]
    pub fn reject(&mut self) {
        self.check().progress().tally.rejected += self.owned as u64;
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

    /// Counts a run. False if the sweep must end.
    #[inline(always)]
    pub fn count(&mut self, admitted: bool) -> bool {
        let check = self.check();
        let tally = &mut check.progress().tally;
        if admitted {
            tally.runs += 1;
        } else {
            tally.rejected += 1;
        }
        check.run.calls = 0;
        check.run.fault as u8 == Fault::None as u8 && (check.run.fate as u8) < Fate::Abandoned as u8 && !has_stray()
    }
}
