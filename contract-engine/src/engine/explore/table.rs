//! Lists runs with their stories, for denotations and for the report's tables.

use super::Explorer;
use crate::choice::bands::{Band, Bands};
use crate::engine::check::{Fate, RunState};
use crate::engine::fault::{About, Story};
use crate::engine::journal::End;
use crate::engine::obligation::Question;
use crate::generate::source::Mode;
use std::rc::Rc;

/// How many inputs are built, at most, for each one that is wanted.
const TRIES: u64 = 200;
/// How often a whole row is listed, so that an outcome which depends on more than the input can show.
const PASSES: usize = 4;

/// Takes a run's size, its state at the end and its story.
type Visit<'a> = &'a mut dyn FnMut(u64, RunState, Story);

impl Explorer<'_> {
    /// The choices of the `most` smallest inputs, and whether those are all. `admitted` keeps only what meets `pre`.
    pub fn smallest_inputs(&mut self, most: usize, admitted: bool) -> (Vec<Rc<[i128]>>, bool) {
        let (mut bands, mut found) = (Bands::new(0), Vec::new());
        let budget = (most as u64).saturating_mul(TRIES);
        (self.check.telling, self.check.inputs_only) = (false, !admitted);
        let whole = 'bands: loop {
            let mut walks = 0;
            self.check.source.walk(Mode::Walk, bands.band.to);
            loop {
                self.check.source.rewind();
                let fate = self.run();
                let (source, run) = (&mut self.check.source, self.check.run);
                let size = source.odometer.total;
                if size >= bands.band.from {
                    walks += 1;
                    let wanted = run.input_depth != usize::MAX && fate != Fate::Rejected;
                    found.extend(wanted.then(|| (size, Rc::from(&source.values()[..run.input_len]))));
                }
                source.odometer.skip_below(run.input_depth);
                if bands.work + walks > budget || self.must_stop() {
                    break 'bands false;
                } else if self.check.source.odometer.advance().is_none() {
                    break;
                }
            }
            if found.len() >= most || !bands.advance(walks, self.check.source.odometer.beyond, budget) {
                break !self.check.source.is_bounded() && found.len() <= most;
            }
        };
        self.check.inputs_only = false;
        found.sort_by_key(|(size, _)| *size);
        (found.into_iter().take(most).map(|(_, choices)| choices).collect(), whole)
    }

    /// The `most` smallest runs on one input, over the choices of its stand-ins, and whether those are all.
    pub fn runs_on(&mut self, input: &Rc<[i128]>, most: usize) -> (Vec<(Fate, Story)>, bool) {
        let mut runs = Vec::new();
        let whole = self.visit_runs(input, most, &mut |size, run, story| runs.push((size, run.fate, story)));
        let whole = whole && runs.len() <= most;
        runs.sort_by_key(|(size, ..)| *size);
        (runs.into_iter().take(most).map(|(_, fate, story)| (fate, story)).collect(), whole)
    }

    /// Visits the runs on one input until `enough` are seen and a band ends. True if those are all.
    pub fn visit_runs(&mut self, input: &Rc<[i128]>, enough: usize, visit: Visit<'_>) -> bool {
        let mut bands = Bands::new(0);
        loop {
            let room = (enough as u64).saturating_mul(8).saturating_sub(bands.work);
            let Some(added) = self.visit_band(input, bands.band, room, visit) else { return false };
            if !bands.advance(added, self.check.source.odometer.beyond, u64::MAX) || bands.work >= enough as u64 {
                return !self.check.source.is_bounded();
            }
        }
    }

    /// Visits the runs on one input whose sizes are in `band`, and counts them. `None` if there are more than `most`.
    pub fn visit_band(&mut self, input: &Rc<[i128]>, band: Band, most: u64, visit: Visit<'_>) -> Option<u64> {
        let mut count = 0;
        self.check.telling = true;
        self.check.source.walk(Mode::Walk, band.to);
        loop {
            self.check.source.rewind();
            self.check.source.play(Rc::clone(input));
            self.check.journal().forget_story();
            self.run();
            let size = self.check.source.odometer.total;
            if size >= band.from {
                count += 1;
                visit(size, self.check.run, self.check.journal().story());
            }
            if self.check.source.odometer.advance().is_none() {
                return Some(count);
            } else if count > most || self.must_stop() {
                return None;
            }
        }
    }

    /// Builds the input that `choices` stand for, without a call, and tells its story.
    pub fn input_story(&mut self, choices: &[i128]) -> Story {
        (self.check.telling, self.check.inputs_only) = (true, true);
        self.check.journal().forget_story();
        self.check.source.replay(choices.into(), true);
        self.run();
        self.check.inputs_only = false;
        self.check.journal().story()
    }

    /// Leaves the stories of some runs in the journal, each ended by its fate. One more fate ends each row of runs
    /// on one input: `Whole` if they are all that there are, and otherwise `Partial`.
    pub(super) fn tabulate(&mut self, inputs: usize, outcomes: usize) -> End {
        let passes = if self.check.obligation.question == Question::Denotes { 1 } else { PASSES };
        let mut rows = Vec::new();
        for input in self.smallest_inputs(inputs, true).0 {
            for _ in 0..passes {
                self.check.progress().tally.open_ended = false;
                let (runs, all) = self.runs_on(&input, outcomes);
                let whole = all && !self.check.progress().tally.open_ended;
                rows.push((runs, whole));
                if self.must_stop() {
                    return End::Stopped;
                } else if !whole {
                    break;
                }
            }
        }
        let journal = self.check.journal();
        journal.forget_story();
        for (runs, whole) in rows {
            for (fate, story) in runs {
                story.0.iter().for_each(|(about, text)| journal.tell(*about, text));
                journal.tell(About::Fate, &format!("{fate:?}"));
            }
            journal.tell(About::Fate, if whole { "Whole" } else { "Partial" });
        }
        End::Finished
    }
}
