//! Stage 1: the small scope, exhaustively.

use super::core::Runner;
use crate::call::run::Stop;
use crate::choice::bands::{Band, Bands};
use crate::choice::gaps::Gaps;
use crate::choice::order::NEVER;
use crate::generate::walk::Walk;
use crate::journal::layout::Word;
use crate::model::fault::Fault;
use crate::model::job::{BUDGET, Budget, RUN};
use crate::model::progress::{Checkpoint, End, Found, Status};
use crate::search::chooser::{Chooser, Mode};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// The choices of a run that counts as one.
const USUAL: u64 = 10;
/// What a value that is costly to build counts for here. Its edges are worth more than its small scope.
const TOIL: u64 = 4;
/// A worker goes on alone for this long before others may join.
const ALONE: Duration = Duration::from_millis(100);
/// How many pieces a band is cut into, at least, for workers to share.
const PIECES: u64 = 400;
/// The size of a run's own choices when its input may be of any size.
const ALLOWANCE: u64 = 3;
const UNBOUNDED: u64 = 1 << 62;

/// Covers one band of sizes after another, from `bands` on, or with a `split`, shares that one.
pub(super) fn by_size(runner: &mut Runner, mut bands: Bands, split: usize, claims: &AtomicU64) -> End {
    let (started, job, journal) = (Instant::now(), runner.job, runner.journal);
    let (budget, mut checkpoint) = (job.budget.work(), runner.take_checkpoint());
    if checkpoint.is_some() {
        bands = journal.progress().bands;
    }
    loop {
        journal.set_bands(bands);
        let most_work = budget.saturating_add(budget / 2).saturating_sub(bands.work);
        let end = Cover::new(runner, bands.band, split, claims).all(most_work, checkpoint.take());
        // Where effort inside runs counts, a fresh process would plan other bands, so only a count may decide.
        let repeatable = !runner.session.chooses.get() && runner.source().chooser().tables.work == 0;
        let long = repeatable && started.elapsed() > ALONE;
        // With a large budget, the other stages take turns with this one.
        let yields = job.budget.work() >= 2 * BUDGET * RUN && bands.work + journal.get(Word::Added) > BUDGET * RUN / 2;
        let over = end != End::Finished
            || journal.found().fault != Fault::None
            || split > 0
            || job.isolating
            || yields
            || job.shared && long;
        if end == End::Paused {
            return end;
        } else if over
            || !bands.advance(journal.get(Word::Added), journal.get(Word::Beyond), budget)
            || (1..=bands.band.from).contains(&job.below)
        {
            return runner.confirm(end);
        }
    }
}

/// Covers every listed input, whatever its size.
pub(super) fn whole(runner: &mut Runner, claims: &AtomicU64) -> End {
    runner.run.inputs.allowance = Some(ALLOWANCE);
    let split = runner.session.obligation.subject.parameters.len().div_ceil(2).max(2);
    let checkpoint = runner.take_checkpoint();
    match Cover::new(runner, Band { from: 0, to: UNBOUNDED }, split, claims).all(u64::MAX, checkpoint) {
        End::Paused => End::Paused,
        end => runner.confirm(end),
    }
}

/// Makes every run whose size is in a band, and finds the smallest that fails.
struct Cover<'a> {
    runner: &'a mut Runner,
    band: Band,
    /// A piece is all the runs that share their first `split` choices. With 0, the band is not shared.
    split: usize,
    claims: &'a AtomicU64,
    /// The piece in progress and the latest that this worker has taken, counted from 1.
    piece: u64,
    claimed: u64,
    /// How often each leading choice has moved on.
    turns: [u64; 32],
    /// The work that the band has added, and that which runs had done inside when it was last counted.
    added: u64,
    counted: u64,
}

impl<'a> Cover<'a> {
    fn new(runner: &'a mut Runner, band: Band, split: usize, claims: &'a AtomicU64) -> Self {
        Self { runner, band, split, claims, piece: 0, claimed: 0, turns: [0; 32], added: 0, counted: 0 }
    }

    fn all(&mut self, most_work: u64, checkpoint: Option<Checkpoint>) -> End {
        let (journal, below) = (self.runner.journal, self.runner.run.inputs.below);
        let bound = if below != 0 && self.split == 0 { self.band.to.min(below - 1) } else { self.band.to };
        let mut walk = Walk::new(self.runner.source(), Mode::Walk, bound);
        if let Some(Checkpoint::Band { walk, below, turns, piece, claimed }) = checkpoint {
            self.runner.turn_to(&walk);
            (self.runner.run.inputs.below, self.piece, self.claimed) = (below, piece, claimed);
            (self.turns, self.added) = (turns.try_into().unwrap_or_default(), journal.get(Word::Added));
        } else {
            journal.set(Word::Added, 0);
            journal.set(Word::Beyond, NEVER);
            self.next_piece();
        }
        self.runner.run.inputs.seen_below = self.band.from;
        let end = self.walk(&mut walk, most_work);
        self.runner.run.inputs.stop = Stop::AfterCall;
        journal.set(Word::Added, self.added);
        journal.set(Word::Beyond, self.runner.source().chooser().odometer.beyond);
        let mut pieces = 0;
        let few = self.turns.iter().take_while(|count| (pieces += **count, pieces < PIECES).1);
        journal.set(Word::Split, 1 + few.count() as u64);
        end
    }

