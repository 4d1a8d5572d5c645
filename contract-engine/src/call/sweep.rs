//! Covers every listed input with plain nested loops, which the macros write and this keeps track of.

use super::role::{Caller, Role};
use super::run::lists;
use crate::generate::domain::Domain;
use crate::journal::layout::Word;
use crate::model::fault::Fault;
use crate::model::job::LEVELS;
use crate::model::obligation::Part;
use crate::model::progress::Status;
use crate::session::state::{RunState, Session};
use crate::session::stray;
use std::cell::Cell;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// The outer loops are divided into about this many blocks, for shards and workers to take.
const BLOCKS: f64 = 512.0;

/// The state of a sweep.
pub struct Sweep<'a> {
    session: &'a Session,
    /// The thread's own flag.
    muted: &'a Cell<bool>,
    /// The next block that no worker has taken.
    claims: &'a AtomicU64,
    shard: (u64, u64),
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

impl std::fmt::Debug for Sweep<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Sweep").field("blocks", &self.blocks).finish_non_exhaustive()
    }
}

impl<'a> Sweep<'a> {
    pub(crate) fn new(session: &'a Session, muted: &'a Cell<bool>, claims: &'a AtomicU64, shard: (u64, u64)) -> Self {
        Self {
            session,
            muted,
            claims,
            shard,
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

    /// Starts the loop at `level` of `levels`, over the parameter at `index`. `None` if the sweep must end.
    #[inline(always)]
    pub fn start<D: Domain>(&mut self, level: usize, levels: usize, index: usize, domain: &mut D) -> Option<Lane<'a>> {
        if level >= self.started && !self.measure(level, levels, index, domain.count(), D::LISTED) {
            return None;
        }
        let mask = if level == self.split { 0 } else { 0xFFF };
        Some(Lane { position: self.session.journal.position(level), muted: self.muted, mask })
    }

    #[cold]
    fn measure(&mut self, level: usize, levels: usize, index: usize, count: u128, listed: bool) -> bool {
        if !listed {
            self.decline();
        }
        if !lists(self.session, index, level, count, listed) || !listed {
            return count == 0 && listed;
        }
        self.started = level + 1;
        self.above *= count as f64;
        if self.split == LEVELS && (self.above >= BLOCKS / 16.0 || level + 1 == levels) {
            (self.split, self.block_length) = (level, ((self.above / BLOCKS) as u64).clamp(1, 1 << 20));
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
        if runs > 0 {
            self.session.journal.add(Word::Runs, runs);
        }
        // Every worker passes through the loops above the split, so each counts them only while it has a block.
        if rejected > 0 && (level >= self.split || self.owned) {
            self.session.journal.add(Word::Rejected, rejected);
        }
    }

    /// Adds up a loop that has ended. False if the sweep must end.
    #[inline]
    pub fn finish(&mut self, level: usize, runs: u64, rejected: u64) -> bool {
        self.add(level, runs, rejected);
        self.is_clean() || self.give_up()
    }

    /// A run hid a violation, or gave up. Only a walk can tell which run that was.
    #[cold]
    fn give_up(&mut self) -> bool {
        self.session.run().fault = Fault::None;
        self.session.journal.set(Word::Fault, Fault::None as u64);
        stray::take();
        self.decline();
        false
    }

    /// Notes that a postcondition is false of the current input.
    #[cold]
    pub fn fail(&mut self) {
        self.session.run().fault = Fault::Postcondition;
    }

    #[inline(never)]
    fn next_block(&mut self) {
        let (block, shard, shards) = (self.blocks, self.shard.0, self.shard.1.max(1));
        (self.blocks, self.left, self.owned) = (block + 1, self.block_length, false);
        if block % shards == shard {
            let turn = block / shards + 1;
            if self.claimed < turn {
                self.claimed = self.claims.fetch_add(1, Relaxed) + 1;
            }
            self.owned = self.claimed == turn;
        }
        self.session.journal.set(Word::Index, block);
    }

    /// Gives the sweep up, for want of a way to copy a value.
    pub fn decline(&mut self) {
        self.session.run().status = Status::Declined;
    }

    /// The role for the judge, given that `known` parts of `pre` hold.
    #[inline(always)]
    pub fn ready(&mut self, known: u8) -> Role {
        let mut role = Role::new(self.session.obligation.subject, Part::Subject, Caller::Sweep, true);
        role.known = known;
        role
    }

    /// False if the sweep must end.
    #[inline]
    pub fn is_clean(&mut self) -> bool {
        let is_sound =
            |run: &RunState| matches!(run.fault, Fault::None) && (run.status as u8) < Status::Abandoned as u8;
        (self.session.is_uneventful() || is_sound(&self.session.run())) && !stray::exists()
    }
}

/// What one loop touches in every iteration. It is a copy, so that it can stay in registers.
#[derive(Clone, Copy, Debug)]
pub struct Lane<'a> {
    position: &'a AtomicU64,
    muted: &'a Cell<bool>,
    mask: u64,
}

impl Lane<'_> {
    /// Notes that the loop is in its iteration `count`, from 1. True if `Sweep::enter` is to be called.
    #[inline(always)]
    pub fn mark(self, count: u64) -> bool {
        self.position.store(count, Relaxed);
        count & self.mask == 0
    }

    /// Turns monitors on, for the body.
    #[inline(always)]
    pub fn watch(self) {
        self.muted.replace(false);
    }

    /// Turns monitors off, for the clauses.
    #[inline(always)]
    pub fn aside(self) {
        self.muted.replace(true);
    }
}
