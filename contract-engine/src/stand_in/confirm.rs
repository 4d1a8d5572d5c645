//! Holds an answer to many more values of its logical variables than a stand-in can afford for every candidate.

use super::attempt::Purpose;
use super::far::literals;
use super::trial::Trial;
use crate::choice::bands::Bands;
use crate::generate::source::Source;
use crate::generate::walk::Walk;
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::session::facts::Hindsight;
use crate::session::memory::Recipe;
use std::collections::BTreeSet;
use std::rc::Rc;

/// From how many of the run's last choices values are built. What made the run fail is often what refutes an answer.
const NEAR: usize = 64;
/// How many answers of nested calls are tried for one value, and up to what size.
const NESTED: (usize, u64) = (32, 4);

/// Whether the run is being confirmed, and some value makes `post` false of the outcome of `recipe`.
pub(super) fn refutes(trial: &mut Trial<'_>, recipe: &Recipe) -> bool {
    let session = trial.attempt.session;
    let Some(hindsight) = session.hindsight.borrow().clone() else { return false };
    let mut dictionary = Dictionary::default();
    let near = recipe.choices.iter().chain(hindsight.choices.iter().rev()).take(16);
    dictionary.integers.extend(near);
    dictionary.extend(&literals(session, trial.attempt.procedure));
    let source = Source::with_dictionary(Rc::new(dictionary));
    // Later calls may have fixed what a clause of this one speaks of.
    trial.with_facts(hindsight.facts.clone(), |trial| {
        let refuted = Doubt { trial, recipe, source: source.share() }.search(&hindsight);
        if refuted {
            let (refuters, choices) = (&mut session.memory.borrow_mut().refuters, source.choices());
            refuters.retain(|known| *known != choices);
            refuters.insert(0, choices);
            refuters.truncate(NEAR);
        }
        session.quantified.take();
        refuted
    })
}

struct Doubt<'a, 't> {
    trial: &'a mut Trial<'t>,
    recipe: &'a Recipe,
    /// Gives the logical variables their values.
    source: Source,
}

impl Doubt<'_, '_> {
    /// The stages of a check: the run's own values, the small ones, edges and samples.
    fn search(&mut self, Hindsight { facts, choices, values }: &Hindsight) -> bool {
        self.source.replay(Rc::new([]), false);
        if self.is_false() {
            return true;
        } else if self.source.chooser().len == 0 {
            return false;
        }
        let earlier = self.trial.attempt.session.memory.borrow().refuters.clone();
        let own = (0..choices.len()).rev().take(NEAR).map(|start| choices[start..].to_vec());
        let asked: BTreeSet<Vec<i128>> = facts.numbers().map(|number| vec![number]).collect();
        let is_false_of = |choices: Vec<i128>| {
            self.source.replay(choices.into(), false);
            self.is_false()
        };
        if earlier.into_iter().chain(own).chain(asked).any(is_false_of) {
            return true;
        }
        if let Some(refuted) = self.walk(Mode::Walk, *values) {
            return refuted;
        }
        let is_false_of_sample = |this: &mut Self, index| {
            this.source.follow(Mode::Sample, Vec::new());
            this.source.chooser().sampler.begin(0, index);
            this.is_false()
        };
        self.walk(Mode::Edges, values / 8) == Some(true)
            || (0..values / 32).any(|index| is_false_of_sample(self, index))
    }

    /// `None` if there are more than `most` values, and `post` is true of those that were tried.
    fn walk(&mut self, mode: Mode, most: u64) -> Option<bool> {
        let (mut bands, mut left) = (Bands::new(0), most);
        loop {
            let (mut walk, mut added) = (Walk::new(&mut self.source, mode, bands.band.to), 0);
            while walk.next(&self.source) {
                left = left.checked_sub(1)?;
                if self.is_false() {
                    return Some(true);
                }
                added += u64::from(self.source.chooser().odometer.total >= bands.band.from);
            }
            if !bands.advance(added, self.source.chooser().odometer.beyond, u64::MAX) {
                return Some(false);
            }
        }
    }

    /// Whether `post` is false for the values that the source is set for, whatever any nested call answers.
    fn is_false(&mut self) -> bool {
        let (session, mut values) = (self.trial.attempt.session, self.source.share());
        let mut walk = Walk::new(&mut self.trial.attempt.source, Mode::Walk, NESTED.1);
        for _ in 0..NESTED.0 {
            if !walk.next(&self.trial.attempt.source) {
                return !self.trial.attempt.source.chooser().is_bounded();
            }
            session.quantified.replace(Some(values));
            if self.trial.resume(self.recipe, Purpose::Confirm) {
                return false;
            }
            values = Source::new();
            values.replay(self.source.choices().into(), false);
        }
        false
    }
}
