//! What a search learns from its runs, and the inputs that it suggests from that.

use super::core::Runner;
use super::seeds;
use crate::choice::tape::{Token, positions};
use crate::search::finds::{Finds, Sign};
use crate::search::library::Library;
use crate::search::margins::Margins;
use crate::search::mutate::mutate;
use crate::search::passage::{self, Passage};
use crate::search::random::Random;
use crate::search::volley::Volley;
use crate::search::words::Editor;
use crate::session::observed::Observed;
use crate::session::state::Session;
use std::rc::Rc;

/// The most units of a passage at first, and the tokens that a record may have for each of them if it is to be kept.
const LONGEST: usize = 80;
const ROOM: usize = 12;
/// After this many runs, and each time they double, comparisons that have stopped coming closer are approached afresh.
const RESTART: u64 = 600;
/// How many of the first passages of an input get each sample text.
const SEEDED: usize = 2;
/// An input with more choices than this beside those passages is not mostly text.
const BESIDE: usize = 8;
/// To watch a run costs as much as to make it. After this many, only those are watched that may still teach something.
const SCHOOLING: u64 = 300;
/// Of the later runs that approach no comparison, one in so many is measured, in case it is a better start.
const GLANCE: u64 = 8;
/// Results with more signs than this are terms, whose text says little.
const KINDS: usize = 40;
/// Results with no more signs than this do not show how far an input has come.
const MUTE: usize = 4;

pub(super) struct Learner {
    pub finds: Finds,
    margins: Margins,
    /// It is read once an input has a passage.
    library: Option<Library>,
    is_mostly_text: bool,
    examples: Vec<Rc<[Token]>>,
    /// Inputs to try as they are, last first.
    pub pending: Vec<Vec<Token>>,
    /// The most units that an edit may leave in a passage.
    pub longest: usize,
    /// The first accepted record that had a passage.
    frame: Vec<Token>,
    runs: u64,
    /// The latest run that had a new sign.
    news: u64,
}

impl Learner {
    /// It tells `1 << bits` signs apart, and takes some from results if it `reads_results`.
    pub fn new(runner: &mut Runner, bits: u32, reads_results: bool) -> Self {
        let pending = seeds::examples(runner);
        runner.session.observed.replace(Some(Observed::new(reads_results)));
        Self {
            finds: Finds::new(bits),
            margins: Margins::default(),
            library: None,
            is_mostly_text: false,
            examples: pending.iter().map(|tokens| tokens.as_slice().into()).collect(),
            pending,
            longest: LONGEST,
            frame: Vec::new(),
            runs: 0,
            news: 0,
        }
    }

    /// How many runs there have been since one had a new sign.
    pub fn stalled(&self) -> u64 {
        self.runs - self.news
    }

    /// How many times the usual work the search deserves for what it still learns of a format.
    pub fn stretch(&self) -> u64 {
        if self.is_of_a_format() && self.stalled() < self.runs / 2 { 4 } else { 1 }
    }

    pub fn has_examples(&self) -> bool {
        !self.examples.is_empty()
    }

    /// Whether its results come in a few kinds, as verdicts and errors do.
    pub fn has_few_kinds(&self) -> bool {
        self.finds.len() <= KINDS
    }

    fn is_of_a_format(&self) -> bool {
        self.is_mostly_text && self.library.as_ref().is_some_and(|library| !library.is_empty())
    }

    /// Notes a run, with any signs that are not its result's. True if it has a new one.
    pub fn note(&mut self, session: &Session, tokens: &[Token], is_accepted: bool, edges: &[Sign]) -> bool {
        let Some(observed) = &mut *session.observed.borrow_mut() else { return false };
        self.runs += 1;
        if self.runs.is_multiple_of(RESTART) && (self.runs / RESTART).is_power_of_two() {
            self.margins.restart();
        }
        self.margins.note(tokens, &observed.margins);
        let is_new =
            self.finds.note(tokens, if edges.is_empty() { &observed.signs } else { edges }, ROOM * self.longest);
        observed.clear();
        if self.runs >= SCHOOLING {
            observed.gauges = self.runs.is_multiple_of(GLANCE);
            observed.reads_results &= observed.has_words || self.is_of_a_format() || self.has_examples();
        }
        if is_new {
            self.news = self.runs;
        }
        if is_accepted && self.library.is_none() && self.runs < RESTART {
            self.read_library(session, tokens);
        }
        is_new
    }

