//! What a stand-in's closure draws one candidate outcome from, and reports it to.

use super::object::StandIn;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::domain::Domain;
use crate::generate::source::Source;
use crate::model::digest::Key;
use crate::model::procedure::Procedure;
use crate::model::recording::Origin;
use crate::session::abilities::{Draw, Redraw};
use crate::session::candidate::Candidate;
use crate::session::erased::Parcel;
use crate::session::facts::{Change, Place};
use crate::session::local::Local;
use crate::session::memory::{Recipe, Suggestion};
use crate::session::quiet;
use crate::session::state::Session;
use crate::session::structure::{Aim, Selection, Visitor};
use crate::session::value::{self, Value};
use std::ops::Range;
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
    /// To answer a call from another stand-in's clause.
    Nested,
    /// To learn whether an answer is lawful for one more value of its logical variables.
    Confirm,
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
    /// Some `outputs` is a function.
    pub(super) draws_outputs: bool,
    /// What has been seen of the outcome, and the variant of its result.
    pub(super) visitor: Visitor,
    pub(super) selection: Selection,
    /// The position of the call among the run's facts, if it is `pure`.
    pub(super) fact: Option<usize>,
    /// Its first choice among those of the candidate.
    pub(super) start: usize,
    /// What a recipe may say of how the result is got.
    pub(super) suggestion: Option<Rc<Suggestion>>,
    pub(super) solves: bool,
    /// How this candidate got it: whether from an equality, and from what identity its `StandIn` values count.
    solved: bool,
    identity: u64,
    /// While it is `Some`, it is set to the recipe for the outcome without its nested `pure` calls.
    pub(super) own: Option<Recipe>,
    /// The position of the call in the ledger, if a `calls!` has a pattern for results.
    pub(super) entry: Option<usize>,
    /// The outcome, in a traced run.
    pub(super) text: String,
    /// The positions of integers that the closure is to try in a loop, moving their start past the unlawful ones.
    pub(crate) screened: Option<Range<u64>>,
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
            draws_outputs: false,
            visitor: Visitor::new(Aim::Survey),
            selection: [None; 2],
            fact: None,
            start: 0,
            suggestion: None,
            solves: true,
            solved: true,
            identity: 0,
            own: None,
            entry: None,
            text: String::new(),

            screened: None,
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
            None => self.undrawn(),
        }
    }

    fn undrawn<T>(&self) -> Option<T> {
        self.source.leave_out(Gaps::OUTPUTS);
        None
    }

    /// Which of `count` `outputs` clauses to take the result from.
    pub fn one_of(&mut self, count: usize) -> Option<usize> {
        self.source.choose(Kind::Free, 0, count as i128 - 1).map(|at| at as usize)
    }

    /// A result from `outputs`.
    pub fn listed<D: Domain>(&mut self, domain: D) -> Option<D::Value> {
        self.draws_outputs |= D::GAPS.has(Gaps::DRAWN);
        domain.draw(&mut self.source)
    }

    /// A new value for a place, or `Some(None)` to leave it as it is.
    pub fn redraw<T: ?Sized>(&mut self, redraw: Redraw<T>, current: &T) -> Option<Option<Box<T>>> {
        if !self.source.draw::<bool>()? {
            return Some(None);
        }
        let Some(redraw) = redraw else { return self.undrawn() };
        redraw(current, &mut self.source).map(Some)
    }

    /// Whether a frame holds that lists places in a value which cannot be copied. Only one that `stayed` surely keeps it.
    pub fn unframed(&self, stayed: bool) -> bool {
        self.source.leave_out(if stayed { Gaps::NONE } else { Gaps::OUTPUTS });
        stayed
    }

    /// The state that a `&mut self` method leaves, in which the given places or else all may differ.
    pub fn successor(&mut self, receiver: &StandIn, places: &Option<Vec<Place>>) -> Option<Box<StandIn>> {
        let next = StandIn { object: receiver.object, ..self.source.draw()? };
        if places.is_some() {
            self.note_change(receiver.state, next.state, places);
        }
        Some(Box::new(next))
    }

    /// Changes the given places of `receiver`, or else all, through a shared reference.
    pub fn change(&mut self, receiver: &StandIn, places: &Option<Vec<Place>>) {
        self.note_change(receiver.state, receiver.state, places);
    }

    fn note_change(&self, from: u64, to: u64, places: &Option<Vec<Place>>) {
        // This sees to it that the change ends with the candidate.
        self.candidate.entangled.set(true);
        self.session.facts.borrow_mut().changes.push(Change { from, to, places: places.clone() });
    }

    /// Gives the next call to the `pure` `method` this result.
    pub(crate) fn suggest<T: 'static>(
        &mut self,
        method: &'static str,
        value: Option<T>,
        clone: Option<fn(&T) -> T>,
        is_shareable: bool,
    ) {
        let suggestion = |(value, clone): (T, fn(&T) -> T)| {
            Rc::new(Suggestion {
                method,
                copy: Local::new(Box::new(move || Parcel::owned(clone(&value))), is_shareable),
            })
        };
        // The call is about to be made, and this sees to it that the suggestion ends with the candidate.
        self.candidate.entangled.set(true);
        self.candidate.suggestion.replace(value.zip(clone).map(suggestion));
    }

    /// The result that another stand-in's equality has given to this call.
    pub fn suggested<T>(&mut self) -> Option<T> {
        self.suggestion.as_ref()?.copy.get()?()?.open()
    }

    /// The result that an equality gives to a `pure` call, unless working it out leads back to this very call.
    pub fn solving<T>(&mut self, solve: impl FnOnce() -> Option<T>) -> Option<T> {
        let (mut solve, mut solution) = (Some(solve), None);
        let holds = self.solve_with(&mut || solution = solve.take().and_then(|solve| solve()));
        if holds { solution } else { None }
    }

    fn solve_with(&mut self, solve: &mut dyn FnMut()) -> bool {
        let Some(fact) = self.fact.filter(|_| self.solves) else { return self.solves.then(solve).is_some() };
        let (candidate, known, start) = (self.candidate, self.session.facts.borrow().mark(), self.source.chooser().len);
        let ended = quiet::catch(solve);
        self.solved = candidate.cycle.get() != Some(fact);
        if !self.solved {
            let forgotten = self.session.facts.borrow_mut().forget(known);
            drop(forgotten);
            candidate.cycle.set(None);
            candidate.spoiled.set(false);
            candidate.memoized.borrow_mut().push(start..self.source.chooser().len);
        } else if let Err(payload) = ended {
            std::panic::resume_unwind(payload);
        }
        self.identity = self.source.chooser().identity;
        self.solved
    }

    /// Starts a candidate of a `pure` call, which has no answer until that is built.
    pub(super) fn reopen(&mut self) {
        (self.solved, self.identity) = (self.solves, self.source.chooser().identity);
        self.set_fact(None, None);
    }

    fn set_fact(&self, recipe: Option<Recipe>, outcome: Option<Key>) {
        let mut facts = self.session.facts.borrow_mut();
        if let Some(fact) = self.fact.and_then(|at| facts.calls.get_mut(at)) {
            let before = std::mem::replace(&mut fact.recipe, recipe);
            fact.outcome = outcome;
            // A suggestion holds a user's value.
            drop(facts);
            drop(before);
        }
    }

    /// How to build the candidate so far, once the nested `pure` calls are facts and make no choices.
    fn recipe(&self) -> Recipe {
        let (chooser, memoized) = (self.source.chooser(), self.candidate.memoized.borrow());
        let is_own = |(at, _): &(usize, &i128)| !memoized.iter().any(|span| span.contains(&(self.start + at)));
        let choices = match &chooser.values()[self.start..] {
            all if memoized.is_empty() => all.into(),
            all => all.iter().enumerate().filter(is_own).map(|(_, choice)| *choice).collect(),
        };
        let identity = if self.fact.is_some() { self.identity } else { chooser.first_identity };
        Recipe { origin: self.origin, choices, identity, suggestion: self.suggestion.clone(), solves: self.solved }
    }

    /// Notes that the candidate is built. False if it was tried before.
    pub fn built(&mut self) -> bool {
        if let Purpose::Try { seen_below: least @ 1.. } = self.purpose
            && self.source.chooser().odometer.total < least
            && !self.candidate.may_entangle.get()
            && !self.candidate.entangled.get()
        {
            return false;
        }
        // The clauses that are about to run may make the same call.
        if let Some(_) = self.fact {
            self.set_fact(Some(self.recipe()), None);
        }
        true
    }

    /// Whether the candidate is known to be lawful, so that `post` need not run.
    #[inline]
    pub fn is_proven(&self) -> bool {
        matches!(self.purpose, Purpose::Recall)
    }

    /// Takes note of a lawful outcome: the result, then each `&mut` argument with its name.
    pub fn report(&mut self, parts: &[(&str, &dyn Value)]) {
        if let (Some(entry), Purpose::Solve | Purpose::Answer | Purpose::Recall) = (self.entry, self.purpose) {
            self.session.ledger.borrow_mut().returned(entry, &|pattern| parts[0].1.matches(pattern));
        }
        if matches!(self.purpose, Purpose::Recall | Purpose::Confirm) {
            return;
        }
        let is_tried = matches!(self.purpose, Purpose::Try { .. });
        let is_fact = !is_tried && matches!(self.fact, Some(_));
        self.visitor.restart(if is_tried || is_fact { Aim::Encode } else { Aim::Survey });
        let mut at = 0;
        while at < parts.len() {
            parts[at].1.show(&mut self.visitor);
            if at == 0 {
                self.selection = self.visitor.selection;
                // A real result might lead into an argument.
                if self.visitor.lends && !self.visitor.inexact {
                    self.source.leave_out(Gaps::UNREACHED);
                }
            }
            at += 1;
        }
        if self.visitor.loose && self.procedure.is(Procedure::EQUATES) {
            self.source.leave_out(Gaps::EQUALITY);
        }
        if is_fact {
            let is_exact = !self.visitor.inexact && !self.source.chooser().reformed;
            self.set_fact(Some(self.recipe()), is_exact.then(|| Key::new(&self.visitor.words)));
        } else if let Some(_) = self.own {
            self.own = Some(self.recipe());
        }
        if self.session.is_tracing() && !is_tried {
            let text = |(name, part): &(&str, &dyn Value)| match (*name, value::text_up_to(*part, usize::MAX).as_str())
            {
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
            && !self.candidate.spoiled.get()
            && match self.purpose {
                Purpose::Try { .. } | Purpose::Confirm => false,
                Purpose::Solve => self.source.chooser().len == 0,
                Purpose::Answer | Purpose::Recall | Purpose::Nested => true,
            }
    }
}
