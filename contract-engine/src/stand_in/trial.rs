//! Runs a stand-in's closure, one candidate after another.

use super::attempt::{Attempt, Build, Purpose};
use crate::model::digest::Digest;
use crate::model::event::Comparison;
use crate::model::procedure::Procedure;
use crate::search::chooser::Mode;
use crate::session::candidate::Candidate;
use crate::session::memory::{Origin, Recipe};
use crate::session::quiet;
use crate::session::state::Session;
use std::rc::Rc;

/// How many stand-ins may answer one inside another.
const DEEPEST: u32 = 16;

/// A lawful outcome, with its size.
pub(super) type Lawful = (u64, Recipe);

/// The candidates of one call.
pub(super) struct Trial<'a> {
    pub attempt: Attempt<'a>,
    build: Build<'a>,
    /// Candidates smaller than this were tried before.
    pub seen_below: u64,
}

/// While it lives, calls to stand-ins become part of its candidate.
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
        candidate.entangled.replace(false);
        candidate.source.chooser().first_identity = identity;
        Self { session, outer: session.candidate.replace(Some(Rc::clone(&candidate))), candidate }
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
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
        Self { attempt: Attempt::new(session, candidate, procedure), build, seen_below: 0 }
    }

    /// Calls the closure. A panic rejects the candidate.
    fn call(&mut self) -> bool {
        let (attempt, build, mut lawful) = (&mut self.attempt, &mut *self.build, false);
        let _ = quiet::catch(&mut || lawful = matches!(build(attempt), Some(true)));
        lawful
    }

    /// Builds the candidate that the source is set for.
    fn run(&mut self, origin: Origin, purpose: Purpose) -> bool {
        let Attempt { session, candidate, .. } = self.attempt;
        (self.attempt.origin, self.attempt.purpose, self.attempt.digest) = (origin, purpose, None);
        session.source.chooser().tick();
        if session.is_tracing() {
            candidate.nested.take();
        }
        let known = session.pure.borrow().len();
        candidate.real.replace(matches!(origin, Origin::Real));
        let lawful = self.call();
        session.spend(1 + self.attempt.source.chooser().len as u64 / 4);
        if candidate.entangled.get() {
            candidate.suggestion.take();
            if !self.attempt.keeps(lawful) {
                // Dropped outside the borrow, since a suggestion holds a user's value.
                let forgotten = session.pure.borrow_mut().split_off(known);
                drop(forgotten);
            }
        }
        lawful
    }

    /// Tries the candidate that the source is set for.
    pub fn attempt(&mut self, origin: Origin) -> Option<Lawful> {
        if !self.run(origin, Purpose::Try { seen_below: self.seen_below }) {
            return None;
        }
        let chooser = self.attempt.source.chooser();
        // Without a digest of the outcome, its choices tell it from others.
        let digest = self.attempt.digest.unwrap_or_else(|| Digest::of_choices(chooser.values()) ^ origin as u64);
        Some((chooser.size, Recipe::new(origin, chooser.values(), digest)))
    }

    /// Answers with the outcome of `recipe`.
    pub fn follow(&mut self, recipe: &Recipe, purpose: Purpose) -> bool {
        self.attempt.source.chooser().first_identity = recipe.identity;
        self.attempt.source.replay(Rc::clone(&recipe.choices), false);
        self.attempt.candidate.suggestion.replace(recipe.suggestion.clone());
        let lawful = self.run(recipe.origin, purpose);
        self.attempt.candidate.suggestion.take();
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
