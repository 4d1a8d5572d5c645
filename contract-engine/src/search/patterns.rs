//! Samples of sequences: runs, orders, near-copies of earlier ones, and text made of words.

use super::edges::LONGEST;
use super::sampler::Sampler;
use crate::choice::order::{Choice, Kind, float};

/// A sequence under construction. A plan fixes the first value of each element.
#[derive(Default)]
pub(super) struct Sequence {
    pub values: Vec<i128>,
    plan: Vec<i128>,
    /// The plan is still to be made, for this many elements, once their range is known.
    unplanned: usize,
    /// The lengths of the runs that the plan is to be made of, if they matter.
    runs: Vec<usize>,
    /// The length of every sequence directly within this one, as in a matrix.
    width: Option<i128>,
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

    pub fn note(&mut self, choice: Choice, value: i128) {
        if !self.started && is_leaf(choice) {
            self.started = true;
            self.values.push(value);
        }
    }
}

fn codes(text: &str) -> Vec<i128> {
    text.chars().map(|c| c as i128).collect()
}

fn is_leaf(choice: Choice) -> bool {
    matches!(choice.kind, Kind::Integer | Kind::Char | Kind::Index | Kind::Float)
}

/// UTF-8, with no regard for whether the code point is allowed or needs that many bytes.
fn encode(code: i128, length: u32, bytes: &mut Vec<i128>) {
    bytes.push(if length == 1 { code } else { 0xFF00 >> length & 0xFF | code >> (6 * (length - 1)) } & 0xFF);
    bytes.extend((0..length - 1).rev().map(|place| 0x80 | code >> (6 * place) & 0x3F));
}

fn encoded_length(code: i128) -> u32 {
    1 + [0x80, 0x800, 0x1_0000].iter().filter(|least| code >= **least).count() as u32
}

impl Sampler {
    /// Chooses a sequence's length, and perhaps its contents with it.
    pub(super) fn length(&mut self, choice: Choice, guided: Option<i128>) -> i128 {
        if let Some(length) = guided {
            return length;
        }
        if self.fuel == 0 {
            return choice.lo;
        } else if let Some(room) = self.trees.room() {
            return choice.fit(self.random.below(room + 1) as i128);
        } else if self.sequences.len() == 1 && choice.kind != Kind::FixedLength && self.random.percent(3) {
            return self.long_runs(choice);
        } else if let [.., Sequence { width: Some(width), .. }, _] = self.sequences[..] {
            return choice.fit(width);
        }
        let copy = !(self.lists.is_empty() && self.dictionary.lists.is_empty())
            && self.random.percent(if self.mood.faithful { 85 } else { self.mood.echo.max(25) });
        let plan = match choice.kind {
            _ if copy => self.near_copy(),
            Kind::TextLength if self.mood.faithful && !self.dictionary.texts.is_empty() => self.known_text(),
            Kind::TextLength if self.random.percent(75) => self.text(),
            Kind::ByteLength if self.random.percent(if self.dictionary.chars.is_empty() { 25 } else { 55 }) => {
                self.bytes()
            }
            _ => Vec::new(),
        };
        let length = choice.fit(if plan.is_empty() { self.any_length(choice) } else { plan.len() as i128 });
        let unplanned = if plan.is_empty() && self.random.percent(70) { length as usize } else { 0 };
        let width = (length <= 8 && self.random.percent(25)).then(|| self.random.of(&[length, length, 2, 3, 4]));
        if let Some(sequence) = self.sequences.last_mut() {
            (sequence.plan, sequence.unplanned, sequence.width) = (plan, unplanned, width);
        }
        self.integers.push(length);
        length
    }

    /// Plans one run whose length is a literal or a power of two, or nearly, with short ones beside it.
    fn long_runs(&mut self, choice: Choice) -> i128 {
        let literal =
            self.random.any(&self.dictionary.integers).copied().filter(|length| (3..=LONGEST).contains(length));
        let long =
            literal.unwrap_or(1 << self.random.of(&[3, 4, 4, 5, 5, 6, 6, 7, 8])) + self.random.of(&[0, 0, 1, -1]);
        let runs = vec![self.random.of(&[0, 0, 1]), long as usize, self.random.of(&[0, 1, 1, 2])];
        let length = choice.fit(runs.iter().sum::<usize>() as i128);
        if let Some(sequence) = self.sequences.last_mut() {
            (sequence.unplanned, sequence.runs) = (length as usize, runs);
        }
        self.integers.push(length);
        length
    }

    fn fill_runs(&mut self, choice: Choice, runs: &[usize]) -> Vec<i128> {
        let mut value =
            || if self.random.percent(40) { choice.nth(self.random.below(2) as u64).value } else { self.leaf(choice) };
        runs.iter().flat_map(|length| std::iter::repeat_n(value(), *length)).collect()
    }

