//! Gets a second copy of an argument that cannot be cloned, by building it again.

use super::driver::Driver;
use super::role::Role;
use super::run::{Drawing, Run};
use crate::generate::source::Source;
use crate::model::progress::Status;
use crate::session::current;
use crate::session::erased::Parcel;
use crate::session::facts::Facts;
use crate::session::ledger::Entries;
use crate::session::state::{Driving, Session, Tracing};
use std::rc::Rc;

/// The driver's argument at `index`, as it was on entry. It is boxed, since a trait cannot know that `Self` is sized.
pub(crate) fn rebuild<T: ?Sized>(role: &Role, index: usize) -> Option<Box<T>> {
    let session = current::session().filter(|_| role.is_driven())?;
    if session.driving.get() == Driving::Sweep {
        session.abandon(Status::Declined);
        return None;
    }
    if session.stock.has(index) { session.stock.take(index) } else { drive_again(&session.share(), index)?.open() }
}

fn drive_again(session: &Rc<Session>, index: usize) -> Option<Parcel> {
    let mut source = Source::new();
    source.replay(session.source.chooser().values().get(..session.input_len.get())?.into(), false);
    let _aside = Aside {
        session,
        diverted: session.diverted.replace(Some(source.share())),
        tracing: session.tracing.replace(Tracing::Off),
        // An early `pre` may have called a `pure` stand-in, whose choices are among these.
        facts: session.facts.take(),
        entries: std::mem::take(&mut session.ledger.borrow_mut().entries),
    };
    let mut run = Run::new(source, Some(Rc::clone(session)), Drawing::Again(index, None));
    (Driver::of(&session.obligation.instance).drive)(&mut run);
    if let Drawing::Again(_, parcel) = run.drawing { parcel } else { None }
}

/// What the first run had, which it gets back even after a panic.
struct Aside<'a> {
    session: &'a Session,
    diverted: Option<Source>,
    tracing: Tracing,
    facts: Facts,
    entries: Entries,
}

impl Drop for Aside<'_> {
    fn drop(&mut self) {
        self.session.diverted.replace(self.diverted.take());
        self.session.tracing.set(self.tracing);
        self.session.ledger.borrow_mut().entries = std::mem::take(&mut self.entries);
        self.session.facts.replace(std::mem::take(&mut self.facts));
    }
}
