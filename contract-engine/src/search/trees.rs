//! Samples of recursive types: terms of a chosen size, and trees that are ordered or balanced.
//!
//! Nothing says which variants recur, so that is learned from the values built so far.

use super::random::Random;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::Tag;

/// How one run's recursive values are built.
#[derive(Clone, Copy, Default)]
pub(super) struct Habit {
    shape: Shape,
    keys: Keys,
    /// The number of nodes or the rank of an outermost value.
    extent: usize,
    /// The variants that this run favours. Leaving some out makes the others meet more often.
    variants: u64,
    /// Which of a node's integers is its key.
    key_field: usize,
    /// What the node's other integer is: its height plus this, or anything.
    height: Option<i128>,
    /// The value of a two-valued field that marks a node of its parent's rank.
    marked: i128,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Shape {
    /// About `extent` nodes, divided at random.
    #[default]
    Sized,
    /// Each node's children are one or two lower than it, and one of them is one lower.
    ByHeight,
    /// Every path has equally many unmarked nodes, and no marked node has a marked child.
    ByRank,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Keys {
    #[default]
    Freely,
    InOrder,
    GrowingDownwards,
    ShrinkingDownwards,
}

/// What is known of a type.
struct Known {
    name: &'static str,
    /// The variants that have been seen to hold the type itself, and all that have been seen.
    branches: u64,
    seen: u64,
    /// The most values of the type that one value has held directly.
    arity: usize,
}

/// A value under construction.
#[derive(Clone, Copy)]
struct Node {
    known: usize,
    variant: Option<u32>,
    /// The innermost enclosing node of the same type, and the innermost of any recursive type.
    parent: Option<usize>,
    host: Option<usize>,
    depth: usize,
    /// The nodes, the height or the rank that is left for it.
    extent: usize,
    /// Its position in a full binary tree, counted in order.
    key: i128,
    /// The child that may be lower than the others.
    lower: usize,
    marked: bool,
    /// Its variant was drawn here, and not given.
    improvised: bool,
    children: usize,
    integers: usize,
}

#[derive(Default)]
pub(super) struct Trees {
    pub habit: Habit,
    known: Vec<Known>,
    open: Vec<Node>,
    /// Some type has been seen to recur.
    pub recursive: bool,
    /// Some type has been seen to be a binary tree.
    pub binary: bool,
    /// Habits that have given valid trees of some size, and how many nodes this run has.
    proven: Vec<Habit>,
    nodes: usize,
    /// Every node gets the same extent, as most of them are given.
    evenly: bool,
}

const PROVEN: usize = 64;
/// The depth that keys are spaced for.
const KEY_BITS: usize = 6;

impl Trees {
    pub fn begin(&mut self, random: &mut Random) {
        self.open.clear();
        (self.evenly, self.nodes) = (false, 0);
        if !self.recursive {
            self.habit = Habit { extent: 4, variants: u64::MAX, ..Habit::default() };
            return;
        }
        let proven = random.any(&self.proven).copied().filter(|_| random.percent(70));
        let shape = if self.binary { random.of(&[Shape::Sized, Shape::ByHeight, Shape::ByRank]) } else { Shape::Sized };
        let shape = proven.map_or(shape, |habit| habit.shape);
        let keys = match random.below(10) {
            _ if !self.binary => Keys::Freely,
            0..6 => Keys::InOrder,
            6 => Keys::GrowingDownwards,
            7 => Keys::ShrinkingDownwards,
            _ => Keys::Freely,
        };
        let extent = match shape {
            Shape::Sized => random.of(&[3, 4, 5, 5, 6, 7, 7, 8, 9, 11, 14, 25]),
            Shape::ByHeight => random.of(&[3, 3, 4, 4, 4, 5, 5, 5]),
            Shape::ByRank => random.of(&[1, 2, 2, 2, 2, 3]),
        };
        self.habit = Habit {
            shape,
            keys,
            extent,
            variants: if random.percent(25) { u64::MAX } else { random.next() },
            key_field: usize::from(random.percent(25)),
            height: random.of(&[Some(0), Some(0), Some(-1), None]),
            marked: random.below(2) as i128,
        };
        self.habit = proven.map_or(self.habit, |habit| Habit { extent, ..habit });
    }

    /// Notes that this run's input was accepted as it was drawn.
    pub fn reward(&mut self, random: &mut Random) {
        match self.proven.len() {
            _ if !self.binary || self.evenly || self.nodes < 12 => {}
            PROVEN => self.proven[random.below(PROVEN)] = self.habit,
            _ => self.proven.push(self.habit),
        }
    }

    /// Makes what is drawn afresh within a mutation small.
    pub fn keep_small(&mut self, random: &mut Random) {
        self.habit = Habit { shape: Shape::Sized, keys: Keys::Freely, extent: random.of(&[1, 3, 3, 5]), ..self.habit };
        self.evenly = true;
    }

    pub fn forget(&mut self) {
        *self = Self::default();
    }

    pub fn open(&mut self, tag: Tag, random: &mut Random) {
        let Tag::Type(name) = tag else { return };
        let known = self.find(name);
        let mut parent = self.open.len();
        while parent > 0 && self.open[parent - 1].known != known {
            parent -= 1;
        }
        let (parent, host) = (parent.checked_sub(1), self.host());
        // A type within another recursive type, such as a term's annotation, is mostly small.
        let extent = if host.is_some() { random.of(&[1, 1, 1, 3, 4]) } else { self.habit.extent };
        let lower = if self.binary { random.below(5) / 2 } else { 0 };
        let mut node = Node {
            known,
            variant: None,
            parent,
            host,
            depth: 0,
            extent,
            key: 1 << KEY_BITS,
            lower,
            marked: false,
            improvised: false,
            children: 0,
            integers: 0,
        };
        if let Some(parent) = parent {
            self.descend(parent, &mut node, random);
        }
        self.open.push(node);
    }

    fn find(&mut self, name: &'static str) -> usize {
        let (known, mut at) = (&self.known[..], 0);
        while at < known.len() {
            if known[at].name.len() == name.len() && known[at].name == name {
                return at;
            }
            at += 1;
        }
        self.known.push(Known { name, branches: 0, seen: 0, arity: 0 });
        at
    }

    /// The innermost open node of a recursive enum.
    fn host(&self) -> Option<usize> {
        let last = self.open.last()?;
        if self.known[last.known].branches != 0 { Some(self.open.len() - 1) } else { last.host }
    }

    /// Gives `child` its share of the node at `parent`.
    fn descend(&mut self, parent: usize, child: &mut Node, random: &mut Random) {
        let (parent, known) = (&mut self.open[parent], &mut self.known[child.known]);
        known.branches |= parent.variant.map_or(0, |variant| 1 << variant);
        known.arity = known.arity.max(parent.children + 1);
        self.recursive = true;
        self.nodes += 1;
        self.binary |= known.arity == 2 && known.branches.count_ones() == 1 && known.seen.count_ones() == 2;
        let step = (1_i128 << KEY_BITS) >> (parent.depth + 1).min(64);
        child.depth = parent.depth + 1;
        child.key = if parent.children == 0 { parent.key - step } else { parent.key + step };
        child.extent = match self.habit.shape {
            Shape::Sized if self.evenly => 1 + random.below(self.habit.extent) * usize::from(!parent.improvised),
            Shape::Sized => {
                let left = parent.extent.saturating_sub(1).max(1);
                let share = if parent.children > 0 && random.percent(70) { left } else { 1 + random.below(left) };
                parent.extent = parent.extent.saturating_sub(share);
                share
            }
            Shape::ByHeight => parent.extent.saturating_sub(1 + usize::from(parent.lower == parent.children)),
            Shape::ByRank => {
                child.marked = !parent.marked && random.percent(35);
                parent.extent.saturating_sub(usize::from(!parent.marked))
            }
        };
        parent.children += 1;
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    /// Notes the variant of the innermost value.
    pub fn note_variant(&mut self, value: i128) {
        if let Some(node) = self.open.last_mut() {
            let variant = value.min(63) as u32;
            node.variant.get_or_insert(variant);
            self.known[node.known].seen |= 1 << variant;
        }
    }

    /// The variant of the innermost value. `spent` says that it must be as small as it can be.
    pub fn variant(&mut self, choice: Choice, spent: bool, random: &mut Random) -> i128 {
        let Some(node) = self.open.last_mut() else { return random.between(0, choice.hi) };
        node.improvised = true;
        let node = *node;
        let known = &self.known[node.known];
        if known.branches == 0 || choice.hi > 62 {
            let small = node.parent.is_some() && (spent || node.depth > 3);
            return if small { 0 } else { self.flag(choice).unwrap_or_else(|| random.between(0, choice.hi)) };
        }
        let branch = match self.habit.shape {
            Shape::Sized => node.extent > 1,
            Shape::ByHeight | Shape::ByRank => node.extent > 0 || node.marked,
        };
        let all = (1_u64 << (choice.hi + 1)) - 1;
        let options = match branch && !spent {
            true => all & (known.branches | !known.seen),
            false => known.seen & !known.branches | 1,
        };
        let options = if options & self.habit.variants == 0 { options } else { options & self.habit.variants };
        let mut rest = options;
        for _ in 0..random.below(options.count_ones() as usize) {
            rest &= rest - 1;
        }
        i128::from(rest.trailing_zeros() % 64)
    }

    /// The value of a two-valued field, where the shape dictates it.
    pub fn flag(&self, choice: Choice) -> Option<i128> {
        let host = &self.open[self.host().filter(|_| self.habit.shape == Shape::ByRank && choice.hi == 1)?];
        Some(if host.marked { self.habit.marked } else { 1 - self.habit.marked })
    }

    /// A key that suits a search tree or a heap, or a height, for an integer in a node.
    pub fn integer(&mut self, choice: Choice, random: &mut Random) -> Option<i128> {
        if self.habit.keys == Keys::Freely || choice.kind != Kind::Integer {
            return None;
        }
        let (host, habit) = (self.host()?, self.habit);
        let node = &mut self.open[host];
        node.integers += 1;
        if node.integers != habit.key_field + 1 {
            return habit.height.filter(|_| habit.shape == Shape::ByHeight).map(|offset| node.extent as i128 + offset);
        }
        let jitter = random.below(3) as i128;
        Some(match habit.keys {
            Keys::InOrder | Keys::Freely => node.key,
            Keys::GrowingDownwards => 2 * node.depth as i128 + jitter,
            Keys::ShrinkingDownwards => 2 * (KEY_BITS as i128 - node.depth as i128) + jitter,
        })
    }

    pub fn has_keys(&self) -> bool {
        self.habit.keys != Keys::Freely
    }

    /// The most elements for a sequence that is starting, if it lies within a recursive value.
    pub fn room(&self) -> Option<usize> {
        let node = self.open.iter().rev().find(|node| self.known[node.known].arity > 0)?;
        Some(if node.depth > 4 { 0 } else { node.extent.min(4) })
    }

    /// A point to which `return_to` can go back, so that a part can be built again in the same place.
    pub fn place(&self) -> Vec<(usize, usize)> {
        self.open.iter().rev().take(2).map(|node| (node.children, node.extent)).collect()
    }

    pub fn return_to(&mut self, place: &[(usize, usize)]) {
        self.open.iter_mut().rev().zip(place).for_each(|(node, place)| (node.children, node.extent) = *place);
    }
}