    /// Text, or numbers in the usual encodings.
    fn bytes(&mut self) -> Vec<i128> {
        let mut bytes = Vec::new();
        if !self.dictionary.lists.is_empty() && self.random.percent(40) {
            // A header that the code knows, and fields after it.
            bytes.extend(self.random.any(&self.dictionary.lists).into_iter().flatten());
            bytes.extend((0..self.random.of(&[0, 0, 2, 4, 8, 16])).map(|_| self.random.of(&[0, 0, 1, 0xFF])));
        } else if self.random.percent(60) {
            self.text().into_iter().for_each(|code| encode(code, encoded_length(code), &mut bytes));
            return bytes;
        }
        for _ in 0..=self.random.below(3) {
            let hi = (1 << self.random.of(&[8, 16, 21, 32, 64])) - 1;
            let number = match self.random.below(4) {
                0 => self.random.of(&[0x7F, 0x7FF, 0xD800, 0xDC00, 0xDFFF, 0xFFFF, 0x11_0000]),
                1 if !self.dictionary.integers.is_empty() => {
                    self.random.of(&self.dictionary.integers).saturating_abs() & u64::MAX as i128
                }
                _ => self.integer(Choice { kind: Kind::Integer, lo: 0, hi }),
            };
            let width = self.random.of(&[1, 2, 2, 4, 4, 8]);
            match self.random.below(5) {
                0 | 1 if number < 1 << 21 => {
                    encode(number, (encoded_length(number) + u32::from(self.random.percent(20))).min(4), &mut bytes)
                }
                2 => bytes.extend((0..width).map(|place| number >> (8 * place) & 0xFF)),
                3 => bytes.extend((0..width).rev().map(|place| number >> (8 * place) & 0xFF)),
                _ => bytes.extend(
                    (0..10)
                        .map(|place| number >> (7 * place))
                        .take_while(|rest| *rest > 0)
                        .map(|rest| rest & 0x7F | i128::from(rest > 0x7F) << 7),
                ),
            }
        }
        bytes
    }

    fn any_length(&mut self, choice: Choice) -> i128 {
        let longest = if self.sequences.len() > 1 { self.mood.longest.min(6) } else { self.mood.longest } as i128;
        let special = match self.random.below(20) {
            0 | 1 => self.random.any(&self.dictionary.integers).copied(),
            2..5 => self.random.any(&self.integers).copied(),
            5..8 => Some(1 << longest.ilog2()),
            _ => None,
        };
        let reach = if self.sequences.len() == 1 && self.random.percent(10) { LONGEST } else { 2 * longest + 8 };
        match special {
            Some(length) if (0..=reach).contains(&length) => length + self.random.of(&[0, 0, 1, -1]),
            _ => choice.lo + self.random.between(longest / 8, longest.min(choice.hi - choice.lo).max(longest / 8)),
        }
    }

    /// The value that the innermost sequence's plan has for this choice.
    pub(super) fn planned(&mut self, choice: Choice) -> Option<i128> {
        let sequence = self.sequences.last_mut()?;
        if sequence.started || !is_leaf(choice) {
            return None;
        }
        let (unplanned, at) = (std::mem::take(&mut sequence.unplanned), sequence.elements.checked_sub(1)?);
        if unplanned > 0 {
            let runs = std::mem::take(&mut sequence.runs);
            let plan = if runs.is_empty() { self.pattern(choice, unplanned) } else { self.fill_runs(choice, &runs) };
            self.sequences.last_mut()?.plan = plan;
        }
        self.sequences.last()?.plan.get(at).copied()
    }

