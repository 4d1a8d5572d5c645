//! Covers every listed input with plain nested loops, which the macros write and this keeps track of.

use super::role::{Caller, Role};
use super::run::lists;
use crate::choice::gaps::Gaps;
use crate::generate::domain::Domain;
use crate::journal::layout::Word;
use crate::model::event::{Event, Trace, Violation};
use crate::model::fault::Fault;
use crate::model::job::LEVELS;
use crate::model::obligation::Part;
use crate::model::point::Gave;
use crate::model::progress::Status;
use crate::session::state::{RunState, Session};
use crate::session::stray;
use crate::session::value::{self, Value};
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
    /// The kinds of result and the points that the journal has been told of.
    gave: u64,
    points: u64,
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
            gave: 0,
            points: 0,
        }
    }

    /// Starts the loop at `level` of `levels`, over the parameter at `index`. `None` if the sweep must end.
    #[inline(always)]
    pub fn start<D: Domain>(&mut self, level: usize, levels: usize, index: usize, domain: &mut D) -> Option<Lane<'a>> {
        if level >= self.started && !self.measure(level, levels, index, domain.count(), D::GAPS) {
            return None;
        }
        let mask = if level == self.split { 0 } else { 0xFFF };
        Some(Lane { position: self.session.journal.position(level), muted: self.muted, mask })
    }

    #[cold]
    fn measure(&mut self, level: usize, levels: usize, index: usize, count: u128, gaps: Gaps) -> bool {
        let listed = !gaps.has(Gaps::STRATEGY.and(Gaps::DRAWN));
        if !listed {
            self.decline();
        }
        if !lists(self.session, index, level, count, gaps) || !listed {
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

    /// Notes that the postcondition at `index` is false of the current input and its `result`.
    #[cold]
    pub fn fail(&mut self, index: usize, result: &dyn Value) {
        let violation = || Event::Violation(Violation::of(self.session.obligation.subject, Some(index)));
        self.session.fail(Fault::Postcondition, &|| Trace(vec![violation(), Event::Returned(value::text(result))]));
    }

    /// Notes the kind of a result.
    #[inline(always)]
    pub fn returned(&mut self, gave: Gave) {
        if self.gave & gave.bit() == 0 {
            self.gave |= gave.bit();
            self.session.journal.include(Word::Gave, self.gave);
        }
    }

    /// Notes the points that a run without a judge has reached.
    #[inline(always)]
    pub fn reached(&mut self, points: Points) {
        if points.0.get() & !self.points != 0 {
            self.points |= points.0.get();
            self.session.journal.include(Word::Points, self.points);
        }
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

/// Takes the place of a role in clauses that only have points to report.
#[derive(Debug)]
pub struct Points(Cell<u64>);

impl Points {
    /// No point is reached.
    #[inline(always)]
    pub fn none() -> Self {
        Self(Cell::new(0))
    }

    /// Notes that the point at `index` in the posts is reached.
    #[inline(always)]
    pub fn got_to(&self, index: u32) {
        self.0.set(self.0.get() | 1 << index);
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
