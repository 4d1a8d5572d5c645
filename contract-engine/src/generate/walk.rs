//! The walk: every sequence of choices up to a size, one run after another.

use super::source::Source;
use crate::choice::bands::Bands;
use crate::choice::odometer::Odometer;
use crate::search::chooser::{Chooser, Mode};

/// Sets a source for each run in turn. Use it as `while walk.next(&source) { .. }`.
pub(crate) struct Walk {
    begun: bool,
    /// The first choice in which this run differs from the one before, unless it is the first run.
    pub turned: Option<usize>,
    /// The run before asked other questions than its choices had led to earlier. These are its choices and its size.
    pub diverged: Option<(Vec<i128>, u64)>,
}

impl Walk {
    /// A walk over everything up to size `bound`, in [`Mode::Walk`] or [`Mode::Edges`].
    pub fn new(source: &mut Source, mode: Mode, bound: u64) -> Self {
        source.start(mode, false).odometer = Odometer::new(bound);
        Self { begun: false, turned: None, diverged: None }
    }

    /// Moves on to the next run. False when all are made, and then the source still holds the last.
    #[inline(always)]
    pub fn next(&mut self, source: &Source) -> bool {
        self.step(&mut source.chooser())
    }

    /// The same, for a caller that holds the chooser already.
    pub fn step(&mut self, chooser: &mut Chooser) -> bool {
        if !self.begun {
            self.begun = true;
            return true;
        }
        self.turned = chooser.odometer.advance();
        if chooser.odometer.diverged {
            chooser.odometer.diverged = false;
            self.diverged = Some((chooser.values().to_vec(), chooser.size));
        }
        let Some(turned) = self.turned else { return false };
        chooser.rewind(turned);
        true
    }
}

/// About the `wanted` smallest values that `draw` builds.
pub(crate) fn smallest<T>(source: &mut Source, wanted: usize, draw: impl Fn(&mut Source) -> Option<T>) -> Vec<T> {
    smallest_or_all(source, wanted, draw).0
}

/// The same, and whether the type has no others.
pub(crate) fn smallest_or_all<T>(
    source: &mut Source,
    wanted: usize,
    draw: impl Fn(&mut Source) -> Option<T>,
) -> (Vec<T>, bool) {
    let (mut bands, mut values) = (Bands::new(0), Vec::new());
    loop {
        let (mut walk, mut runs) = (Walk::new(source, Mode::Walk, bands.band.to), 0);
        while walk.next(source) && runs <= 4 * wanted as u64 {
            let value = draw(source);
            if source.chooser().odometer.total >= bands.band.from {
                values.extend(value);
                runs += 1;
            }
        }
        if !bands.advance(runs, source.chooser().odometer.beyond, (wanted + wanted / 6) as u64) {
            let chooser = source.chooser();
            return (values, runs <= 4 * wanted as u64 && !chooser.is_bounded() && chooser.gaps.is_empty());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(source: &mut Source, walk: &mut Walk, most: usize) -> Vec<(u8, bool)> {
        let mut pairs = Vec::new();
        while walk.next(source) && pairs.len() < most {
            pairs.extend(source.draw::<(u8, bool)>());
        }
        pairs
    }

    #[test]
    fn a_walk_makes_each_run_within_its_bound_once() {
        let source = &mut Source::new();
        let walk = &mut Walk::new(source, Mode::Walk, 2);
        assert_eq!(pairs(source, walk, 99), [(0, false), (0, true), (1, false), (1, true), (2, false)]);
        assert_eq!(source.chooser().odometer.beyond, 3);
    }

    #[test]
    fn another_source_can_take_a_walk_up() {
        let (first, second) = (&mut Source::new(), &mut Source::new());
        let (begun, rest) = (&mut Walk::new(first, Mode::Walk, 2), &mut Walk::new(second, Mode::Walk, 2));
        pairs(first, begun, 3);
        second.chooser().odometer.set_wheels(&first.chooser().odometer.wheels());
        assert_eq!(pairs(second, rest, 99), [(1, true), (2, false)]);
    }

    #[test]
    fn a_generator_that_changes_its_questions_is_noticed() {
        let source = &mut Source::new();
        let mut walk = Walk::new(source, Mode::Walk, 2);
        assert!(walk.next(source) && source.draw::<u8>().is_some());
        assert!(walk.next(source) && walk.diverged.is_none() && source.draw::<bool>().is_some());
        walk.next(source);
        assert_eq!(walk.diverged, Some((vec![1], 1)));
    }
}
