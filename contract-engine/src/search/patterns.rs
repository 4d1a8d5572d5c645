//! Samples of sequences: runs, orders, near-copies of earlier ones, and text made of words.

use super::extremes::LONGEST;
use super::numbers::Numbers;
use super::random::Random;
use super::style::Scale;
use crate::choice::order::{Choice, Kind, float};

/// What is seen as one character and is several: joined emoji, a flag, a skin tone, selectors, accents and jamo.
const GLYPHS: [&str; 8] = [
    "👩\u{200d}💻",
    "👨\u{200d}👩\u{200d}👧",
    "🇳🇴",
    "👍🏽",
    "❤\u{fe0f}",
    "1\u{fe0f}\u{20e3}",
    "e\u{301}\u{323}",
    "\u{1112}\u{1161}\u{11ab}",
];

/// Plans the contents of the sequences that are being built.
#[derive(Default)]
pub(super) struct Patterns {
    pub numbers: Numbers,
    /// The open sequences, innermost last.
    pub sequences: Vec<Sequence>,
}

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

impl Patterns {
    /// Chooses a sequence's length, and perhaps its contents with it.
    pub fn length(&mut self, choice: Choice, random: &mut Random) -> i128 {
        if self.sequences.len() == 1 && choice.kind != Kind::FixedLength && random.percent(3) {
            return self.long_runs(choice, random);
        } else if let [.., Sequence { width: Some(width), .. }, _] = self.sequences[..] {
            return choice.fit(width);
        }
        let copy = !(self.numbers.lists.is_empty() && self.numbers.dictionary.lists.is_empty())
            && random.percent(if self.numbers.style.faithful { 85 } else { self.numbers.style.echo.max(25) });
        let plan = match choice.kind {
            Kind::TextLength if matches!(self.numbers.style.scale, Scale::Named) => {
                random.any(&self.numbers.dictionary.texts).cloned().unwrap_or_default()
            }
            _ if copy => self.near_copy(random),
            Kind::TextLength if self.numbers.style.faithful && !self.numbers.dictionary.texts.is_empty() => {
                self.known_text(random)
            }
            Kind::TextLength if random.percent(75) => self.text(random),
            Kind::ByteLength if random.percent(if self.numbers.dictionary.chars.is_empty() { 25 } else { 55 }) => {
                self.bytes(random)
            }
            _ => Vec::new(),
        };
        let length = choice.fit(if plan.is_empty() { self.any_length(choice, random) } else { plan.len() as i128 });
        let unplanned = if plan.is_empty() && random.percent(70) { length as usize } else { 0 };
        let width = (length <= 8 && random.percent(25)).then(|| random.of(&[length, length, 2, 3, 4]));
        if let Some(sequence) = self.sequences.last_mut() {
            (sequence.plan, sequence.unplanned, sequence.width) = (plan, unplanned, width);
        }
        self.numbers.integers.push(length);
        length
    }

    /// Plans one run whose length is a literal or a power of two, or nearly, with short ones beside it.
    fn long_runs(&mut self, choice: Choice, random: &mut Random) -> i128 {
        let literal =
            random.any(&self.numbers.dictionary.integers).copied().filter(|length| (3..=LONGEST).contains(length));
        let long = literal.unwrap_or(1 << random.of(&[3, 4, 4, 5, 5, 6, 6, 7, 8])) + random.of(&[0, 0, 1, -1]);
        let runs = vec![random.of(&[0, 0, 1]), long as usize, random.of(&[0, 1, 1, 2])];
        let length = choice.fit(runs.iter().sum::<usize>() as i128);
        if let Some(sequence) = self.sequences.last_mut() {
            (sequence.unplanned, sequence.runs) = (length as usize, runs);
        }
        self.numbers.integers.push(length);
        length
    }

    fn fill_runs(&mut self, choice: Choice, runs: &[usize], random: &mut Random) -> Vec<i128> {
        let mut value = || {
            if random.percent(40) {
                choice.nth(random.below(2) as u64).value
            } else {
                self.numbers.leaf(choice, random)
            }
        };
        runs.iter().flat_map(|length| std::iter::repeat_n(value(), *length)).collect()
    }

