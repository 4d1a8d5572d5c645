//! The part that a judge plays, which decides what a false clause means.

use super::check::{Check, Fate};
use super::fault::{About, Fault};
use super::obligation::{Hop, Route};
use super::procedure::Procedure;
use super::shown::{Shown, call_text};
use super::thread::{self, Comparison, Site, Thread};
use super::violation::OPERANDS;
use crate::choice::order::Kind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    /// No clause runs.
    Off,
    /// An ordinary call. A false `pre` blames the caller.
    Monitor,
    /// The contract under check. A false `pre` rejects the input.
    Subject,
    /// Answers from the contract.
    StandIn,
    /// Builds a `reachable` value. Any false clause drops it.
    Generator,
    /// One of several contracts that all hold. An outcome outside it is dropped.
    Assume,
    /// One of several contracts of which one must hold. An outcome inside it is excused.
    Excuse,
    /// Not a judge: it sends a requirement's call to its provider's stand-in.
    Twin,
}

/// How a judge is to treat one call.
#[derive(Clone, Copy, Debug)]
pub struct Role {
    pub(crate) thread: *mut Thread,
    pub(crate) part: Part,
    /// The clause in which the call was made.
    pub(crate) outer: Site,
    /// The judges that come after this one.
    route: *const Hop,
    hops: u8,
    /// How many leading parts of `pre` the driver has found true.
    pub known: u8,
    /// The arguments are the driver's own, so they can be built again.
    pub(crate) driven: bool,
    /// A false `pre` rejects the input.
    pub(crate) rejects: bool,
    /// If no stand-in can be built, the body may run.
    pub(crate) may_run: bool,
    /// An assumed contract has accepted the call, and whether it forbids a panic.
    covered: bool,
    pub(crate) forbids_panic: bool,
    /// A denotation gives the outcome, in place of the body.
    pub(crate) dictated: bool,
}

// SAFETY: only an `async fn` carries a role to another thread, and it calls `resume` before using it there.
unsafe impl Send for Role {}
// SAFETY: as above.
unsafe impl Sync for Role {}

impl Role {
    #[inline(always)]
    pub(crate) fn new(thread: *mut Thread, part: Part) -> Self {
        Self {
            thread,
            part,
            // SAFETY: `thread` is this thread's state.
            outer: unsafe { (*thread).site },
            route: std::ptr::null(),
            hops: 0,
            known: 0,
            driven: false,
            rejects: false,
            may_run: false,
            covered: false,
            forbids_panic: false,
            dictated: false,
        }
    }

    #[inline(always)]
    pub(crate) fn thread<'a>(&self) -> &'a mut Thread {
        // SAFETY: as in `new`.
        unsafe { &mut *self.thread }
    }

    /// Chooses among `routes`, which the check's obligation owns.
    pub(crate) fn take_one_of(&mut self, routes: *const [Route], check: &mut Check) {
        // SAFETY: the obligation outlives the run.
        let routes = unsafe { &*routes };
        let mut chosen = 0;
        if routes.len() > 1 {
            check.will_choose();
            chosen = self.thread().source().choose(Kind::Free, 0, routes.len() as i128 - 1).unwrap_or(0) as usize;
        }
        (self.route, self.hops) = (routes[chosen].as_ptr(), routes[chosen].len() as u8);
    }

    /// Takes up the call again after an `await`, perhaps on another thread.
    pub fn resume(&mut self) {
        self.thread = thread::current();
        self.outer = self.thread().site;
    }

    /// Whether no clause is to run.
    #[inline(always)]
    pub fn is_off(&self) -> bool {
        self.part as u8 == Part::Off as u8
    }

    /// Whether this is the contract under check.
    #[inline(always)]
    pub fn is_subject(&self) -> bool {
        self.part as u8 == Part::Subject as u8
    }

    /// Whether the contract is to answer in place of the body.
    #[inline(always)]
    pub fn stands_in(&self) -> bool {
        self.part as u8 == Part::StandIn as u8
    }

    /// Whether another judge takes the place of the body.
    #[inline(always)]
    pub fn is_routed(&self) -> bool {
        self.hops != 0
    }

    fn hop(&self) -> Option<Hop> {
        // SAFETY: `route` points to `hops` hops, as `take_one_of` left it.
        self.is_routed().then(|| unsafe { *self.route })
    }

    /// Whether the provider's stand-in takes the place of the body.
    pub fn goes_to_twin(&self) -> bool {
        self.hop().is_some_and(|hop| hop.part == Part::Twin)
    }

    /// The role of the judge that this one calls: the next on the route, or a method's own after its trait's.
    pub fn inner(&self) -> Self {
        let part = match (self.hop(), self.part) {
            (Some(hop), _) => hop.part,
            (None, Part::Off | Part::Generator) => self.part,
            (None, _) => Part::Monitor,
        };
        let part = if part == Part::Monitor && self.outer.clause != 0 { Part::Off } else { part };
        let route = self.route.wrapping_add(1);
        Self {
            part,
            route,
            hops: self.hops.saturating_sub(1),
            known: 0,
            rejects: part == Part::Generator,
            may_run: false,
            ..*self
        }
    }

