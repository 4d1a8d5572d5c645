//! The enumerator against closed formulas, for totals and for distinct values.

use super::domain::{Cursor, Domain};
use super::sequences::{strings, vecs};
use super::source::{Enumerate, Source};
use super::walk::Walk;
use crate::choice::bands::Bands;
use crate::choice::order::{Choice, Kind, NEVER};
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::search::shrink::{Trial, shrink};
use contract_macros::{Enumerate, contract};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Debug;

/// Every value up to size `most`, with its size, as a check meets them: band by band. Also the walks that took.
pub(super) fn walk<T>(most: u64, draw: impl Fn(&mut Source) -> Option<T>) -> (Vec<(u64, T)>, u64) {
    let (mut source, mut bands) = (Source::new(), Bands::new(50));
    let (mut values, mut walks) = (Vec::new(), 0);
    while bands.band.from <= most {
        let before = values.len();
        let mut walk = Walk::new(&mut source, Mode::Walk, bands.band.to.min(most));
        while walk.next(&source) {
            let (value, size) = (draw(&mut source), source.chooser().odometer.total);
            values.extend(value.filter(|_| size >= bands.band.from).map(|value| (size, value)));
            walks += 1;
        }
        if !bands.advance((values.len() - before) as u64, source.chooser().odometer.beyond, u64::MAX) {
            break;
        }
    }
    (values, walks + source.chooser().tables.work)
}

/// How many values there are of each size up to `most`. No value may come twice.
fn counts<T: Enumerate + Debug>(most: u64) -> Vec<usize> {
    let (values, _) = walk(most, T::enumerate);
    let distinct: HashSet<String> = values.iter().map(|(_, value)| format!("{value:?}")).collect();
    assert_eq!(distinct.len(), values.len(), "a value came twice");
    (0..=most).map(|size| values.iter().filter(|value| value.0 == size).count()).collect()
}

fn total<T: Enumerate + Debug>(most: u64) -> usize {
    counts::<T>(most).iter().sum()
}

fn choose(n: usize, k: usize) -> usize {
    (0..k).fold(1, |product, at| product * (n - at) / (at + 1))
}

#[test]
fn finite_types_are_covered_whole() {
    assert_eq!(total::<u8>(300), 256);
    assert_eq!(total::<i8>(300), 256);
    assert_eq!(total::<std::num::NonZeroI8>(300), 255);
    assert_eq!(total::<std::num::NonZeroU8>(300), 255);
    assert_eq!(total::<(bool, Option<bool>, std::cmp::Ordering)>(9), 2 * 3 * 3);
    assert_eq!(total::<Result<u8, [bool; 3]>>(300), 256 + 8);
    assert_eq!(total::<BTreeSet<bool>>(9), 4);
    assert_eq!(total::<BTreeMap<bool, Option<bool>>>(12), 4 * 4);
}

#[test]
fn tuples_of_naturals_are_counted_by_binomials() {
    let expected: Vec<usize> = (0..=30).map(|size| choose(size + 2, 2)).collect();
    assert_eq!(counts::<(u32, u64, u128)>(30), expected);
    assert_eq!(counts::<[u16; 3]>(30), expected);
}

#[test]
fn pairs_of_integers_lie_on_diamonds() {
    assert_eq!(counts::<(i32, i64)>(40), (0..=40).map(|size| (4 * size).max(1)).collect::<Vec<_>>());
}

#[test]
fn sequences_are_compositions_of_their_size() {
    let expected: Vec<usize> = (0..=12).map(|size: usize| 1 << size.saturating_sub(1)).collect();
    assert_eq!(counts::<Vec<u8>>(12), expected);
    assert_eq!(counts::<String>(12), expected);
}

#[test]
fn sets_are_partitions_into_distinct_parts() {
    assert_eq!(counts::<BTreeSet<u8>>(12), [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10, 12, 15]);
    assert_eq!(walk(12, HashSet::<u8>::enumerate).0.len(), 70);
}

#[test]
fn floats_and_chars_come_once_each() {
    assert_eq!(total::<f64>(200), 401);
    assert_eq!(total::<f32>(200), 401);
    assert_eq!(total::<char>(3000), 3001);
}

#[test]
fn bands_keep_repeats_linear() {
    let (values, walks) = walk(20_000, u32::enumerate);
    assert_eq!(values.len(), 20_001);
    assert!(walks < 3 * 20_000, "{walks} walks");
}

#[derive(Debug, Enumerate)]
enum Shape {
    Fork(Box<Shape>, Box<Shape>),
    Tip,
}

#[derive(Debug, Enumerate)]
enum Even {
    Next(Box<Odd>),
    Zero(Wrapped),
}

#[derive(Debug, Enumerate)]
enum Odd {
    Next(Box<Even>),
}

#[derive(Debug, Enumerate)]
struct Wrapped;

const CATALAN: [usize; 9] = [1, 1, 2, 5, 14, 42, 132, 429, 1430];

