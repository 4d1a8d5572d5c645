//! What a run's stand-ins have committed themselves to.

use super::erased::Kept;
use super::memory::Recipe;
use crate::model::digest::{Key, spell_choices};
use crate::model::obligation::Step;
use std::rc::Rc;

/// The arguments of a `pure` call.
pub(crate) struct Arguments {
    /// All that can be seen of them, and last a word for the procedure.
    pub key: Key,
    /// Copies of those that only `PartialEq` tells apart, by position.
    pub kept: Vec<(usize, Kept)>,
    /// The key holds a fingerprint in place of some part.
    pub guessed: bool,
}

/// A `pure` call, which gets the same answer for the rest of the run.
#[derive(Clone)]
pub(crate) struct Fact {
    pub arguments: Rc<Arguments>,
    /// The contract that found the answer.
    pub finder: Step,
    /// `None` until the answer is built.
    pub recipe: Option<Recipe>,
    /// What the answer is, if every part of it can be seen.
    pub outcome: Option<Key>,
}

/// A `pure` method of a trait, at some arguments or at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub(crate) method: &'static str,
    pub(crate) arguments: Option<Vec<u64>>,
}

impl Place {
    /// Whether `call`, which is at some arguments, is this place or lies within it.
    pub(crate) fn covers(&self, call: &Self) -> bool {
        self.method == call.method && (self.arguments.is_none() || self.arguments == call.arguments)
    }
}

/// A call has taken a `StandIn` from one state to another, which through `&self` has the same identity.
#[derive(Clone)]
pub(crate) struct Change {
    pub from: u64,
    pub to: u64,
    /// What may differ, or `None` for everything.
    pub places: Option<Vec<Place>>,
}

/// What a model has answered, and must answer again if it is asked the same.
#[derive(Clone)]
pub(crate) struct Told {
    /// The model's identity, and what it was asked.
    pub key: Key,
    pub recipe: Recipe,
}

#[derive(Clone, Default)]
pub(crate) struct Facts {
    pub calls: Vec<Fact>,
    /// Each `StandIn` that has been compared, with its place among those before it.
    pub ranks: Vec<(u64, usize)>,
    /// The routes that were taken, each after the address of the list that it is from.
    pub routes: Vec<(usize, usize)>,
    pub changes: Vec<Change>,
    /// Where two contracts are compared, the value of each `calls!`.
    pub counts: Vec<(&'static str, usize)>,
    pub told: Vec<Told>,
    /// The identity of each closure that is an argument of the subject, with the parameter's position.
    pub closures: Vec<(u64, usize)>,
}

/// How many facts there were of each kind.
#[derive(Clone, Copy)]
pub(crate) struct Mark([usize; 6]);

impl Facts {
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark([
            self.calls.len(),
            self.ranks.len(),
            self.routes.len(),
            self.changes.len(),
            self.counts.len(),
            self.told.len(),
        ])
    }

    /// Goes back to `mark`. What it gives holds users' values, so that is to be dropped outside any borrow.
    #[must_use]
    pub fn forget(&mut self, Mark([calls, ranks, routes, changes, counts, told]): Mark) -> Vec<Fact> {
        self.ranks.truncate(ranks);
        self.routes.truncate(routes);
        self.changes.truncate(changes);
        self.counts.truncate(counts);
        self.told.truncate(told);
        self.calls.split_off(calls)
    }

    /// The earliest state in which `call` gives what it gives in `state`, and the number of the change that led there.
    /// With no `call`, that in which everything does.
    pub fn version(&self, mut state: u64, call: Option<&Place>) -> (u64, u64) {
        for (at, change) in self.changes.iter().enumerate().rev() {
            if change.to == state {
                if change.places.as_ref().zip(call).is_none_or(|(places, call)| places.iter().any(|it| it.covers(call)))
                {
                    return (state, at as u64 + 1);
                }
                state = change.from;
            }
        }
        (state, 0)
    }

    /// How a model built its answer, if it has been asked this before.
    pub fn recall(&self, key: &Key) -> Option<Recipe> {
        let (told, mut at) = (&self.told[..], 0);
        while at < told.len() {
            if told[at].key.digest == key.digest && told[at].key == *key {
                return Some(told[at].recipe.clone());
            }
            at += 1;
        }
        None
    }

    /// The numbers in the arguments of the calls, the latest first. A logical variable often stands for one of those.
    pub fn numbers(&self) -> impl Iterator<Item = i128> {
        let words =
            self.calls.iter().rev().flat_map(|fact| fact.arguments.key.words.split_last()).flat_map(|(_, words)| words);
        words.map(|word| i128::from(*word as i64))
    }

    /// Adds words that stand for all of them. False if some cannot be told from others that way.
    pub fn spell(&self, words: &mut Vec<u64>) -> bool {
        for Fact { arguments, outcome, .. } in &self.calls {
            let Some(outcome) = outcome.as_ref().filter(|_| !arguments.guessed && arguments.kept.is_empty()) else {
                return false;
            };
            words.extend_from_slice(&arguments.key.words);
            words.extend_from_slice(&outcome.words);
            words.push(outcome.words.len() as u64);
        }
        words.extend(self.ranks.iter().flat_map(|(identity, place)| [*identity, *place as u64]));
        words.extend(self.routes.iter().map(|(_, route)| *route as u64));
        for Change { from, to, places } in &self.changes {
            words.extend([*from, *to, places.as_ref().map_or(u64::MAX, |places| places.len() as u64)]);
            for Place { method, arguments } in places.iter().flatten() {
                words.extend(method.bytes().map(u64::from).chain(arguments.iter().flatten().copied()));
                words.push(arguments.as_ref().map_or(u64::MAX, |arguments| arguments.len() as u64));
            }
        }
        words.extend(self.counts.iter().flat_map(|(key, count)| key.bytes().map(u64::from).chain([*count as u64])));
        for Told { key, recipe } in &self.told {
            words.push(key.words.len() as u64);
            words.extend_from_slice(&key.words);
            spell_choices(&recipe.choices, words);
        }
        words.extend(self.mark().0.map(|count| count as u64));
        true
    }
}

/// A run that has failed, while it is made again to see whether its stand-ins' answers were lawful.
pub(crate) struct Hindsight {
    /// All that they had committed themselves to by its end.
    pub facts: Facts,
    pub choices: Vec<i128>,
    /// How many values the logical variables of each answer are to take.
    pub values: u64,
}
