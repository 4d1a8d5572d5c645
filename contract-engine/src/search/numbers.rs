//! Samples of integers, floats and characters.

use super::dictionary::Dictionary;
use super::extremes::{Edges, ODD_CHARS};
use super::random::Random;
use super::style::{Scale, Style};
use crate::choice::order::FIRST_IN_PATHS;
use crate::choice::order::{Choice, Kind, bits};
use std::rc::Rc;

const EDGES_KEPT: usize = 24;

/// Draws numbers in a style, from the dictionary and from what the run has drawn so far.
#[derive(Default)]
pub(super) struct Numbers {
    pub dictionary: Rc<Dictionary>,
    pub style: Style,
    /// This run's integers, lengths and characters.
    pub integers: Vec<i128>,
    pub floats: Vec<f64>,
    /// The first values of the elements of each sequence that this run has finished.
    pub lists: Vec<Vec<i128>>,
    edges: Vec<(Choice, Rc<Edges>)>,
}

impl Numbers {
    /// Forgets the run before.
    #[inline(always)]
    pub fn begin(&mut self, style: Style) {
        self.style = style;
        self.integers.clear();
        self.floats.clear();
        self.lists.clear();
    }

    pub fn use_dictionary(&mut self, dictionary: Rc<Dictionary>) {
        self.dictionary = dictionary;
        self.edges.clear();
    }

    pub fn edges(&mut self, choice: Choice) -> Rc<Edges> {
        let (kept, mut at) = (&self.edges[..], 0);
        while at < kept.len() {
            let known = &kept[at].0;
            if known.hi == choice.hi && known.lo == choice.lo && known.kind as u8 == choice.kind as u8 {
                return Rc::clone(&kept[at].1);
            }
            at += 1;
        }
        let edges = Edges::new(choice, &self.dictionary);
        if self.edges.len() == EDGES_KEPT {
            self.edges.truncate(EDGES_KEPT / 2);
        }
        self.edges.push((choice, Rc::clone(&edges)));
        edges
    }

    /// A value that does not depend on where in the input it goes.
    #[inline(always)]
    pub fn leaf(&mut self, choice: Choice, random: &mut Random) -> i128 {
        match choice.kind {
            Kind::Integer => self.integer(choice, random),
            Kind::Char if choice.lo < 0 && random.percent(40) => random.of(&FIRST_IN_PATHS),
            Kind::Char => self.character(random),
            Kind::Float => self.float(choice, random),
            _ => random.between(choice.lo, choice.hi),
        }
    }

    fn scale(&self, random: &mut Random) -> Scale {
        let mut scale = if self.style.strays && random.percent(15) { Scale::Mixed } else { self.style.scale };
        while let Scale::Mixed = scale {
            scale = Scale::any(random);
        }
        scale
    }

    pub fn integer(&self, choice: Choice, random: &mut Random) -> i128 {
        for _ in 0..3 {
            let echo = !self.integers.is_empty() && random.percent(self.style.echo);
            let value = if echo { self.echo(choice, random) } else { self.fresh_integer(choice, random) };
            if choice.lo <= value && value <= choice.hi {
                return value;
            }
        }
        random.between(choice.lo, choice.hi)
    }

