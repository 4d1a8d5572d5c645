//! One run of a law's check: its inputs, and how it fails.

use crate::call::rebuild::rebuild;
use crate::call::role::Role;
use crate::call::run::Run;
use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use crate::model::event::{Event, Quote, Trace, Violation, place};
use crate::model::fault::Fault;
use crate::session::abilities::{Equal, Format};
use crate::session::current;
use crate::session::value::{self, Formatted};

/// Setting a value up and following it costs about as much as this many calls.
const USUAL: u64 = 8;

/// What the compiler knows that a type can do, beyond the trait in question.
#[derive(Debug)]
pub struct Known<T> {
    /// Its `Debug`.
    pub format: Format<T>,
    /// Its `PartialEq`.
    pub equal: Equal<T>,
    /// Its `Clone`.
    pub clone: Option<fn(&T) -> T>,
}

impl<T> Known<T> {
    pub(super) fn draw(&self, run: &mut Run, index: usize) -> Option<T>
    where
        T: Enumerate,
    {
        run.draw(index, Some(Source::draw), self.format)
    }

    pub(super) fn text(&self, value: &T) -> String {
        value::text(&Formatted(value, self.format))
    }

    /// False only if `==` surely tells them apart. A NaN does not equal itself.
    pub(super) fn may_be_equal(&self, first: &T, second: &T) -> bool {
        self.equal.is_none_or(|equal| equal(first, second) || !equal(first, first))
    }
}

/// The calls to the `impl`, which are monitored as a body's are.
pub(super) struct Trial(Role);

impl Trial {
    /// Starts them, now that the inputs are drawn.
    pub fn begin(run: &mut Run) -> Option<Self> {
        let mut role = run.ready(0)?;
        if !role.admit(1) {
            return None;
        }
        role.call();
        Some(Self(role))
    }

    /// Fails the run unless the law `holds`. `seen` says what the `impl` gave.
    pub fn law(&self, holds: bool, law: &str, seen: &dyn Fn() -> String) -> Option<()> {
        if holds {
            return Some(());
        }
        let session = current::session()?;
        let clause = Quote { place: place(&self.0.procedure.signature), text: law.to_owned() };
        let violation = Violation { clause: Some(clause), ..Violation::default() };
        // User code must not run while the session is held.
        let is_watched = session.is_watched();
        drop(session);
        let note = if is_watched { seen() } else { String::new() };
        let trace = || Trace(vec![Event::Violation(violation.clone()), Event::Note(note.clone())]);
        current::session()?.fail(Fault::Law, &trace);
        None
    }

    /// Fails the check, since the laws cannot be stated.
    pub fn refuse(&self, why: &str) -> Option<()> {
        current::session()?.refuse(&|| why.to_owned());
        None
    }

    /// Notes that a law was not tried in full.
    pub fn leave_out(&self, gaps: Gaps) {
        current::session().into_iter().for_each(|session| session.leave_out(gaps));
    }

    /// Counts calls against the check's budget.
    pub fn spend(&self, calls: usize) {
        if let Some(session) = current::session() {
            // The runner looks for effort only in a run that has made a call.
            session.run().calls |= 1;
            session.spend(calls as u64 + USUAL);
        }
    }

    /// The first input as it was drawn. A clone could share its state, or be wrong itself.
    pub fn again<T>(&mut self) -> Option<T> {
        self.0.aside();
        let value = rebuild(&self.0, 0);
        self.0.call();
        value.map(|value| *value)
    }

    /// How many calls stand-ins have answered. A value that makes any need not do the same twice.
    pub fn answers(&self) -> usize {
        current::session().map_or(0, |session| session.ledger.borrow().entries.len())
    }

    /// Whether `differs` is true of no further try, so that a difference cannot be put down to hash order or chance.
    pub fn is_repeatable(&mut self, differs: &mut dyn FnMut(&mut Self) -> bool) -> bool {
        const TRIES: usize = 30;
        let is_repeatable = !(0..TRIES).any(|_| differs(self));
        if !is_repeatable {
            self.leave_out(Gaps::ORDER);
        }
        is_repeatable
    }
}
