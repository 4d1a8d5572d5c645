//! The domains `vecs` and `strings`.

use super::domain::{Cursor, Domain, Integer, Lending};
use super::source::LONGEST;
use super::source::Source;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use std::ops::{Bound, RangeBounds};
use std::rc::Rc;

/// The lengths that a collection may have unless it is told otherwise.
pub(crate) const ANY_LENGTH: (usize, usize) = (0, LONGEST);

/// Every vector of `elements` whose length is in `lengths`.
pub fn vecs<T: Clone>(elements: impl IntoIterator<Item = T>, lengths: impl RangeBounds<usize>) -> Vecs<T> {
    let (least, end) = bounds(lengths);
    let elements: Rc<[T]> = elements.into_iter().take(MOST_ELEMENTS + 1).collect();
    assert!(
        elements.len() <= MOST_ELEMENTS,
        "`vecs` takes at most {MOST_ELEMENTS} elements; list fewer, as in `0..=5`"
    );
    let end = if elements.is_empty() { end.min(1) } else { end };
    Vecs { elements, least, end, digits: None }
}

const MOST_ELEMENTS: usize = 1 << 16;

/// The least of `lengths`, and the one after the greatest.
pub(super) fn bounds(lengths: impl RangeBounds<usize>) -> (usize, usize) {
    let least = match lengths.start_bound() {
        Bound::Included(least) => *least,
        Bound::Excluded(below) => below.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match lengths.end_bound() {
        Bound::Included(most) => most.saturating_add(1),
        Bound::Excluded(end) => *end,
        Bound::Unbounded => usize::MAX,
    };
    (least, end)
}

/// Every string over the characters of `alphabet` whose length in characters is in `lengths`.
pub fn strings(alphabet: &str, lengths: impl RangeBounds<usize>) -> Strings {
    Strings(vecs(alphabet.chars(), lengths))
}

/// The iterator of [`vecs`]: shorter ones first, and the last element changing fastest.
#[derive(Clone, Debug)]
pub struct Vecs<T> {
    elements: Rc<[T]>,
    least: usize,
    end: usize,
    /// The vector last yielded, with the position of each of its elements.
    digits: Option<(Box<[usize]>, Vec<T>)>,
}

/// The iterator of [`strings`].
#[derive(Clone, Debug)]
pub struct Strings(Vecs<char>);

impl<T: Clone> Cursor for Vecs<T> {
    type Value = Vec<T>;

    #[inline]
    fn step(&mut self) -> Option<&Vec<T>> {
        let elements: &[T] = &self.elements;
        let mut length = self.least;
        let mut moved = false;
        if let Some((digits, items)) = &mut self.digits {
            let items = items.as_mut_slice();
            let mut at = digits.len();
            length = at + 1;
            while at > 0 && !moved {
                at -= 1;
                moved = digits[at] + 1 < elements.len();
                digits[at] = if moved { digits[at] + 1 } else { 0 };
                items[at] = elements[digits[at]].clone();
            }
        }
        if !moved {
            if length >= self.end {
                (self.least, self.digits) = (self.end, None);
                return None;
            }
            self.digits = Some((vec![0; length].into(), (0..length).map(|_| elements[0].clone()).collect()));
        }
        match &self.digits {
            Some((_, items)) => Some(items),
            None => None,
        }
    }
}

impl<T: Clone> Vecs<T> {
    fn total(&self) -> u128 {
        let base = self.elements.len() as u128;
        match self.end {
            usize::MAX => u128::MAX,
            end if base == 1 => end.saturating_sub(self.least) as u128,
            // Every run asks, and most domains are this small.
            end if end <= 16 && base <= 256 => {
                let (mut sum, mut power, mut length) = (0, 1, 0);
                while length < end {
                    power *= if length == 0 { 1 } else { base };
                    sum += if length < self.least { 0 } else { power };
                    length += 1;
                }
                sum
            }
            end => (self.least..end)
                .take(200)
                .fold(0, |sum: u128, length| sum.saturating_add(base.saturating_pow(length.min(200) as u32)))
                .min(u128::MAX - 1),
        }
    }

    fn draw_with(&self, source: &mut Source, element: impl Fn(&mut Source) -> Option<T>) -> Option<Vec<T>> {
        source.vector(Kind::Length, (self.least, self.end.checked_sub(1)?.min(ANY_LENGTH.1)), element)
    }

    /// The length and the element positions of the vector at `ordinal`.
    fn digits_of(&self, mut ordinal: u128) -> Vec<i128> {
        let (base, mut length) = (self.elements.len() as u128, self.least);
        while ordinal >= base.saturating_pow(length as u32) && length < self.end {
            ordinal -= base.saturating_pow(length as u32);
            length += 1;
        }
        let digit = |place: usize| (ordinal / base.saturating_pow(place as u32) % base) as i128;
        std::iter::once(length as i128).chain((0..length).rev().map(digit)).collect()
    }
}

impl<T: Clone> Iterator for Vecs<T> {
    type Item = Vec<T>;

    #[inline]
    fn next(&mut self) -> Option<Vec<T>> {
        self.step().cloned()
    }
}

impl Iterator for Strings {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.0.step().map(String::from_iter)
    }
}

