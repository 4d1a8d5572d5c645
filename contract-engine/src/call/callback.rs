//! Lets a stand-in call a closure that it is given.

use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::model::event::Event;
use crate::model::progress::Status;
use crate::session::abilities::Draw;
use crate::session::value::{self, Value};
use crate::session::{current, thread};

/// The most calls of one closure.
const MOST: u32 = 32;

/// The calls that a stand-in makes to one closure.
#[derive(Debug, Default)]
pub struct Callback(u32);

impl Callback {
    /// Whether to call it once more.
    pub fn again(&mut self) -> bool {
        let Some(session) = current::session() else { return false };
        self.0 += 1;
        if self.0 > MOST {
            session.leave_out(Gaps::CALLS);
        }
        self.0 <= MOST && session.choosing().form(1) == Some(1)
    }

    /// An argument for the call.
    pub fn argument<T>(&self, draw: Draw<T>) -> T {
        let Some(session) = current::session() else { thread::unwind() };
        if draw.is_none() {
            session.leave_out(Gaps::OUTPUTS);
        }
        let argument = draw.and_then(|draw| draw(&mut session.choosing()));
        argument.unwrap_or_else(|| {
            if session.candidate.borrow().is_none() {
                session.abandon(Status::Abandoned);
            }
            thread::unwind()
        })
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
