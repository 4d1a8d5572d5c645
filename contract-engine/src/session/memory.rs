//! What stand-ins remember between calls.

use super::erased::Parcel;
use crate::choice::bands::Bands;
use crate::model::procedure::Procedure;
use crate::search::dictionary::Dictionary;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many lists of outcomes are kept. Each key has one place, so memory stays flat.
const KEPT: usize = 2048;

/// Where a candidate's result comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// An equality in `post`, or else the result's type.
    Drawn,
    /// `outputs`.
    Listed,
    /// The real provider.
    Real,
}

/// Makes a copy of the value that an equality gives to a `pure` call.
pub(crate) type Suggestion = Rc<dyn Fn() -> Option<Parcel>>;

/// How to build an outcome again, which spares it the need to be `Clone`.
#[derive(Clone)]
pub(crate) struct Recipe {
    pub origin: Origin,
    pub choices: Rc<[i128]>,
    pub digest: u64,
    /// The identity from which its `StandIn` values count.
    pub identity: u64,
    pub suggestion: Option<Suggestion>,
}

impl Recipe {
    pub fn new(origin: Origin, choices: &[i128], digest: u64) -> Self {
        Self { origin, choices: choices.into(), digest, identity: 0, suggestion: None }
    }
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
    pub key: u64,
    pub effort: Effort,
    /// The arguments, as text.
    pub hints: Vec<String>,
    /// The outcomes in order of size, each with whether it is large.
    pub ranked: Vec<(Recipe, bool)>,
    pub digests: BTreeSet<u64>,
    /// The next band of the scan, until that ends.
    pub bands: Option<Bands>,
    /// The candidates that the scan has tried since its last find.
    pub misses: u64,
    pub scanned_any: bool,
    /// The scan has tried every candidate there is.
    pub whole: bool,
    /// Nothing more will be added.
    pub complete: bool,
    /// The outcomes from outside the scan, with their sizes.
    pub far: Option<Vec<(u64, Recipe)>>,
}

impl Outcomes {
    pub fn new(key: u64, effort: Effort, hints: Vec<String>) -> Box<Self> {
        Box::new(Self {
            key,
            effort,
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
}

/// What lasts from run to run.
#[derive(Default)]
pub(crate) struct Memory {
    kept: Vec<Option<Box<Outcomes>>>,
    /// Procedures whose clauses call other stand-ins, so that their outcomes depend on the answers of `pure` ones.
    pub entangled: Vec<&'static Procedure>,
    /// What each procedure's own text mentions.
    pub literals: Vec<(&'static Procedure, Rc<Dictionary>)>,
}

impl Memory {
    pub fn take(&mut self, key: u64) -> Option<Box<Outcomes>> {
        self.kept.get_mut(key as usize % KEPT)?.take_if(|outcomes| outcomes.key == key)
    }

    pub fn keep(&mut self, outcomes: Box<Outcomes>) {
        self.kept.resize_with(KEPT, || None);
        let place = outcomes.key as usize % KEPT;
        self.kept[place] = Some(outcomes);
    }

    pub fn is_entangled(&self, procedure: &Procedure) -> bool {
        self.entangled.iter().any(|known| std::ptr::eq(*known, procedure))
    }
}
