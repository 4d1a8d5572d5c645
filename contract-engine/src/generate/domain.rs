//! Domains: the values that `inputs` or `#[enumerate(values = ..)]` lists.

use super::parts::Found;
use super::source::Source;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;

/// The count of a domain that has no end.
pub(crate) const ENDLESS: u128 = u128::MAX;
/// An iterator that does not know its length is taken to be endless after this many values.
const MOST_COUNTED: usize = 1 << 22;

/// A set of values to choose from.
pub trait Domain {
    /// What the set holds.
    type Value;
    /// What `draw` and `cursor` leave out of the set. Unless it says otherwise, a domain is only sampled.
    const GAPS: Gaps = Gaps::STRATEGY;

    /// How many values there are.
    fn count(&mut self) -> u128;
    /// Chooses one.
    fn draw(self, source: &mut Source) -> Option<Self::Value>;
    /// The choices that draw the value which iteration yields at `ordinal`.
    fn choices_of(&self, ordinal: u128) -> Vec<i128>;
    /// Leaves out the values that it builds in which `search` finds a broken invariant. A list is taken as it is.
    #[inline(always)]
    fn __keeping(self, _search: fn(&Self::Value) -> Found) -> Self
    where
        Self: Sized,
    {
        self
    }

    /// Lists the values.
    fn cursor(self) -> impl Cursor<Value = Self::Value>;
}

/// Draws a field that has `#[enumerate(values = ..)]`.
pub fn narrowed<D: Domain>(domain: D, source: &mut Source) -> Option<D::Value> {
    source.leave_out(const { Gaps::VALUES.and(D::GAPS).without(Gaps::DRAWN) });
    domain.draw(source)
}

/// An iterator that lends its values, so that it can reuse their memory.
pub trait Cursor {
    /// What it lends.
    type Value;

    /// The next value.
    fn step(&mut self) -> Option<&Self::Value>;
}

/// Lends the values of an iterator.
pub(crate) struct Lending<I: Iterator>(pub I, pub Option<I::Item>);

impl<I: Iterator> Cursor for Lending<I> {
    type Value = I::Item;

    #[inline(always)]
    fn step(&mut self) -> Option<&I::Item> {
        self.1 = self.0.next();
        self.1.as_ref()
    }
}

struct Counter<T> {
    value: T,
    next: T,
    left: u64,
}

impl<T: Step> Cursor for Counter<T> {
    type Value = T;

    #[inline(always)]
    fn step(&mut self) -> Option<&T> {
        if self.left == 0 {
            return None;
        }
        self.left -= 1;
        self.value = self.next;
        self.next = self.next.offset(1);
        Some(&self.value)
    }
}

/// A primitive integer.
pub trait Integer: Copy {
    /// The value, or `i128::MAX` if it is greater.
    fn to_wide(self) -> i128;
    /// The inverse of `to_wide`.
    fn narrow(wide: i128) -> Self;
}

/// A range of integers, ordered by distance from zero. A value is chosen as its distance above `base`.
#[derive(Debug)]
pub struct Integers<T> {
    lo: i128,
    hi: i128,
    base: T,
}

/// An integer type that a range can be made of.
pub trait Step: Integer + PartialOrd {
    /// `self` plus `offset`.
    fn offset(self, offset: i128) -> Self;
    /// How far `other` is above `self`, or `i128::MAX` if that is less.
    fn distance_to(self, other: Self) -> i128;
}

impl<T: Step> Integers<T> {
    #[inline(always)]
    pub(crate) fn new(first: T, last: T, trim: i128) -> Self {
        // Only the top half of `u128` needs a base.
        if first <= last && last.to_wide() == i128::MAX && first.to_wide() > 0 {
            return Self { lo: 0, hi: first.distance_to(last) - trim, base: first };
        }
        let (lo, hi) = if first <= last { (first.to_wide(), last.to_wide().saturating_sub(trim)) } else { (1, 0) };
        Self { lo, hi, base: T::narrow(0) }
    }
}

impl<T: Step> Domain for Integers<T> {
    type Value = T;
    const GAPS: Gaps = Gaps::NONE;

    #[inline(always)]
    fn count(&mut self) -> u128 {
        if self.lo > self.hi { 0 } else { self.hi.abs_diff(self.lo).min(ENDLESS - 2) + 1 }
    }

    #[inline(always)]
    fn draw(self, source: &mut Source) -> Option<T> {
        source.choose(Kind::Integer, self.lo, self.hi).map(|offset| self.base.offset(offset))
    }

    fn choices_of(&self, ordinal: u128) -> Vec<i128> {
        vec![self.lo.wrapping_add_unsigned(ordinal)]
    }

    #[inline(always)]
    fn cursor(mut self) -> impl Cursor<Value = T> {
        let (first, count) = (self.base.offset(self.lo), self.count());
        Counter { value: first, next: first, left: if count < u64::MAX as u128 { count as u64 } else { u64::MAX } }
    }
}

/// Any other iterator, ordered by position.
#[derive(Debug)]
pub enum Listed<I: Iterator> {
    /// One that has not been run.
    Lazy(I),
    /// One that had to be run to be counted.
    Collected(Vec<I::Item>),
}

impl<I: Iterator> Domain for Listed<I> {
    type Value = I::Item;
    const GAPS: Gaps = Gaps::NONE;

    fn count(&mut self) -> u128 {
        if let Self::Lazy(values) = self {
            match values.size_hint() {
                (least, Some(most)) if least == most => return least as u128,
                (usize::MAX, None) => return ENDLESS,
                _ => *self = Self::Collected(values.take(MOST_COUNTED).collect()),
            }
        }
        match self {
            Self::Collected(values) if values.len() < MOST_COUNTED => values.len() as u128,
            _ => ENDLESS,
        }
    }

    fn draw(mut self, source: &mut Source) -> Option<I::Item> {
        let index = source.index(self.count())?;
        match self {
            Self::Lazy(mut values) => values.nth(index),
            Self::Collected(mut values) => Some(values.swap_remove(index)),
        }
    }

    fn choices_of(&self, ordinal: u128) -> Vec<i128> {
        vec![ordinal as i128]
    }

    fn cursor(self) -> impl Cursor<Value = I::Item> {
        let (lazy, collected) = match self {
            Self::Lazy(values) => (Some(values), Vec::new()),
            Self::Collected(values) => (None, values),
        };
        let (mut lazy, mut collected) = (lazy, collected.into_iter());
        let next = move || match &mut lazy {
            Some(values) => values.next(),
            None => collected.next(),
        };
        Lending(std::iter::from_fn(next), None)
    }
}
