//! Samples of integers, floats and characters.

use super::edges::ODD_CHARS;
use super::random::Random;
use super::sampler::Sampler;
use crate::choice::order::{Choice, bits};

/// Where a run's numbers tend to lie.
#[derive(Clone, Copy, Default)]
pub(super) enum Scale {
    /// At most this far from zero.
    Within(u16),
    Edges,
    Literals,
    /// Any number of digits, equally likely.
    Digits,
    Uniform,
    #[default]
    Mixed,
}

impl Scale {
    pub fn any(random: &mut Random) -> Self {
        use Scale::{Digits, Edges, Literals, Mixed, Uniform, Within};
        random.of(&[
            Within(1),
            Within(2),
            Within(5),
            Within(12),
            Within(40),
            Within(400),
            Edges,
            Edges,
            Literals,
            Digits,
            Uniform,
            Mixed,
            Mixed,
            Mixed,
            Mixed,
        ])
    }

    pub fn is_small(self) -> bool {
        matches!(self, Self::Within(_))
    }
}

impl Sampler {
    fn scale(&mut self) -> Scale {
        let mut scale = if self.mood.strays && self.random.percent(15) { Scale::Mixed } else { self.mood.scale };
        while let Scale::Mixed = scale {
            scale = Scale::any(&mut self.random);
        }
        scale
    }

    fn nudge(&mut self) -> i128 {
        self.random.of(&[0, 0, 0, 0, 0, 1, -1, 1, -1, 2, -2])
    }

    pub(super) fn integer(&mut self, choice: Choice) -> i128 {
        for _ in 0..3 {
            let echo = !self.integers.is_empty() && self.random.percent(self.mood.echo);
            let value = if echo { self.echo(choice) } else { self.fresh_integer(choice) };
            if choice.lo <= value && value <= choice.hi {
                return value;
            }
        }
        self.random.between(choice.lo, choice.hi)
    }

    fn fresh_integer(&mut self, choice: Choice) -> i128 {
        let origin = choice.origin();
        let sign = if choice.lo < origin && (choice.hi == origin || self.random.percent(35)) { -1 } else { 1 };
        let reach = choice.hi.abs_diff(origin).max(choice.lo.abs_diff(origin)) | 1;
        let digits = (reach.ilog2() as usize).min(125) + 1;
        match self.scale() {
            Scale::Literals
                if self.mood.faithful && !self.dictionary.integers.is_empty() && self.random.percent(70) =>
            {
                let newest = 1 + self.random.below(self.dictionary.integers.len());
                self.random.of(&self.dictionary.integers[..newest])
            }
            Scale::Within(1) => origin.saturating_add(self.random.percent(35) as i128),
            Scale::Within(most) => origin.saturating_add(sign * self.random.below(most as usize + 1) as i128),
            Scale::Literals if !self.dictionary.integers.is_empty() => {
                let (first, second) =
                    (self.random.of(&self.dictionary.integers), self.random.of(&self.dictionary.integers));
                let times = 1 + self.random.below(30) as i128;
                let value = match self.random.below(12) {
                    0 | 1 => first.saturating_mul(times),
                    6 => first.saturating_mul(times % 4).saturating_add(first / 2),
                    2 => first.saturating_mul(second),
                    3 => first.saturating_mul(times).saturating_add(second),
                    4 => self.random.between(first.min(second), first.max(second)),
                    5 => (choice.lo / first.max(1)).max(-times * 100).saturating_add(times).saturating_mul(first),
                    _ => first,
                };
                (if self.random.percent(50) { value.saturating_mul(sign) } else { value }).saturating_add(self.nudge())
            }
            Scale::Edges | Scale::Literals => match self.random.below(10) {
                0..3 => choice.hi.saturating_sub(self.random.of(&[0, 0, 0, 1, 2, 3, 7])),
                3..5 => choice.lo.saturating_add(self.random.of(&[0, 0, 0, 1, 2])),
                5 => self.nudge(),
                6 => sign * 10_i128.pow(self.random.below(digits * 3 / 10 + 1) as u32) + self.nudge(),
                7 => sign * (1 << digits.saturating_sub(self.random.of(&[1, 1, 2, digits / 2]))) + self.nudge(),
                _ => sign * (1 << self.random.below(digits)) + self.nudge(),
            },
            Scale::Digits => {
                let most = 1 << (1 + self.random.below(digits));
                origin.saturating_add(sign * self.random.between(most / 2, most - 1))
            }
            Scale::Uniform | Scale::Mixed => self.random.between(choice.lo, choice.hi),
        }
    }

