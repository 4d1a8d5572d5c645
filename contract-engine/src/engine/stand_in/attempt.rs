//! One candidate outcome of a stand-in.

use crate::engine::check::Check;
use crate::engine::digest::Digest;
use crate::engine::probe::{Draw, Redraw};
use crate::engine::procedure::Procedure;
use crate::engine::role::{Part, Role};
use crate::engine::shown::Shown;
use crate::engine::thread::{self, Comparison};
use crate::engine::types::Slot;
use crate::generate::domain::Domain;
use crate::generate::source::{Mode, Source};
use std::rc::Rc;

/// Builds a candidate and tries `post` on it. `Some(true)` if it is lawful.
pub type Build<'a> = &'a mut dyn FnMut(&mut Attempt) -> Option<bool>;

/// Where a candidate's result comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// An equality in `post`, or else the result's type.
    Drawn,
    /// `outputs`.
    Listed,
    /// The real provider.
    Real,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To learn whether the candidate is lawful.
    Try,
    /// To answer with it, if it is lawful and takes no choices.
    Solve,
    /// To answer with it.
    Answer,
    /// To answer as a `pure` procedure did before.
    Recall,
}

type Suggestion = Rc<dyn Fn(Slot)>;

/// How to build an outcome again, which spares it the need to be `Clone`.
#[derive(Clone)]
pub(crate) struct Recipe {
    pub origin: Origin,
    pub choices: Rc<[i128]>,
    pub digest: u64,
    pub identity: u64,
    suggestion: Option<Suggestion>,
}

impl Recipe {
    pub fn new(origin: Origin, choices: &[i128], digest: u64) -> Self {
        Self { origin, choices: choices.into(), digest, identity: 0, suggestion: None }
    }
}

/// What a stand-in's closure draws from and reports to.
pub struct Attempt {
    pub(crate) source: Source,
    pub(crate) origin: Origin,
    purpose: Purpose,
    role: Role,
    procedure: Option<&'static Procedure>,
    /// Candidates smaller than this were tried before.
    pub(crate) seen_below: u64,
    /// A clause has called another stand-in.
    pub(crate) entangled: bool,
    /// The digest of the outcome, if every part of it has one.
    pub(crate) digest: Option<u64>,
    /// The comparisons that were false, while someone wants them.
    pub(crate) heard: Option<Vec<Comparison>>,
    /// The value that an equality gives to the next `pure` call.
    pub(crate) suggestion: Option<Suggestion>,
    /// The `pure` call that this candidate answers, as part of another.
    pending: Option<(u64, usize)>,
    depth: u32,
    pub(crate) text: String,
    pub(crate) nested: Vec<String>,
}

impl std::fmt::Debug for Attempt {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.source.fmt(formatter)
    }
}

impl Attempt {
    pub(crate) fn new() -> Box<Self> {
        Box::new(Self {
            source: Source::new(Mode::Replay, Rc::default()),
            origin: Origin::Drawn,
            purpose: Purpose::Try,
            role: Role::new(thread::current(), Part::StandIn),
            procedure: None,
            seen_below: 0,
            entangled: false,
            digest: None,
            heard: None,
            suggestion: None,
            pending: None,
            depth: 0,
            text: String::new(),
            nested: Vec::new(),
        })
    }

    pub(crate) fn start(&mut self, role: Role, procedure: &'static Procedure, identity: u64) {
        (self.role, self.procedure, self.entangled, self.seen_below) = (role, Some(procedure), false, 0);
        self.source.first_identity = identity;
    }

    #[inline(always)]
    pub(crate) fn check<'a>(&self) -> &'a mut Check {
        match self.role.thread().check() {
            Some(check) => check,
            None => unreachable!("a stand-in answers only within a check"),
        }
    }

    /// Whether the contract has `outputs`, and whether a body may be asked for its answer.
    pub(crate) fn sources(&self) -> (bool, bool) {
        let is = |flags| self.procedure.is_some_and(|procedure| procedure.is(flags));
        (is(Procedure::OUTPUTS), !is(Procedure::TRUSTED | Procedure::BODILESS))
    }

    /// Builds the candidate that the source is set for. A panic rejects it.
    pub(crate) fn run(&mut self, purpose: Purpose, build: Build<'_>) -> bool {
        let (thread, check) = (self.role.thread(), self.check());
        check.effort += 1;
        check.journal().mirror.ticks += 1;
        (self.purpose, self.digest, self.depth, self.pending) = (purpose, None, 0, None);
        if check.telling {
            self.nested.clear();
        }
        let known = if check.memory.has_pure { check.memory.pure.len() } else { 0 };
        let listener = match &mut self.heard {
            Some(heard) => &raw mut *heard,
            None => std::ptr::null_mut(),
        };
        let outer = (thread.attempt, thread.listener, thread.real);
        (thread.attempt, thread.listener, thread.real) = (&raw mut *self, listener, self.is_real());
        let lawful = matches!(thread.quietly(|| build(self)), Ok(Some(true)));
        (thread.attempt, thread.listener, thread.real) = outer;
        check.effort += self.source.len as u64 / 4;
        if self.entangled {
            self.suggestion = None;
        }
        if self.entangled && !self.keeps(lawful) {
            check.memory.pure.truncate(known);
        }
        lawful
    }