    fn walk(&mut self, walk: &mut Walk, most_work: u64) -> End {
        let source = self.runner.source().share();
        let mut effort = self.runner.session.effort();
        let tables_work = source.chooser().tables.work;
        source.chooser().tables.limit = tables_work.saturating_add(most_work / (RUN / 4));
        self.counted = effort + tables_work;
        walk.next(&source);
        loop {
            let owned = self.split == 0 || self.claimed == self.piece;
            self.runner.run.inputs.stop = if owned { Stop::AfterCall } else { Stop::BeforeCall };
            let status = self.runner.run();
            // Only a call to a stand-in and a runtime take effort.
            if self.runner.last.calls > 0 || self.runner.has_tokio {
                effort = self.runner.session.effort();
            }
            if owned && matches!(status, Status::Failed) && self.found_smaller() {
                self.count(&source.chooser(), effort);
                return End::Finished;
            }
            let mut held = source.chooser();
            let chooser = &mut *held;
            let input_depth =
                if let Some(depth) = self.runner.run.input_depth { depth } else { chooser.odometer.depth };
            if owned {
                self.count(chooser, effort);
            } else {
                chooser.odometer.skip_below(self.split);
            }
            if owned && matches!(status, Status::OutOfMemory) {
                return End::OutOfMemory;
            } else if self.added > most_work || chooser.tables.is_spent() {
                return End::Spent;
            // The warning names the last input, so stop at a new one.
            } else if chooser.odometer.total >= self.band.from && self.runner.must_stop() {
                return End::Stopped;
            } else if self.band.to == UNBOUNDED && self.runner.journal.gaps().has(Gaps::STRATEGY.and(Gaps::DRAWN)) {
                return End::Declined;
            }
            let more = walk.step(chooser);
            drop(held);
            if matches!(walk.diverged, Some(_)) && self.has_diverged(walk) || !more {
                return End::Finished;
            }
            if let Some(turned) = walk.turned
                && turned < input_depth
            {
                self.turns[if turned < 31 { turned } else { 31 }] += 1;
                if turned < self.split {
                    self.next_piece();
                }
            }
            if self.runner.is_worn() {
                return self.pause();
            }
        }
    }

    /// Counts the latest run, unless an earlier band has. `effort` is the session's.
    #[inline(always)]
    fn count(&mut self, chooser: &Chooser, effort: u64) {
        if chooser.odometer.total < self.band.from {
            return;
        }
        let (inside, before) = (effort + chooser.tables.work, self.added);
        let len = chooser.len as u64 + TOIL * chooser.toil;
        self.added += work(self.runner.job.budget, self.runner.last.status, len, inside - self.counted);
        self.counted = inside;
        // Only a progress line reads it before the band ends.
        if self.added >> 12 != before >> 12 {
            self.runner.journal.set(Word::Added, self.added);
        }
        self.runner.count(chooser);
    }

    fn next_piece(&mut self) {
        self.piece += 1;
        if self.split > 0 && self.claimed < self.piece {
            self.claimed = self.claims.fetch_add(1, Ordering::Relaxed) + 1;
        }
    }

    fn pause(&self) -> End {
        let (walk, below) = (self.runner.bookmark(), self.runner.run.inputs.below);
        self.runner.pause(&Checkpoint::Band {
            walk,
            below,
            turns: self.turns.to_vec(),
            piece: self.piece,
            claimed: self.claimed,
        })
    }

    /// Fails if the same choices have led to different questions, and no hash table is to blame.
    #[cold]
    fn has_diverged(&mut self, walk: &mut Walk) -> bool {
        let Some((choices, size)) = walk.diverged.take() else { return false };
        if self.runner.source().chooser().unordered {
            self.runner.session.leave_out(Gaps::ORDER);
            return false;
        }
        self.runner.keep(choices, Found { fault: Fault::Nondeterministic, size, ..Found::default() });
        true
    }

    /// Keeps a failure, and limits the rest of the band to smaller runs. True if there can be none.
    #[cold]
    fn found_smaller(&mut self) -> bool {
        let (runner, piece) = (&mut *self.runner, self.piece);
        let (total, whole_size) = {
            let chooser = runner.run.source.chooser();
            (chooser.odometer.total, chooser.size)
        };
        let (before, is_unbounded) = (runner.journal.found(), runner.run.inputs.allowance.is_some());
        if before.fault == Fault::None || total < before.size {
            let size = if is_unbounded { whole_size } else { total };
            runner.keep(
                runner.run.source.choices(),
                Found { fault: runner.last.fault, size, piece, unrepeatable: false },
            );
        }
        if total <= self.band.from || is_unbounded {
            return true;
        }
        // Workers that share a band must agree on its pieces, so they keep its bound.
        if self.split == 0 {
            runner.source().chooser().odometer.bound = total - 1;
        } else {
            runner.run.inputs.below = runner.journal.found().size;
        }
        false
    }
}

/// What a run of `len` choices counts for, which spent `effort` inside.
#[inline(always)]
fn work(budget: Budget, status: Status, len: u64, effort: u64) -> u64 {
    match (budget, matches!(status, Status::Rejected | Status::Skipped)) {
        (Budget::Runs(_), true) => RUN / 16,
        (Budget::Runs(_), false) => RUN,
        // By default a large input counts for more, so that the stage takes about as long for any type.
        (Budget::Work(_), true) => RUN / 8 + len + effort * (RUN / 4),
        (Budget::Work(_), false) => RUN + (if len > USUAL { len - USUAL } else { 0 } + effort) * (RUN / 4),
    }
}
