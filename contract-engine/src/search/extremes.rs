//! The edges of each kind of choice: extremes, literals, and their neighbours.

use super::dictionary::Dictionary;
use crate::choice::order::FIRST_IN_PATHS;
use crate::choice::order::{Choice, Kind, bits};
use std::rc::Rc;

/// Characters that text handling gets wrong: separators, every UTF-8 length, and case maps that change length.
pub(super) const ODD_CHARS: &[char] = &[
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
pub(super) const LONGEST: i128 = 1100;

/// The weights of an extreme or a literal, of a neighbour of one, and of any other edge.
const WEIGHTS: [u64; 3] = [2, 3, 5];

/// The options of one choice with their weights, lightest first.
pub(super) struct Edges {
    pub options: Box<[(i128, u64)]>,
    /// How many are extremes, literals or their neighbours.
    pub likely: usize,
}

impl Edges {
    pub fn new(choice: Choice, dictionary: &Dictionary) -> Rc<Self> {
        let tiers: [Vec<i128>; 3] = match choice.kind {
            Kind::Integer => integers(choice, dictionary),
            Kind::Length | Kind::TextLength | Kind::ByteLength => {
                let literals = dictionary.integers.iter().filter(|length| (3..=LONGEST).contains(*length));
                [vec![choice.lo + 1, choice.lo + 2], vec![choice.lo + 3], around(literals.copied().take(6)).collect()]
            }
            Kind::Char => {
                let odd = ODD_CHARS.iter().map(|c| *c as i128);
                let others = odd.clone().chain(around(dictionary.chars.iter().chain(&dictionary.integers).copied()));
                let in_paths = FIRST_IN_PATHS.into_iter().filter(|_| choice.lo < 0);
                [
                    in_paths.chain(dictionary.chars.iter().copied()).collect(),
                    odd.take(LIKELY_CHARS).collect(),
                    others.collect(),
                ]
            }
            Kind::Float => floats(choice, dictionary),
            Kind::Seed => [vec![1, 2, 3], Vec::new(), Vec::new()],
            Kind::Index => [vec![1, choice.hi], vec![2, choice.hi - 1], vec![choice.hi / 2]],
            Kind::Answer => {
                let far = |range: std::ops::Range<i128>| range.rev().take(256).collect();
                [
                    (1..=if choice.lo == 0 { choice.hi } else { choice.hi.min(2) })
                        .chain((choice.lo.max(-12)..0).rev())
                        .collect(),
                    far(choice.lo.max(-40)..-12),
                    far(choice.lo..-40),
                ]
            }
            _ => [(choice.lo..=choice.hi).take(256).collect(), Vec::new(), Vec::new()],
        };
        // What only gives an input its shape is light, so that edges reach the inside of it.
        let weights = match choice.kind {
            Kind::Free => [0; 3],
            Kind::Variant
            | Kind::Flag
            | Kind::Form
            | Kind::Far
            | Kind::Length
            | Kind::TextLength
            | Kind::ByteLength => [1, 2, 4],
            _ => WEIGHTS,
        };
        let (mut seen, mut options, mut likely) =
            (std::collections::BTreeSet::from([choice.origin()]), vec![(choice.origin(), 0)], 0);
        for (tier, weight) in tiers.into_iter().zip(weights) {
            likely = options.len();
            options.extend(
                tier.into_iter()
                    .filter(|value| choice.fit(*value) == *value && seen.insert(*value))
                    .map(|value| (value, weight)),
            );
        }
        Rc::new(Self { options: options.into(), likely })
    }
}

fn around(values: impl Iterator<Item = i128>) -> impl Iterator<Item = i128> {
    values.flat_map(|value| [value, value.saturating_sub(1), value.saturating_add(1)])
}

fn integers(choice: Choice, dictionary: &Dictionary) -> [Vec<i128>; 3] {
    let (lo, hi, origin) = (choice.lo, choice.hi, choice.origin());
    let literals = dictionary.integers.iter().copied();
    let first = literals.clone().filter(|literal| (lo..=hi).contains(literal)).take(20);
    let likely = [hi, lo, origin.saturating_add(1), -1, 2].into_iter().chain(first.clone());
    let ends = [hi.saturating_sub(1), lo.saturating_add(1), hi / 2 + 1];
    let near =
        ends.into_iter().chain(around(first.take(12))).chain(dictionary.chars.iter().copied().filter(|_| hi == 255));
    // A range that another argument has narrowed gets new edges for each run, so keep those few.
    let steps = if origin == 0 { 1 } else { 8 };
    let twos = (7..127).step_by(steps).map(|power| 1 << power).chain([4, 8, 16, 32, 64]);
    let tens = (1..39).step_by(steps).map(|power| 10_i128.pow(power));
    // A literal is often a divisor or a unit.
    let multiples = literals.clone().filter(|unit| (3..1 << 62).contains(unit)).take(12 / steps + 2).flat_map(|unit| {
        [unit / 2, unit + unit / 2, 2 * unit, hi / unit, hi / unit * unit, (origin / unit * unit).saturating_add(unit)]
    });
    let others = literals.chain([hi / 2, hi / 3, hi / 10, hi.max(0).isqrt()]).chain(twos).chain(tens).chain(multiples);
    let reach = hi.max(lo.saturating_neg()).saturating_add(1);
    let others = around(others.filter(|value| *value <= reach)).flat_map(|value| [value, value.saturating_neg()]);
    [likely.collect(), near.collect(), others.collect()]
}

fn floats(choice: Choice, dictionary: &Dictionary) -> [Vec<i128>; 3] {
    let narrow = choice.lo == 32;
    let [most, least, tiny, epsilon, exact] = match narrow {
        true => [f32::MAX, f32::MIN_POSITIVE, f32::from_bits(1), f32::EPSILON, 16_777_216.0].map(f64::from),
        false => [f64::MAX, f64::MIN_POSITIVE, f64::from_bits(1), f64::EPSILON, 9_007_199_254_740_992.0],
    };
    let near = |value: f64| match narrow {
        true => [value as f32, (value as f32).next_down(), (value as f32).next_up()].map(f64::from),
        false => [value, value.next_down(), value.next_up()],
    };
    let ends = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1.0, -1.0, -0.0, most, -most, tiny, -tiny, near(0.1)[0]];
    let likely = ends.into_iter().chain(dictionary.floats.iter().take(8).copied());
    let neighbours = dictionary.floats.iter().take(8).flat_map(|value| near(*value));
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
    let others =
        dictionary.floats.iter().copied().chain(dictionary.integers.iter().take(12).map(|value| *value as f64));
    let others = others.chain(common).chain(limits).flat_map(near).flat_map(|value| [value, -value]);
    [likely.map(bits).collect(), neighbours.map(bits).collect(), others.map(bits).collect()]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The likely edges of a choice in `code`, and all of them.
    fn edges(kind: Kind, lo: i128, hi: i128, code: &str) -> (Vec<i128>, Vec<i128>) {
        let mut dictionary = Dictionary::default();
        dictionary.read(code);
        let edges = Edges::new(Choice { kind, lo, hi }, &dictionary);
        let all = Vec::from_iter(edges.options.iter().map(|option| option.0));
        (all[..edges.likely].to_vec(), all)
    }

    #[track_caller]
    fn assert_has(edges: &[i128], wanted: &[i128]) {
        wanted.iter().for_each(|value| assert!(edges.contains(value), "{value} is not in {edges:?}"));
    }

    /// For overflow, narrowing casts, and `<` in place of `<=`.
    #[test]
    fn integers_have_their_ends_and_the_neighbours_of_literals() {
        let (lo, hi) = (i32::MIN.into(), i32::MAX.into());
        let (likely, all) = edges(Kind::Integer, lo, hi, "x < 3600");
        assert_has(&likely, &[lo, hi, -1, 3599, 3600, 3601]);
        assert_has(&all, &[256, 65_536, 46_341, 1800, 7200]);
    }

    #[test]
    fn a_narrowed_range_has_each_edge_once_and_none_outside() {
        let (_, mut all) = edges(Kind::Integer, 10, 12, "9, 11, 13");
        all.sort_unstable();
        assert_eq!(all, [10, 11, 12]);
    }

    /// For comparisons that forget NaN or the sign of zero, and thresholds that are out by one step.
    #[test]
    fn floats_have_the_special_values_of_their_own_width() {
        let wanted = [f32::NAN, f32::INFINITY, -0.0, f32::MAX, 0.75_f32.next_up()];
        assert_has(&edges(Kind::Float, 32, 0, "x > 0.75").0, &wanted.map(|value| bits(value.into())));
    }

    /// For slicing text by bytes.
    #[test]
    fn characters_come_in_every_encoded_length() {
        let (likely, _) = edges(Kind::Char, 0, char::MAX as i128, "c == '~'");
        assert_has(&likely, &['~', '\0', 'é', '€', '😀'].map(|c| c as i128));
    }

    /// For a buffer that overflows at its capacity.
    #[test]
    fn lengths_lie_around_the_literals_that_are_cheap_to_build() {
        assert_eq!(edges(Kind::Length, 0, 1 << 20, "64, 100_000").1, [0, 1, 2, 3, 64, 63, 65]);
    }
}
