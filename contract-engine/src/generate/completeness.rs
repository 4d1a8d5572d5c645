//! Each type and form that claims to leave nothing out, counted against a formula, and each that does not, named.

use super::domain::{Domain, Integers, Listed};
use super::sequences::{IntegerVecs, strings, vecs};
use super::source::{Enumerate, Source};
use super::tests::walk;
use crate::choice::gaps::Gaps;
use crate::choice::order::{Choice, Kind, NOT_UTF8, SPARSE};
use contract_macros::{Enumerate, contract};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::Debug;
use std::num::{NonZero, Saturating, Wrapping};
use std::ops::{Bound, Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};
use std::time::{Duration, SystemTime};

/// How many different texts `show` gives up to size `most`, what was left out, and whether anything is larger.
fn survey(most: u64, show: impl Fn(&mut Source) -> Option<String>) -> (usize, Gaps, bool) {
    let gaps = Cell::new(Gaps::NONE);
    let up_to = |most| {
        let (values, _) = walk(most, |source| (show(source), gaps.set(source.chooser().gaps)).0);
        values.into_iter().map(|(_, text)| text).collect::<BTreeSet<_>>().len()
    };
    let count = up_to(most);
    (count, gaps.get(), up_to(most + 1) > count)
}

fn shown<T: Enumerate + Debug>(source: &mut Source) -> Option<String> {
    source.draw::<T>().map(|value| format!("{value:?}"))
}

/// Each type has so many values in all, or so many up to a size, and claims that none is missing.
macro_rules! complete {
    ($($($type:ty),* => $count:expr $(, up to $size:expr)?;)*) => {$({
        let size: Option<u64> = None $(.or(Some($size)))?;
        $(let found = survey(size.unwrap_or(600), shown::<$type>);
        assert_eq!(found, ($count, Gaps::NONE, size.is_some()), "{}", stringify!($type));)*
    })*};
}

#[test]
fn scalars() {
    complete! {
        (), RangeFull, std::fmt::Error, std::marker::PhantomData<str> => 1;
        std::convert::Infallible => 0;
        bool => 2;
        Ordering => 3;
        u8, i8 => 256;
        NonZero<u8>, NonZero<i8> => 255;
        u16, u32, u64, u128, usize, char => 41, up to 40;
        NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize> => 41, up to 40;
        i16, i32, i64, i128, isize => 81, up to 40;
        NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize> => 81, up to 40;
        Duration => 11 * 12 / 2, up to 10;
        SystemTime => 11 * 11, up to 10;
    }
}

#[test]
fn wide_scalars_reach_their_ends() {
    assert_eq!(
        walk(1 << 16, Source::draw::<i16>).0.into_iter().map(|(_, it)| it).collect::<HashSet<_>>().len(),
        1 << 16
    );
    assert_eq!(walk(1 << 21, Source::draw::<char>).0.len(), (char::MIN..=char::MAX).count());
}

#[test]
fn wrappers() {
    complete! {
        Box<Ordering>, std::pin::Pin<Box<Ordering>>, &Ordering, &mut Ordering, (Ordering,), [Ordering; 1] => 3;
        Wrapping<Ordering>, Saturating<Ordering>, Reverse<Ordering> => 3;
        RangeFrom<Ordering>, RangeTo<Ordering>, RangeToInclusive<Ordering> => 3;
        Range<Ordering>, (Ordering, Ordering), [Ordering; 2] => 3 * 3;
        Option<Ordering> => 1 + 3;
        Result<Ordering, bool> => 3 + 2;
        Result<std::convert::Infallible, bool> => 2;
        Bound<Ordering> => 1 + 2 * 3;
        (bool, bool, bool, bool, bool, bool, bool, bool, bool, bool, bool, bool) => 1 << 12;
    }
}

