//! Makes choices at random. Each run has a mood, so that its values have something in common.

use super::menu::Menu;
use super::numbers::Scale;
use super::patterns::Sequence;
use super::pool::Pool;
use super::random::Random;
use crate::values::choice::{Ask, Kind};
use crate::values::tape::Tag;
use std::rc::Rc;

const MENUS_KEPT: usize = 24;

pub(crate) struct Sampler {
    pub random: Random,
    pub pool: Rc<Pool>,
    /// Some value broke an invariant on the way, so valid inputs are worth keeping.
    pub pruned: bool,
    pub(super) mood: Mood,
    /// This run's integers, lengths and characters.
    pub(super) integers: Vec<i128>,
    pub(super) floats: Vec<f64>,
    /// The first values of the elements of each sequence that this run has finished.
    pub(super) lists: Vec<Vec<i128>>,
    pub(super) sequences: Vec<Sequence>,
    groups: Vec<Group>,
    /// The choices left before everything becomes as small as it can be.
    pub(super) fuel: usize,
    mends: usize,
    last_answer: i128,
    answers: usize,
    menus: Vec<(Ask, Rc<Menu>)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Mood {
    pub scale: Scale,
    /// The chance, in percent, that a number is made from earlier ones.
    pub echo: usize,
    pub longest: usize,
    /// How deep a type may nest in itself.
    depth: usize,
    /// The chance that a recursive type goes on.
    growth: usize,
    keys: Keys,
    /// The chance that a stand-in answers as the one before did.
    habit: usize,
    /// Sequences and numbers are mostly taken from the pool as they are.
    pub faithful: bool,
}

/// How the first integer of each node of a tree is chosen.
#[derive(Clone, Copy, Default)]
enum Keys {
    #[default]
    Freely,
    InOrder,
    GrowingDownwards,
    ShrinkingDownwards,
}

#[derive(Clone, Copy)]
struct Group {
    tag: Tag,
    /// How many groups of the same type this one lies in.
    depth: usize,
    /// The node's position in a full binary tree, counted in order.
    key: i128,
    children: usize,
    is_enum: bool,
    keyed: bool,
}

/// A point to which [`Sampler::return_to`] can go back.
#[derive(Clone, Copy)]
pub(crate) struct Place(usize);

impl Sampler {
    pub fn new(pool: Rc<Pool>) -> Self {
        Self {
            random: Random(0),
            pool,
            pruned: false,
            mood: Mood::default(),
            integers: Vec::new(),
            floats: Vec::new(),
            lists: Vec::new(),
            sequences: Vec::new(),
            groups: Vec::new(),
            fuel: 0,
            mends: 0,
            last_answer: 0,
            answers: 0,
            menus: Vec::new(),
        }
    }

    /// Starts the run numbered `index`, which is the same whatever ran before it.
    pub fn begin(&mut self, seed: u64, index: u64) {
        let mut random = Random(Random(seed).next() ^ Random(!index).next());
        let longest = match random.below(100) {
            0..35 => 4,
            35..70 => 9,
            70..88 => 20,
            88..95 => 48,
            95..99 => 140,
            _ => 320,
        };
        self.mood = Mood {
            scale: Scale::any(&mut random),
            echo: random.of(&[0, 10, 25, 50]),
            longest,
            depth: random.of(&[1, 2, 2, 3, 3, 3, 4, 4, 5, 6]),
            growth: random.of(&[50, 70, 85, 95]),
            keys: random.of(&[
                Keys::Freely,
                Keys::Freely,
                Keys::InOrder,
                Keys::InOrder,
                Keys::InOrder,
                Keys::GrowingDownwards,
                Keys::ShrinkingDownwards,
            ]),
            habit: random.of(&[0, 0, 50, 90, 100]),
            faithful: false,
        };
        (self.random, self.fuel, self.mends) = (random, 100 + 4 * longest, 40);
        (self.last_answer, self.answers) = (0, 0);
        self.integers.clear();
        self.floats.clear();
        self.lists.clear();
        self.sequences.clear();
        self.groups.clear();
    }

    /// Starts a run that keeps close to the pool, as the outcome of a call does to its arguments.
    pub fn begin_near_literals(&mut self, index: u64) {
        self.begin(0, index);
        if !index.is_multiple_of(4) {
            (self.mood.scale, self.mood.echo, self.mood.longest) = (Scale::Literals, 0, self.mood.longest.min(9));
            self.mood.faithful = true;
        }
    }

    pub fn use_pool(&mut self, pool: Rc<Pool>) {
        self.pool = pool;
        self.menus.clear();
    }

    pub fn menu(&mut self, ask: Ask) -> Rc<Menu> {
        let (menus, mut at) = (&self.menus[..], 0);
        while at < menus.len() {
            let known = &menus[at].0;
            if known.hi == ask.hi && known.lo == ask.lo && known.kind as u8 == ask.kind as u8 {
                return Rc::clone(&menus[at].1);
            }
            at += 1;
        }
        let menu = Menu::new(ask, &self.pool);
        if self.menus.len() == MENUS_KEPT {
            self.menus.truncate(MENUS_KEPT / 2);
        }
        self.menus.push((ask, Rc::clone(&menu)));
        menu
    }

