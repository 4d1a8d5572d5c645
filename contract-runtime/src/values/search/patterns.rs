//! Samples of sequences: runs, orders, near-copies of earlier ones, and text made of words.

use super::menu::LONGEST;
use super::sampler::Sampler;
use crate::values::choice::{Ask, Kind, float};

/// A sequence under construction. A plan fixes the first value of each element.
#[derive(Default)]
pub(super) struct Sequence {
    pub values: Vec<i128>,
    plan: Vec<i128>,
    /// The plan is still to be made, for this many elements, once their range is known.
    unplanned: usize,
    /// How many elements have been started.
    elements: usize,
    /// The current element has had its first value.
    started: bool,
}

impl Sequence {
    pub fn next_element(&mut self) {
        self.elements += 1;
        self.started = false;
    }

    pub fn note(&mut self, ask: Ask, value: i128) {
        if !self.started && is_leaf(ask) {
            self.started = true;
            self.values.push(value);
        }
    }
}

fn is_leaf(ask: Ask) -> bool {
    matches!(ask.kind, Kind::Integer | Kind::Char | Kind::Index | Kind::Float)
}

fn encoded(text: &[i128]) -> Vec<i128> {
    let text: String = text.iter().filter_map(|code| char::from_u32(*code as u32)).collect();
    text.bytes().map(i128::from).collect()
}

impl Sampler {
    /// Chooses a sequence's length, and perhaps its contents with it.
    pub(super) fn length(&mut self, ask: Ask, guided: Option<i128>) -> i128 {
        if let Some(length) = guided {
            return length;
        }
        if self.fuel == 0 || self.is_too_deep() {
            return ask.lo;
        }
        let copy = !(self.lists.is_empty() && self.pool.lists.is_empty())
            && self.random.percent(if self.mood.faithful { 85 } else { self.mood.echo.max(12) });
        let plan = match ask.kind {
            _ if copy => self.near_copy(),
            Kind::TextLength if self.mood.faithful && !self.pool.texts.is_empty() => self.known_text(),
            Kind::TextLength if self.random.percent(75) => self.text(),
            Kind::ByteLength if self.random.percent(if self.pool.chars.is_empty() { 15 } else { 50 }) => {
                encoded(&self.text())
            }
            _ => Vec::new(),
        };
        let length = ask.fit(if plan.is_empty() { self.any_length(ask) } else { plan.len() as i128 });
        let unplanned = if plan.is_empty() && self.random.percent(70) { length as usize } else { 0 };
        if let Some(sequence) = self.sequences.last_mut() {
            (sequence.plan, sequence.unplanned) = (plan, unplanned);
        }
        self.integers.push(length);
        length
    }

    fn any_length(&mut self, ask: Ask) -> i128 {
        let longest = if self.sequences.len() > 1 { self.mood.longest.min(6) } else { self.mood.longest } as i128;
        let special = match self.random.below(20) {
            0 | 1 => self.random.any(&self.pool.integers).copied(),
            2..5 => self.random.any(&self.integers).copied(),
            5..8 => Some(1 << longest.ilog2()),
            _ => None,
        };
        let reach = if self.sequences.len() == 1 && self.random.percent(10) { LONGEST } else { 2 * longest + 8 };
        match special {
            Some(length) if (0..=reach).contains(&length) => length + self.random.of(&[0, 0, 1, -1]),
            _ => ask.lo + self.random.between(longest / 8, longest.min(ask.hi - ask.lo).max(longest / 8)),
        }
    }

    /// The value that the innermost sequence's plan has for this choice.
    pub(super) fn planned(&mut self, ask: Ask) -> Option<i128> {
        let sequence = self.sequences.last_mut()?;
        if sequence.started || !is_leaf(ask) {
            return None;
        }
        let (unplanned, at) = (std::mem::take(&mut sequence.unplanned), sequence.elements.checked_sub(1)?);
        if unplanned > 0 {
            let plan = self.pattern(ask, unplanned);
            self.sequences.last_mut()?.plan = plan;
        }
        self.sequences.last()?.plan.get(at).copied()
    }

