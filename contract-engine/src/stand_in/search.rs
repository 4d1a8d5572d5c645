//! Extends the list of a call's lawful outcomes, as they are needed.

use super::arguments;
use super::attempt::Purpose;
use super::ends;
use super::trial::Trial;
use super::{far, screen};
use crate::choice::bands::Bands;
use crate::choice::order::{Choice, Kind, NEVER, SMALL};
use crate::generate::walk::Walk;
use crate::model::procedure::Procedure;
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::session::memory::{Effort, Outcomes, Recipe};
use crate::session::value::Value;

/// A scan of one byte goes on for at least this long, so that it covers the byte whole.
const BYTE: u64 = 260;

/// After how many candidates with nothing new the scan in size order ends: at first, and as a last resort.
fn most_misses(effort: Effort) -> (u64, u64) {
    match effort {
        Effort::Once => (3_000, 70_000),
        Effort::Thorough => (BYTE, 3_000),
        Effort::Light => (40, 3_000),
    }
}

/// The list, with the means to extend it.
pub(super) struct Search<'a, 't> {
    pub outcomes: &'a mut Outcomes,
    pub trial: &'a mut Trial<'t>,
    /// The values of the result, while they can be screened.
    pub integers: Option<Choice>,
    /// The call's arguments, unless the outcomes have their hints already.
    pub arguments: &'a [&'a dyn Value],
}

impl Search<'_, '_> {
    /// Finds `wanted` outcomes if there are that many, and tells how many are known.
    pub fn count_up_to(&mut self, wanted: usize) -> usize {
        while self.outcomes.ranked.len() < wanted && !self.outcomes.complete {
            match self.outcomes.bands {
                Some(bands) => self.scan(bands, most_misses(self.outcomes.effort).0),
                None => self.complete(),
            }
        }
        self.outcomes.ranked.len()
    }

    /// How many outcomes lie outside the first `few`, or 0 if those are known to be all.
    pub fn count_far_beyond(&mut self, few: usize) -> usize {
        let are_all = self.outcomes.whole && self.outcomes.complete && self.outcomes.ranked.len() <= few;
        if are_all { 0 } else { self.count_far() }
    }

    /// How many of those are ends or corners. They cost far less to find than the rest.
    pub fn count_ends(&mut self) -> usize {
        self.outcomes.ends.get_or_insert_with(|| ends::find(self.trial)).len()
    }

    fn count_far(&mut self) -> usize {
        if self.outcomes.far.is_none() {
            self.outcomes.hints.get_or_insert_with(|| arguments::hints(self.trial.attempt.procedure, self.arguments));
            self.count_ends();
            let (mut all, others) =
                (self.outcomes.ends.clone().unwrap_or_default(), far::find(self.trial, self.outcomes));
            let others: Vec<_> =
                others.into_iter().filter(|other| all.iter().all(|end| end.key != other.key)).collect();
            all.extend(others);
            self.outcomes.far = Some(all);
        }
        self.outcomes.far.as_ref().map_or(0, Vec::len)
    }

    /// The outcome that a choice stands for, and whether it is large.
    pub fn get(&self, choice: i128) -> Option<(Recipe, bool)> {
        if choice >= 0 {
            return self.outcomes.ranked.get(choice as usize).cloned();
        }
        self.outcomes
            .far
            .as_ref()
            .or(self.outcomes.ends.as_ref())?
            .get((-1 - choice) as usize)
            .map(|lawful| (lawful.recipe.clone(), true))
    }

    /// Scans one band of sizes.
    fn scan(&mut self, mut bands: Bands, most_misses: u64) {
        let (trial, outcomes) = (&mut *self.trial, &mut *self.outcomes);
        if let Some(integers) = self.integers {
            let most_misses = if integers.hi <= 255 { most_misses.max(BYTE) } else { most_misses };
            if screen::scan(trial, outcomes, integers, most_misses) {
                return;
            }
            (self.integers, bands) = (None, outcomes.bands.unwrap_or(bands));
        }
        let mut walk = Walk::new(&mut trial.attempt.source, Mode::Walk, bands.band.to);
        let (mut found, mut tried, mut seen_below) = (Vec::new(), 0, bands.band.from);
        if let Some(passed @ 1..) = outcomes.passed {
            trial.attempt.source.chooser().odometer.set_wheels(&[(passed, Kind::Integer as u8)]);
            seen_below = 0;
        }
        let candidate = trial.attempt.candidate;
        let mut is_flat = true;
        walk.next(&trial.attempt.source);
        let finished = loop {
            let lawful = trial.build(Origin::Drawn, Purpose::Try { seen_below });
            let chooser = &mut *candidate.source.chooser();
            trial.spend(chooser);
            is_flat &= chooser.len == 1 && chooser.odometer.beyond == NEVER;
            if chooser.odometer.total >= seen_below {
                tried += 1;
                outcomes.misses += trial.weight;
                if lawful
                    && let outcome = trial.outcome(chooser)
                    && outcomes.known.insert(outcome.key.clone())
                {
                    found.push(outcome);
                    outcomes.misses = 0;
                }
            }
            let is_barren = outcomes.misses > most_misses && (outcomes.misses > BYTE || !chooser.is_one_byte());
            if !walk.step(chooser) {
                break true;
            } else if is_barren || tried > 16 * (bands.work + 256) {
                break false;
            }
        };
        outcomes.passed = outcomes.passed.filter(|_| is_flat).map(|passed| passed + tried);
        outcomes.scanned_any |= !found.is_empty();
        found.sort_by_key(|lawful| lawful.size);
        outcomes.ranked.extend(found.into_iter().map(|lawful| (lawful.recipe, lawful.size > SMALL)));
        let chooser = trial.attempt.source.chooser();
        outcomes.whole = finished && !chooser.is_bounded();
        outcomes.bands = (finished && bands.advance(tried, chooser.odometer.beyond, u64::MAX)).then_some(bands);
    }

    /// Ends the list with what the scan has missed.
    fn complete(&mut self) {
        if !self.outcomes.whole || self.trial.attempt.procedure.is(Procedure::OUTPUTS) {
            self.count_far();
            let mut far = self.outcomes.far.clone().unwrap_or_default();
            far.sort_by_key(|lawful| lawful.size);
            let new = far.into_iter().filter(|lawful| self.outcomes.known.insert(lawful.key.clone()));
            self.outcomes.ranked.extend(new.map(|lawful| (lawful.recipe, true)));
        }
        if self.outcomes.ranked.is_empty() {
            self.outcomes.ranked.extend(far::real(self.trial).map(|lawful| (lawful.recipe, true)));
        }
        if self.outcomes.ranked.is_empty() && !self.outcomes.whole {
            (self.outcomes.bands, self.outcomes.passed, self.outcomes.misses) = (Some(Bands::new(0)), Some(0), 0);
            while let Some(bands) = self.outcomes.bands.take().filter(|_| self.outcomes.ranked.is_empty()) {
                self.scan(bands, most_misses(self.outcomes.effort).1);
            }
        }
        self.outcomes.complete = true;
    }
}
