//! `Iterator`, `DoubleEndedIterator`, `ExactSizeIterator` and `FusedIterator`.
//!
//! What `next` yields is the truth. Every other method must agree with it, on another copy of the input.

use super::trial::{Known, Trial};
use crate::call::run::Run;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::source::{Enumerate, Source};
use std::fmt;
use std::ops::Range;

/// An iterator may have no end, so it is followed only this far.
const MOST_ITEMS: usize = 300;
const MOST_CALLS: usize = 8;

/// What is known of an iterator and of its items.
pub type Items<T> = (Known<T>, Known<<T as Iterator>::Item>);

/// The names of the methods that an `impl` defines.
pub type Overrides = &'static [&'static str];

#[derive(Clone, Copy)]
enum Call {
    Next,
    NextBack,
    Nth(usize),
    NthBack(usize),
    Count,
    Last,
    Fold,
    Rfold,
}

impl fmt::Debug for Call {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nth(n) | Self::NthBack(n) => write!(formatter, "{}({n})", self.method()),
            Self::Fold | Self::Rfold => write!(formatter, "{}(..)", self.method()),
            _ => write!(formatter, "{}()", self.method()),
        }
    }
}

impl Call {
    const ALL: [Self; 8] =
        [Self::Next, Self::NextBack, Self::Nth(0), Self::NthBack(0), Self::Count, Self::Last, Self::Fold, Self::Rfold];

    fn method(self) -> &'static str {
        match self {
            Self::Next => "next",
            Self::NextBack => "next_back",
            Self::Nth(_) => "nth",
            Self::NthBack(_) => "nth_back",
            Self::Count => "count",
            Self::Last => "last",
            Self::Fold => "fold",
            Self::Rfold => "rfold",
        }
    }

    fn consumes(self) -> bool {
        matches!(self, Self::Count | Self::Last | Self::Fold | Self::Rfold)
    }

    /// The positions of the items that it is to give, of those that are `left`.
    fn apply(self, left: &mut Range<usize>) -> Vec<usize> {
        match self {
            Self::Next => Vec::from_iter(left.next()),
            Self::NextBack => Vec::from_iter(left.next_back()),
            Self::Nth(n) => Vec::from_iter(left.nth(n)),
            Self::NthBack(n) => Vec::from_iter(left.nth_back(n)),
            Self::Last => Vec::from_iter(left.next_back()),
            Self::Count | Self::Fold => left.collect(),
            Self::Rfold => left.rev().collect(),
        }
    }
}

/// Draws calls, of which only the last may take the iterator.
fn calls(source: &mut Source, kinds: &[Call]) -> Option<Vec<Call>> {
    let call = |source: &mut Source| {
        Some(match source.pick(kinds.iter().copied())? {
            Call::Nth(_) => Call::Nth(source.draw()?),
            Call::NthBack(_) => Call::NthBack(source.draw()?),
            other => other,
        })
    };
    source.leave_out(Gaps::CALLS);
    let mut calls = source.vector(Kind::Length, (1, MOST_CALLS), call)?;
    calls.truncate(calls.iter().position(|call| call.consumes()).map_or(MOST_CALLS, |last| last + 1));
    Some(calls)
}

fn chain(calls: &[Call]) -> String {
    calls.iter().map(|call| format!(".{call:?}")).collect::<Vec<_>>().join("; iterator")
}

/// What `next` yields, and what `measure` said before each call.
struct Drained<I> {
    items: Vec<I>,
    hints: Vec<Hint>,
    has_ended: bool,
}

type Hint = (usize, Option<usize>);

fn drain<T: Iterator>(trial: &Trial, iterator: &mut T, measure: fn(&T) -> Hint) -> Drained<T::Item> {
    let mut drained = Drained { items: Vec::new(), hints: Vec::new(), has_ended: false };
    while !drained.has_ended && drained.items.len() < MOST_ITEMS {
        drained.hints.push(measure(iterator));
        match iterator.next() {
            Some(item) => drained.items.push(item),
            None => drained.has_ended = true,
        }
    }
    trial.spend(drained.items.len());
    if !drained.has_ended {
        trial.leave_out(Gaps::CALLS);
    }
    drained
}

const BOUNDS: &str = "`size_hint` bounds the number of items that are left";

