//! The model of an iterator.

use super::call::enter;
use super::model::Model;
use crate::choice::gaps::Gaps;
use crate::generate::invariant::{Clause, Inspect};
use crate::generate::source::{Enumerate, Source};
use crate::model::digest::Key;
use crate::model::event::Event;
use crate::model::recording::Origin;
use crate::session::current;
use crate::session::facts::Told;
use crate::session::memory::Recipe;
use crate::session::structure::{Structure, Visitor};
use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

type Hint = (usize, Option<usize>);

/// The lawful hints for so many items, as `filter`, `chain`, `flat_map`, `take_while` and their like give them.
const HINTS: [fn(usize) -> Hint; 7] = [
    |left| (left, Some(left)),
    |_| (0, None),
    |left| (0, Some(left)),
    |left| (left, Some(left + 1)),
    |left| (left.saturating_sub(1), None),
    |left| (left / 2, Some(2 * left + 7)),
    |_| (0, Some(usize::MAX)),
];

/// Any items, with any lawful `size_hint` unless that must be `EXACT`.
///
/// It stays at its end. An iterator may go on after `None`, but next to no code is written to allow for that.
#[derive(Clone)]
pub struct Items<T, const EXACT: bool> {
    items: std::vec::IntoIter<T>,
    identity: u64,
}

impl<T, const EXACT: bool> Iterator for Items<T, EXACT> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if EXACT { self.items.size_hint() } else { hint(self.identity, self.items.len()) }
    }
}

/// An iterator and its clones keep to one kind of hint, which is chosen when the first is asked for.
fn hint(identity: u64, left: usize) -> Hint {
    let Some(session) = current::session() else { return HINTS[0](left) };
    let key = Key::new(&[identity]);
    let known = session.facts.borrow().recall(&key);
    let kind = if let Some(recipe) = known {
        recipe.choices[0] as usize
    } else {
        let kind = enter(&session).form(HINTS.len() - 1).unwrap_or(0);
        session.facts.borrow_mut().told.push(Told { key, recipe: Recipe::new(Origin::Drawn, &[kind as i128]) });
        kind
    };
    let hint = HINTS[kind](left);
    if kind != 0 && session.is_tracing() && session.candidate.borrow().is_none() {
        session.record(Event::Aside(format!("size_hint() -> {hint:?}, with {left} to come")));
    }
    hint
}

impl<T, const EXACT: bool> DoubleEndedIterator for Items<T, EXACT> {
    fn next_back(&mut self) -> Option<T> {
        self.items.next_back()
    }
}

impl<T> ExactSizeIterator for Items<T, true> {}

impl<T, const EXACT: bool> FusedIterator for Items<T, EXACT> {}

impl<T: Enumerate, const EXACT: bool> Enumerate for Items<T, EXACT> {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(Self { identity: Model::new(source).identity, items: source.draw()? })
    }
}

impl<T: Debug, const EXACT: bool> Debug for Items<T, EXACT> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.items.as_slice().fmt(formatter)
    }
}

impl<T: PartialEq, const EXACT: bool> PartialEq for Items<T, EXACT> {
    fn eq(&self, other: &Self) -> bool {
        self.items.as_slice() == other.items.as_slice()
    }
}

impl<T: Structure, const EXACT: bool> Structure for Items<T, EXACT> {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        self.items.as_slice().visit(other.items.as_slice(), visitor)
    }
}

impl<T: Inspect, const EXACT: bool> Inspect for Items<T, EXACT> {
    const ANY: bool = T::ANY;

    fn inspect(&self) -> Option<&'static Clause> {
        Inspect::inspect(&self.items)
    }
}