#[test]
fn recursive_types_find_their_base_case() {
    assert_eq!(counts::<Shape>(8), CATALAN);
    assert_eq!(counts::<Even>(5), [1; 6]);
    let (Some((_, Shape::Fork(left, right))), Some((_, Odd::Next(even)))) =
        (walk(1, Shape::enumerate).0.pop(), walk(1, Odd::enumerate).0.pop())
    else {
        panic!("size 1 holds one fork, and one step")
    };
    assert!(matches!((*left, *right), (Shape::Tip, Shape::Tip)));
    assert!(
        matches!(*even, Even::Next(odd) if matches!(&*odd, Odd::Next(zero) if matches!(**zero, Even::Zero(Wrapped))))
    );
}

/// A key that adds no size, so that a tree's size is its number of nodes.
#[derive(Clone, Copy, Debug)]
struct Key<const N: u8>(u8);

impl<const N: u8> Enumerate for Key<N> {
    fn enumerate(source: &mut Source) -> Option<Self> {
        source.choose(Kind::Free, 0, i128::from(N) - 1).map(|key| Self(key as u8))
    }
}

// Every subtree of a search tree on exactly the keys 0..N holds consecutive keys.
#[contract(invariant = self.span().is_some())]
#[derive(Debug, Enumerate)]
enum Search<const N: u8> {
    Leaf,
    Node(Box<Self>, Key<N>, Box<Self>),
}

/// The first and the last key, or `Some(None)` for no keys, if they are consecutive and in order.
type Span = Option<Option<(u8, u8)>>;

fn joined(left: Span, key: u8, right: Span) -> Span {
    let (left, right) = (left?, right?);
    let fits = left.is_none_or(|(_, last)| last + 1 == key) && right.is_none_or(|(first, _)| first == key + 1);
    fits.then(|| Some((left.map_or(key, |left| left.0), right.map_or(key, |right| right.1))))
}

impl<const N: u8> Search<N> {
    fn span(&self) -> Span {
        match self {
            Self::Leaf => Some(None),
            Self::Node(left, key, right) => joined(left.span(), key.0, right.span()),
        }
    }
}

#[test]
fn search_trees_are_counted_by_catalan_numbers() {
    fn on_all_keys<const N: u8>() -> usize {
        counts::<Search<N>>(u64::from(N))[usize::from(N)]
    }
    let small = [on_all_keys::<1>(), on_all_keys::<2>(), on_all_keys::<3>(), on_all_keys::<4>(), on_all_keys::<5>()];
    assert_eq!([&small[..], &[on_all_keys::<6>(), on_all_keys::<7>(), on_all_keys::<8>()]].concat(), CATALAN[1..]);
}

#[test]
fn an_invariant_prunes_while_it_builds() {
    let (_, walks) = walk(6, Search::<6>::enumerate);
    let unpruned = CATALAN[6] as u64 * 6_u64.pow(6);
    assert!(walks * 100 < unpruned, "{walks} walks, against {unpruned} trees of six nodes");
}

#[contract(invariant = self.span().is_some() && self.rank().is_some())]
#[derive(Debug, Enumerate)]
enum RedBlack {
    Leaf,
    Node { red: Key<2>, left: Box<Self>, key: Key<7>, right: Box<Self> },
}

impl RedBlack {
    fn span(&self) -> Span {
        let Self::Node { left, key, right, .. } = self else { return Some(None) };
        joined(left.span(), key.0, right.span())
    }

    fn is_red(&self) -> bool {
        matches!(self, Self::Node { red: Key(1), .. })
    }

    fn rank(&self) -> Option<u8> {
        let Self::Node { left, right, .. } = self else { return Some(0) };
        let rank = left.rank().filter(|rank| Some(*rank) == right.rank())?;
        if self.is_red() { (!left.is_red() && !right.is_red()).then_some(rank) } else { Some(rank + 1) }
    }
}

#[test]
fn there_are_35_red_black_trees_on_seven_keys() {
    assert_eq!(counts::<RedBlack>(7)[7], 35);
}

#[derive(Debug, Enumerate)]
struct Narrowed {
    #[enumerate(values = -1..=2)]
    signed: i64,
    #[enumerate(values = ["a", "bc"])]
    name: String,
}

#[test]
fn a_field_takes_only_its_listed_values() {
    let (values, _) = walk(9, Narrowed::enumerate);
    assert_eq!(values.len(), 4 * 2);
    assert_eq!((values[0].1.signed, values[0].1.name.as_str()), (0, "a"));
}

#[test]
fn listed_sequences_are_the_same_by_choices_and_by_position() {
    assert_eq!(vecs(0..3, 1..=4).count(), 3 + 9 + 27 + 81);
    assert_eq!(strings("ab", ..3).collect::<Vec<_>>(), ["", "a", "b", "aa", "ab", "ba", "bb"]);
    assert_eq!(vecs(0..0, 0..5).collect::<Vec<Vec<u8>>>(), [[0_u8; 0]]);
    let (mut domain, mut source) = (vecs([5, 7, 9], 1..=3), Source::new());
    assert_eq!(Domain::count(&mut domain), 39);
    assert_eq!(walk(99, |source| domain.clone().draw(source)).0.len(), 39);
    let mut cursor = domain.clone().cursor();
    for ordinal in 0..39 {
        source.replay(domain.choices_of(ordinal).into(), false);
        assert_eq!(domain.clone().draw(&mut source).as_ref(), cursor.step());
    }
    assert_eq!(cursor.step(), None);
}

