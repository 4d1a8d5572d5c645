//! What stand-ins remember between calls.

use super::erased::Parcel;
use super::local::Local;
use super::structure::Selection;
use crate::choice::bands::Bands;
use crate::generate::source::Source;
use crate::model::digest::Key;
use crate::model::procedure::Procedure;
use crate::model::recording::Origin;
use crate::search::dictionary::Dictionary;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

/// Lists of outcomes are kept in this many sets of this many, so memory stays flat and two keys seldom fight for a place.
const SETS: usize = 512;
const WAYS: usize = 4;

/// The value that an equality gives to a call of a `pure` method.
pub(crate) struct Suggestion {
    pub method: &'static str,
    pub copy: Local<Box<dyn Fn() -> Option<Parcel>>>,
}

/// How to build an outcome again, which spares it the need to be `Clone`.
#[derive(Clone)]
pub(crate) struct Recipe {
    pub origin: Origin,
    pub choices: Rc<[i128]>,
    /// The identity from which its `StandIn` values count.
    pub identity: u64,
    pub suggestion: Option<Rc<Suggestion>>,
    /// The result is taken from an equality if there is one. It is not where that would lead back to the same call.
    pub solves: bool,
}

impl Recipe {
    pub fn new(origin: Origin, choices: &[i128]) -> Self {
        Self { origin, choices: choices.into(), identity: 0, suggestion: None, solves: true }
    }
}

/// An outcome that the contract allows.
#[derive(Clone)]
pub(crate) struct Lawful {
    pub size: u64,
    /// What tells it from the call's other outcomes.
    pub key: Key,
    pub recipe: Recipe,
}

/// How hard to look for the outcomes of a call.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// No argument affects them, so they are listed once, and that can afford more.
    Once,
    Thorough,
    /// Most calls in a check have arguments that no other has, so only some can afford a full search.
    Light,
}

/// The lawful outcomes of one call, as far as they are known.
///
/// The list depends on the call alone, never on what ran before, so a position in it can be replayed.
pub(crate) struct Outcomes {
    pub key: Key,
    pub effort: Effort,
    /// The arguments, as text, from the time when they are needed or might be gone.
    pub hints: Option<Vec<String>>,
    /// The outcomes in order of size, each with whether it is large.
    pub ranked: Vec<(Recipe, bool)>,
    /// Their keys.
    pub known: BTreeSet<Key>,
    /// The next band of the scan, until that ends.
    pub bands: Option<Bands>,
    /// While each candidate is one choice, how many the scan has passed, so that a band need not pass them again.
    pub passed: Option<u64>,
    /// The candidates that the scan has tried since its last find.
    pub misses: u64,
    pub scanned_any: bool,
    /// The scan has tried every candidate there is.
    pub whole: bool,
    /// Nothing more will be added.
    pub complete: bool,
    /// The ends and the corners of what is lawful.
    pub ends: Option<Vec<Lawful>>,
    /// The outcomes from outside the scan, which start with those.
    pub far: Option<Vec<Lawful>>,
}

impl Outcomes {
    pub fn new(key: Key, effort: Effort) -> Box<Self> {
        Box::new(Self {
            key,
            effort,
            hints: None,
            ranked: Vec::new(),
            known: BTreeSet::new(),
            bands: Some(Bands::new(0)),
            passed: Some(0),
            misses: 0,
            scanned_any: false,
            whole: false,
            complete: false,
            ends: None,
            far: None,
        })
    }

    /// Whether the scan has tried, or may yet try, every candidate there is.
    pub fn is_whole(&self) -> bool {
        self.whole || self.bands.is_some()
    }
}

/// The contents of a reader in one sample, and where its caller took them apart.
#[derive(Clone, Default)]
pub(crate) struct Trail {
    pub identity: u64,
    pub bytes: Vec<u8>,
    /// What each read asked for, whether or not there was that much.
    pub fields: Vec<Range<usize>>,
}

/// What lasts from run to run.
#[derive(Default)]
pub(crate) struct Memory {
    /// Each set has its latest first.
    kept: Vec<[Option<Box<Outcomes>>; WAYS]>,
    /// Procedures whose clauses call other stand-ins, so that their outcomes depend on the answers of `pure` ones.
    pub entangled: Vec<&'static Procedure>,
    /// What each procedure's own text mentions.
    pub literals: Vec<(&'static Procedure, Rc<Dictionary>)>,
    /// The variants that each procedure has given, and whether its search had then ended short of the whole.
    pub selections: Vec<(&'static Procedure, Selection, bool)>,
    /// The choices of logical variables that have lately refuted an answer.
    pub refuters: Vec<Vec<i128>>,
    /// A source from which a model can build an answer again, unless one is doing so.
    pub spare: Option<Source>,
    /// The trail of the sample in progress, and the latest one with each number of fields.
    pub trail: Option<Trail>,
    pub trails: Vec<Trail>,
}

impl Memory {
    pub fn take(&mut self, key: &Key) -> Option<Box<Outcomes>> {
        let (set, mut at) = (self.kept.get_mut(key.digest as usize % SETS)?, 0);
        while at < WAYS {
            if matches!(&set[at], Some(outcomes) if outcomes.key == *key) {
                return set[at].take();
            }
            at += 1;
        }
        None
    }

    pub fn keep(&mut self, outcomes: Box<Outcomes>) {
        if self.kept.is_empty() {
            self.kept.resize_with(SETS, Default::default);
        }
        let (set, mut moved, mut at) = (&mut self.kept[outcomes.key.digest as usize % SETS], Some(outcomes), 0);
        while at < WAYS && matches!(moved, Some(_)) {
            moved = std::mem::replace(&mut set[at], moved);
            at += 1;
        }
    }

    pub fn is_entangled(&self, procedure: &Procedure) -> bool {
        self.entangled.iter().any(|known| std::ptr::eq(*known, procedure))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_set_forgets_what_was_used_longest_ago() {
        let (mut memory, key) = (Memory::default(), |way: usize| Key { digest: 0, words: [way as u64].into() });
        (0..WAYS).for_each(|way| memory.keep(Outcomes::new(key(way), Effort::Light)));
        memory.take(&key(0)).into_iter().for_each(|used| memory.keep(used));
        memory.keep(Outcomes::new(key(WAYS), Effort::Light));
        assert_eq!([0, 1, 2, WAYS].map(|way| memory.take(&key(way)).is_some()), [true, false, true, true]);
    }
}
