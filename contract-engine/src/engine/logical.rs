//! The values of logical variables.

use super::check::Fate;
use super::fault::About;
use super::probe::Draw;
use super::role::{Part, Role};
use super::shown::{Format, Shown};
use crate::choice::bands::Bands;
use crate::generate::source::{Mode, Source};
use std::rc::Rc;

/// How many of the smallest values a monitor tries: in the user's own tests, and within the many runs of a check.
const IN_TESTS: usize = 256;
const IN_CHECKS: usize = 6;
const MOST: usize = 320;

impl Role {
    /// The values to try for the logical variable `name`. `solved` is the only one that can meet `pre`, if any is.
    pub fn logical<K>(&self, name: &str, solved: Option<K>, draw: Draw<K>, format: Format<K>) -> Vec<K> {
        let (thread, check) = (self.thread(), self.thread().check());
        let chosen = match (solved, draw, check) {
            (Some(value), ..) => Some(value),
            (None, None, _) => {
                self.skip(name, "a type that has `Enumerate`");
                None
            }
            (None, Some(draw), Some(check)) if self.part == Part::Subject => {
                check.will_choose();
                let value = draw(thread.source());
                if value.is_none() {
                    check.abandon(Fate::Abandoned);
                }
                value
            }
            (None, Some(draw), _) => return self.bounded(draw),
        };
        if let (Some(value), Some(check)) = (&chosen, thread.check().filter(|check| check.telling && self.is_subject()))
        {
            check.tell(About::Logical, &format!("{name} = {}", Shown::new(value, format)));
        }
        chosen.into_iter().collect()
    }

    /// Notes that the logical variables of the given cases have met their `pre`.
    pub fn guard_met(&self, cases: u32) {
        if let Some(check) = self.thread().check().filter(|_| self.is_subject()) {
            check.run.cases |= u64::from(cases) << 32;
        }
    }

    /// The smallest values, and those that the call has to do with.
    fn bounded<K>(&self, draw: fn(&mut Source) -> Option<K>) -> Vec<K> {
        let thread = self.thread();
        let mut source = Source::new(Mode::Walk, Rc::default());
        let mut near: Vec<i128> = Vec::new();
        // SAFETY: an attempt outlives the clauses that it runs.
        if let Some(attempt) = unsafe { thread.attempt.as_ref() } {
            near.extend(attempt.source.values().iter().chain(&attempt.source.sampler.dictionary.integers));
            // What refutes a candidate that is only bounded, as by `result >= k`, lies just beside it.
            near.extend(attempt.source.values().iter().flat_map(|at| [at.saturating_sub(1), at.saturating_add(1)]));
        } else if thread.check().is_some() {
            // A collection is no index into the input, and one for each choice would multiply the cost of every call.
            if self.part == Part::Monitor && std::mem::needs_drop::<K>() {
                return smallest(&mut source, IN_CHECKS, draw).into_iter().take(IN_CHECKS).collect();
            }
            near.extend(thread.source().values());
        }
        let wanted = if thread.check().is_some() { (IN_CHECKS + near.len()).min(MOST) } else { IN_TESTS };
        let mut values = smallest(&mut source, wanted, draw);
        near.extend([i128::MIN, i128::MAX]);
        near.sort_unstable();
        near.dedup();
        for value in near.into_iter().filter(|value| !(0..IN_CHECKS as i128 / 2).contains(value)).take(MOST) {
            source.replay(Rc::new([value]), false);
            // As a length, a large number would be all work and no news.
            source.narrowed = std::mem::needs_drop::<K>().then_some((0, 8));
            values.extend(draw(&mut source));
        }
        values
    }
}

/// About the `wanted` smallest values that `draw` builds.
pub(crate) fn smallest<T>(source: &mut Source, wanted: usize, draw: impl Fn(&mut Source) -> Option<T>) -> Vec<T> {
    let (mut bands, mut values) = (Bands::new(0), Vec::new());
    loop {
        let mut walks = 0;
        source.walk(Mode::Walk, bands.band.to);
        loop {
            source.rewind();
            let value = draw(source);
            if source.odometer.total >= bands.band.from {
                values.extend(value);
                walks += 1;
            }
            if source.odometer.advance().is_none() || walks > 4 * wanted as u64 {
                break;
            }
        }
        if !bands.advance(walks, source.odometer.beyond, (wanted + wanted / 6) as u64) {
            return values;
        }
    }
}
