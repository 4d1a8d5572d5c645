//! The lawful outcomes of one call, found as they are needed.
//!
//! The list depends on the call alone, never on what ran before, so a position in it can be replayed.

use super::attempt::{Attempt, Build, Origin, Purpose, Recipe};
use crate::choice::bands::Bands;
use crate::choice::order::SMALL;
use crate::engine::digest::Digest;
use crate::generate::source::Mode;
use crate::search::dictionary::Dictionary;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How hard to look. A list that no argument affects is made once, so it can afford more.
#[derive(Clone, Copy)]
struct Effort {
    /// The scan in size order ends after this many candidates with nothing new.
    patience: u64,
    /// The same, when nothing else has found anything.
    last_resort: u64,
    edges: u64,
    samples: u64,
}

const FOR_EACH_CALL: Effort = Effort { patience: 260, last_resort: 3_000, edges: 160, samples: 160 };
const ONCE: Effort = Effort { patience: 3_000, last_resort: 70_000, edges: 2_000, samples: 600 };
/// Most calls in a check have arguments that no other has, so only some can afford a full search.
const LIGHT: Effort = Effort { patience: 40, last_resort: 3_000, edges: 24, samples: 32 };
/// How many candidates tell which values the clauses compare them with.
const LISTENED: u64 = 4;
const MOST_SAMPLES: u64 = 800;

pub(super) struct Outcomes {
    pub key: u64,
    effort: Effort,
    /// The arguments, and the operands of false comparisons, as text.
    hints: Vec<String>,
    /// The outcomes in order of size, each with whether it is large.
    ranked: Vec<(Recipe, bool)>,
    digests: BTreeSet<u64>,
    /// The next band of the scan, until that ends.
    bands: Option<Bands>,
    misses: u64,
    scanned_any: bool,
    whole: bool,
    complete: bool,
    /// The outcomes from outside the scan, with their sizes.
    far: Option<Vec<(u64, Recipe)>>,
}

/// The list, with the means to extend it.
pub(super) struct Search<'a> {
    outcomes: &'a mut Outcomes,
    pub attempt: &'a mut Attempt,
    build: Build<'a>,
    literals: &'a dyn Fn() -> Rc<Dictionary>,
}

impl Outcomes {
    pub fn new(key: u64, depends_on_arguments: bool, thorough: bool, hints: Vec<String>) -> Box<Self> {
        Box::new(Self {
            key,
            effort: match (depends_on_arguments, thorough) {
                (false, _) => ONCE,
                (true, true) => FOR_EACH_CALL,
                (true, false) => LIGHT,
            },
            hints,
            ranked: Vec::new(),
            digests: BTreeSet::new(),
            bands: Some(Bands::new(0)),
            misses: 0,
            scanned_any: false,
            whole: false,
            complete: false,
            far: None,
        })
    }

    /// Whether the scan has tried, or may yet try, every candidate there is.
    pub fn is_whole(&self) -> bool {
        self.whole || self.bands.is_some()
    }

    pub fn search<'a>(
        &'a mut self,
        attempt: &'a mut Attempt,
        build: Build<'a>,
        literals: &'a dyn Fn() -> Rc<Dictionary>,
    ) -> Search<'a> {
        Search { outcomes: self, attempt, build, literals }
    }
}

