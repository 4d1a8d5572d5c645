//! Lets a stand-in call a closure that it is given.

use super::counting::Counter;
use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::model::event::Event;
use crate::model::progress::Status;
use crate::session::abilities::Draw;
use crate::session::state::Session;
use crate::session::value::{self, Value};
use crate::session::{current, thread};

/// The most calls of one closure.
const MOST: u32 = 32;
/// The most that a contract may ask for.
const MOST_OWED: usize = 10_000;

/// The calls that a stand-in makes to one closure.
#[derive(Debug, Default)]
pub struct Callback {
    made: u32,
    /// How many its contract says that it makes.
    owed: Option<usize>,
}

impl Callback {
    /// For a closure whose calls the contract counts, after the answer. One that `is_once` has at most one to give.
    pub fn counted(counter: Counter, is_once: bool) -> Self {
        let owed = counter.take_owed();
        if let (Some(session), true) = (current::session(), owed > Some(if is_once { 1 } else { MOST_OWED })) {
            session.leave_out(if is_once { Gaps::NONE } else { Gaps::CALLS });
            give_up(&session);
        }
        Self { made: 0, owed }
    }

    /// Whether to call it once more.
    pub fn again(&mut self) -> bool {
        let Some(session) = current::session() else { return false };
        self.made += 1;
        if let Some(owed) = self.owed {
            session.spend(1);
            return self.made as usize <= owed;
        } else if self.made > MOST {
            session.leave_out(Gaps::CALLS);
        }
        self.made <= MOST && session.choosing().form(1) == Some(1)
    }

    /// An argument for the call.
    pub fn argument<T>(&self, draw: Draw<T>) -> T {
        let Some(session) = current::session() else { thread::unwind() };
        if draw.is_none() {
            session.leave_out(Gaps::OUTPUTS);
        }
        let argument = draw.and_then(|draw| draw(&mut session.choosing()));
        argument.unwrap_or_else(|| give_up(&session))
    }

    /// Leaves the stand-in, to call the closure `name`.
    pub fn call(&self, role: &mut Role, name: &str, arguments: &[&dyn Value]) {
        if let Some(session) =
            current::session().filter(|session| session.is_tracing() && session.candidate.borrow().is_none())
        {
            let arguments: Vec<String> = arguments.iter().map(|argument| value::text(*argument)).collect();
            session.record(Event::Aside(format!(
                "`{}` calls {name}({})",
                role.procedure.method(),
                arguments.join(", ")
            )));
        }
        role.call();
    }
}

/// Drops the run, or the candidate whose clause has made the call.
pub(crate) fn give_up(session: &Session) -> ! {
    if session.candidate.borrow().is_none() {
        session.abandon(Status::Abandoned);
    }
    thread::unwind()
}