/// Samples until `fails`, then shrinks.
fn smallest_failure<T: Enumerate>(fails: impl Fn(&T) -> bool) -> T {
    let mut source = Source::new();
    let found = (0..20_000).any(|index| {
        source.chooser().sampler.begin(0, index);
        source.follow(Mode::Sample, Vec::new());
        source.draw().is_some_and(|value| fails(&value))
    });
    assert!(found, "no sample fails");
    let mut best = source.chooser().tokens.clone();
    let mut trial = |tokens| {
        source.follow(Mode::Replay, tokens);
        if source.draw().is_some_and(|value| fails(&value)) {
            Trial::Fails(source.chooser().tokens.clone())
        } else {
            Trial::Passes
        }
    };
    shrink(best.clone(), &mut trial, &mut |tokens| best = tokens.to_vec());
    source.follow(Mode::Replay, best);
    source.draw().expect("the shrunk record builds")
}

#[test]
fn shrinking_moves_several_values_together() {
    assert_eq!(smallest_failure(|(a, b): &(u32, u32)| a == b && *a > 5000), (5001, 5001));
    assert_eq!(smallest_failure(|(a, b): &(i64, i64)| *a > 900 && a.checked_add(1) == Some(*b)), (901, 902));
    assert_eq!(
        smallest_failure(|(v, at): &(Vec<u16>, usize)| *at > 2 && v.get(*at).is_some_and(|item| *item > 99)),
        (vec![0, 0, 0, 100], 3)
    );
    assert_eq!(smallest_failure(|(a, b): &(String, String)| a == b && a.len() > 3 && a.is_ascii()).0, "aaaa");
    assert_eq!(smallest_failure(|items: &Vec<i32>| items.len() >= 100), [0; 100]);
}

#[test]
fn literals_are_read_from_code_and_from_its_helpers() {
    let mut dictionary = Dictionary::default();
    let file = "const DAY: u32 = 60 * 60 * 24; fn helper() -> char { '\\u{e9}' } fn other() -> u8 { 77 }";
    dictionary.read_with_helpers("{ x - 0x1F_u8 < DAY && helper() == 'b' && y > -2.5e3 && s == \"a\\n\" } // 88", file);
    assert!([31, -31, 86_400].iter().all(|value| dictionary.integers.contains(value)), "{dictionary:?}");
    assert!(!dictionary.integers.contains(&77) && !dictionary.integers.contains(&88), "{dictionary:?}");
    assert!(
        dictionary.chars.contains(&0xE9) && dictionary.floats == [-2500.0] && dictionary.texts == [[97, 10]],
        "{dictionary:?}"
    );
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_range_comes_whole_in_order_of_distance(lo in -40_i128..40, length in 0_i128..60) {
        let choice = Choice { kind: Kind::Integer, lo, hi: lo + length };
        let options: Vec<_> = (0..=length as u64).map(|position| choice.nth(position)).collect();
        prop_assert_eq!(options.iter().map(|option| option.value).collect::<BTreeSet<_>>(), (lo..=lo + length).collect());
        prop_assert!(options.iter().all(|option| option.size == choice.size(option.value)));
        prop_assert!(options.windows(2).all(|pair| pair[0].next == pair[1].size && pair[0].size <= pair[1].size));
        prop_assert_eq!(options[length as usize].next, NEVER);
    }

    #[test]
    fn a_character_has_the_size_of_its_position(position in 0_u64..0x11_0000 - 0x800) {
        let choice = Choice { kind: Kind::Char, lo: 0, hi: char::MAX as i128 };
        let value = choice.nth(position).value;
        prop_assert_eq!((choice.fit(value), choice.size(value)), (value, position));
    }

    #[test]
    fn a_sample_is_rebuilt_from_its_choices(index: u64) {
        type Value = (BTreeMap<u8, String>, Vec<Option<f32>>, u128, Shape);
        let mut source = Source::new();
        source.chooser().sampler.begin(7, index);
        source.follow(Mode::Sample, Vec::new());
        let sampled = format!("{:?}", source.draw::<Value>());
        source.replay(source.choices().into(), false);
        prop_assert_eq!(sampled, format!("{:?}", source.draw::<Value>()));
    }

    #[test]
    fn a_search_of_any_text_for_literals_never_panics(text in "[ -~é\n]{0,60}") {
        let mut dictionary = Dictionary::default();
        dictionary.read_with_helpers(&text, &text);
        prop_assert!(dictionary.texts.len() <= text.matches('"').count());
    }
}
