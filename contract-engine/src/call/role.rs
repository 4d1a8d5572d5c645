//! How a judge is to treat one call, and how far it has come.

use super::evidence::{self, Compared, Evidence, Listening};
use super::routing::Routing;
use crate::choice::order::Kind;
use crate::generate::invariant::Clause;
use crate::model::fault::Fault;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::session::current;
use crate::session::erased::Reach;
use crate::session::quiet::quietly;
use crate::session::thread::{self, THREAD};
use crate::session::value::Value;
use crate::stand_in::attempt::Attempt;
use std::cell::Cell;

/// How a judge is to treat one call. It holds no reference to a check, so an `async fn` can carry it anywhere.
pub struct Role {
    pub(crate) procedure: &'static Procedure,
    pub(crate) part: Part,
    pub(crate) caller: Caller,
    pub(crate) running: Running,
    monitors: Monitors,
    pub(crate) listening: Listening,
    /// Why the running clause is false.
    pub(crate) evidence: Cell<Option<Box<Evidence>>>,
    pub(super) routing: Routing,
    /// The points in its posts that have been reached.
    points: Cell<u64>,
    /// The body has been called, so a false comparison is a failure, and rare.
    called: bool,
    /// How many leading parts of `pre` the driver has found true.
    pub known: u8,
    /// A search wants to know how close each comparison is, even one that holds.
    pub gauges: bool,
    /// If no stand-in can be built, the body may run.
    pub(crate) may_run: bool,
    /// An assumed contract has accepted the call, and whether it forbids a panic.
    pub(crate) covered: bool,
    pub(crate) forbids_panic: bool,
    /// A denotation gives the outcome, in place of the body.
    pub(crate) given: bool,
    /// The future of the call has been dropped.
    pub(crate) is_cancelled: bool,
    /// The driver wants to know the result.
    pub(crate) recorded: bool,
}

/// A role. A judge takes one by this trait only in order to be generic.
pub trait IntoRole {
    /// The role itself.
    fn into_role(self) -> Role;
}

impl IntoRole for Role {
    #[inline(always)]
    fn into_role(self) -> Role {
        self
    }
}

/// Who made the call.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Caller {
    /// The user's code, or a generator.
    Code,
    Driver,
    /// A driver that takes the input to meet `pre` unless it hears otherwise, which spares most runs a word.
    HopefulDriver,
    Sweep,
    /// A judge that passes a driver's arguments on.
    Judge,
}

/// What the judge is evaluating.
#[derive(Clone, Copy, Debug)]
pub enum Running {
    /// Nothing of its own.
    Nothing,
    /// The clause at this position.
    Clause(usize),
    /// Code that is no clause but counts as one: an invariant, a clone.
    Aside,
}

/// Whether the thread's monitors are off at each point of the call. A copy, so that the thread is told only of changes.
#[derive(Clone, Copy)]
struct Monitors {
    muted: bool,
    muted_in_body: bool,
    muted_after: bool,
}

impl std::fmt::Debug for Role {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.part.fmt(formatter)
    }
}

impl Role {
    /// A role for a call that is made while monitors are `muted`, or not. Only a check's own calls turn them on.
    #[inline(always)]
    pub(crate) fn new(procedure: &'static Procedure, part: Part, caller: Caller, muted: bool) -> Self {
        Self {
            procedure,
            part,
            caller,
            running: Running::Nothing,
            monitors: Monitors { muted, muted_in_body: muted && matches!(caller, Caller::Code), muted_after: muted },
            listening: Listening::Nobody,
            evidence: Cell::new(None),
            routing: Routing::ALONE,
            points: Cell::new(0),
            called: false,
            known: 0,
            gauges: false,
            may_run: false,
            covered: false,
            forbids_panic: false,
            given: false,
            is_cancelled: false,
            recorded: false,
        }
    }

    /// Starts the judge of `procedure`. False if no clause is to run.
    #[inline]
    pub fn begin(&mut self, procedure: &'static Procedure) -> bool {
        self.procedure = procedure;
        !matches!(self.part, Part::Off)
    }