    fn fresh_integer(&self, choice: Choice, random: &mut Random) -> i128 {
        let origin = choice.origin();
        let sign = if choice.lo < origin && (choice.hi == origin || random.percent(35)) { -1 } else { 1 };
        let reach = choice.hi.abs_diff(origin).max(choice.lo.abs_diff(origin)) | 1;
        let digits = (reach.ilog2() as usize).min(125) + 1;
        match self.scale(random) {
            Scale::Literals if self.style.faithful && !self.dictionary.integers.is_empty() && random.percent(70) => {
                let newest = 1 + random.below(self.dictionary.integers.len());
                random.of(&self.dictionary.integers[..newest])
            }
            Scale::Named => {
                random.any(&self.dictionary.integers).copied().filter(|_| random.percent(60)).unwrap_or(origin)
            }
            Scale::Within(1) => origin.saturating_add(random.percent(35) as i128),
            Scale::Within(most) => origin.saturating_add(sign * random.below(most as usize + 1) as i128),
            Scale::Literals if !self.dictionary.integers.is_empty() => {
                let (first, second) = (random.of(&self.dictionary.integers), random.of(&self.dictionary.integers));
                let times = 1 + random.below(30) as i128;
                let value = match random.below(12) {
                    0 | 1 => first.saturating_mul(times),
                    6 => first.saturating_mul(times % 4).saturating_add(first / 2),
                    2 => first.saturating_mul(second),
                    3 => first.saturating_mul(times).saturating_add(second),
                    4 => random.between(first.min(second), first.max(second)),
                    5 => (choice.lo / first.max(1)).max(-times * 100).saturating_add(times).saturating_mul(first),
                    _ => first,
                };
                (if random.percent(50) { value.saturating_mul(sign) } else { value }).saturating_add(nudge(random))
            }
            Scale::Edges | Scale::Literals => match random.below(10) {
                0..3 => choice.hi.saturating_sub(random.of(&[0, 0, 0, 1, 2, 3, 7])),
                3..5 => choice.lo.saturating_add(random.of(&[0, 0, 0, 1, 2])),
                5 => nudge(random),
                6 => sign * 10_i128.pow(random.below(digits * 3 / 10 + 1) as u32) + nudge(random),
                7 => sign * (1 << digits.saturating_sub(random.of(&[1, 1, 2, digits / 2]))) + nudge(random),
                _ => sign * (1 << random.below(digits)) + nudge(random),
            },
            Scale::Digits => {
                let most = 1 << (1 + random.below(digits));
                origin.saturating_add(sign * random.between(most / 2, most - 1))
            }
            Scale::Uniform | Scale::Mixed => random.between(choice.lo, choice.hi),
        }
    }

    /// A number that is related to earlier ones in this run.
    fn echo(&self, choice: Choice, random: &mut Random) -> i128 {
        let recent = &self.integers[self.integers.len().saturating_sub(3)..];
        let first = if random.percent(50) { random.of(recent) } else { random.of(&self.integers) };
        let second = random.of(&self.integers);
        let value = match random.below(24) {
            0 => first.saturating_neg(),
            1 => first.saturating_add(second),
            2 => first.saturating_sub(second),
            3 => choice.hi.saturating_sub(first),
            4 => choice.hi.checked_div(first).unwrap_or(0),
            5 => first.saturating_mul(random.of(&[2, 3, first, second])),
            6 => first / 2,
            7 => first ^ (1 << random.below(64)),
            8 => first.saturating_add(random.any(&self.dictionary.integers).map_or(0, |literal| *literal)),
            9..12 => random.any(&self.lists).map_or(first, |list| list.len() as i128),
            _ => first,
        };
        value.saturating_add(nudge(random))
    }

    fn float(&mut self, choice: Choice, random: &mut Random) -> i128 {
        let unit = (random.next() >> 11) as f64 / (1_u64 << 53) as f64;
        let sign = if random.percent(30) { -1.0 } else { 1.0 };
        let value = if !self.floats.is_empty() && random.percent(self.style.echo) {
            let (first, second) = (random.of(&self.floats), random.of(&self.floats));
            random.of(&[first, first, first, first, -first, first + second, first + 1.0, first * (1.0 + 1e-9)])
        } else {
            match self.scale(random) {
                Scale::Within(most) => {
                    let parts = random.of(&[1.0, 1.0, 2.0, 10.0, 10.0, 100.0, 3.0]);
                    return bits(sign * (unit * f64::from(most) * parts).round() / parts);
                }
                Scale::Literals if !self.dictionary.floats.is_empty() => {
                    let (first, second) = (random.of(&self.dictionary.floats), random.of(&self.dictionary.floats));
                    let times = random.below(8) as f64;
                    random.of(&[
                        first,
                        sign * first,
                        first + (second - first) * unit,
                        first * unit,
                        sign * first * times,
                        first + times,
                    ])
                }
                Scale::Edges | Scale::Literals => {
                    let edges = self.edges(choice);
                    let count = if random.percent(50) { edges.likely } else { edges.options.len() };
                    return random.of(&edges.options[..count]).0;
                }
                Scale::Digits => sign * unit * 10_f64.powi(random.below(40) as i32 - 18),
                _ if random.percent(50) => unit,
                _ if choice.lo == 32 => f64::from(f32::from_bits(random.next() as u32)),
                _ => f64::from_bits(random.next()),
            }
        };
        bits(match (random.below(8), choice.lo) {
            (0, 32) => f64::from((value as f32).next_up()),
            (1, 32) => f64::from((value as f32).next_down()),
            (0, _) => value.next_up(),
            (1, _) => value.next_down(),
            _ => value,
        })
    }

