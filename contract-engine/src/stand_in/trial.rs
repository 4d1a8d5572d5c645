//! Runs a stand-in's closure, one candidate after another.

use super::attempt::{Attempt, Build, Purpose};
use crate::choice::gaps::Gaps;
use crate::model::digest::{Key, spell_choices};
use crate::model::event::Comparison;
use crate::model::procedure::Procedure;
use crate::model::recording::Origin;
use crate::search::chooser::{Chooser, Mode};
use crate::session::candidate::Candidate;
use crate::session::facts::{Fact, Facts, Mark};
use crate::session::memory::{Lawful, Recipe, Suggestion};
use crate::session::state::Session;
use crate::session::thread::{self, THREAD};
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

/// How many stand-ins may answer one inside another.
const DEEPEST: u32 = 16;
/// A large candidate counts for one more with each so many choices that it costs.
const TOIL: u64 = 32;

/// The candidates of one call.
pub(super) struct Trial<'a> {
    pub attempt: Attempt<'a>,
    build: Build<'a>,
    /// The facts that the run had before any candidate added to them.
    known: Mark,
    is_traced: bool,
    /// The latest candidate holds answers of other stand-ins.
    pub was_entangled: bool,
    has_unwound: bool,
    /// How many candidates the latest counts for, in a search that tries only so many.
    pub weight: u64,
}

/// While it lives, calls to stand-ins become part of its candidate, and panics are no news.
pub(super) struct Lease<'a> {
    session: &'a Session,
    pub candidate: Rc<Candidate>,
    outer: Option<Rc<Candidate>>,
}

impl<'a> Lease<'a> {
    /// `identity` is where the `StandIn` values in its outcomes count from.
    pub fn new(session: &'a Session, identity: u64) -> Self {
        let spare = session.spare_candidates.borrow_mut().pop();
        let candidate = spare.unwrap_or_else(|| Rc::new(Candidate::new()));
        THREAD.with(|thread| thread.catching.replace(thread.catching.get() + 1));
        candidate.may_entangle.replace(false);
        candidate.source.chooser().first_identity = identity;
        Self { session, outer: session.candidate.replace(Some(Rc::clone(&candidate))), candidate }
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        THREAD.with(|thread| thread.catching.replace(thread.catching.get() - 1));
        if let Some(candidate) = self.session.candidate.replace(self.outer.take()) {
            let gaps = candidate.source.chooser().gaps;
            if !gaps.is_empty() {
                self.session.leave_out(gaps);
            }
            self.session.spare_candidates.borrow_mut().push(candidate);
        }
    }
}

impl<'a> Trial<'a> {
    pub fn new(
        session: &'a Session,
        candidate: &'a Candidate,
        procedure: &'static Procedure,
        build: Build<'a>,
    ) -> Self {
        Self {
            attempt: Attempt::new(session, candidate, procedure),
            build,
            known: session.facts.borrow().mark(),
            is_traced: session.is_tracing(),
            was_entangled: false,
            has_unwound: false,
            weight: 1,
        }
    }

    /// Makes `fact` one of the run's, with whichever candidate is at hand for its answer.
    pub fn commit(&mut self, fact: Fact) {
        let facts = &mut *self.attempt.session.facts.borrow_mut();
        self.attempt.fact = Some(facts.calls.len());
        facts.calls.push(fact);
        self.known = facts.mark();
    }

    /// Runs `code` as if the run's facts were these.
    pub fn with_facts<T>(&mut self, facts: Facts, code: impl FnOnce(&mut Self) -> T) -> T {
        let (session, candidate) = (self.attempt.session, self.attempt.candidate);
        let (known, fact) = (std::mem::replace(&mut self.known, facts.mark()), self.attempt.fact.take());
        let own = session.facts.replace(facts);
        candidate.confirming.set(true);
        let value = code(self);
        candidate.confirming.set(false);
        drop(session.facts.replace(own));
        (self.known, self.attempt.fact) = (known, fact);
        value
    }

    /// Calls the closure. A panic rejects the candidate.
    #[inline(always)]
    fn call(&mut self) -> bool {
        let (attempt, build) = (&mut self.attempt, &mut *self.build);
        match panic::catch_unwind(AssertUnwindSafe(|| build(attempt))) {
            Ok(Some(lawful)) => lawful && !attempt.candidate.spoiled.get(),
            Ok(None) => false,
            Err(_) => {
                thread::mute(true);
                self.has_unwound = true;
                false
            }
        }
    }

    /// Builds the candidate that the source is set for. The caller is to `spend` for it.
    #[inline(always)]
    pub fn build(&mut self, origin: Origin, purpose: Purpose) -> bool {
        let candidate = self.attempt.candidate;
        (self.attempt.origin, self.attempt.purpose) = (origin, purpose);
        if let Some(_) = self.attempt.fact {
            self.attempt.reopen();
        }
        if self.is_traced {
            candidate.nested.take();
        }
        let lawful = if matches!(origin, Origin::Real) { self.call_real() } else { self.call() };
        self.was_entangled = candidate.entangled.replace(false);
        if self.was_entangled {
            self.disentangle(lawful);
        }
        lawful
    }

    /// How many of the integers at `positions` are unlawful before the first that may not be. `None` if a clause
    /// has panicked or asked another stand-in, so that each needs a candidate of its own.
    pub fn screen(&mut self, positions: Range<u64>) -> Option<u64> {
        let first = positions.start;
        self.attempt.screened = Some(positions);
        self.attempt.source.start(Mode::Replay, false);
        self.has_unwound = false;
        self.build(Origin::Drawn, Purpose::Try { seen_below: 0 });
        let passed = self.attempt.screened.take()?.start - first;
        self.attempt.session.spend(passed);
        (!self.was_entangled && !self.has_unwound).then_some(passed)
    }

