//! Finds the session of the check that runs on this thread. No other file knows where a session is kept.

use super::state::Session;
use super::thread::{Context, THREAD};
use crate::journal::layout::Word;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

thread_local! {
    // With no destructor, the destructors of other thread-locals can still call functions that have contracts.
    static CURRENT: ManuallyDrop<RefCell<Option<Rc<Session>>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// This thread's session.
pub(crate) fn session() -> Option<Rc<Session>> {
    CURRENT.with(|current| current.borrow().clone())
}

/// The same as [`Session::admit`], without the cost of a handle.
pub(crate) fn admit(cases: u32) -> bool {
    CURRENT.with(|current| match &*current.borrow() {
        Some(session) => session.admit(cases),
        None => true,
    })
}

/// Notes the points in the subject's posts that a run has reached.
pub(crate) fn reach(points: u64) {
    CURRENT.with(|current| {
        if let Some(session) = &*current.borrow() {
            session.journal.include(Word::Points, points);
        }
    });
}

/// Notes that an input which was taken to meet `pre` does not.
pub(crate) fn reject() {
    CURRENT.with(|current| {
        if let Some(session) = &*current.borrow() {
            session.run().refuted = true;
        }
    });
}

/// While it lives, its session is this thread's, and monitors start off.
pub(crate) struct Entered {
    session: Option<Rc<Session>>,
    context: Context,
    muted: bool,
}

impl Entered {
    pub fn new(session: &Rc<Session>) -> Self {
        let outer = CURRENT.with(|current| current.replace(Some(Rc::clone(session))));
        THREAD.with(|thread| Self {
            session: outer,
            context: thread.context.replace(session.context()),
            muted: thread.muted.replace(true),
        })
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        THREAD.with(|thread| (thread.context.set(self.context), thread.muted.set(self.muted)));
        drop(CURRENT.with(|current| current.replace(self.session.take())));
    }
}

/// Lets calls know that this thread's session has changed its tracing or its callees.
pub(crate) fn refresh(session: &Session) {
    THREAD.with(|thread| thread.context.set(session.context()));
}
