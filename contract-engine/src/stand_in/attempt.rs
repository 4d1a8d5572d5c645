//! What a stand-in's closure draws one candidate outcome from, and reports it to.

use crate::choice::order::Kind;
use crate::generate::domain::Domain;
use crate::generate::source::Source;
use crate::model::digest::Digest;
use crate::model::procedure::Procedure;
use crate::session::abilities::{Draw, Redraw};
use crate::session::candidate::Candidate;
use crate::session::erased::Parcel;
use crate::session::memory::{Origin, Recipe, Suggestion};
use crate::session::state::Session;
use crate::session::value::{self, Value};
use std::rc::Rc;

/// Builds a candidate and tries `post` on it. `Some(true)` if it is lawful.
pub type Build<'a> = &'a mut dyn FnMut(&mut Attempt<'_>) -> Option<bool>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// To learn whether the candidate is lawful. Those smaller than `seen_below` were tried before.
    Try { seen_below: u64 },
    /// To answer with it, if it is lawful and takes no choices.
    Solve,
    /// To answer with it.
    Answer,
    /// To answer as a `pure` procedure did before.
    Recall,
    /// To answer a call from another stand-in's clause. A `pure` one has its digest, and its first choice.
    Nested { pure: Option<(u64, usize)> },
}

/// One try at an outcome.
pub struct Attempt<'a> {
    pub(super) session: &'a Session,
    pub(super) candidate: &'a Candidate,
    pub(crate) source: Source,
    pub(super) procedure: &'static Procedure,
    pub(super) origin: Origin,
    pub(super) purpose: Purpose,
    /// False comparisons are to be reported to the candidate.
    pub(crate) listens: bool,
    /// The digest of the outcome, if every part of it has one.
    pub(super) digest: Option<u64>,
    /// The outcome, in a traced run.
    pub(super) text: String,
}

impl std::fmt::Debug for Attempt<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.source.fmt(formatter)
    }
}

impl<'a> Attempt<'a> {
    pub(super) fn new(session: &'a Session, candidate: &'a Candidate, procedure: &'static Procedure) -> Self {
        Self {
            session,
            candidate,
            source: candidate.source.share(),
            procedure,
            origin: Origin::Drawn,
            purpose: Purpose::Answer,
            listens: false,
            digest: None,
            text: String::new(),
        }
    }

    /// Whether the real provider is to give the outcome.
    #[inline]
    pub fn is_real(&self) -> bool {
        matches!(self.origin, Origin::Real)
    }

    /// Whether `outputs` is to give the result.
    #[inline]
    pub fn is_listed(&self) -> bool {
        matches!(self.origin, Origin::Listed)
    }

    /// A result from its type.
    #[inline]
    pub fn draw<T>(&mut self, draw: Draw<T>) -> Option<T> {
        match draw {
            Some(draw) => draw(&mut self.source),
            None => None,
        }
    }

    /// Which of `count` `outputs` clauses to take the result from.
    pub fn one_of(&mut self, count: usize) -> Option<usize> {
        self.source.choose(Kind::Free, 0, count as i128 - 1).map(|at| at as usize)
    }

    /// A result from `outputs`.
    pub fn listed<D: Domain>(&mut self, domain: D) -> Option<D::Value> {
        domain.draw(&mut self.source)
    }

    /// A new value for a place, or `Some(None)` to leave it as it is.
    pub fn redraw<T: ?Sized>(&mut self, redraw: Redraw<T>, current: &T, may_stay: bool) -> Option<Option<Box<T>>> {
        if may_stay && !self.source.draw::<bool>()? {
            return Some(None);
        }
        redraw?(current, &mut self.source).map(Some)
    }

    /// Gives the next call to a `pure` method this result.
    pub(crate) fn suggest<T: 'static>(&mut self, value: Option<T>, clone: Option<fn(&T) -> T>) {
        let suggestion = |(value, clone): (T, fn(&T) -> T)| Rc::new(move || Parcel::owned(clone(&value))) as Suggestion;
        // The call is about to be made, and this sees to it that the suggestion ends with the candidate.
        self.candidate.entangled.set(true);
        self.candidate.suggestion.replace(value.zip(clone).map(suggestion));
    }

    /// The result that another stand-in's equality has given to this call.
    pub fn suggested<T>(&mut self) -> Option<T> {
        let suggestion = self.candidate.suggestion.borrow().clone()?;
        suggestion()?.open()
    }

    /// Notes that the candidate is built. False if it was tried before.
    pub fn built(&mut self) -> bool {
        match self.purpose {
            Purpose::Try { seen_below: least @ 1.. } => {
                self.source.chooser().odometer.total >= least || self.candidate.entangled.get()
            }
            Purpose::Nested { pure } => {
                self.remember(pure);
                true
            }
            _ => true,
        }
    }

    /// A nested answer is remembered before its own clauses run, since they may make the same call.
    fn remember(&mut self, pure: Option<(u64, usize)>) {
        let suggestion = self.candidate.suggestion.take();
        if let Some((call, start)) = pure {
            let choices = &self.source.choices()[start..];
            let recipe = Recipe { suggestion, ..Recipe::new(Origin::Drawn, choices, Digest::of_choices(choices)) };
            self.session.pure.borrow_mut().push((call, recipe));
        }
    }

    /// Whether the candidate is known to be lawful, so that `post` need not run.
    #[inline]
    pub fn is_proven(&self) -> bool {
        matches!(self.purpose, Purpose::Recall)
    }

    /// Takes note of a lawful outcome: the result, then each `&mut` argument with its name.
    pub fn report(&mut self, parts: &[(&str, &dyn Value)]) {
        if matches!(self.purpose, Purpose::Try { .. } | Purpose::Nested { .. }) {
            let mut digest = Digest(0);
            let known = parts.iter().all(|(_, part)| value::digest(*part).inspect(|word| digest.add(*word)).is_some());
            if matches!(self.purpose, Purpose::Nested { .. }) {
                self.session.pure.borrow_mut().last_mut().into_iter().for_each(|(_, recipe)| recipe.digest ^= digest.0);
            }
            self.digest = (known && !self.candidate.entangled.get()).then_some(digest.0);
        }
        if self.session.is_tracing() && !matches!(self.purpose, Purpose::Try { .. }) {
            let text = |(name, part): &(&str, &dyn Value)| match (*name, value::text(*part).as_str()) {
                ("", "()") => None,
                ("", value) => Some(format!("-> {value}")),
                (_, "StandIn") => None,
                (name, value) => Some(format!("leaving {name} = {value}")),
            };
            self.text = parts.iter().filter_map(text).collect::<Vec<_>>().join(", ");
        }
    }

    /// Whether the candidate is the answer, so that its changes stay.
    #[inline]
    pub fn keeps(&self, lawful: bool) -> bool {
        lawful
            && match self.purpose {
                Purpose::Try { .. } => false,
                Purpose::Solve => self.source.chooser().len == 0,
                Purpose::Answer | Purpose::Recall | Purpose::Nested { .. } => true,
            }
    }
}
