//! Decides what a call to an annotated function is: monitored, left alone, or answered by a stand-in.

use super::evidence::Listening;
use super::role::{Caller, Role};
use crate::choice::gaps::Gaps;
use crate::journal::layout::Word;
use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::erased::identity;
use crate::session::state::{Callees, Session};
use crate::session::thread::{self, Context, THREAD};
use crate::session::{current, stray};
use crate::stand_in::object::StandIn;

/// The role for a call by the procedure's own name.
#[inline]
pub fn enter(procedure: &'static Procedure) -> Role {
    role_for(procedure, procedure.is(Procedure::REQUIRED))
}

/// The role for a call through `#[requires] use`.
#[inline]
pub fn required(procedure: &'static Procedure) -> Role {
    role_for(procedure, true)
}

/// The role for a trait's judge that only says which calls a check of an `impl` may make.
pub fn filtering(procedure: &'static Procedure) -> Role {
    Role::new(procedure, Part::Generator, Caller::Code, false)
}

/// The result of that judge. Without one the input is rejected, or it fails the check against the trait's contract.
pub fn allowed<T>(result: Option<T>) -> T {
    if result.is_none() {
        current::session().into_iter().for_each(|session| session.abandon(Status::Abandoned));
    }
    finish(result)
}

/// Starts the default body of a method of a required trait. An `impl` that `StandIn` stands for may have another.
pub fn default_body<T: ?Sized>() {
    if identity::<T>() == identity::<StandIn>() {
        current::session().into_iter().for_each(|session| session.leave_out(Gaps::REAL));
    }
}

/// The result that a judge returned.
#[inline]
pub fn finish<T>(result: Option<T>) -> T {
    match result {
        Some(result) => result,
        None => thread::unwind(),
    }
}

#[inline(always)]
fn role_for(procedure: &'static Procedure, required: bool) -> Role {
    let (muted, context) = THREAD.with(|thread| (thread.muted.get(), thread.context.get()));
    let mut role = Role::new(procedure, if muted { Part::Off } else { Part::Monitor }, Caller::Code, muted);
    match context {
        Context::Outside => {
            role.listening = Listening::Report;
            if stray::is_dedicated() {
                on_spawned_thread(&mut role, required);
            }
        }
        Context::Check if !required && !procedure.is(Procedure::TRUSTED | Procedure::BODILESS) => {}
        Context::Check | Context::Watched => {
            if let Context::Watched = context
                && let Some(handed) = super::by_name::handed()
            {
                return handed;
            }
            if let Some(session) = &current::session() {
                divert(&mut role, session, required);
            }
        }
    }
    role
}

#[cold]
fn on_spawned_thread(role: &mut Role, required: bool) {
    if let Some(session) = &current::session() {
        return divert(role, session, required);
    }
    // A sweep lends no session, and neither does a run that is over.
    let procedure = role.procedure;
    stray::note_call(
        required || procedure.is(Procedure::TRUSTED | Procedure::BODILESS),
        procedure.is(Procedure::CONTRACTED),
    );
    if procedure.is(Procedure::TRUSTED) {
        let why =
            format!("`{}` is trusted, and a thread that the body does not wait for has no stand-ins", procedure.path());
        stray::report(Fault::Vacuous, Trace::of_note(why));
    }
}

fn divert(role: &mut Role, session: &Session, required: bool) {
    let (procedure, in_clause) = (role.procedure, role.is_off());
    if session.is_tracing() {
        role.listening = Listening::Report;
    }
    if let Some(environment) = &session.environment {
        if environment.is_too_deep() {
            session.abandon(Status::Abandoned);
        }
        role.given = required && !in_clause && environment.table(procedure).is_some();
        if role.given {
            return;
        }
    }
    if let (true, links @ [_, ..]) = (required, session.obligation.links.as_slice())
        && let Some(link) = links.iter().find(|link| std::ptr::eq(link.requirement, procedure))
    {
        role.part = Part::Off;
        return role.routing.take_one_of(&link.routes, session);
    }
    let replaced = match session.callees.get() {
        Callees::Real => false,
        Callees::Required => required,
        Callees::Modular => {
            required || !in_clause && procedure.is(Procedure::CONTRACTED) && !procedure.is(Procedure::UNTESTED)
        }
    };
    if procedure.is(Procedure::TRUSTED | Procedure::BODILESS) {
        role.part = Part::StandIn;
    } else if replaced && !matches!(&*session.candidate.borrow(), Some(candidate) if candidate.real.get()) {
        role.part = Part::StandIn;
        // Nobody can derive `Enumerate` for another crate's error type.
        role.may_run = procedure.is(Procedure::FOREIGN) || !procedure.is(Procedure::REQUIRED);
        session.journal.set(Word::StoodIn, 1);
    }
}