    /// Makes a choice, unless a guide has, and remembers it for later ones to echo.
    pub fn choose(&mut self, ask: Ask, guided: Option<i128>) -> i128 {
        if ask.kind.is_length() {
            return self.length(ask, guided);
        }
        let value = match guided {
            Some(value) => value,
            None => {
                self.fuel -= (self.fuel > 0) as usize;
                ask.fit(self.improvise(ask))
            }
        };
        match ask.kind {
            Kind::Integer | Kind::Char | Kind::Index => self.integers.push(value),
            Kind::Float => self.floats.push(crate::values::choice::float(value)),
            Kind::Answer => self.last_answer = value,
            _ => {}
        }
        if let Some(group) = self.groups.last_mut() {
            group.is_enum |= ask.kind as u8 == Kind::Variant as u8;
        }
        if let Some(sequence) = self.sequences.last_mut() {
            sequence.note(ask, value);
        }
        value
    }

    fn improvise(&mut self, ask: Ask) -> i128 {
        if let Some(planned) = self.planned(ask) {
            return planned;
        }
        match ask.kind {
            Kind::Variant => self.variant(ask),
            Kind::Integer => self.key().unwrap_or_else(|| self.integer(ask)),
            Kind::Answer if self.keeps_habit() => self.last_answer,
            Kind::Answer if self.random.percent(30) => self.random.between(0, ask.hi.min(2)),
            Kind::Far => i128::from(!self.mood.scale.is_small() && self.random.percent(30)),
            _ => self.leaf(ask),
        }
    }

    /// Habits end, so that a loop which waits for another answer does too.
    fn keeps_habit(&mut self) -> bool {
        self.answers += 1;
        self.answers < 300 && self.random.percent(self.mood.habit)
    }

    /// A value that does not depend on where in the input it goes.
    pub(super) fn leaf(&mut self, ask: Ask) -> i128 {
        match ask.kind {
            Kind::Integer => self.integer(ask),
            Kind::Char => self.character(),
            Kind::Float => self.float(ask),
            _ => self.random.between(ask.lo, ask.hi),
        }
    }

    fn variant(&mut self, ask: Ask) -> i128 {
        let depth = match self.groups.last() {
            Some(group) if !group.is_enum => group.depth,
            _ => 0,
        };
        if depth > 0 && (depth >= self.mood.depth || self.fuel == 0) {
            0
        } else if (depth > 0 || self.mood.depth > 3) && ask.hi > 0 && self.random.percent(self.mood.growth) {
            self.random.between(1, ask.hi)
        } else if depth > 0 && ask.hi == 1 {
            0
        } else {
            self.random.between(0, ask.hi)
        }
    }

    /// A key that suits a search tree or a heap, for the first integer of a node.
    fn key(&mut self) -> Option<i128> {
        if !self.pruned && self.mood.growth < 85 {
            return None;
        }
        let node = self.groups.iter_mut().rev().find(|group| group.is_enum)?;
        if std::mem::replace(&mut node.keyed, true) {
            return None;
        }
        let jitter = self.random.below(3) as i128;
        match self.mood.keys {
            Keys::Freely => None,
            Keys::InOrder => Some(node.key),
            Keys::GrowingDownwards => Some(2 * node.depth as i128 + jitter),
            Keys::ShrinkingDownwards => Some(2 * (self.mood.depth as i128 - node.depth as i128) + jitter),
        }
    }

    pub fn open(&mut self, tag: Tag) {
        let mut group = Group { tag, depth: 0, key: 1 << self.mood.depth, children: 0, is_enum: false, keyed: false };
        match tag {
            Tag::Type(_) => {
                if let Some(parent) = self.groups.iter_mut().rev().find(|outer| outer.tag == tag) {
                    let step = (1_i128 << self.mood.depth) >> (parent.depth + 1).min(64);
                    group.depth = parent.depth + 1;
                    group.key = if parent.children == 0 { parent.key - step } else { parent.key + step };
                    parent.children += 1;
                }
            }
            Tag::Sequence => self.sequences.push(Sequence::default()),
            Tag::Element => self.sequences.last_mut().into_iter().for_each(Sequence::next_element),
            Tag::Parameter | Tag::Steps => {}
        }
        self.groups.push(group);
    }

    pub fn close(&mut self) {
        if let Some(Group { tag: Tag::Sequence, .. }) = self.groups.pop()
            && let Some(sequence) = self.sequences.pop()
        {
            self.lists.push(sequence.values);
        }
    }

    /// Whether the sequence that is starting lies within a type that lies within itself.
    pub(super) fn is_too_deep(&self) -> bool {
        self.groups.iter().any(|group| group.depth >= self.mood.depth.min(4))
    }

    /// Where the next child of the innermost node goes.
    pub fn place(&self) -> Place {
        Place(self.groups.iter().rev().find(|group| group.is_enum).map_or(0, |node| node.children))
    }

    pub fn return_to(&mut self, place: Place) {
        if let Some(node) = self.groups.iter_mut().rev().find(|group| group.is_enum) {
            node.children = place.0;
        }
    }

    /// Spends one of this run's attempts to mend an invalid value.
    pub fn may_mend(&mut self) -> bool {
        self.pruned = true;
        self.mends = self.mends.saturating_sub(1);
        self.mends > 0
    }
}