impl Search<'_> {
    pub fn is_complete(&self) -> bool {
        self.outcomes.complete
    }

    /// Finds `wanted` outcomes if there are that many, and tells how many are known.
    pub fn count_up_to(&mut self, wanted: usize) -> usize {
        while self.outcomes.ranked.len() < wanted && !self.outcomes.complete {
            match self.outcomes.bands {
                Some(bands) => self.scan(bands, self.outcomes.effort.patience),
                None => self.complete(),
            }
        }
        self.outcomes.ranked.len()
    }

    /// How many outcomes lie outside the first `few`, or 0 if those are known to be all.
    pub fn count_far_beyond(&mut self, few: usize) -> usize {
        if self.outcomes.whole && self.outcomes.complete && self.outcomes.ranked.len() <= few {
            0
        } else {
            self.count_far()
        }
    }

    fn count_far(&mut self) -> usize {
        if self.outcomes.far.is_none() {
            self.outcomes.far = Some(self.find_far());
        }
        self.outcomes.far.as_ref().map_or(0, Vec::len)
    }

    /// The outcome that a choice stands for, and whether it is large.
    pub fn get(&mut self, choice: i128) -> Option<(Recipe, bool)> {
        if choice >= 0 {
            return self.outcomes.ranked.get(choice as usize).cloned();
        }
        self.outcomes.far.as_ref()?.get((-1 - choice) as usize).map(|(_, recipe)| (recipe.clone(), true))
    }

    /// Tries the candidate that the source is set for.
    pub fn attempt(&mut self, origin: Origin) -> Option<(u64, Recipe)> {
        self.attempt.origin = origin;
        if !self.attempt.run(Purpose::Try, self.build) {
            return None;
        }
        let source = &self.attempt.source;
        // Without a digest of the outcome, its choices tell it from others.
        let of_choices = || Digest::of_choices(source.values()) ^ origin as u64;
        Some((source.size, Recipe::new(origin, source.values(), self.attempt.digest.unwrap_or_else(of_choices))))
    }

    /// Scans one band of sizes.
    fn scan(&mut self, mut bands: Bands, patience: u64) {
        self.attempt.source.walk(Mode::Walk, bands.band.to);
        self.attempt.seen_below = bands.band.from;
        let (mut found, mut walks) = (Vec::new(), 0);
        let finished = loop {
            self.attempt.source.rewind();
            let candidate = self.attempt(Origin::Drawn);
            if self.attempt.source.odometer.total >= bands.band.from {
                walks += 1;
                self.outcomes.misses += 1;
                if let Some((size, recipe)) = candidate
                    && self.outcomes.digests.insert(recipe.digest)
                {
                    found.push((size, recipe));
                    self.outcomes.misses = 0;
                }
            }
            if self.attempt.source.odometer.advance().is_none() {
                break true;
            }
            // A byte is always covered whole.
            let patience =
                if self.attempt.source.is_one_byte() { patience.max(FOR_EACH_CALL.patience) } else { patience };
            if self.outcomes.misses > patience || walks > 16 * (bands.work + 256) {
                break false;
            }
        };
        self.attempt.seen_below = 0;
        self.outcomes.scanned_any |= !found.is_empty();
        found.sort_by_key(|(size, _)| *size);
        self.outcomes.ranked.extend(found.into_iter().map(|(size, recipe)| (recipe, size > SMALL)));
        self.outcomes.whole = finished && !self.attempt.source.is_bounded();
        let more = finished && bands.advance(walks, self.attempt.source.odometer.beyond, u64::MAX);
        self.outcomes.bands = more.then_some(bands);
    }

    /// Ends the list with what the scan has missed.
    fn complete(&mut self) {
        if !self.outcomes.whole || self.attempt.sources().0 {
            self.count_far();
            let mut far = self.outcomes.far.clone().unwrap_or_default();
            far.sort_by_key(|(size, _)| *size);
            let new = far.into_iter().filter(|(_, recipe)| self.outcomes.digests.insert(recipe.digest));
            self.outcomes.ranked.extend(new.map(|(_, recipe)| (recipe, true)));
        }
        if self.outcomes.ranked.is_empty() {
            let real = self.real();
            self.outcomes.ranked.extend(real.map(|(_, recipe)| (recipe, true)));
        }
        if self.outcomes.ranked.is_empty() && !self.outcomes.whole {
            (self.outcomes.bands, self.outcomes.misses) = (Some(Bands::new(0)), 0);
            while let Some(bands) = self.outcomes.bands.take().filter(|_| self.outcomes.ranked.is_empty()) {
                self.scan(bands, self.outcomes.effort.last_resort);
            }
        }
        self.outcomes.complete = true;
    }

    /// The real provider's answer, if there is one and it is lawful.
    fn real(&mut self) -> Option<(u64, Recipe)> {
        self.attempt.source.replay(Rc::new([]), false);
        self.attempt.sources().1.then(|| self.attempt(Origin::Real))?
    }

    /// Tries `outputs`, edges and samples, with the arguments and the clauses' operands among the literals.
    fn find_far(&mut self) -> Vec<(u64, Recipe)> {
        let (effort, mut found, mut compared) = (self.outcomes.effort, Vec::new(), Vec::new());
        // Reading the hints and making their menus costs about as much as this many candidates.
        self.attempt.check().effort += 100;
        let mut hints = Dictionary::default();
        self.outcomes.hints.iter().for_each(|text| hints.read(text));
        self.use_hints(&hints);
        if self.attempt.sources().0 {
            self.walk(Mode::Walk, Origin::Listed, effort.edges * 8, &mut found);
            self.walk(Mode::Edges, Origin::Listed, effort.edges, &mut found);
        }
        self.attempt.heard = Some(Vec::new());
        self.walk(Mode::Walk, Origin::Drawn, LISTENED, &mut Vec::new());
        self.learn(&mut hints, &mut compared);
        self.walk(Mode::Edges, Origin::Drawn, effort.edges, &mut found);
        let forms = self.forms();
        self.rearrangements(&forms, &self.outcomes.hints.clone(), &mut found);
        let thorough = effort.samples > LIGHT.samples;
        if thorough || found.is_empty() && !self.outcomes.scanned_any {
            self.bisections(&forms, &mut found);
        }
        // While nothing is found, a later comparison may only now be reached, so listening goes on, and for longer.
        for index in 0..MOST_SAMPLES {
            // What the scan finds depends on how far it was asked to go, except for whether it finds anything.
            let is_new = found.is_empty() && !self.outcomes.scanned_any;
            if index == effort.samples && is_new {
                found.extend(self.real());
            }
            if index >= effort.samples && !(is_new && found.is_empty()) {
                break;
            }
            self.attempt.heard = (found.is_empty() && index % 8 == 0).then(Vec::new);
            self.attempt.source.follow(Mode::Sample, Vec::new());
            self.attempt.source.sampler.begin_near_literals(index);
            found.extend(self.attempt(Origin::Drawn));
            self.learn(&mut hints, &mut compared);
        }
        let mut digests = BTreeSet::new();
        found.retain(|(_, recipe)| digests.insert(recipe.digest));
        // A window of values that the scan does not reach is found at its ends, and filled in from there.
        if thorough || !self.outcomes.scanned_any {
            let known = found.len();
            self.neighbours(&mut found);
            let new = found.split_off(known);
            found.extend(new.into_iter().filter(|(_, recipe)| digests.insert(recipe.digest)));
        }
        found
    }

    fn walk(&mut self, mode: Mode, origin: Origin, most: u64, found: &mut Vec<(u64, Recipe)>) {
        let (mut from, mut left) = (0, most);
        while left > 0 {
            let to = if mode == Mode::Edges { if from < 3 { 3 } else { from.max(5) } } else { from * 4 };
            self.attempt.source.walk(mode, to);
            loop {
                self.attempt.source.rewind();
                found.extend(self.attempt(origin));
                left -= 1;
                if left == 0 || self.attempt.source.odometer.advance().is_none() {
                    break;
                }
            }
            if !self.attempt.source.is_bounded() {
                return;
            }
            from = self.attempt.source.odometer.beyond;
        }
    }

    /// Adds the operands of each comparison that was heard for the first time.
    fn learn(&mut self, hints: &mut Dictionary, compared: &mut Vec<&'static str>) {
        let known = compared.len();
        for comparison in self.attempt.heard.take().unwrap_or_default() {
            if !compared.contains(&comparison.text) {
                compared.push(comparison.text);
                let mut operands = Dictionary::default();
                operands.read(&comparison.values);
                operands.extend(hints);
                *hints = operands;
            }
        }
        if compared.len() > known {
            self.use_hints(hints);
        }
    }

    fn use_hints(&mut self, hints: &Dictionary) {
        let mut dictionary = hints.clone();
        dictionary.extend(&(self.literals)());
        self.attempt.source.sampler.use_dictionary(Rc::new(dictionary));
    }
}