    pub(crate) fn follow(&mut self, recipe: &Recipe, purpose: Purpose, build: Build<'_>) -> bool {
        self.source.first_identity = recipe.identity;
        self.source.replay(Rc::clone(&recipe.choices), false);
        (self.origin, self.seen_below) = (recipe.origin, 0);
        self.suggestion.clone_from(&recipe.suggestion);
        let lawful = self.run(purpose, build);
        self.suggestion = None;
        lawful
    }

    /// Answers with the one outcome that equalities leave, if they leave one.
    pub(crate) fn only_outcome(&mut self, build: Build<'_>) -> bool {
        self.source.mode = Mode::Replay;
        self.source.structured = false;
        self.source.rewind();
        self.origin = Origin::Drawn;
        self.run(Purpose::Solve, build) && self.source.len == 0
    }

    /// Builds the outcome of a nested call from this candidate's choices.
    pub(crate) fn extend(
        &mut self,
        role: Role,
        procedure: &'static Procedure,
        pure: Option<u64>,
        build: Build<'_>,
    ) -> bool {
        let outer = (self.role, self.procedure, self.origin, self.pending);
        (self.role, self.procedure, self.origin) = (role, Some(procedure), Origin::Drawn);
        self.pending = pure.map(|call| (call, self.source.len));
        self.depth += 1;
        let lawful = self.depth < 16 && matches!(thread::quietly(|| build(self)), Ok(Some(true)));
        self.depth -= 1;
        (self.role, self.procedure, self.origin, self.pending) = outer;
        lawful
    }

    /// Whether the real provider is to give the outcome.
    #[inline(always)]
    pub fn is_real(&self) -> bool {
        self.origin as u8 == Origin::Real as u8
    }

    /// Whether `outputs` is to give the result.
    #[inline(always)]
    pub fn is_listed(&self) -> bool {
        self.origin as u8 == Origin::Listed as u8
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
        self.source.choose(crate::choice::order::Kind::Free, 0, count as i128 - 1).map(|at| at as usize)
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
    pub fn suggest<T: 'static>(&mut self, value: Option<T>, clone: Option<fn(&T) -> T>) {
        // SAFETY: `suggested` is waiting for it, and it borrows nothing.
        let suggestion =
            |(value, clone): (T, fn(&T) -> T)| Rc::new(move |slot: Slot| unsafe { slot.put(clone(&value)) }) as _;
        self.suggestion = value.zip(clone).map(suggestion);
    }

    /// The result that another stand-in's equality has given to this call.
    pub fn suggested<T>(&mut self) -> Option<T> {
        Slot::collect(&**self.suggestion.as_ref()?)
    }

    /// Notes that the candidate is built. False if it was tried before.
    #[inline]
    pub fn built(&mut self) -> bool {
        if self.depth > 0 {
            self.remember();
        }
        self.depth > 0 || self.entangled || self.source.odometer.total >= self.seen_below
    }

    fn remember(&mut self) {
        let suggestion = self.suggestion.take();
        // The answer is remembered before its own clauses run, since they may make the same call.
        if let Some((call, start)) = self.pending.take() {
            let choices = &self.source.values()[start..];
            let memory = &mut self.check().memory;
            memory.pure.push((
                call,
                Recipe { suggestion, ..Recipe::new(Origin::Drawn, choices, Digest::of_choices(choices)) },
            ));
            memory.has_pure = true;
        }
    }

    /// Evaluates something that may panic.
    #[inline(always)]
    #[allow(clippy::manual_unwrap_or_default, clippy::manual_unwrap_or, reason = "that costs a call in a debug build")]
    pub fn guard<T>(code: impl FnOnce() -> Option<T>) -> Option<T> {
        match thread::current().quietly(code) {
            Ok(value) => value,
            Err(_) => None,
        }
    }

    /// Whether the candidate is known to be lawful, so that `post` need not run.
    #[inline(always)]
    pub fn is_proven(&self) -> bool {
        let proven = self.purpose as u8 == Purpose::Recall as u8;
        proven && self.depth == 0
    }

    /// Whether `report` is to be called for a lawful candidate.
    #[inline]
    pub fn wants_outcome(&self) -> bool {
        self.purpose as u8 == Purpose::Try as u8 || self.check().telling || self.depth > 0
    }

    /// Takes note of the result, then of each `&mut` argument with its name.
    pub fn report(&mut self, parts: &[(&str, Shown<'_>, Option<u64>)]) {
        let mut digest = Digest(0);
        let known = parts.iter().all(|part| part.2.inspect(|word| digest.add(*word)).is_some());
        let memory = &mut self.check().memory;
        if self.depth > 0 {
            memory.pure.last_mut().into_iter().for_each(|(_, recipe)| recipe.digest ^= digest.0);
        } else {
            self.digest = (known && !self.entangled).then_some(digest.0);
        }
        if self.check().telling && self.purpose != Purpose::Try {
            let texts = parts.iter().map(|(name, value, _)| (name, value.to_string()));
            let text = |(name, value): (&&str, String)| match *name {
                "" if value == "()" => None,
                "" => Some(format!("-> {value}")),
                _ if value == "StandIn" => None,
                _ => Some(format!("leaving {name} = {value}")),
            };
            self.text = texts.filter_map(text).collect::<Vec<_>>().join(", ");
        }
    }

    /// Whether the candidate is the answer, so that its changes stay.
    #[inline]
    pub fn keeps(&self, lawful: bool) -> bool {
        lawful
            && match self.purpose {
                _ if self.depth > 0 => true,
                Purpose::Try => false,
                Purpose::Solve => self.source.len == 0,
                Purpose::Answer | Purpose::Recall => true,
            }
    }
}