    /// Text, or numbers in the usual encodings.
    fn bytes(&self, random: &mut Random) -> Vec<i128> {
        let mut bytes = Vec::new();
        if !self.numbers.dictionary.lists.is_empty() && random.percent(40) {
            // A header that the code knows, and fields after it.
            bytes.extend(random.any(&self.numbers.dictionary.lists).into_iter().flatten());
            bytes.extend((0..random.of(&[0, 0, 2, 4, 8, 16])).map(|_| random.of(&[0, 0, 1, 0xFF])));
        } else if random.percent(60) {
            self.text(random).into_iter().for_each(|code| encode(code, encoded_length(code), &mut bytes));
            return bytes;
        }
        for _ in 0..=random.below(3) {
            let hi = (1 << random.of(&[8, 16, 21, 32, 64])) - 1;
            let number = match random.below(4) {
                0 => random.of(&[0x7F, 0x7FF, 0xD800, 0xDC00, 0xDFFF, 0xFFFF, 0x11_0000]),
                1 if !self.numbers.dictionary.integers.is_empty() => {
                    random.of(&self.numbers.dictionary.integers).saturating_abs() & u64::MAX as i128
                }
                _ => self.numbers.integer(Choice { kind: Kind::Integer, lo: 0, hi }, random),
            };
            let width = random.of(&[1, 2, 2, 4, 4, 8]);
            match random.below(5) {
                0 | 1 if number < 1 << 21 => {
                    encode(number, (encoded_length(number) + u32::from(random.percent(20))).min(4), &mut bytes)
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

    fn any_length(&self, choice: Choice, random: &mut Random) -> i128 {
        let longest =
            if self.sequences.len() > 1 { self.numbers.style.longest.min(6) } else { self.numbers.style.longest }
                as i128;
        let special = match random.below(20) {
            0 | 1 => random.any(&self.numbers.dictionary.integers).copied(),
            2..5 => random.any(&self.numbers.integers).copied(),
            5..8 => Some(1 << longest.ilog2()),
            _ => None,
        };
        let reach = if self.sequences.len() == 1 && random.percent(10) { LONGEST } else { 2 * longest + 8 };
        match special {
            Some(length) if (0..=reach).contains(&length) => length + random.of(&[0, 0, 1, -1]),
            _ => choice.lo + random.between(longest / 8, longest.min(choice.hi - choice.lo).max(longest / 8)),
        }
    }

    /// The value that the innermost sequence's plan has for this choice.
    pub fn planned(&mut self, choice: Choice, random: &mut Random) -> Option<i128> {
        let sequence = self.sequences.last_mut()?;
        if sequence.started || !is_leaf(choice) {
            return None;
        }
        let (unplanned, at) = (std::mem::take(&mut sequence.unplanned), sequence.elements.checked_sub(1)?);
        if unplanned > 0 {
            let runs = std::mem::take(&mut sequence.runs);
            let plan = if runs.is_empty() {
                self.pattern(choice, unplanned, random)
            } else {
                self.fill_runs(choice, &runs, random)
            };
            self.sequences.last_mut()?.plan = plan;
        }
        self.sequences.last()?.plan.get(at).copied()
    }

    fn pattern(&mut self, choice: Choice, length: usize, random: &mut Random) -> Vec<i128> {
        let few: Vec<i128> = (0..2 + random.below(3)).map(|_| self.numbers.leaf(choice, random)).collect();
        let mut plan = Vec::with_capacity(length);
        let form = random.below(12);
        match form {
            0..3 => plan.resize(length, few[0]),
            3 | 4 => plan.extend((0..length).map(|_| random.of(&few))),
            5 => plan.extend(few.iter().cycle().take(length)),
            6 => {
                while plan.len() < length {
                    plan.resize(plan.len() + 1 + random.below(length), random.of(&few));
                }
            }
            7 | 8 if choice.kind != Kind::Float => {
                let first = random.of(&[
                    choice.origin(),
                    choice.origin(),
                    few[0],
                    choice.hi.saturating_sub(length as i128 - 1),
                ]);
                plan.extend((0..length as i128).map(|step| first.saturating_add(step)));
                if form == 8 {
                    (1..length).for_each(|at| plan.swap(at, random.below(at + 1)));
                }
            }
            _ => {
                plan.extend((0..length).map(|_| self.numbers.leaf(choice, random)));
                match choice.kind {
                    Kind::Float => plan.sort_by(|a, b| float(*a).total_cmp(&float(*b))),
                    _ => plan.sort_unstable(),
                }
            }
        }
        if form > 6 && random.percent(20) {
            plan.reverse();
        }
        if random.percent(if form < 3 { 75 } else { 15 }) {
            let anywhere = random.below(length);
            let at = random.of(&[0, length - 1, length - 1, anywhere]);
            plan[at] = if random.percent(30) { choice.origin().saturating_add(random.of(&[0, 1, 2])) } else { few[1] };
        }
        plan
    }

    fn known_list(&self, random: &mut Random) -> Vec<i128> {
        let lists = if self.numbers.dictionary.lists.is_empty() || !self.numbers.lists.is_empty() && random.percent(80)
        {
            &self.numbers.lists
        } else {
            &self.numbers.dictionary.lists
        };
        random.any(lists).cloned().unwrap_or_default()
    }

    fn known_text(&self, random: &mut Random) -> Vec<i128> {
        let texts = (0..random.of(&[1, 1, 2])).flat_map(|_| random.any(&self.numbers.dictionary.texts).cloned());
        texts.flatten().collect()
    }

    fn near_copy(&self, random: &mut Random) -> Vec<i128> {
        let mut list = self.known_list(random);
        if self.numbers.style.faithful && random.percent(40) {
            // What a sort, a merge or an insertion would give.
            match random.below(4) {
                0 => list.extend(self.known_list(random)),
                1 => list.extend(random.any(&self.numbers.dictionary.integers)),
                _ => {}
            }
            list.sort_unstable();
            return list;
        }
        if !list.is_empty() && random.percent(20) {
            // One element off by one, or in the other case.
            let at = random.below(list.len());
            list[at] =
                random.of(&[list[at] ^ 32, list[at] ^ 32, list[at].saturating_add(1), list[at].saturating_sub(1)]);
            return list;
        }
        for _ in 0..random.of(&[0, 1, 1, 1, 2, 3]) {
            let (at, other) = (random.below(list.len()), random.below(list.len()));
            let extra = random.any(&self.numbers.dictionary.integers).or(list.first()).map_or(0, |value| *value);
            match random.below(17) {
                0 => list.push(extra),
                1 => list.insert(at, extra),
                2 => list.extend(self.known_list(random)),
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
                11 => list[at] ^= random.of(&[1, 1, 32]),
                _ => list.insert(at, list[other]),
            }
        }
        list
    }

    /// Text made of a few words, each used any number of times.
    fn text(&self, random: &mut Random) -> Vec<i128> {
        if !self.numbers.dictionary.chars.is_empty() && random.percent(35) {
            return if random.percent(50) { self.fields(random) } else { self.over_few_chars(random) };
        }
        let words: Vec<Vec<i128>> = (0..1 + random.below(5)).map(|_| self.word(random)).collect();
        if random.percent(35) {
            return words.concat();
        }
        let mut text = Vec::new();
        for _ in 0..=random.below(self.numbers.style.longest.min(40)) {
            text.extend(&words[random.below(words.len())]);
        }
        text
    }

    /// Fields between separators, most of them alike, as in an address, a date or a version.
    fn fields(&self, random: &mut Random) -> Vec<i128> {
        let (mut separator, numeric) = (random.of(&self.numbers.dictionary.chars), random.percent(70));
        let (count, mut text) = (random.of(&[2, 2, 3, 3, 4, 4, 5, 6, 8]), Vec::new());
        let (odd, width) = (random.below(count), random.of(&[1, 1, 2]));
        for at in 0..count {
            text.extend((at > 0).then_some(separator));
            match random.below(3) {
                0 if at == odd => text.extend(self.word(random)),
                1 if at == odd => text.extend(self.numeral(random)),
                _ if numeric => {
                    text.extend((0..width + usize::from(at == odd)).map(|_| i128::from(random.of(b"0011259"))))
                }
                _ => text.push(random.of(b"aab").into()),
            }
            if random.percent(10) {
                separator = random.of(&self.numbers.dictionary.chars);
            }
        }
        text
    }

    /// Text over two or three of the code's own characters.
    fn over_few_chars(&self, random: &mut Random) -> Vec<i128> {
        let third = self.numbers.character(random);
        let few = [
            random.of(&self.numbers.dictionary.chars),
            random.of(&self.numbers.dictionary.chars),
            random.of(&[third, 'a' as i128, 'A' as i128, '0' as i128]),
        ];
        let few = &few[random.below(2)..];
        (0..random.of(&[2, 3, 4, 4, 5, 6, 8])).map(|_| random.of(few)).collect()
    }

    fn numeral(&self, random: &mut Random) -> Vec<i128> {
        let width = random.of(&[7, 8, 8, 15, 16, 31, 32, 63, 64]);
        let number = match random.below(3) {
            0 => (1 << width) + random.of(&[-1, 0, 0, 1, 4]),
            _ => self.numbers.integer(Choice { kind: Kind::Integer, lo: 0, hi: 1 << width }, random),
        };
        let sign = random.of(&["", "", "", "", "", "-", "-", "+", "0"]);
        codes(&if random.percent(8) { format!("{number:x}") } else { format!("{sign}{number}") })
    }

    fn word(&self, random: &mut Random) -> Vec<i128> {
        match random.below(20) {
            0..5 if !self.numbers.dictionary.texts.is_empty() => {
                self.numbers.dictionary.texts[random.below(self.numbers.dictionary.texts.len())].clone()
            }
            5..9 => self.numeral(random),
            9 => codes(random.of(&["\r\n", "..", "  ", "0x", "-0", "00", "e9", "./"])),
            11 if random.percent(40) => codes(random.of(&GLYPHS)),
            10 => vec![self.numbers.character(random); random.below(self.numbers.style.longest) + 1],
            _ => vec![self.numbers.character(random)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::dictionary::Dictionary;
    use crate::search::style::{Scale, Style};
    use std::rc::Rc;

    /// Sequences for `code`, each drawn after `earlier`. What has no plan is uniform, and so shows no pattern.
    fn samples(kind: Kind, code: &str, earlier: &[Vec<i128>]) -> Vec<Vec<i128>> {
        let (mut patterns, mut dictionary, mut random) = (Patterns::default(), Dictionary::default(), Random(1));
        dictionary.read(code);
        patterns.numbers.use_dictionary(Rc::new(dictionary));
        let element = Choice { kind: Kind::Integer, lo: 0, hi: u32::MAX.into() };
        let sample = |_| {
            patterns.numbers.begin(Style { scale: Scale::Uniform, longest: 12, ..Style::default() });
            (patterns.numbers.lists, patterns.sequences) = (earlier.to_vec(), vec![Sequence::default()]);
            let length = patterns.length(Choice { kind, lo: 0, hi: 2000 }, &mut random);
            Vec::from_iter((0..length).map(|_| {
                patterns.sequences[0].next_element();
                patterns.planned(element, &mut random).unwrap_or_else(|| random.between(element.lo, element.hi))
            }))
        };
        (0..6000).map(sample).collect()
    }

    /// For sorts, searches and code that handles duplicates.
    #[test]
    fn long_lists_are_often_ordered_or_constant_or_permutations() {
        let mut lists = samples(Kind::Length, "", &[]);
        lists.retain(|list| list.len() >= 9);
        assert!(lists.iter().any(|list| list.is_sorted_by(i128::lt)));
        assert!(lists.iter().any(|list| list.is_sorted_by(i128::gt)));
        assert!(lists.iter().any(|list| list.is_sorted_by(i128::eq)));
        assert!(lists.iter().any(|list| !list.is_sorted() && (0..list.len() as i128).all(|at| list.contains(&at))));
    }

    /// For a counter that wraps, as in run-length encoding.
    #[test]
    fn a_run_may_be_just_longer_than_a_literal() {
        let lists = samples(Kind::Length, "count == 255", &[]);
        assert!(lists.iter().flat_map(|list| list.chunk_by(i128::eq)).any(|run| run.len() == 256));
    }

    /// For comparisons and searches that go wrong on a near match.
    #[test]
    fn a_list_may_be_an_earlier_one_with_a_small_change() {
        let lists = samples(Kind::Length, "", &[vec![500, 300, 900]]);
        for wanted in [&[500, 300, 900][..], &[500, 300], &[300, 900], &[900, 300, 500], &[500, 301, 900]] {
            assert!(lists.iter().any(|list| list == wanted), "{wanted:?}");
        }
    }

    /// For getting past the first checks of a parser.
    #[test]
    fn text_is_made_of_the_codes_words_and_separators() {
        let text = |codes: &Vec<i128>| codes.iter().filter_map(|code| char::from_u32(*code as u32)).collect();
        let texts = |code| samples(Kind::TextLength, code, &[]).iter().map(text).collect::<Vec<String>>();
        assert!(texts("split('.')").iter().any(|text| text.parse::<std::net::Ipv4Addr>().is_ok()));
        let is_just_too_large =
            |text: &String| [7, 8, 15, 16, 31, 32].iter().any(|bits| *text == (1_u64 << bits).to_string());
        assert!(texts("parse::<u8>()").iter().any(is_just_too_large));
        assert!(texts(r#"strip_prefix("key=")"#).iter().any(|text| text.len() > 4 && text.starts_with("key=")));
    }

    /// For decoders that check a header, or that let a surrogate through.
    #[test]
    fn bytes_have_known_headers_and_forbidden_encodings() {
        let lists = samples(Kind::ByteLength, r#"b"RIFF""#, &[]);
        assert!(lists.iter().any(|list| list.len() > 8 && list.starts_with(&codes("RIFF"))));
        assert!(lists.iter().any(|list| list.windows(3).any(|bytes| bytes == [0xED, 0xA0, 0x80])));
    }

    /// For code that rejects a ragged matrix.
    #[test]
    fn the_rows_of_a_matrix_have_one_length() {
        let sequences = vec![Sequence { width: Some(3), ..Sequence::default() }, Sequence::default()];
        let (mut patterns, mut random) = (Patterns { sequences, ..Patterns::default() }, Random(1));
        assert!((0..20).all(|_| patterns.length(Choice { kind: Kind::Length, lo: 0, hi: 99 }, &mut random) == 3));
    }
}
