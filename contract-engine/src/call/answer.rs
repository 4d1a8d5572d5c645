//! Lets a judge answer a call from its contract.

use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::journal::layout::Word;
use crate::model::event::Event;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::current::Held;
use crate::session::state::Session;
use crate::session::value::Value;
use crate::session::{current, thread};
use crate::stand_in::answering::Answering;
use crate::stand_in::object::StandIn;

/// Whether the contract can answer, given whether every part of an outcome can be `built`. If not, the body is to run.
#[inline]
pub fn can_stand_in(role: &mut Role, built: bool) -> bool {
    if !built {
        fall_back(role, &session());
    }
    built
}

/// A thread that outlives the run has no stand-ins any more.
fn session() -> Held {
    if let Some(session) = current::session() { session } else { thread::unwind() }
}

/// Starts to answer a call that met the given cases. It has a `receiver` if it is to a method of `StandIn`.
pub fn stand_in(role: &mut Role, cases: u32, receiver: Option<&StandIn>) -> Answering {
    let (session, (finder, is_pure)) = (session(), role.routing.as_finder(role.procedure, cases));
    let mut is_counted = true;
    if role.is_in_clause() && session.candidate.borrow().is_none() {
        let run = &mut *session.run();
        *(if is_pure { &mut run.asked_pure } else { &mut run.asked_impure }) = true;
        // Monitors are off in the steps of `reachable` too.
        is_counted = run.building != 0 && !is_pure;
    } else if role.procedure.is(Procedure::ASYNC) && !role.is_driven() {
        session.leave_out(Gaps::WAITING);
    }
    Answering::new(session, finder, cases, is_pure, receiver.copied(), is_counted)
}

#[cold]
fn fall_back(role: &mut Role, session: &Session) {
    let why = format!(
        "no stand-in can be built for `{}`: its result and its `&mut` arguments need `Enumerate`, \
         or its contract needs `outputs = ..` or `result == ..`",
        role.procedure.path()
    );
    // A comparison of two contracts has no use for a body.
    let compares = session.obligation.routes.iter().copied().flatten().any(|step| step.part == Part::Twin);
    if !role.may_run || compares && !role.procedure.is(Procedure::FOREIGN) {
        session.refuse(&|| why.clone());
        role.done();
        thread::unwind();
    }
    session.record(Event::Note(why));
    session.run().calls += 1;
    session.ledger.borrow_mut().enter(role.procedure, 0);
    session.leave_out(Gaps::REAL);
    if session.journal.get(Word::Unbuilt) == 0 {
        session.journal.set(Word::Unbuilt, 1);
        session.note_run();
    }
    role.part = Part::Monitor;
}

/// Answers with a panic, as the clause at `index` demands.
pub fn answer_with_panic(role: &mut Role, answering: &mut Answering, index: usize, arguments: &[&dyn Value]) -> ! {
    answering.describe(arguments);
    role.call();
    if role.forbids_panic {
        current::session().into_iter().for_each(|session| session.abandon(Status::Abandoned));
    }
    answering.panic(index)
}