    fn call_real(&mut self) -> bool {
        self.attempt.candidate.real.set(true);
        let lawful = self.call();
        self.attempt.candidate.real.set(false);
        lawful
    }

    /// Forgets the answers that other stand-ins gave to a candidate, unless it is the answer.
    fn disentangle(&mut self, lawful: bool) {
        let candidate = self.attempt.candidate;
        candidate.may_entangle.set(true);
        candidate.suggestion.take();
        candidate.memoized.borrow_mut().clear();
        candidate.cycle.set(None);
        candidate.spoiled.set(false);
        if !self.attempt.keeps(lawful) {
            let forgotten = self.attempt.session.facts.borrow_mut().forget(self.known);
            drop(forgotten);
        }
    }

    /// Counts the work on the candidate that `chooser` holds.
    #[inline(always)]
    pub fn spend(&mut self, chooser: &Chooser) {
        self.weight = 1 + chooser.toil / TOIL;
        self.attempt.session.spend(1 + chooser.len as u64 / 4 + chooser.toil / 2);
    }

    fn run(&mut self, origin: Origin, purpose: Purpose) -> bool {
        let lawful = self.build(origin, purpose);
        let candidate = self.attempt.candidate;
        self.spend(&candidate.source.chooser());
        lawful
    }

    /// Tries the candidate that the source is set for.
    pub fn attempt(&mut self, origin: Origin) -> Option<Lawful> {
        let lawful = self.run(origin, Purpose::Try { seen_below: 0 });
        if lawful { Some(self.outcome(&self.attempt.source.chooser())) } else { None }
    }

    /// The latest candidate, which is lawful and which `chooser` holds.
    pub fn outcome(&self, chooser: &Chooser) -> Lawful {
        let Attempt { origin, visitor, .. } = &self.attempt;
        // Two candidates are one outcome only if every part of them has been seen to be the same.
        let key = if visitor.inexact || chooser.reformed || self.was_entangled {
            let mut words = vec![u64::MAX, *origin as u64];
            spell_choices(chooser.values(), &mut words);
            Key::new(&words)
        } else {
            Key::new(&visitor.words)
        };
        Lawful { size: chooser.size, key, recipe: Recipe::new(*origin, chooser.values()) }
    }

    /// Builds the outcome of `recipe`.
    pub fn follow(&mut self, recipe: &Recipe, purpose: Purpose) -> bool {
        self.attempt.source.start(Mode::Replay, false);
        self.resume(recipe, purpose)
    }

    /// The same, where the source is set for any choices that the recipe lacks.
    pub fn resume(&mut self, recipe: &Recipe, purpose: Purpose) -> bool {
        {
            let chooser = &mut *self.attempt.source.chooser();
            (chooser.first_identity, chooser.identity) = (recipe.identity, recipe.identity);
            chooser.play(Rc::clone(&recipe.choices));
        }
        if matches!(recipe, Recipe { suggestion: None, solves: true, .. }) {
            return self.run(recipe.origin, purpose);
        }
        (self.attempt.suggestion, self.attempt.solves) = (recipe.suggestion.clone(), recipe.solves);
        let lawful = self.run(recipe.origin, purpose);
        (self.attempt.suggestion, self.attempt.solves) = (None, true);
        lawful
    }

    /// If the outcome of `recipe` is lawful, how to build it once its nested `pure` calls are facts.
    pub fn own_part(&mut self, recipe: &Recipe) -> Option<Recipe> {
        self.attempt.own = Some(recipe.clone());
        let identity = self.attempt.source.chooser().first_identity;
        let lawful = self.follow(&Recipe { identity, ..recipe.clone() }, Purpose::Try { seen_below: 0 });
        self.attempt.own.take().filter(|_| lawful)
    }

    /// Whether equalities leave one outcome. For [`Purpose::Solve`], it is then the answer.
    pub fn only_outcome(&mut self, purpose: Purpose) -> bool {
        self.attempt.source.start(Mode::Replay, false);
        self.run(Origin::Drawn, purpose) && self.attempt.source.chooser().len == 0
    }

    /// Answers a nested call from the choices of the candidate that made it.
    pub fn extend(&mut self, suggestion: Option<Rc<Suggestion>>) -> bool {
        let (candidate, start) = (self.attempt.candidate, self.attempt.source.chooser().len);
        (self.attempt.purpose, self.attempt.start, self.attempt.suggestion) = (Purpose::Nested, start, suggestion);
        self.attempt.listens = candidate.heard.borrow().is_some();
        self.attempt.reopen();
        let depth = candidate.depth.replace(candidate.depth.get() + 1);
        if depth + 1 == DEEPEST {
            self.attempt.source.leave_out(Gaps::OUTCOMES);
        }
        let lawful = depth + 1 < DEEPEST && self.call();
        candidate.depth.set(depth);
        if self.attempt.fact.is_some() {
            candidate.memoized.borrow_mut().push(start..self.attempt.source.chooser().len);
        }
        lawful
    }

    /// Collects the false comparisons of the candidates to come.
    pub fn listen(&mut self) {
        self.attempt.listens = true;
        self.attempt.candidate.heard.replace(Some(Vec::new()));
    }

    /// Stops listening.
    pub fn heard(&mut self) -> Vec<Comparison> {
        self.attempt.listens = false;
        self.attempt.candidate.heard.take().unwrap_or_default()
    }
}