/// Holds a `hint` to the items that are `left`, or if the iterator has not ended, that are left at least.
fn bounds(trial: &Trial, hint: Hint, left: usize, has_ended: bool, when: &dyn Fn() -> String) -> Option<()> {
    let (least, most) = (hint.0, hint.1.unwrap_or(usize::MAX));
    trial.law(least <= most && left <= most && (least <= left || !has_ended), BOUNDS, &|| {
        let at_least = if has_ended { "" } else { "at least " };
        format!("{}, `size_hint` gives {hint:?}, and `next` yields {at_least}{left} more", when())
    })
}

fn after(count: usize) -> String {
    match count {
        0 => "at the start".to_owned(),
        1 => "after 1 item".to_owned(),
        _ => format!("after {count} items"),
    }
}

fn all_bounds<I>(trial: &Trial, drained: &Drained<I>) -> Option<()> {
    let mut hints = drained.hints.iter().enumerate();
    hints.try_for_each(|(at, hint)| bounds(trial, *hint, drained.items.len() - at, drained.has_ended, &|| after(at)))
}

/// What a call gave: items, or only their number.
struct Gave<I> {
    items: Vec<I>,
    count: usize,
}

impl<I> FromIterator<I> for Gave<I> {
    fn from_iter<A: IntoIterator<Item = I>>(items: A) -> Self {
        let items = Vec::from_iter(items);
        Self { count: items.len(), items }
    }
}

fn push<I>(mut items: Vec<I>, item: I) -> Vec<I> {
    items.push(item);
    items
}

/// Makes a call. One that consumes the iterator takes it from the slot.
type Perform<T> = fn(&mut Option<T>, Call) -> Option<Gave<<T as Iterator>::Item>>;

fn forwards<T: Iterator>(slot: &mut Option<T>, call: Call) -> Option<Gave<T::Item>> {
    Some(match call {
        Call::Nth(n) => Gave::from_iter(slot.as_mut()?.nth(n)),
        Call::Count => Gave { items: Vec::new(), count: slot.take()?.count() },
        Call::Last => Gave::from_iter(slot.take()?.last()),
        Call::Fold => Gave::from_iter(slot.take()?.fold(Vec::new(), push)),
        _ => Gave::from_iter(slot.as_mut()?.next()),
    })
}

fn either_way<T: DoubleEndedIterator>(slot: &mut Option<T>, call: Call) -> Option<Gave<T::Item>> {
    Some(match call {
        Call::NextBack => Gave::from_iter(slot.as_mut()?.next_back()),
        Call::NthBack(n) => Gave::from_iter(slot.as_mut()?.nth_back(n)),
        Call::Rfold => Gave::from_iter(slot.take()?.rfold(Vec::new(), push)),
        _ => return forwards(slot, call),
    })
}

/// Holds `methods` to what `next` yields.
fn agreement<T: Enumerate + Iterator>(
    run: &mut Run,
    known: Items<T>,
    methods: &[&str],
    perform: Perform<T>,
) -> Option<()> {
    let (mut original, item) = (known.0.draw(run, 0)?, &known.1);
    let kinds: Vec<Call> = Call::ALL.into_iter().filter(|call| methods.contains(&call.method())).collect();
    let calls = if kinds.len() > 1 { calls(&mut run.source, &kinds)? } else { Vec::new() };
    let mut trial = Trial::begin(run)?;
    let answers = trial.answers();
    let truth = drain(&trial, &mut original, T::size_hint);
    all_bounds(&trial, &truth)?;
    if calls.is_empty() {
        return Some(());
    } else if trial.answers() != answers {
        trial.leave_out(Gaps::ANSWERS);
        return Some(());
    }
    let mut differs = |trial: &mut Trial| {
        let items = trial.again::<T>().map(|mut copy| drain(trial, &mut copy, T::size_hint).items);
        items.is_none_or(|items| {
            items.len() != truth.items.len() || !truth.items.iter().zip(&items).all(|(a, b)| item.may_be_equal(a, b))
        })
    };
    let (mut slot, mut left) = (trial.again::<T>(), 0..truth.items.len());
    for (at, call) in calls.iter().enumerate() {
        let meant = call.apply(&mut left);
        if !truth.has_ended && (meant.is_empty() || !matches!(call, Call::Next | Call::Nth(_))) {
            return Some(());
        }
        let gave = perform(&mut slot, *call)?;
        let pairs = || meant.iter().zip(&gave.items);
        let agrees =
            gave.count == meant.len() && pairs().all(|(at, given)| item.may_be_equal(&truth.items[*at], given));
        if !agrees && trial.is_repeatable(&mut differs) {
            let shown = |items: &mut dyn Iterator<Item = &T::Item>, count: usize| {
                let items = items.map(|it| item.text(it)).collect::<Vec<_>>().join(", ");
                match call {
                    Call::Count => count.to_string(),
                    Call::Fold | Call::Rfold => format!("[{items}]"),
                    _ if count == 0 => "None".to_owned(),
                    _ => format!("Some({items})"),
                }
            };
            trial.law(false, "every method agrees with what `next` alone yields", &|| {
                let (given, meant) = (
                    shown(&mut gave.items.iter(), gave.count),
                    shown(&mut meant.iter().map(|at| &truth.items[*at]), meant.len()),
                );
                format!("`iterator{}` gives {given} in place of {meant}", chain(&calls[..=at]))
            })?;
        }
        // What follows the first `None` is open.
        let iterator = slot.as_ref().filter(|_| agrees && !meant.is_empty())?;
        bounds(&trial, iterator.size_hint(), left.len(), truth.has_ended, &|| {
            format!("after `iterator{}`", chain(&calls[..=at]))
        })?;
    }
    Some(())
}

