//! The three stages of a check, and what a call that does not return means in each.

use super::conduct::{Conduct, Lead};
use super::outcome::Scope;
use super::settings::BUDGET;
use super::workers::{Death, Done};
use crate::choice::bands::Bands;
use crate::choice::order::{NEVER, SMALL};
use crate::engine::explore::small::RUN;
use crate::engine::fault::{About, Fault};
use crate::engine::journal::{End, LEVELS, Orders, Task};

/// The work that may go into repeats so that the first sizes come one at a time.
const EXACT: u64 = 6_000 * RUN;
/// A stage ends after this many calls that did not return.
const MOST_CUTS: usize = 6;
/// When each stage must end, as a part of the time cap.
const SHARES: [f64; 3] = [0.6, 0.8, 1.0];

impl Conduct<'_, '_> {
    /// Runs the stages until one finds a failure.
    pub fn stages(&mut self) -> Result<(), Lead> {
        self.begin_stage(SHARES[0], false);
        if self.obligation.instance.named && self.exhaustive {
            self.listed()?
        } else {
            self.small()?
        }
        if self.unlisted {
            self.outcome.scope = Scope::Sampled;
        }
        let tally = &mut self.outcome.tally;
        tally.open_ended |= tally.choices && !self.choices_whole;
        if self.outcome.scope == Scope::Whole && !(tally.choices && tally.open_ended) {
            return Ok(());
        }
        self.begin_stage(SHARES[1], true);
        self.beyond(|from| Task::Edges { from })?;
        self.begin_stage(SHARES[2], true);
        self.beyond(|from| Task::Samples { from })
    }

    /// Stage 1 in order of size.
    fn small(&mut self) -> Result<(), Lead> {
        let (mut bands, mut split) = (Bands::new(EXACT), 0);
        loop {
            let done = self.explore(Task::Small { bands, split });
            bands = done.progress.bands;
            self.outcome.scope = bands.band.from.checked_sub(1).map_or(Scope::Nothing, Scope::UpTo);
            if let Some(lead) = self.judge(&done, true) {
                return Err(self.smallest(lead, &done, bands));
            }
            if done.progress.end != End::Finished {
                return Ok(());
            }
            let more = bands.advance(done.progress.added, done.progress.beyond, self.orders.budget.saturating_mul(RUN));
            self.choices_whole = done.progress.beyond == NEVER;
            self.outcome.scope =
                if self.choices_whole && !self.unlisted { Scope::Whole } else { Scope::UpTo(bands.band.from - 1) };
            if !more || (1..=bands.band.from).contains(&self.orders.below) {
                return Ok(());
            }
            split = if self.orders.shared { done.progress.split } else { 0 };
        }
    }

    /// A call that ends its worker ends the band too, so the rest is searched again for a smaller one.
    fn smallest(&mut self, mut lead: Lead, done: &Done, bands: Bands) -> Lead {
        let mut done = done.clone();
        for _ in 0..if matches!(done.death, Some(Death::Time { .. })) { 1 } else { 24 } {
            if done.death.is_none() || done.last_size <= bands.band.from {
                break;
            }
            self.orders.below = done.last_size;
            done = self.explore(Task::Small { bands, split: 0 });
            lead = self.judge(&done, true).unwrap_or(lead);
        }
        self.orders.below = 0;
        lead
    }

    /// Stage 1 when `inputs` names every parameter. All are covered, so their order matters only after a failure.
    fn listed(&mut self) -> Result<(), Lead> {
        let mut done = self.explore(Task::Sweep);
        if done.progress.end == End::Declined {
            self.outcome.tally = Default::default();
            // A sweep and the odometer divide inputs differently, so shards that differ in this would leave a gap.
            let (own, shards) = self.orders.shard;
            let certain = self.obligation.instance.sweep.is_none() || self.unlisted;
            if !certain && !(0..shards).all(|shard| shard == own || self.declines(shard)) {
                self.orders.shard = (0, 1);
            }
            self.small()?;
            if self.outcome.scope == Scope::Whole || self.unlisted || !self.outcome.cuts.is_empty() {
                return Ok(());
            }
            let tally = &mut self.outcome.tally;
            if !tally.choices {
                (tally.runs, tally.rejected) = (0, 0);
            }
            done = self.explore(Task::Whole);
            done = self.with_one_worker(Task::Whole, done);
            self.judge(&done, true).map_or(Ok(()), |lead| Err(Lead { shrink: true, ..lead }))?;
        } else if done.is_eventful() {
            return self.after_sweep(done);
        }
        if done.progress.end == End::Finished {
            self.outcome.scope = Scope::Whole;
        }
        Ok(())
    }