#[test]
fn collections() {
    complete! {
        Vec<u8>, Box<[u8]>, &[u8], &mut [u8], LinkedList<u8>, VecDeque<u8>, std::vec::IntoIter<u8> => 1 << 8, up to 8;
        String, Box<str>, &str => 1 << 8, up to 8;
    }
    let of_length = |length, show: fn(&mut Source) -> Option<String>| {
        let (count, gaps, _) = survey(40, |source| {
            source.chooser().narrowed = Some((length, length));
            show(source)
        });
        assert_eq!(gaps, Gaps::NONE);
        count
    };
    assert_eq!(of_length(2, shown::<BTreeSet<Ordering>>), 3);
    assert_eq!(of_length(2, shown::<BTreeMap<Ordering, bool>>), 3 * 4);
    assert_eq!(of_length(1, shown::<HashSet<Ordering>>), 3);
    assert_eq!(of_length(1, shown::<HashMap<Ordering, bool>>), 3 * 2);
    // A root, and two children that are no greater.
    assert_eq!(of_length(3, shown::<BinaryHeap<Ordering>>), 1 + 4 + 9);
    let halves = |source: &mut Source| source.draw::<VecDeque<bool>>().map(|it| format!("{:?}", it.as_slices()));
    assert_eq!(of_length(4, halves), 16 * 4);
}

#[test]
fn forms() {
    let cow = |source: &mut Source| {
        source.draw::<Cow<'_, Ordering>>().map(|it| format!("{it:?} {}", matches!(it, Cow::Owned(_))))
    };
    assert_eq!(survey(9, cow), (2 * 3, Gaps::NONE, false));
    let owners =
        |source: &mut Source| source.draw::<Rc<Ordering>>().map(|it| format!("{it:?} {}", Rc::strong_count(&it)));
    assert_eq!(survey(9, owners), (2 * 3, Gaps::SHARING, false));
}

#[derive(Debug, Enumerate)]
enum Every<T> {
    Unit,
    Tuple(T, bool),
    Named { inner: Option<T> },
}

#[contract(invariant = self.0 < self.1)]
#[derive(Debug, Enumerate)]
struct Ascending(Ordering, Ordering);

#[test]
fn derived_types() {
    complete! {
        Every<Ordering> => 1 + 3 * 2 + 4;
        Ascending => 3;
        Every<Ascending> => 1 + 3 * 2 + 4;
    }
}

#[test]
fn domains() {
    fn count<D: Domain<Value: Debug>>(domain: impl Fn() -> D) -> usize {
        let (count, gaps, goes_on) = survey(99, |source| domain().draw(source).map(|value| format!("{value:?}")));
        assert_eq!((count as u128, gaps.and(D::GAPS), goes_on), (domain().count(), Gaps::NONE, false));
        count
    }
    assert_eq!(count(|| Integers::new(-3, 8, 1)), 11);
    assert_eq!(count(|| Integers::new(u128::MAX - 4, u128::MAX, 0)), 5);
    assert_eq!(count(|| Listed::Lazy((0..20).filter(|n| n % 3 == 0))), 7);
    assert_eq!(count(|| vecs(['a', 'b'], 0..=3)), 15);
    assert_eq!(count(|| IntegerVecs(vecs(-1..=1, 2..=2))), 9);
    assert_eq!(count(|| strings("abc", 1..=2)), 12);
}

#[derive(Debug)]
struct Written;

impl Enumerate for Written {
    fn enumerate(_: &mut Source) -> Option<Self> {
        Some(Self)
    }
}