/// `Iterator`.
pub fn iterator<T: Enumerate + Iterator>(run: &mut Run, known: Items<T>, overrides: Overrides) -> Option<()> {
    let methods = ["next", "nth", "count", "last", "fold"].into_iter().filter(|name| overrides.contains(name));
    agreement(run, known, &Vec::from_iter(methods), forwards)
}

/// `DoubleEndedIterator`. The methods of `Iterator` may forget what was taken from the back, so all are tried.
pub fn double_ended<T: Enumerate + DoubleEndedIterator>(
    run: &mut Run,
    known: Items<T>,
    overrides: Overrides,
) -> Option<()> {
    let own = ["nth_back", "rfold"].into_iter().filter(|name| overrides.contains(name));
    let methods = ["next", "next_back", "nth", "count", "last", "fold"].into_iter().chain(own);
    agreement(run, known, &Vec::from_iter(methods), either_way)
}

/// `ExactSizeIterator`.
pub fn exact_size<T: Enumerate + ExactSizeIterator>(run: &mut Run, known: Known<T>) -> Option<()> {
    let mut iterator = known.draw(run, 0)?;
    let trial = Trial::begin(run)?;
    // The default `len` panics unless `size_hint` is exact.
    let measure = |iterator: &T| match iterator.size_hint() {
        (least, Some(most)) if least == most => (iterator.len(), Some(most)),
        (_, most) => (usize::MAX, most.filter(|most| *most != usize::MAX)),
    };
    let drained = drain(&trial, &mut iterator, measure);
    let first = if drained.has_ended { drained.items.len() } else { drained.hints[0].0.max(MOST_ITEMS) };
    for (at, (len, most)) in drained.hints.iter().enumerate() {
        let left = first - at;
        trial.law(
            *len == left && *most == Some(left),
            "`len` and `size_hint` give the exact number of items that are left",
            &|| {
                let said = match most {
                    Some(most) if *len != usize::MAX => format!("`len` gives {len} and `size_hint` gives {most}"),
                    _ => "the bounds of `size_hint` differ".to_owned(),
                };
                let truth =
                    if drained.has_ended { format!(", where `next` yields {left} more") } else { String::new() };
                format!("{}, {said}{truth}", after(at))
            },
        )?;
    }
    Some(())
}

/// `FusedIterator`.
pub fn fused<T: Enumerate + Iterator>(run: &mut Run, known: Items<T>) -> Option<()> {
    let mut iterator = known.0.draw(run, 0)?;
    let trial = Trial::begin(run)?;
    if !drain(&trial, &mut iterator, |_| (0, None)).has_ended {
        return Some(());
    }
    // Enough for a counter of one byte to wrap.
    let late = (1..=MOST_ITEMS).find_map(|call| Some((call, iterator.next()?)));
    trial.spend(MOST_ITEMS / 10);
    trial.leave_out(Gaps::CALLS);
    let (call, item) = late?;
    trial.law(false, "after `next` has given `None`, it gives nothing else", &|| {
        format!("call {call} after the first `None` gives Some({})", known.1.text(&item))
    })
}
