//! Runs a stand-in's closure, one candidate after another.

use super::attempt::{Attempt, Build, Purpose};
use crate::model::digest::Digest;
use crate::model::event::Comparison;
use crate::model::procedure::Procedure;
use crate::search::chooser::{Chooser, Mode};
use crate::session::candidate::Candidate;
use crate::session::memory::{Origin, Recipe};
use crate::session::state::Session;
use crate::session::thread::{self, THREAD};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

/// How many stand-ins may answer one inside another.
const DEEPEST: u32 = 16;

/// A lawful outcome, with its size.
pub(super) type Lawful = (u64, Recipe);

/// The candidates of one call.
pub(super) struct Trial<'a> {
    pub attempt: Attempt<'a>,
    build: Build<'a>,
    /// How many answers of `pure` procedures the run had before any candidate added to them.
    known: usize,
    is_traced: bool,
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
        candidate.entangled.replace(false);
        candidate.source.chooser().first_identity = identity;
        Self { session, outer: session.candidate.replace(Some(Rc::clone(&candidate))), candidate }
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        THREAD.with(|thread| thread.catching.replace(thread.catching.get() - 1));
        if let Some(candidate) = self.session.candidate.replace(self.outer.take()) {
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
            known: session.pure.borrow().len(),
            is_traced: session.is_tracing(),
        }
    }

    /// Calls the closure. A panic rejects the candidate.
    #[inline(always)]
    fn call(&mut self) -> bool {
        let (attempt, build) = (&mut self.attempt, &mut *self.build);
        match panic::catch_unwind(AssertUnwindSafe(|| build(attempt))) {
            Ok(Some(lawful)) => lawful,
            Ok(None) => false,
            Err(_) => {
                thread::mute(true);
                false
            }
        }
    }

    /// Builds the candidate that the source is set for. The caller is to `spend` for it.
    #[inline(always)]
    pub fn build(&mut self, origin: Origin, purpose: Purpose) -> bool {
        let candidate = self.attempt.candidate;
        (self.attempt.origin, self.attempt.purpose, self.attempt.digest) = (origin, purpose, None);
        if self.is_traced {
            candidate.nested.take();
        }
        let lawful = if matches!(origin, Origin::Real) { self.call_real() } else { self.call() };
        if candidate.entangled.get() {
            self.disentangle(lawful);
        }
        lawful
    }

    fn call_real(&mut self) -> bool {
        self.attempt.candidate.real.set(true);
        let lawful = self.call();
        self.attempt.candidate.real.set(false);
        lawful
    }

    /// Forgets the answers that other stand-ins gave to a candidate, unless it is the answer.
    fn disentangle(&mut self, lawful: bool) {
        self.attempt.candidate.suggestion.take();
        if !self.attempt.keeps(lawful) {
            // Dropped outside the borrow, since a suggestion holds a user's value.
            let forgotten = self.attempt.session.pure.borrow_mut().split_off(self.known);
            drop(forgotten);
        }
    }

    /// Counts the work on a candidate of `len` choices.
    #[inline(always)]
    pub fn spend(&self, len: usize) {
        self.attempt.session.spend(1 + len as u64 / 4);
    }

    fn run(&mut self, origin: Origin, purpose: Purpose) -> bool {
        let lawful = self.build(origin, purpose);
        self.spend(self.attempt.source.chooser().len);
        lawful
    }

    /// Tries the candidate that the source is set for.
    pub fn attempt(&mut self, origin: Origin) -> Option<Lawful> {
        let lawful = self.run(origin, Purpose::Try { seen_below: 0 });
        if lawful { Some(self.outcome(&self.attempt.source.chooser())) } else { None }
    }

    /// The latest candidate, which is lawful and which `chooser` holds.
    pub fn outcome(&self, chooser: &Chooser) -> Lawful {
        let origin = self.attempt.origin;
        // Without a digest of the outcome, its choices tell it from others.
        let digest = self.attempt.digest.unwrap_or_else(|| Digest::of_choices(chooser.values()) ^ origin as u64);
        (chooser.size, Recipe::new(origin, chooser.values(), digest))
    }

    /// Answers with the outcome of `recipe`.
    pub fn follow(&mut self, recipe: &Recipe, purpose: Purpose) -> bool {
        {
            let chooser = &mut *self.attempt.source.start(Mode::Replay, false);
            (chooser.first_identity, chooser.identity) = (recipe.identity, recipe.identity);
            chooser.play(Rc::clone(&recipe.choices));
        }
        let (Some(suggestion), candidate) = (&recipe.suggestion, self.attempt.candidate) else {
            return self.run(recipe.origin, purpose);
        };
        candidate.suggestion.replace(Some(Rc::clone(suggestion)));
        let lawful = self.run(recipe.origin, purpose);
        candidate.suggestion.take();
        lawful
    }

    /// Answers with the one outcome that equalities leave, if they leave one.
    pub fn only_outcome(&mut self) -> bool {
        self.attempt.source.start(Mode::Replay, false);
        self.run(Origin::Drawn, Purpose::Solve) && self.attempt.source.chooser().len == 0
    }

    /// Answers a nested call from the choices of the candidate that made it. A `pure` call comes with its digest.
    pub fn extend(&mut self, pure: Option<u64>) -> bool {
        let (candidate, start) = (self.attempt.candidate, self.attempt.source.chooser().len);
        self.attempt.purpose = Purpose::Nested { pure: pure.map(|call| (call, start)) };
        self.attempt.listens = candidate.heard.borrow().is_some();
        let depth = candidate.depth.replace(candidate.depth.get() + 1);
        let lawful = depth + 1 < DEEPEST && self.call();
        candidate.depth.set(depth);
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