    fn pattern(&mut self, choice: Choice, length: usize) -> Vec<i128> {
        let few: Vec<i128> = (0..2 + self.random.below(3)).map(|_| self.leaf(choice)).collect();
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
            7 | 8 if choice.kind != Kind::Float => {
                let first = self.random.of(&[
                    choice.origin(),
                    choice.origin(),
                    few[0],
                    choice.hi.saturating_sub(length as i128 - 1),
                ]);
                plan.extend((0..length as i128).map(|step| first.saturating_add(step)));
                if style == 8 {
                    (1..length).for_each(|at| plan.swap(at, self.random.below(at + 1)));
                }
            }
            _ => {
                plan.extend((0..length).map(|_| self.leaf(choice)));
                match choice.kind {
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
            plan[at] = if self.random.percent(30) {
                choice.origin().saturating_add(self.random.of(&[0, 1, 2]))
            } else {
                few[1]
            };
        }
        plan
    }

    fn known_list(&mut self) -> Vec<i128> {
        let lists = if self.dictionary.lists.is_empty() || !self.lists.is_empty() && self.random.percent(80) {
            &self.lists
        } else {
            &self.dictionary.lists
        };
        self.random.any(lists).cloned().unwrap_or_default()
    }

    fn known_text(&mut self) -> Vec<i128> {
        let texts = (0..self.random.of(&[1, 1, 2])).flat_map(|_| self.random.any(&self.dictionary.texts).cloned());
        texts.flatten().collect()
    }

    fn near_copy(&mut self) -> Vec<i128> {
        let mut list = self.known_list();
        if self.mood.faithful && self.random.percent(40) {
            // What a sort, a merge or an insertion would give.
            match self.random.below(4) {
                0 => list.extend(self.known_list()),
                1 => list.extend(self.random.any(&self.dictionary.integers)),
                _ => {}
            }
            list.sort_unstable();
            return list;
        }
        if !list.is_empty() && self.random.percent(20) {
            // One element off by one, or in the other case.
            let at = self.random.below(list.len());
            list[at] =
                self.random.of(&[list[at] ^ 32, list[at] ^ 32, list[at].saturating_add(1), list[at].saturating_sub(1)]);
            return list;
        }
        for _ in 0..self.random.of(&[0, 1, 1, 1, 2, 3]) {
            let (at, other) = (self.random.below(list.len()), self.random.below(list.len()));
            let extra = self.random.any(&self.dictionary.integers).or(list.first()).map_or(0, |value| *value);
            match self.random.below(17) {
                0 => list.push(extra),
                1 => list.insert(at, extra),
                2 => list.extend(self.known_list()),
                _ if list.is_empty() => {}
                3 => list.truncate(at),
                13 => list = [&list[..at], &list].concat(),
                4 | 14 | 15 => drop(list.drain(..at)),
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
        if !self.dictionary.chars.is_empty() && self.random.percent(35) {
            return if self.random.percent(50) { self.fields() } else { self.over_few_chars() };
        }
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

    /// Fields between separators, most of them alike, as in an address, a date or a version.
    fn fields(&mut self) -> Vec<i128> {
        let (mut separator, numeric) = (self.random.of(&self.dictionary.chars), self.random.percent(70));
        let (count, mut text) = (self.random.of(&[2, 2, 3, 3, 4, 4, 5, 6, 8]), Vec::new());
        let (odd, width) = (self.random.below(count), self.random.of(&[1, 1, 2]));
        for at in 0..count {
            text.extend((at > 0).then_some(separator));
            match self.random.below(3) {
                0 if at == odd => text.extend(self.word()),
                1 if at == odd => text.extend(self.numeral()),
                _ if numeric => {
                    text.extend((0..width + usize::from(at == odd)).map(|_| i128::from(self.random.of(b"0011259"))))
                }
                _ => text.push(self.random.of(b"aab").into()),
            }
            if self.random.percent(10) {
                separator = self.random.of(&self.dictionary.chars);
            }
        }
        text
    }

    /// Text over two or three of the code's own characters.
    fn over_few_chars(&mut self) -> Vec<i128> {
        let third = self.character();
        let few = [
            self.random.of(&self.dictionary.chars),
            self.random.of(&self.dictionary.chars),
            self.random.of(&[third, 'a' as i128, 'A' as i128, '0' as i128]),
        ];
        let few = &few[self.random.below(2)..];
        (0..self.random.of(&[2, 3, 4, 4, 5, 6, 8])).map(|_| self.random.of(few)).collect()
    }

    fn numeral(&mut self) -> Vec<i128> {
        let width = self.random.of(&[7, 8, 8, 15, 16, 31, 32, 63, 64]);
        let number = match self.random.below(3) {
            0 => (1 << width) + self.random.of(&[-1, 0, 0, 1, 4]),
            _ => self.integer(Choice { kind: Kind::Integer, lo: 0, hi: 1 << width }),
        };
        let sign = self.random.of(&["", "", "", "", "", "-", "-", "+", "0"]);
        codes(&if self.random.percent(8) { format!("{number:x}") } else { format!("{sign}{number}") })
    }

    fn word(&mut self) -> Vec<i128> {
        match self.random.below(20) {
            0..5 if !self.dictionary.texts.is_empty() => {
                self.dictionary.texts[self.random.below(self.dictionary.texts.len())].clone()
            }
            5..9 => self.numeral(),
            9 => codes(self.random.of(&["\r\n", "..", "  ", "0x", "-0", "00", "e9", "./"])),
            10 => vec![self.character(); self.random.below(self.mood.longest) + 1],
            _ => vec![self.character()],
        }
    }
}