    /// Which failure several workers meet first is chance, so one looks again.
    fn with_one_worker(&mut self, task: Task, done: Done) -> Done {
        if done.workers == 1 || !done.is_eventful() || matches!(done.death, Some(Death::TooLong(_))) {
            return done;
        }
        self.orders.shared = false;
        let again = self.explore(task);
        let failed = done.progress.found != Fault::None || matches!(done.death, Some(Death::Exit(_)));
        if failed && !again.is_eventful() { done } else { again }
    }

    /// Looks for a smaller failure than the sweep's. If the sweep was only cut, it goes on with its next block.
    fn after_sweep(&mut self, mut done: Done) -> Result<(), Lead> {
        if matches!(done.death, Some(Death::TooLong(_))) {
            return self.judge(&done, true).map_or(Ok(()), Err);
        }
        let orders = self.orders;
        self.orders.shard = (0, 1);
        self.orders.budget = (2 * self.outcome.tally.runs).clamp(BUDGET, 10 * BUDGET);
        self.small()?;
        self.orders = Orders { limits: self.orders.limits, limited: self.orders.limited, ..orders };
        if matches!(done.death, Some(Death::Time { .. })) && !self.outcome.cuts.is_empty() {
            return Ok(());
        }
        done = self.with_one_worker(Task::Sweep, done);
        self.orders.shared = false;
        for _ in 0..MOST_CUTS {
            if !done.is_eventful() {
                break;
            }
            let limits = std::mem::take(&mut self.orders.limits);
            let located = self.explore(Task::Locate { position: done.progress.position });
            self.orders.limits = limits;
            (done.found, done.last, done.last_size) = (located.found.clone(), located.found, located.last_size);
            self.judge(&done, true).map_or(Ok(()), |lead| Err(Lead { shrink: true, ..lead }))?;
            if self.outcome.scope == Scope::Whole {
                self.outcome.scope = Scope::Nothing;
            }
            if matches!(done.death, Some(Death::Time { .. })) {
                break;
            }
            self.workers.skipped = done.progress.index / orders.shard.1 + 1;
            done = self.explore(Task::Sweep);
        }
        Ok(())
    }

    /// Stage 2 or 3, taken up again after each call that does not return.
    fn beyond(&mut self, task: fn(u64) -> Task) -> Result<(), Lead> {
        let mut from = 0;
        for _ in 0..MOST_CUTS {
            let done = self.explore(task(from));
            self.judge(&done, false).map_or(Ok(()), Err)?;
            if done.death.is_none() || self.is_late() {
                break;
            }
            from = done.progress.index + 1;
        }
        Ok(())
    }

    /// The failure that a task has found, if any. Otherwise notes its cuts.
    fn judge(&mut self, done: &Done, first_stage: bool) -> Option<Lead> {
        let lead = |fault, choices: &[i128], death| Lead {
            fault,
            choices: choices.to_vec(),
            death,
            shrink: !first_stage,
            unrepeatable: false,
        };
        let leaked = done.death == Some(Death::Memory) && done.last_size <= SMALL && self.returns_alone(&done.last);
        let done = &Done { death: if leaked { Some(Death::Leak) } else { done.death.clone() }, ..done.clone() };
        let fatal = match &done.death {
            None | Some(Death::Leak) => false,
            Some(Death::Exit(_) | Death::TooLong(_)) => true,
            Some(Death::Time { sudden: true, .. }) if first_stage => true,
            Some(_) => done.last_size <= SMALL,
        };
        if done.death.is_some() && done.progress.fault != Fault::None {
            // A violation that could not unwind.
            return Some(Lead { shrink: false, ..lead(done.progress.fault, &done.last, None) });
        } else if fatal {
            return Some(lead(Fault::DidNotReturn, &done.last, done.death.clone()));
        } else if done.progress.found != Fault::None {
            let shrink =
                !first_stage || self.unlisted || done.progress.tally.choices || done.progress.end != End::Finished;
            return Some(Lead {
                unrepeatable: done.progress.unrepeatable,
                shrink,
                ..lead(done.progress.found, &done.found, None)
            });
        }
        if done.death.is_some() || done.progress.end == End::Stopped {
            self.cut(done, first_stage);
        }
        None
    }

    fn cut(&mut self, done: &Done, first_stage: bool) {
        let story = self.inputs_of(&done.last);
        self.outcome.cuts.push(super::wording::cut(done.death.as_ref(), &story, self.cap));
        // Later inputs keep the largest parameter well below the size that cost so much.
        let sizes = story.all(About::Size).filter_map(|fact| {
            let (index, size) = fact.split_once(' ')?;
            Some((size.parse::<u64>().ok()?, index.parse::<usize>().ok().filter(|index| *index < LEVELS)?))
        });
        if let Some((size, index)) = sizes.max().filter(|_| done.death.is_some() || first_stage && self.was_slow()) {
            self.orders.limits[index] =
                if size > 1 << 24 { size.isqrt().min(1 << 20) } else { size - size / 4 }.max(SMALL);
            self.orders.limited = true;
        }
    }
}