    /// A number that is related to earlier ones in this run.
    fn echo(&mut self, choice: Choice) -> i128 {
        let recent = &self.integers[self.integers.len().saturating_sub(3)..];
        let first = if self.random.percent(50) { self.random.of(recent) } else { self.random.of(&self.integers) };
        let second = self.random.of(&self.integers);
        let value = match self.random.below(24) {
            0 => first.saturating_neg(),
            1 => first.saturating_add(second),
            2 => first.saturating_sub(second),
            3 => choice.hi.saturating_sub(first),
            4 => choice.hi.checked_div(first).unwrap_or(0),
            5 => first.saturating_mul(self.random.of(&[2, 3, first, second])),
            6 => first / 2,
            7 => first ^ (1 << self.random.below(64)),
            8 => first.saturating_add(self.random.any(&self.dictionary.integers).map_or(0, |literal| *literal)),
            9..12 => self.random.any(&self.lists).map_or(first, |list| list.len() as i128),
            _ => first,
        };
        value.saturating_add(self.nudge())
    }

    pub(super) fn float(&mut self, choice: Choice) -> i128 {
        let unit = (self.random.next() >> 11) as f64 / (1_u64 << 53) as f64;
        let sign = if self.random.percent(30) { -1.0 } else { 1.0 };
        let value = if !self.floats.is_empty() && self.random.percent(self.mood.echo) {
            let (first, second) = (self.random.of(&self.floats), self.random.of(&self.floats));
            self.random.of(&[first, first, first, first, -first, first + second, first + 1.0, first * (1.0 + 1e-9)])
        } else {
            match self.scale() {
                Scale::Within(most) => {
                    let parts = self.random.of(&[1.0, 1.0, 2.0, 10.0, 10.0, 100.0, 3.0]);
                    return bits(sign * (unit * f64::from(most) * parts).round() / parts);
                }
                Scale::Literals if !self.dictionary.floats.is_empty() => {
                    let (first, second) =
                        (self.random.of(&self.dictionary.floats), self.random.of(&self.dictionary.floats));
                    let times = self.random.below(8) as f64;
                    self.random.of(&[
                        first,
                        sign * first,
                        first + (second - first) * unit,
                        first * unit,
                        sign * first * times,
                        first + times,
                    ])
                }
                Scale::Edges | Scale::Literals => {
                    let menu = self.menu(choice);
                    let count = if self.random.percent(50) { menu.likely } else { menu.options.len() };
                    return self.random.of(&menu.options[..count]).0;
                }
                Scale::Digits => sign * unit * 10_f64.powi(self.random.below(40) as i32 - 18),
                _ if self.random.percent(50) => unit,
                _ if choice.lo == 32 => f64::from(f32::from_bits(self.random.next() as u32)),
                _ => f64::from_bits(self.random.next()),
            }
        };
        bits(match (self.random.below(8), choice.lo) {
            (0, 32) => f64::from((value as f32).next_up()),
            (1, 32) => f64::from((value as f32).next_down()),
            (0, _) => value.next_up(),
            (1, _) => value.next_down(),
            _ => value,
        })
    }

    pub(super) fn character(&mut self) -> i128 {
        match self.random.below(20) {
            0..7 if !self.dictionary.chars.is_empty() => {
                self.random.of(&self.dictionary.chars) + self.random.of(&[0, 0, 0, 0, 0, 0, 1, -1])
            }
            7 if !self.integers.is_empty() => self.random.of(&self.integers),
            0..3 | 7..10 => self.random.of(b"abcabxyzAB").into(),
            10..13 => self.random.of(b"0123456789019").into(),
            13 | 14 => self.random.between(32, 126),
            15 if self.random.percent(50) => self.random.between(0x80, 0x24FF),
            15 => self.random.between(0, char::MAX as i128),
            _ => self.random.of(ODD_CHARS) as i128,
        }
    }
}