    /// Takes up the call again after an `await`, perhaps on another thread.
    pub fn resume(&mut self) {
        if matches!(self.caller, Caller::Code) {
            let muted = THREAD.with(|thread| thread.muted.get());
            self.monitors = Monitors { muted, muted_in_body: muted, muted_after: muted };
        }
    }

    /// Whether no clause is to run.
    #[inline]
    pub fn is_off(&self) -> bool {
        matches!(self.part, Part::Off)
    }

    /// Whether this is the contract under check.
    #[inline]
    pub fn is_subject(&self) -> bool {
        matches!(self.part, Part::Subject)
    }

    /// Whether the contract is to answer in place of the body.
    #[inline]
    pub fn stands_in(&self) -> bool {
        matches!(self.part, Part::StandIn)
    }

    /// Whether the call goes to a stand-in or to another judge, and not to its own body.
    pub fn is_answered(&self) -> bool {
        self.stands_in() || !self.routing.rest.is_empty()
    }

    /// Whether a denotation gives the outcome, in place of the body.
    #[inline]
    pub fn is_given(&self) -> bool {
        self.given
    }

    /// Whether a clause makes the call.
    pub(crate) fn is_in_clause(&self) -> bool {
        self.monitors.muted_in_body
    }

    /// Whether the arguments are a driver's own, so that they can be built again.
    pub(crate) fn is_driven(&self) -> bool {
        !matches!(self.caller, Caller::Code)
    }

    /// What may be looked up about a type in the procedure's signature.
    pub fn reach(&self) -> Reach {
        if self.is_driven() { Reach::Declared } else { Reach::Portable }
    }

    /// The cases that are left to judge, of those that are `met`: none if the contract is only consulted.
    pub fn consulted(&mut self, met: u32) -> u32 {
        if self.part != Part::Consult {
            return met;
        }
        self.routing.assume(self.procedure, met);
        0
    }

    /// Whether the provider's stand-in takes the place of the body.
    #[inline]
    pub fn goes_to_twin(&self) -> bool {
        matches!(self.routing.rest, [step, ..] if matches!(step.part, Part::Twin))
    }