    /// The next judge on the route.
    pub fn linked<F: Copy + 'static>(&self) -> Option<F> {
        let judge: &dyn std::any::Any = self.hop().filter(|hop| hop.part != Part::Twin)?.procedure.judge?;
        judge.downcast_ref().copied()
    }

    /// Marks the clause at `index` as running.
    #[inline(always)]
    pub fn at(&self, procedure: &'static Procedure, index: usize) {
        self.thread().site = Site { procedure, clause: index + 1 };
    }

    /// Turns monitors off for code that is no clause.
    #[inline]
    pub fn aside(&self, procedure: &'static Procedure) {
        self.thread().site = Site { procedure, clause: Site::ASIDE };
    }

    /// Leaves the running clause for a moment, to call the body.
    pub fn pause(&self) -> (&'static Procedure, usize) {
        let site = std::mem::replace(&mut self.thread().site, self.outer);
        // SAFETY: a judge has marked one of its clauses, so the site holds its static.
        (unsafe { &*site.procedure }, site.clause - 1)
    }

    /// Returns to the clause that `pause` left.
    pub fn continue_at(&self, (procedure, index): (&'static Procedure, usize)) {
        self.at(procedure, index);
    }

    /// Marks the clauses as done.
    #[inline(always)]
    pub fn done(&self) {
        self.thread().site = self.outer;
    }

    /// Evaluates a part of a clause. If it is false and that will be reported, evaluates it again for its operands.
    #[inline(always)]
    pub fn holds(&self, procedure: &'static Procedure, index: usize, clause: impl Fn() -> bool) -> bool {
        self.at(procedure, index);
        if clause() {
            return true;
        }
        self.listen(&clause);
        false
    }

    fn listen(&self, clause: &dyn Fn() -> bool) {
        let thread = self.thread();
        // A second evaluation must not make choices of its own, so a check has one only while it explains a run.
        let is_reported = match thread.check() {
            Some(check) => check.telling,
            None => !self.rejects,
        };
        if !is_reported || thread.attempt as usize != 0 {
            return;
        }
        let mut heard = Vec::new();
        let outer = std::mem::replace(&mut thread.listener, &raw mut heard);
        let repeated = thread.check().map(|check| std::mem::replace(&mut check.memory.repeating, true));
        let again = thread::quietly(clause);
        self.thread().listener = outer;
        thread.check().into_iter().for_each(|check| check.memory.repeating = repeated == Some(true));
        OPERANDS.set(heard.pop().filter(|_| matches!(again, Ok(false))));
    }

    /// Whether someone wants to know which comparisons are false.
    #[inline(always)]
    pub fn is_listening(&self) -> bool {
        self.thread().listener as usize != 0
    }

    /// Reports a false comparison, or with no operands, any other false part of a clause. Always false.
    #[cold]
    pub fn saw(&self, text: &'static str, operands: Option<(Shown<'_>, &str, Shown<'_>)>) -> bool {
        let listener = std::mem::replace(&mut self.thread().listener, std::ptr::null_mut());
        let shown = operands.filter(|(left, _, right)| left.is_known() && right.is_known());
        let values = shown.map(|(left, operator, right)| format!("{left} {operator} {right}")).unwrap_or_default();
        // SAFETY: whoever listens owns the vector until they stop.
        unsafe { (*listener).push(Comparison { text, values }) };
        self.thread().listener = listener;
        false
    }

    /// Notes that `pre` holds for the given cases. False if the call is not to be made.
    #[inline]
    pub fn admit(&mut self, cases: u32) -> bool {
        self.done();
        if !self.rejects {
            self.covered |= self.part as u8 == Part::Assume as u8;
            return true;
        }
        match self.thread().check() {
            Some(check) if self.driven => check.admit(cases),
            _ => {
                super::reachable::ADMITTED.set(true);
                true
            }
        }
    }

    /// Notes that `pre` is false. True if that only rejects the input.
    #[inline]
    pub fn rejects(&self) -> bool {
        if self.rejects {
            self.done();
        }
        self.rejects
    }

    /// Blames the caller for a false `pre`. If this returns, the call goes on without its contract.
    #[cold]
    pub fn refuse(&mut self, procedure: &'static Procedure, arguments: &[Shown<'_>]) {
        match (self.part, self.thread().check()) {
            (Part::Assume, _) => {}
            (Part::Excuse, Some(check)) => check.run.excused = true,
            (Part::StandIn, Some(check)) if self.covered => check.abandon(Fate::Abandoned),
            _ => self.violate(Fault::Precondition, &|story| {
                story.add(About::Culprit, call_text(procedure, arguments));
                if procedure.cases.len() > 1 {
                    story.add(About::Note, format!("a call must meet one of the cases {}", procedure.cases.join(", ")));
                }
            }),
        }
        self.done();
    }

    /// Notes whether the call must panic.
    #[inline]
    pub fn expect_panic(&mut self, expected: bool) {
        self.done();
        self.forbids_panic |= !expected && self.part == Part::Assume;
        if let Some(check) = self.thread().check().filter(|_| self.driven && self.part != Part::Generator) {
            check.run.expects_panic |= expected && (self.rejects || self.part == Part::Excuse);
        }
    }

    /// Notes that a contract with no `panics` forbids one.
    #[inline(always)]
    pub fn expect_return(&mut self) {
        self.forbids_panic |= self.part as u8 == Part::Assume as u8;
    }

    /// Notes that the body has returned, so that a later panic is not the expected one.
    #[inline]
    pub fn returned(&self) {
        if let Some(check) = self.thread().check().filter(|_| self.is_subject()) {
            check.run.expects_panic = false;
        }
    }

    /// Notes that the outcome meets the contract.
    #[inline]
    pub fn accept(&self) {
        self.done();
        if self.part as u8 == Part::Excuse as u8
            && let Some(check) = self.thread().check()
        {
            check.run.excused = true;
        }
    }
}
