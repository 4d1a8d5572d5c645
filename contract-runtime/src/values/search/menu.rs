//! The edges of each kind of choice: extremes, literals, and their neighbours.
//!
//! Each option has a weight: 0 for the smallest, 1 for a likely edge, 2 for a less likely one. Walking by total
//! weight tries edges alone, then in pairs, and so on.

use super::pool::Pool;
use super::sampler::Sampler;
use crate::values::choice::{Ask, Kind, NEVER, bits};
use std::rc::Rc;

/// Characters that text handling gets wrong: separators, every UTF-8 length, and case maps that change length.
pub(crate) const ODD_CHARS: &[char] = &[
    ' ',
    '0',
    '9',
    '-',
    '+',
    '.',
    'A',
    'z',
    '\n',
    '\0',
    'é',
    'ß',
    'İ',
    '€',
    '😀',
    ',',
    '/',
    '\\',
    '"',
    '\'',
    '%',
    '_',
    ':',
    '=',
    '\t',
    '\r',
    'Z',
    'f',
    'g',
    '@',
    '[',
    '`',
    '{',
    '\u{7f}',
    '\u{80}',
    '\u{a0}',
    'É',
    'ÿ',
    'ı',
    'ŉ',
    'ſ',
    'ǅ',
    'Ⱥ',
    '\u{301}',
    'Σ',
    'ς',
    '٣',
    '²',
    '\u{7ff}',
    '\u{800}',
    'ẞ',
    '\u{2003}',
    '\u{212a}',
    'ﬁ',
    '\u{d7ff}',
    '\u{e000}',
    '\u{feff}',
    '\u{fffd}',
    '\u{ffff}',
    '\u{10000}',
    char::MAX,
];
const LIKELY_CHARS: usize = 15;
/// The longest collection that a literal may call for.
pub(crate) const LONGEST: i128 = 1100;

/// The options of one choice, lightest first.
pub(crate) struct Menu {
    pub options: Vec<i128>,
    /// The options before this position have weight 0 or 1.
    pub likely: usize,
}

/// The option at `position`, its weight, and the weight of the one after it.
pub(crate) fn nth(sampler: &mut Sampler, ask: Ask, earlier: &[i128], position: usize) -> (i128, u64, u64) {
    let menu = sampler.menu(ask);
    // Right after the smallest option come the choices just made, for arguments that equal each other.
    let echoes = match ask.kind {
        Kind::Integer | Kind::Float | Kind::Char => &earlier[earlier.len().saturating_sub(2)..],
        _ => &[],
    };
    let (mut fresh, mut count) = ([0; 2], 0);
    for echo in echoes {
        if *echo != 0 && ask.fit(*echo) == *echo && (ask.kind != Kind::Float || *echo >> 32 != 0) {
            fresh[count] = *echo;
            count += 1;
        }
    }
    let weight = |position: usize| match position {
        0 => 0,
        _ if position >= menu.options.len() + count => NEVER,
        _ if position <= count || ask.kind == Kind::Free => 0,
        _ if position < menu.likely + count => 1,
        _ => 2,
    };
    // An echo is free only while the walk is short, or long collections would branch at every element.
    let weigh =
        |position: usize| weight(position).max(u64::from(position > 0 && earlier.len() > 4 && ask.kind != Kind::Free));
    let value = match position {
        0 => menu.options[0],
        _ if position <= count => fresh[position - 1],
        _ => menu.options.get(position - count).map_or(menu.options[0], |value| *value),
    };
    (value, weigh(position).min(2), weigh(position + 1))
}