#[test]
fn every_other_type_names_what_it_leaves_out() {
    macro_rules! partial {
        ($($($type:ty),* => $gaps:ident;)*) => {$($(assert_eq!(survey(4, shown::<$type>).1, Gaps::$gaps, "{}", stringify!($type));)*)*};
    }
    partial! {
        Written, Vec<Written>, [Written; 1], Every<Written>, &Written, BTreeMap<bool, Box<Written>> => WRITTEN;
        f32, f64 => FLOATS;
        HashSet<bool>, HashMap<bool, ()> => ORDER;
        Rc<u8>, Arc<u8>, Rc<str>, Arc<[u8]>, Cell<u8>, RefCell<u8>, Mutex<u8>, RwLock<u8> => SHARING;
        std::io::Error, std::io::ErrorKind, std::path::PathBuf, std::ffi::OsString => STATES;
        RangeInclusive<u8>, std::hash::DefaultHasher, std::time::Instant, Box<dyn std::error::Error> => STATES;
        std::sync::atomic::AtomicU8, std::sync::OnceLock<u8>, std::rc::Weak<u8> => SHARING;
        [u8; 65], [[u64; 16]; 8] => LARGE;
    }
}

#[test]
fn rarer_types() {
    use std::net::{IpAddr, Ipv4Addr, Shutdown, SocketAddrV4};
    complete! {
        std::num::ParseIntError, std::num::IntErrorKind, std::num::FpCategory, std::sync::atomic::Ordering => 5;
        std::num::ParseFloatError, std::char::ParseCharError, std::sync::mpsc::TryRecvError => 2;
        std::str::ParseBoolError, std::array::TryFromSliceError, std::cell::BorrowError => 1;
        std::net::AddrParseError => 6;
        Shutdown, std::fmt::Alignment => 3;
        std::ops::ControlFlow<Ordering, bool> => 3 + 2;
        std::task::Poll<Ordering> => 3 + 1;
        std::ffi::CString, &std::ffi::CStr, Box<std::ffi::CStr>, &mut str => 1 << 8, up to 8;
        Ipv4Addr => 7 * 6 * 5 * 4 / 24, up to 3;
        IpAddr => 5 + 1, up to 1;
        SocketAddrV4 => 6, up to 1;
        std::io::SeekFrom => 4 + 5 + 5, up to 3;
        std::alloc::Layout => 4 * 5 / 2, up to 3;
        [bool; 64] => 1 + 64, up to 1;
    }
}

#[test]
fn a_path_has_each_character_once() {
    let choice = Choice { kind: Kind::Char, lo: NOT_UTF8, hi: char::MAX as i128 };
    let mut seen = BTreeSet::new();
    for rank in 0..200 {
        let value = choice.nth(rank).value;
        assert!(seen.insert(value) && choice.fit(value) == value && choice.distance(value) == u128::from(rank));
    }
    assert!((NOT_UTF8..128).all(|code| seen.contains(&code)));
}

#[test]
fn a_token_may_spell_out_a_large_buffer() {
    let mut source = Source::new();
    let elements = || (0..300).map(|at| at % 256);
    let choices: Rc<[i128]> = std::iter::once(300).chain(elements()).collect();
    let bytes: Vec<u8> = elements().map(|byte| byte as u8).collect();
    source.replay(Rc::clone(&choices), false);
    assert_eq!(source.draw::<[u8; 300]>().map(Vec::from), Some(bytes.clone()));
    source.replay(choices, false);
    source.chooser().narrowed = Some((300, 300));
    assert_eq!(source.draw(), Some(bytes));
    assert!(!source.chooser().misfit);
}

#[test]
fn copies_and_rebuilt_elements_agree() {
    // A pattern of two, then a change to all from the fifth on, and one to the last.
    let choices: Rc<[i128]> = [SPARSE, 99, 2, 1, 2, 2, 4, 7, 1, -1, 9, 0].into();
    let wanted = [vec![1, 2, 1, 2], vec![7; 94], vec![9]].concat();
    let mut source = Source::new();
    source.replay(Rc::clone(&choices), false);
    assert_eq!(source.draw::<[u8; 99]>().unwrap()[..], wanted);
    source.replay(choices, false);
    assert_eq!(source.draw::<[Box<u8>; 99]>().unwrap().map(|byte| *byte)[..], wanted);
}