    fn pattern(&mut self, ask: Ask, length: usize) -> Vec<i128> {
        let few: Vec<i128> = (0..2 + self.random.below(3)).map(|_| self.leaf(ask)).collect();
        let mut plan = Vec::with_capacity(length);
        let style = self.random.below(12);
        match style {
            0..3 => plan.resize(length, few[0]),
            3 | 4 => plan.extend((0..length).map(|_| self.random.of(&few))),
            5 => plan.extend(few.iter().cycle().take(length)),
            6 => {
                while plan.len() < length {
                    plan.resize(plan.len() + 1 + self.random.below(length), self.random.of(&few));
                }
            }
            7 | 8 if ask.kind != Kind::Float => {
                let first =
                    self.random.of(&[ask.origin(), ask.origin(), few[0], ask.hi.saturating_sub(length as i128 - 1)]);
                plan.extend((0..length as i128).map(|step| first.saturating_add(step)));
                if style == 8 {
                    (1..length).for_each(|at| plan.swap(at, self.random.below(at + 1)));
                }
            }
            _ => {
                plan.extend((0..length).map(|_| self.leaf(ask)));
                match ask.kind {
                    Kind::Float => plan.sort_by(|a, b| float(*a).total_cmp(&float(*b))),
                    _ => plan.sort_unstable(),
                }
            }
        }
        if style > 6 && self.random.percent(20) {
            plan.reverse();
        }
        if self.random.percent(if style < 3 { 75 } else { 15 }) {
            let anywhere = self.random.below(length);
            let at = self.random.of(&[0, length - 1, length - 1, anywhere]);
            plan[at] =
                if self.random.percent(30) { ask.origin().saturating_add(self.random.of(&[0, 1, 2])) } else { few[1] };
        }
        plan
    }

    fn known_list(&mut self) -> Vec<i128> {
        let lists = if self.pool.lists.is_empty() || !self.lists.is_empty() && self.random.percent(80) {
            &self.lists
        } else {
            &self.pool.lists
        };
        self.random.any(lists).cloned().unwrap_or_default()
    }

    fn known_text(&mut self) -> Vec<i128> {
        let texts = (0..self.random.of(&[1, 1, 2])).flat_map(|_| self.random.any(&self.pool.texts).cloned());
        texts.flatten().collect()
    }

    fn near_copy(&mut self) -> Vec<i128> {
        let mut list = self.known_list();
        if self.mood.faithful && self.random.percent(40) {
            // What a sort, a merge or an insertion would give.
            match self.random.below(4) {
                0 => list.extend(self.known_list()),
                1 => list.extend(self.random.any(&self.pool.integers)),
                _ => {}
            }
            list.sort_unstable();
            return list;
        }
        for _ in 0..self.random.of(&[0, 1, 1, 1, 2, 3]) {
            let (at, other) = (self.random.below(list.len()), self.random.below(list.len()));
            let extra = self.random.any(&self.pool.integers).or(list.first()).map_or(0, |value| *value);
            match self.random.below(13) {
                0 => list.push(extra),
                1 => list.insert(at, extra),
                2 => list.extend(self.known_list()),
                _ if list.is_empty() => {}
                3 => list.truncate(at),
                4 => drop(list.drain(..at)),
                5 => list = list[at.min(other)..=at.max(other)].to_vec(),
                6 => drop(list.remove(at)),
                7 => list.swap(at, other),
                8 => list.reverse(),
                9 => list.sort_unstable(),
                10 => list.dedup(),
                11 => list[at] ^= self.random.of(&[1, 1, 32]),
                _ => list.insert(at, list[other]),
            }
        }
        list
    }

    /// Text made of a few words, each used any number of times.
    fn text(&mut self) -> Vec<i128> {
        let words: Vec<Vec<i128>> = (0..1 + self.random.below(5)).map(|_| self.word()).collect();
        if self.random.percent(35) {
            return words.concat();
        }
        let mut text = Vec::new();
        for _ in 0..=self.random.below(self.mood.longest.min(40)) {
            text.extend(&words[self.random.below(words.len())]);
        }
        text
    }

    fn word(&mut self) -> Vec<i128> {
        let codes = |text: &str| text.chars().map(|c| c as i128).collect();
        match self.random.below(20) {
            0..5 if !self.pool.texts.is_empty() => self.pool.texts[self.random.below(self.pool.texts.len())].clone(),
            5..9 => {
                let width = self.random.of(&[7, 8, 8, 15, 16, 31, 32, 63, 64]);
                let number = match self.random.below(3) {
                    0 => (1 << width) + self.random.of(&[-1, 0, 0, 1, 4]),
                    _ => self.integer(Ask { kind: Kind::Integer, lo: 0, hi: 1 << width }),
                };
                let sign = self.random.of(&["", "", "", "", "", "-", "-", "+", "0"]);
                codes(&if self.random.percent(8) { format!("{number:x}") } else { format!("{sign}{number}") })
            }
            9 => codes(self.random.of(&["\r\n", "..", "  ", "0x", "-0", "00", "e9", "./"])),
            10 => vec![self.character(); self.random.below(self.mood.longest) + 1],
            _ => vec![self.character()],
        }
    }
}
