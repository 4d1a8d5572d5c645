//! Lets a judge answer a call from its contract.

use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::journal::layout::Word;
use crate::model::event::Event;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::state::Session;
use crate::session::value::Value;
use crate::session::{current, thread};
use crate::stand_in::answering::Answering;

/// Starts to answer a call that met the given cases, if every part of an outcome can be `built`.
/// `None` means that the body is to run.
pub fn stand_in(role: &mut Role, cases: u32, built: bool) -> Option<Answering> {
    match current::session() {
        Some(session) if built => {
            let (finder, is_pure) = role.as_finder(cases);
            if role.is_in_clause() && session.candidate.borrow().is_none() {
                let run = &mut *session.run();
                *(if is_pure { &mut run.asked_pure } else { &mut run.asked_impure }) = true;
            }
            return Some(Answering::new(session, finder, cases, is_pure));
        }
        Some(session) => fall_back(role, &session),
        None => {}
    }
    None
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