impl<T: Clone> Domain for Vecs<T> {
    type Value = Vec<T>;
    const GAPS: Gaps = Gaps::NONE;

    fn count(&mut self) -> u128 {
        self.total()
    }

    fn draw(self, source: &mut Source) -> Option<Vec<T>> {
        let elements: &[T] = &self.elements;
        self.draw_with(source, |source| match source.index(elements.len() as u128) {
            Some(at) => Some(elements[at].clone()),
            None => None,
        })
    }

    fn choices_of(&self, ordinal: u128) -> Vec<i128> {
        self.digits_of(ordinal)
    }

    fn cursor(self) -> impl Cursor<Value = Vec<T>> {
        self
    }
}

/// [`Vecs`] of a run of consecutive integers, whose size is their distance from zero and not their position.
#[derive(Debug)]
pub struct IntegerVecs<T>(pub(crate) Vecs<T>);

impl<T: Integer> IntegerVecs<T> {
    fn range(&self) -> Option<(i128, i128)> {
        let elements = &self.0.elements;
        let first = elements.first()?.to_wide();
        if first >= 0 {
            return None;
        }
        let last = elements.last()?.to_wide();
        let consecutive = || elements.iter().zip(first..=last).all(|(element, next)| element.to_wide() == next);
        (last.checked_sub(first)? == elements.len() as i128 - 1 && consecutive()).then_some((first, last))
    }
}

impl<T: Integer> Domain for IntegerVecs<T> {
    type Value = Vec<T>;
    const GAPS: Gaps = Gaps::NONE;

    fn count(&mut self) -> u128 {
        self.0.total()
    }

    fn draw(self, source: &mut Source) -> Option<Vec<T>> {
        match self.range() {
            Some((lo, hi)) => self.0.draw_with(source, |source| source.choose(Kind::Integer, lo, hi).map(T::narrow)),
            None => self.0.draw(source),
        }
    }

    fn choices_of(&self, ordinal: u128) -> Vec<i128> {
        let mut choices = self.0.digits_of(ordinal);
        let first = self.range().map_or(0, |(first, _)| first);
        choices[1..].iter_mut().for_each(|choice| *choice += first);
        choices
    }

    fn cursor(self) -> impl Cursor<Value = Vec<T>> {
        self.0
    }
}

impl Domain for Strings {
    type Value = String;
    const GAPS: Gaps = Gaps::NONE;

    fn count(&mut self) -> u128 {
        self.0.total()
    }

    fn draw(self, source: &mut Source) -> Option<String> {
        self.0.draw(source).map(String::from_iter)
    }

    fn choices_of(&self, ordinal: u128) -> Vec<i128> {
        self.0.digits_of(ordinal)
    }

    fn cursor(self) -> impl Cursor<Value = String> {
        Lending(self, None)
    }
}