    fn read_library(&mut self, session: &Session, tokens: &[Token]) {
        let mut passages: Vec<Passage> =
            passage::starts(tokens).into_iter().take(SEEDED).filter_map(|start| Passage::at(tokens, start)).collect();
        let Some(first) = passages.first().filter(|_| tokens.len() < 2 * LONGEST) else { return };
        let library = seeds::library(session, first.is_text());
        let in_passages: usize = passages.iter().map(|passage| 1 + passage.units.len()).sum();
        self.is_mostly_text = positions(tokens, |token| matches!(token, Token::Pick(..))).len() <= in_passages + BESIDE;
        for passage in passages.iter_mut().filter(|_| self.is_mostly_text) {
            for text in library.words.iter().chain(&library.samples) {
                passage.units = passage.encoded(text);
                self.pending.push(passage.within(tokens));
            }
        }
        (self.library, self.frame) = (Some(library), tokens.to_vec());
    }

    /// What makes more inputs, if they are mostly bytes of some format.
    pub fn volley(&self) -> Option<Volley> {
        let finds = Vec::from_iter(self.finds.inputs().chain(self.examples.iter().map(|tokens| &**tokens)));
        Volley::new(&self.frame, self.library.as_ref().filter(|_| self.is_of_a_format())?, &finds)
    }

    /// An input to try, or none if the other tactics are to have their turn.
    pub fn suggestion(&mut self, session: &Session, literals: &[i128], random: &mut Random) -> Option<Vec<Token>> {
        let share = if self.is_of_a_format() || !self.examples.is_empty() { 70 } else { 8 };
        match random.below(100) {
            0..50 if !self.pending.is_empty() => self.pending.pop(),
            0..20 => self.closer(session, random).or_else(|| self.offspring(literals, random).filter(|_| share > 20)),
            turn if turn < 20 + share => self.offspring(literals, random),
            _ => None,
        }
    }

    /// An input that may bring a comparison closer to turning.
    pub fn closer(&mut self, session: &Session, random: &mut Random) -> Option<Vec<Token>> {
        let offspring = self.margins.offspring(random)?;
        session.observed.borrow_mut().as_mut()?.gauges = true;
        Some(offspring)
    }

    /// An example, or an input that had a rare sign.
    pub fn parent(&self, random: &mut Random) -> Option<Rc<[Token]>> {
        let example = random.any(&self.examples).filter(|_| self.runs.is_multiple_of(3));
        example.cloned().or_else(|| self.finds.parent(random))
    }

    /// A mutation of one.
    pub fn offspring(&self, literals: &[i128], random: &mut Random) -> Option<Vec<Token>> {
        let (parent, donor) = (self.parent(random)?, self.finds.parent(random).unwrap_or_default());
        let edits = random.of(&[1, 1, 1, 1, 2, 2, 3, 5]);
        let as_text = self.library.as_ref().filter(|_| random.percent(85));
        let Some((library, mut passage)) = as_text.and_then(|library| Some((library, Passage::any(&parent, random)?)))
        else {
            let mut tokens = parent.to_vec();
            (0..edits).for_each(|_| mutate(&mut tokens, &donor, literals, random));
            return Some(tokens);
        };
        // A text that has shown nothing new may still be the only one of its form.
        let afresh = if self.finds.len() <= MUTE { 75 } else { 15 };
        if let Some(sample) = random.any(&library.samples).filter(|_| random.percent(afresh)) {
            passage.units = passage.encoded(sample);
        }
        let donor = Passage::any(&donor, random).map(|donor| donor.units).unwrap_or_default();
        let mut editor = Editor { library, donor: &donor, longest: self.longest, random };
        (0..edits).for_each(|_| editor.edit(&mut passage));
        Some(passage.within(&parent))
    }
}