impl Menu {
    pub fn new(ask: Ask, pool: &Pool) -> Rc<Self> {
        let (likely, others) = match ask.kind {
            Kind::Integer => integers(ask, pool),
            Kind::Length | Kind::TextLength | Kind::ByteLength => {
                let literals = pool.integers.iter().filter(|length| (3..=LONGEST).contains(*length));
                (
                    (ask.lo..ask.lo + 3).collect(),
                    around(literals.copied().take(6)).chain([ask.lo + 3, ask.lo + 4]).collect(),
                )
            }
            Kind::Char => {
                let odd = ODD_CHARS.iter().map(|c| *c as i128);
                let likely = pool.chars.iter().copied().chain(odd.clone().take(LIKELY_CHARS));
                (likely.collect(), odd.chain(around(pool.chars.iter().chain(&pool.integers).copied())).collect())
            }
            Kind::Float => floats(ask, pool),
            Kind::Seed => (vec![1, 2, 3], Vec::new()),
            Kind::Index => (vec![1, 2, ask.hi, ask.hi - 1], vec![ask.hi / 2]),
            Kind::Answer => (
                (1..=ask.hi.min(2)).chain((ask.lo.max(-32)..0).rev()).collect(),
                (ask.lo.max(-256)..-32).rev().collect(),
            ),
            _ => ((ask.lo..=ask.hi).take(256).collect(), Vec::new()),
        };
        let mut seen = std::collections::BTreeSet::new();
        let mut allowed = |value: &i128| ask.fit(*value) == *value && seen.insert(*value);
        let mut options: Vec<i128> = std::iter::once(ask.origin()).chain(likely).filter(&mut allowed).collect();
        let likely = options.len();
        options.extend(others.into_iter().filter(allowed));
        Rc::new(Self { options, likely })
    }
}

fn around(values: impl Iterator<Item = i128>) -> impl Iterator<Item = i128> {
    values.flat_map(|value| [value, value.saturating_sub(1), value.saturating_add(1)])
}

fn integers(ask: Ask, pool: &Pool) -> (Vec<i128>, Vec<i128>) {
    let (lo, hi, origin) = (ask.lo, ask.hi, ask.origin());
    let ends = [hi, lo, origin.saturating_add(1), -1, hi.saturating_sub(1), lo.saturating_add(1), 2, hi / 2 + 1];
    let literals = pool.integers.iter().copied();
    let likely = ends
        .into_iter()
        .chain(around(literals.clone().take(12)))
        .chain(pool.chars.iter().copied().filter(|_| hi == 255));
    // A range that another argument has narrowed gets a new menu for each run, so keep that one short.
    let steps = if origin == 0 { 1 } else { 8 };
    let twos = (7..127).step_by(steps).map(|power| 1 << power).chain([4, 8, 16, 32, 64]);
    let tens = (1..39).step_by(steps).map(|power| 10_i128.pow(power));
    let root = hi.max(0).isqrt();
    let others = literals.chain([hi / 2, hi / 3, hi / 10, root]).chain(twos).chain(tens);
    let reach = hi.max(lo.saturating_neg()).saturating_add(1);
    let others = around(others.filter(|value| *value <= reach)).flat_map(|value| [value, value.saturating_neg()]);
    (likely.collect(), others.collect())
}

fn floats(ask: Ask, pool: &Pool) -> (Vec<i128>, Vec<i128>) {
    let narrow = ask.lo == 32;
    let [most, least, tiny, epsilon, exact] = match narrow {
        true => [f32::MAX, f32::MIN_POSITIVE, f32::from_bits(1), f32::EPSILON, 16_777_216.0].map(f64::from),
        false => [f64::MAX, f64::MIN_POSITIVE, f64::from_bits(1), f64::EPSILON, 9_007_199_254_740_992.0],
    };
    let near = |value: f64| match narrow {
        true => [value as f32, (value as f32).next_down(), (value as f32).next_up()].map(f64::from),
        false => [value, value.next_down(), value.next_up()],
    };
    let ends = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1.0, -1.0, -0.0, most, -most, tiny, -tiny, near(0.1)[0]];
    let likely = ends.into_iter().chain(pool.floats.iter().take(8).flat_map(|value| near(*value)));
    let common = [
        0.5,
        1.0,
        1.5,
        2.5,
        0.3,
        least,
        epsilon,
        exact,
        exact / 2.0,
        most / 2.0,
        most.sqrt() * 2.0,
        least.sqrt() / 2.0,
    ];
    let limits = [31, 32, 63, 64].map(|power| 2_f64.powi(power));
    let others = pool.floats.iter().copied().chain(pool.integers.iter().take(12).map(|value| *value as f64));
    let others = others.chain(common).chain(limits).flat_map(near).flat_map(|value| [value, -value]);
    (likely.map(bits).collect(), others.map(bits).collect())
}
