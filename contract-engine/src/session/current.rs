//! Finds the session of the check that runs on this thread. No other file knows where a session is kept.

use super::loan::{self, Hold};
use super::state::Session;
use super::stray;
use super::thread::{Context, THREAD};
use crate::journal::layout::Word;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

thread_local! {
    // With no destructor, the destructors of other thread-locals can still call functions that have contracts.
    static CURRENT: ManuallyDrop<RefCell<Option<Rc<Session>>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// A session that this thread may touch for as long as this lives.
pub(crate) struct Held {
    // Dropped before the hold.
    session: Rc<Session>,
    _hold: Hold,
    /// It is another thread's.
    pub is_borrowed: bool,
}

impl std::ops::Deref for Held {
    type Target = Session;

    #[inline(always)]
    fn deref(&self) -> &Session {
        &self.session
    }
}

impl Held {
    /// Another handle, which must not outlive this one.
    pub fn share(&self) -> Rc<Session> {
        Rc::clone(&self.session)
    }
}

/// This thread's session, or else that of the check whose code has spawned it and is still running.
pub(crate) fn session() -> Option<Held> {
    CURRENT.with(|current| match &*current.borrow() {
        Some(session) => {
            let hold = Hold::own();
            Some(Held { session: Rc::clone(session), _hold: hold, is_borrowed: false })
        }
        None if stray::is_dedicated() => {
            Hold::borrow().map(|(session, hold)| Held { session, _hold: hold, is_borrowed: true })
        }
        None => None,
    })
}

/// The same as [`Session::admit`], without the cost of a handle.
pub(crate) fn admit(cases: u32) -> bool {
    CURRENT.with(|current| match &*current.borrow() {
        Some(session) => {
            let _hold = Hold::own();
            session.admit(cases)
        }
        None => true,
    })
}

/// Notes the points in the subject's posts that a run has reached.
pub(crate) fn reach(points: u64) {
    if let Some(session) = &session() {
        session.journal.include(Word::Points, points);
    }
}

/// Notes that an input which was taken to meet `pre` does not.
pub(crate) fn reject() {
    CURRENT.with(|current| {
        if let Some(session) = &*current.borrow() {
            let _hold = Hold::own();
            session.run().refuted = true;
        }
    });
}

/// While it lives, its session is this thread's, and monitors start off.
pub(crate) struct Entered {
    session: Option<Rc<Session>>,
    context: Context,
    muted: bool,
    is_offered: bool,
}

impl Entered {
    pub fn new(session: &Rc<Session>) -> Self {
        let outer = CURRENT.with(|current| current.replace(Some(Rc::clone(session))));
        THREAD.with(|thread| Self {
            session: outer,
            context: thread.context.replace(session.context()),
            muted: thread.muted.replace(true),
            is_offered: stray::is_dedicated() && loan::offer(session),
        })
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        if self.is_offered {
            loan::withdraw();
        }
        THREAD.with(|thread| (thread.context.set(self.context), thread.muted.set(self.muted)));
        drop(CURRENT.with(|current| current.replace(self.session.take())));
    }
}

/// Lets calls know that this thread's session has changed its tracing or its callees.
pub(crate) fn refresh(session: &Session) {
    THREAD.with(|thread| thread.context.set(session.context()));
}
