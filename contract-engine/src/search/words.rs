//! Edits a passage as text: by its words, its numbers and its separators.

use super::extremes::ODD_CHARS;
use super::library::Library;
use super::passage::Passage;
use super::random::Random;
use std::ops::Range;

/// Numbers that do not fit somewhere.
const NUMERALS: &str = "0 00 1 9 10 12 13 24 31 32 59 60 61 99 100 127 128 255 256 360 366 999 1000 9999 32768 65535 \
    65536 999999 1114112 55296 2147483647 2147483648 4294967295 4294967296 999999999999 9223372036854775807 \
    9223372036854775808 18446744073709551615 18446744073709551616 999999999999999999 \
    170141183460469231731687303715884105728 999999999999999999999999999999999999999999 00000000000000000000001 \
    -1 -0 +1 -128 -2147483648 -9223372036854775808 0.5 .5 1. 0.00000000000000000001 1e9 1e999 1e-999 0x10 ff d800 ffffffff";
const BYTES: [i128; 8] = [0, 0, 1, 0x7F, 0x80, 0xFE, 0xFF, 0xFF];

pub(crate) struct Editor<'a> {
    pub library: &'a Library,
    /// The units of a passage of another input.
    pub donor: &'a [i128],
    /// The most units that an edit may leave.
    pub longest: usize,
    pub random: &'a mut Random,
}

fn is_digit(unit: i128) -> bool {
    matches!(unit, 0x30..=0x39)
}

fn is_letter(unit: i128) -> bool {
    matches!(unit, 0x41..=0x5A | 0x61..=0x7A)
}

impl Editor<'_> {
    /// Makes one edit.
    pub fn edit(&mut self, passage: &mut Passage) {
        let len = passage.units.len();
        let at = if self.random.percent(20) { len } else { self.random.below(len + 1) };
        let piece = self.piece(len);
        let (span, new) = match self.random.below(if passage.is_text() { 18 } else { 24 }) {
            0 => (piece, Vec::new()),
            1 => (self.random.of(&[at, at, 0]).min(at)..if self.random.percent(70) { len } else { at }, Vec::new()),
            2 | 3 => (at..at, self.character(passage)),
            4 | 5 => (at..len.min(at + 1), self.character(passage)),
            6 | 7 => (at..at, self.word(passage)),
            8 => (self.run(&passage.units, is_letter).unwrap_or(piece), self.word(passage)),
            9..=11 => (self.run(&passage.units, is_digit).unwrap_or(at..at), self.numeral()),
            12 => (at..at, passage.units[piece].to_vec()),
            13 => (piece.start..piece.start, self.repeated(&passage.units[piece])),
            14 => (at..len, self.donor[self.random.below(self.donor.len())..].to_vec()),
            15 => (at..at, self.donor[self.piece(self.donor.len())].to_vec()),
            16 => self.same_width(passage, at),
            17 => (self.run(&passage.units, |unit| is_digit(unit) || is_letter(unit)).unwrap_or(piece), Vec::new()),
            18 | 19 => (at..len.min(at + 1), vec![self.random.below(256) as i128]),
            20 => (
                at..len.min(at + 1),
                passage.units.get(at).map(|unit| unit ^ 1 << self.random.below(8)).into_iter().collect(),
            ),
            21 => (
                at..len.min(at + 1),
                passage.units.get(at).map(|unit| (unit + self.random.of(&[1, 255])) % 256).into_iter().collect(),
            ),
            _ => self.field(at, len),
        };
        passage.units.splice(span, new);
        passage.units.truncate(self.longest.max(len));
    }

    /// A stretch of `0..len`, most often a short one.
    fn piece(&mut self, len: usize) -> Range<usize> {
        let start = self.random.below(len);
        let most = self.random.of(&[1, 2, 4, 8, len]);
        start..len.min(start + 1 + self.random.below(most))
    }

    /// One of the longest stretches of units that `belong` together.
    fn run(&mut self, units: &[i128], belongs: fn(i128) -> bool) -> Option<Range<usize>> {
        let from = self.random.below(units.len());
        let mut start = (from..units.len()).chain(0..from).find(|at| belongs(units[*at]))?;
        let mut end = start;
        while start > 0 && belongs(units[start - 1]) {
            start -= 1;
        }
        while end < units.len() && belongs(units[end]) {
            end += 1;
        }
        Some(start..end)
    }

    fn character(&mut self, passage: &Passage) -> Vec<i128> {
        let known = match self.random.below(10) {
            0..4 => self.random.any(&self.library.chars).copied(),
            4 => return self.random.any(&passage.units).into_iter().copied().collect(),
            5 => Some(self.random.between(32, 126)),
            6 => Some(self.random.between(0x30, 0x39)),
            7 => Some(self.random.of(&['é', '€', '😀']) as i128),
            _ => None,
        };
        passage.encoded(&[known.unwrap_or_else(|| self.random.of(ODD_CHARS) as i128)])
    }

    fn word(&mut self, passage: &Passage) -> Vec<i128> {
        let all = if self.random.percent(85) { &self.library.words } else { &self.library.samples };
        match self.random.any(all) {
            Some(word) => passage.encoded(word),
            None => self.character(passage),
        }
    }

    fn numeral(&mut self) -> Vec<i128> {
        if self.random.percent(30) {
            let digit = self.random.of(b"00991").into();
            let (count, is_even) = (1 + self.random.below(24), self.random.percent(50));
            return (0..count).map(|_| if is_even { digit } else { self.random.between(0x30, 0x39) }).collect();
        }
        // Each is as likely as it is long, which is about as likely as it is to overflow.
        let at = self.random.below(NUMERALS.len());
        let start = NUMERALS[..at].rfind(' ').map_or(0, |space| space + 1);
        NUMERALS[start..].bytes().take_while(|byte| *byte != b' ').map(i128::from).collect()
    }

    fn repeated(&mut self, piece: &[i128]) -> Vec<i128> {
        let most = self.random.of(&[4, 4, 12, 12, 40, 40, 300, self.longest]);
        piece.repeat(self.random.below(most.min(self.longest / piece.len().max(1))) + 1)
    }

    /// One wide character in place of as many bytes, which a check of the length does not notice.
    fn same_width(&mut self, passage: &Passage, at: usize) -> (Range<usize>, Vec<i128>) {
        let wide = self.random.of(&['é', 'é', '€', '😀']);
        (at..passage.units.len().min(at + wide.len_utf8()), passage.encoded(&[wide as i128]))
    }

    /// A number of some width at one of its extremes.
    fn field(&mut self, at: usize, len: usize) -> (Range<usize>, Vec<i128>) {
        let mut bytes = vec![self.random.of(&[0, 0xFF]); self.random.of(&[1, 2, 4, 4, 8, 10])];
        let end = self.random.of(&[0, bytes.len() - 1]);
        bytes[end] = self.random.of(&BYTES);
        (at..if self.random.percent(70) { len.min(at + bytes.len()) } else { at }, bytes)
    }
}
