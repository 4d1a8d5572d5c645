//! Stage 1: the small scope, exhaustively.

use super::Explorer;
use crate::choice::bands::{Band, Bands};
use crate::choice::order::NEVER;
use crate::engine::check::Fate;
use crate::engine::journal::End;
use crate::generate::source::Mode;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

/// The work that one run stands for. Rejected inputs and a stand-in's candidates count for less.
pub(crate) const RUN: u64 = 32;
/// The choices of a run that counts as one.
const USUAL: usize = 10;
/// A worker goes on alone for this long, or for this many runs, before others may join.
const ALONE: Duration = Duration::from_millis(100);
const ALONE_RUNS: u64 = 200_000;
/// How many pieces a band is cut into, at least, for workers to share.
const PIECES: u64 = 400;
/// The size of a run's own choices when its input may be of any size.
const ALLOWANCE: u64 = 3;
const UNBOUNDED: u64 = 1 << 62;

/// The pieces of a band that this worker takes. A piece is all the runs that share their first `split` choices.
struct Share {
    split: usize,
    piece: u64,
    claimed: u64,
}

impl Explorer<'_> {
    pub(super) fn small(&mut self, mut bands: Bands, split: usize) -> End {
        let (started, orders) = (Instant::now(), self.check.orders);
        let budget = orders.budget.saturating_mul(RUN);
        loop {
            let progress = self.check.progress();
            progress.bands = bands;
            let end = self.band(bands.band, split, budget.saturating_add(budget / 2).saturating_sub(bands.work));
            // Where effort inside runs counts, a fresh process would plan other bands, so only a count may decide.
            let repeatable = !self.check.orders.choices && self.check.source.tables.work == 0;
            let long = repeatable && started.elapsed() > ALONE || orders.exact_budget && bands.work > ALONE_RUNS * RUN;
            let over = end != End::Finished || progress.found as u8 != 0 || split > 0 || orders.shared && long;
            if over
                || !bands.advance(progress.added, progress.beyond, budget)
                || (1..=bands.band.from).contains(&orders.below)
            {
                return self.finish(end);
            }
        }
    }

    pub(super) fn whole(&mut self) -> End {
        self.check.allowance = Some(ALLOWANCE);
        let split = self.check.obligation.subject.parameters.len().div_ceil(2).max(2);
        let end = self.band(Band { from: 0, to: UNBOUNDED }, split, u64::MAX);
        self.finish(end)
    }

    /// Makes every run whose size is in `band`, and finds the smallest that fails.
    fn band(&mut self, band: Band, split: usize, most_work: u64) -> End {
        let (progress, exact) = (self.check.progress(), self.check.orders.exact_budget);
        (progress.added, progress.beyond) = (0, NEVER);
        let below = self.check.orders.below;
        self.check.source.walk(Mode::Walk, if below != 0 && split == 0 { band.to.min(below - 1) } else { band.to });
        self.check.seen_below = band.from;
        let tables = &mut self.check.source.tables;
        tables.limit = tables.work.saturating_add(most_work / (RUN / 4));
        let (mut effort, mut turns) = (self.check.effort + tables.work, [0_u64; 32]);
        let mut share = Share { split, piece: 0, claimed: 0 };
        let mut owned = share.takes_next(self);
        let end = loop {
            self.check.source.rewind();
            self.check.inputs_only = !owned;
            let fate = self.run();
            let check = &mut *self.check;
            let input_depth =
                if check.run.input_depth == usize::MAX { check.source.odometer.depth } else { check.run.input_depth };
            if !owned {
                check.source.odometer.skip_below(split);
            } else if check.source.odometer.total >= band.from {
                let spent = check.effort + check.source.tables.work;
                progress.added += match fate {
                    Fate::Rejected | Fate::Skipped if exact => RUN / 16,
                    _ if exact => RUN,
                    // By default a large input counts for more, so that the stage takes about as long for any type.
                    Fate::Rejected | Fate::Skipped => RUN / 8 + check.source.len as u64,
                    _ if check.source.len > USUAL => RUN + (check.source.len - USUAL) as u64 * RUN / 4,
                    _ => RUN,
                } + if exact { 0 } else { (spent - effort) * (RUN / 4) };
                effort = spent;
                check.count(fate);
            }
            if fate as u8 >= Fate::OutOfMemory as u8 && owned {
                if fate == Fate::OutOfMemory {
                    break End::OutOfMemory;
                }
                if self.found_smaller(&share, band) {
                    break End::Finished;
                }
            }
            if progress.added > most_work || self.check.source.tables.is_spent() {
                break End::Spent;
            }
            // The warning names the last input, so stop at a new one.
            if self.must_stop() && self.check.source.odometer.total >= band.from {
                break End::Stopped;
            }
            if self.check.allowance.is_some() && progress.unlisted {
                break End::Declined;
            }
            let turned = self.check.source.odometer.advance();
            if self.check.source.odometer.diverged && self.diverged() {
                break End::Finished;
            }
            let Some(turned) = turned else { break End::Finished };
            if turned < input_depth {
                turns[if turned < 31 { turned } else { 31 }] += 1;
                if turned < split {
                    owned = share.takes_next(self);
                }
            }
        };
        self.check.inputs_only = false;
        progress.beyond = self.check.source.odometer.beyond;
        let mut pieces = 0;
        progress.split = 1 + turns.iter().take_while(|count| (pieces += **count, pieces < PIECES).1).count();
        end
    }

    /// Keeps a failure, and limits the rest of the band to smaller runs. True if there can be none.
    #[cold]
    fn found_smaller(&mut self, share: &Share, band: Band) -> bool {
        let (total, progress) = (self.check.source.odometer.total, self.check.progress());
        if progress.found as u8 == 0 || total < progress.found_size {
            self.keep(share.piece);
            progress.found_size = if self.check.allowance.is_some() { self.check.source.size } else { total };
        }
        if total <= band.from || self.check.allowance.is_some() {
            return true;
        }
        // Workers that share a band must agree on its pieces, so they keep its bound.
        if share.split == 0 {
            self.check.source.odometer.bound = total - 1;
        } else {
            self.check.orders.below = progress.found_size;
        }
        false
    }
}

impl Share {
    fn takes_next(&mut self, explorer: &Explorer<'_>) -> bool {
        self.piece += 1;
        if self.split > 0 && self.claimed < self.piece {
            self.claimed = explorer.claims.fetch_add(1, Ordering::Relaxed) + 1;
        }
        self.split == 0 || self.claimed == self.piece
    }
}
