//! A call that is made for a check's own ends: a step of `reachable`, or a look at a getter.

use super::role::{Caller, Role};
use super::run::{Drawing, Run};
use crate::generate::source::Source;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::session::facts::Place;
use crate::session::ledger::BUILT;
use crate::session::structure::{Aim, Visitor};
use crate::session::value::{self, Unknown, Value, call_text};
use crate::session::{current, loan, quiet, thread};
use crate::stand_in::arguments::place;

/// What a getter has given.
#[derive(Debug)]
pub(super) struct Observed {
    pub place: Place,
    pub result: Visitor,
    pub text: String,
}

/// One call in the making.
#[derive(Debug)]
pub struct Operation {
    /// Draws the arguments.
    pub run: Run,
    /// The calls so far, in a traced run.
    pub(super) calls: Option<String>,
    /// The latest call, if it is to a getter.
    pub(super) observed: Option<Observed>,
    pub(super) observes: bool,
    /// The position of the latest call in the ledger.
    entry: Option<usize>,
    /// It has opened the loan of the session.
    has_lent: bool,
}

impl Operation {
    /// Records the call, without its receiver, and gives the role for its judge.
    pub fn ready(&mut self, procedure: &'static Procedure, arguments: &[&dyn Value]) -> Role {
        if let Some(calls) = &mut self.calls {
            let method = procedure.has_receiver();
            let text = call_text(procedure, &[&[&Unknown as &dyn Value][..usize::from(method)], arguments].concat());
            calls.push_str(text.strip_prefix('_').filter(|_| method).unwrap_or(&text));
        }
        if self.observes {
            let (place, result) = (place(procedure.method(), arguments), Visitor::new(Aim::Guess));
            self.observed = Some(Observed { place, result, text: String::new() });
        } else if let Some(session) = current::session().filter(|session| session.run().building != 0) {
            // The call's own `pre` counts those before it, so it has no object until it has returned.
            let ledger = &mut *session.ledger.borrow_mut();
            let entry = ledger.enter(procedure, BUILT);
            ledger.called(entry, &|at, pattern| arguments.get(at)?.matches(pattern));
            self.entry = Some(entry);
        }
        self.has_lent = loan::open();
        Role::new(procedure, Part::Generator, Caller::Code, true)
    }

    /// Notes the result of the call.
    pub fn returned(&mut self, result: &dyn Value) {
        self.recall();
        if let Some(observed) = &mut self.observed {
            result.show(&mut observed.result);
            observed.text = self.calls.as_ref().map(|_| value::text(result)).unwrap_or_default();
        } else if let Some((entry, session)) = self.entry.take().zip(current::session()) {
            let (object, ledger) = (BUILT + u64::from(session.run().building), &mut *session.ledger.borrow_mut());
            ledger.returned(entry, &|pattern| result.matches(pattern));
            ledger.assign(entry, object);
        }
    }

    /// Takes the session back after a call, however that has ended.
    pub(super) fn recall(&mut self) {
        if std::mem::take(&mut self.has_lent) {
            loan::close();
        }
    }

    /// Has `build` make calls, with monitors off and with stand-ins that answer from `source`. False if it panics.
    pub(super) fn perform(
        &mut self,
        source: &mut Source,
        build: &mut dyn FnMut(&mut Source, &mut Self) -> Option<()>,
    ) -> bool {
        let outer = current::session().map(|session| session.diverted.replace(Some(source.share())));
        let mut is_done = false;
        let _ = quiet::catch(&mut || {
            thread::mute(true);
            is_done = build(source, self).is_some();
        });
        self.recall();
        if let Some((session, outer)) = current::session().zip(outer) {
            session.diverted.replace(outer);
        }
        is_done
    }

    /// It keeps the text of its calls if it `is_traced`.
    pub(super) fn new(source: &Source, is_traced: bool) -> Self {
        let (run, calls) = (Run::new(source.share(), None, Drawing::Plain), is_traced.then(String::new));
        Self { run, calls, observed: None, observes: false, entry: None, has_lent: false }
    }
}