    /// The next judge on the route.
    #[inline]
    pub fn linked<F: Copy + 'static>(&self) -> Option<F> {
        let [step, ..] = self.routing.rest else { return None };
        let judge: &dyn std::any::Any = step.procedure.judge.filter(|_| step.part != Part::Twin)?;
        judge.downcast_ref().copied()
    }

    /// The role of the judge that this one calls: the next on the route, or a method's own after its trait's.
    pub fn inner(&self) -> Self {
        let part = match (self.routing.rest, self.part) {
            ([step, ..], _) => step.part,
            ([], Part::Off | Part::Generator) => self.part,
            ([], _) => Part::Monitor,
        };
        Self {
            part: if matches!(part, Part::Monitor) && self.monitors.muted_in_body { Part::Off } else { part },
            caller: if self.is_driven() { Caller::Judge } else { Caller::Code },
            running: Running::Nothing,
            monitors: Monitors { muted_after: self.monitors.muted, ..self.monitors },
            evidence: Cell::new(None),
            routing: self.routing.next(),
            points: Cell::new(0),
            called: false,
            known: 0,
            gauges: false,
            may_run: false,
            ..*self
        }
    }

    #[inline(always)]
    fn mute(&mut self, muted: bool) {
        if self.monitors.muted != muted {
            self.monitors.muted = muted;
            thread::mute(muted);
        }
    }

    /// Marks the clause at `index` as running.
    #[inline]
    pub fn at(&mut self, index: usize) {
        self.running = Running::Clause(index);
        self.mute(true);
        if matches!(self.listening, Listening::Report) {
            *self.evidence.get_mut() = None;
        }
    }

    /// Turns monitors off for code that is no clause.
    #[inline]
    pub fn aside(&mut self) {
        self.running = Running::Aside;
        self.mute(true);
    }

    /// Leaves the clauses, to call the body. Tells what was running.
    #[inline]
    pub fn call(&mut self) -> Running {
        self.mute(self.monitors.muted_in_body);
        let running = self.running;
        (self.running, self.called) = (Running::Nothing, true);
        running
    }

    /// Leaves the clauses for the second call that `pure` makes, which may take another route. False if the run has
    /// failed already.
    pub fn call_again(&mut self) -> bool {
        if let Some(session) = current::session() {
            if session.run().fault != Fault::None {
                return false;
            } else if session.is_routed {
                session.run().asks_again = true;
                self.routing.take_one_of(&session.obligation.routes, &session);
            }
        }
        self.call();
        true
    }

    /// Evaluates a `post`. Where it is one of several contracts, a panic only means that it does not allow the outcome.
    #[inline]
    pub fn allows(&self, post: &dyn Fn() -> bool) -> bool {
        if matches!(self.part, Part::Assume | Part::Excuse) { matches!(quietly(post), Ok(true)) } else { post() }
    }

    /// Which of `count` posts is to consume the result, if any is.
    pub fn consumer(&self, count: usize) -> Option<usize> {
        let session = current::session().filter(|session| self.is_subject() && session.run().fault == Fault::None)?;
        session.choosing().choose(Kind::Free, 0, count as i128 - 1).map(|at| at as usize)
    }

    /// Notes that the point at `index` in the posts is reached.
    #[inline(always)]
    pub fn got_to(&self, index: u32) {
        self.points.set(self.points.get() | 1 << index);
    }

    /// Whether anyone wants to know of a comparison that makes the running clause false.
    #[inline(always)]
    fn is_heeded(&self) -> bool {
        !matches!(self.listening, Listening::Nobody) || self.called && self.is_witnessed()
    }

    #[cold]
    fn is_witnessed(&self) -> bool {
        matches!(self.part, Part::Subject | Part::Monitor)
            && current::session().is_some_and(|it| it.is_witnessing.get())
    }

    /// Returns to what `call` left.
    pub fn continue_at(&mut self, running: Running) {
        self.aside();
        self.running = running;
    }

    /// Marks the clauses as done.
    #[inline]
    pub fn done(&mut self) {
        self.running = Running::Nothing;
        self.mute(self.monitors.muted_after);
    }

    /// Starts the clauses of a stand-in's candidate.
    #[inline]
    pub fn attempts(&mut self, attempt: &Attempt<'_>) {
        self.listening = if attempt.listens { Listening::Search } else { Listening::Nobody };
        self.aside();
    }

    /// Reports a comparison, which makes the running clause false unless it `holds`, and passes that on.
    #[inline]
    pub fn saw(
        &self,
        holds: bool,
        text: &'static str,
        left: &dyn Value,
        operator: &'static str,
        right: &dyn Value,
    ) -> bool {
        if !self.glimpsed(holds, text, left, operator, right)
            && !matches!(self.listening, Listening::Search)
            && self.is_heeded()
        {
            self.hear(text, Some((left, operator, right)));
        }
        holds
    }

    /// The same for one that an alternative may yet make up for.
    #[inline]
    pub fn glimpsed(
        &self,
        holds: bool,
        text: &'static str,
        left: &dyn Value,
        operator: &'static str,
        right: &dyn Value,
    ) -> bool {
        // A search wants a `pre` to come true, and a `post` to come false.
        if self.gauges && holds == self.called && !(holds && operator == "==") {
            super::observe::comparison(text, left, right);
        }
        if !holds && matches!(self.listening, Listening::Search) {
            self.hear(text, Some((left, operator, right)));
        }
        holds
    }

    /// Reports any other part that makes the running clause false. Always false.
    #[inline]
    pub fn denied(&self, text: &'static str) -> bool {
        if self.is_heeded() {
            self.hear(text, None);
        }
        false
    }

    #[cold]
    fn hear(&self, text: &'static str, operands: Option<Compared<'_>>) {
        let comparison = evidence::comparison(text, operands);
        match self.listening {
            Listening::Search => evidence::tell_search(comparison),
            _ => self.evidence.set(Some(Box::new(Evidence::Comparison(comparison)))),
        }
    }

    /// Notes the invariant that is `broken` in `holder`, if one is. True if none is.
    #[inline]
    pub fn keeps(&self, broken: Option<&'static Clause>, holder: &'static str) -> bool {
        let Some(clause) = broken else { return true };
        self.evidence.set(Some(Box::new(Evidence::Invariant(clause, holder))));
        false
    }

    /// Whether a false `pre` only rejects the input.
    #[inline(always)]
    pub(crate) fn rejects(&self) -> bool {
        matches!(self.caller, Caller::Driver | Caller::HopefulDriver | Caller::Sweep)
            || matches!(self.part, Part::Generator)
    }

    /// Notes that `pre` holds for the given cases. False if the call is not to be made.
    #[inline]
    pub fn admit(&mut self, cases: u32) -> bool {
        self.running = Running::Nothing;
        match (self.caller, self.part) {
            (Caller::HopefulDriver, _) => {}
            // A sweep counts its own runs.
            (Caller::Sweep, _) if matches!(self.procedure.cases, []) => {}
            (Caller::Driver | Caller::Sweep, _) => return current::admit(cases),
            (_, Part::Generator) => THREAD.with(|thread| thread.admitted.set(true)),
            (_, Part::Assume) => {
                self.covered = true;
                self.routing.assume(self.procedure, cases);
            }
            (_, Part::Excuse) if cases & self.procedure.pure == 0 => {
                current::session().into_iter().for_each(|session| session.run().impure = true);
            }
            _ => {}
        }
        true
    }

    /// Notes whether the call must panic.
    pub fn expect_panic(&mut self, expected: bool) {
        self.running = Running::Nothing;
        self.forbids_panic |= !expected && matches!(self.part, Part::Assume);
        let counts = self.rejects() || matches!(self.part, Part::Excuse);
        if expected && counts && self.is_driven() {
            current::session().into_iter().for_each(|session| session.run().expects_panic = true);
        }
    }

    /// Notes that a contract with no `panics` forbids one.
    #[inline]
    pub fn expect_return(&mut self) {
        self.forbids_panic |= matches!(self.part, Part::Assume);
    }

    /// Notes that the body has returned, so that a later panic is not the expected one.
    pub fn returned(&self) {
        if self.is_subject() {
            current::session().into_iter().for_each(|session| session.run().expects_panic = false);
        }
    }

    /// Notes that the outcome meets the contract.
    #[inline]
    pub fn accept(&mut self) {
        self.done();
        if self.points.get() != 0 && matches!(self.part, Part::Subject) {
            current::reach(self.points.get());
        }
        if matches!(self.part, Part::Excuse) {
            current::session().into_iter().for_each(|session| session.run().excused = true);
        }
    }

    /// The position of the running clause.
    pub(crate) fn clause(&self) -> Option<usize> {
        if let Running::Clause(index) = self.running { Some(index) } else { None }
    }

    /// The keyword of the running clause, or nothing.
    pub(crate) fn keyword(&self) -> &'static str {
        self.clause().and_then(|index| self.procedure.clauses.get(index)).map_or("", |clause| clause.0)
    }

    /// Notices a clause that panics, even if the caller catches the panic.
    #[cold]
    fn leave(&mut self) {
        let (panicking, in_body) = (std::thread::panicking(), matches!(self.running, Running::Nothing));
        if panicking && in_body {
            // The monitors stay as they are, which tells the runner that it was the body.
            return;
        }
        if let Some(session) = current::session().filter(|_| panicking && THREAD.with(|it| it.catching.get()) == 0) {
            session.clause_panicked(self.clause().map(|index| (self.procedure, index)));
        }
        self.done();
    }
}

impl Drop for Role {
    #[inline]
    fn drop(&mut self) {
        if !matches!(self.running, Running::Nothing) || self.monitors.muted != self.monitors.muted_after {
            self.leave();
        }
    }
}