    pub fn character(&self, random: &mut Random) -> i128 {
        match random.below(20) {
            0..7 if !self.dictionary.chars.is_empty() => {
                random.of(&self.dictionary.chars) + random.of(&[0, 0, 0, 0, 0, 0, 1, -1])
            }
            7 if !self.integers.is_empty() => random.of(&self.integers),
            0..3 | 7..10 => random.of(b"abcabxyzAB").into(),
            10..13 => random.of(b"0123456789019").into(),
            13 | 14 => random.between(32, 126),
            15 if random.percent(50) => random.between(0x80, 0x24FF),
            15 => random.between(0, char::MAX as i128),
            _ => random.of(ODD_CHARS) as i128,
        }
    }
}

fn nudge(random: &mut Random) -> i128 {
    random.of(&[0, 0, 0, 0, 0, 1, -1, 1, -1, 2, -2])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::order::float;

    const WIDE: Choice = Choice { kind: Kind::Integer, lo: i64::MIN as i128, hi: i64::MAX as i128 };
    const FLOAT: Choice = Choice { kind: Kind::Float, lo: 64, hi: 0 };

    fn numbers(scale: Scale, code: &str) -> Numbers {
        let mut dictionary = Dictionary::default();
        dictionary.read(code);
        Numbers { dictionary: Rc::new(dictionary), style: Style { scale, ..Style::default() }, ..Numbers::default() }
    }

    fn draws(mut numbers: Numbers, choice: Choice) -> Vec<i128> {
        let mut random = Random(1);
        (0..2000).map(|_| numbers.leaf(choice, &mut random)).collect()
    }

    #[track_caller]
    fn assert_has(draws: &[i128], wanted: &[i128]) {
        wanted.iter().for_each(|value| assert!(draws.contains(value), "{value} was never drawn"));
    }

    #[test]
    fn an_integer_keeps_to_its_range_without_overflow() {
        for (lo, hi) in [(7, 7), (-9, -3), (0, 255), (i128::MIN, i128::MAX)] {
            let mut numbers = numbers(Scale::Mixed, "170141183460469231731687303715884105727, -5");
            (numbers.style.echo, numbers.integers) = (30, vec![i128::MIN, -1, i128::MAX]);
            assert!(draws(numbers, Choice { lo, hi, ..WIDE }).iter().all(|value| (lo..=hi).contains(value)));
        }
    }

    /// For overflow and narrowing casts.
    #[test]
    fn edges_are_the_ends_and_the_powers() {
        assert_has(&draws(numbers(Scale::Edges, ""), WIDE), &[WIDE.lo, WIDE.hi, WIDE.hi - 1, 1 << 32, 1000]);
    }

    /// For bugs in a band of middling values, which a uniform draw all but never meets.
    #[test]
    fn every_number_of_digits_occurs() {
        let draws = draws(numbers(Scale::Digits, ""), WIDE);
        assert!((0..63).all(|power| draws.iter().any(|value| value.checked_ilog2() == Some(power))));
    }

    /// For rounding and conversion between units.
    #[test]
    fn a_literal_gives_its_neighbours_multiples_and_halves() {
        assert_has(&draws(numbers(Scale::Literals, "3600"), WIDE), &[3599, 3600, -3600, 7200, 5400]);
    }

    /// For equal keys, sums that just overflow, and an index at the end of a list.
    #[test]
    fn an_echo_is_related_to_an_earlier_value() {
        let mut numbers = numbers(Scale::Uniform, "");
        (numbers.style.echo, numbers.integers, numbers.lists) = (100, vec![987_654], vec![vec![0; 37]]);
        assert_has(&draws(numbers, WIDE), &[987_654, 987_655, -987_654, WIDE.hi - 987_654 + 1, 36, 37]);
    }

    /// For rounding errors, thresholds and NaN.
    #[test]
    fn floats_are_short_decimals_or_beside_a_literal_or_special() {
        assert_has(&draws(numbers(Scale::Within(1), ""), FLOAT), &[0.1, 0.2, 0.3].map(bits));
        assert_has(&draws(numbers(Scale::Literals, "2.75"), FLOAT), &[2.75, 2.75_f64.next_down()].map(bits));
        assert!(draws(numbers(Scale::Edges, ""), FLOAT).into_iter().any(|value| float(value).is_nan()));
    }

    /// For parsers, and for case maps that change a text's length.
    #[test]
    fn characters_are_the_codes_own_or_odd() {
        let draws = draws(numbers(Scale::Mixed, "'§'"), Choice { kind: Kind::Char, lo: 0, hi: char::MAX as i128 });
        assert_has(&draws, &['§', '¨', 'ß', '😀'].map(|c| c as i128));
    }
}
