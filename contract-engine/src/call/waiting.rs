//! The futures that a judge awaits: those of clauses, a call that may be cancelled, and a stand-in's waits.

use super::old::Old;
use super::role::Caller;
use super::role::Role;
use super::runtime;
use crate::choice::gaps::Gaps;
use crate::model::event::Event;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::state::Session;
use crate::session::thread::THREAD;
use crate::session::value::{Value, call_text};
use crate::session::{current, quiet, thread};
use std::pin::Pin;
use std::task::{Context, Poll};

/// At how many of its waits a future may be dropped. One that waits for another thread may be polled without end.
const WAITS: u32 = 64;
/// Stands for a wait that is in the trace already. Each judge that it passes through is dropped in turn.
const TOLD: &str = "told";

/// The future of a clause. Monitors are off while it runs, and on for the tasks that run while it waits.
#[derive(Debug)]
pub struct InClause<F>(Pin<Box<F>>);

impl<F> InClause<F> {
    /// Wraps it.
    pub fn new(future: F) -> Self {
        Self(Box::pin(future))
    }
}

impl<F: Future> Future for InClause<F> {
    type Output = F::Output;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        thread::mute(true);
        let polled = self.0.as_mut().poll(context);
        thread::mute(polled.is_ready());
        polled
    }
}

/// The future of an `old` value, which may panic.
#[derive(Debug)]
pub struct Taking<F>(Pin<Box<F>>);

impl<F> Taking<F> {
    /// Wraps it.
    pub fn new(future: F) -> Self {
        Self(Box::pin(future))
    }
}

impl<F: Future> Future for Taking<F> {
    type Output = Old<F::Output>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let polled = match quiet::quietly(|| self.0.as_mut().poll(context)) {
            Ok(polled) => polled.map(Old::Taken),
            Err(payload) => Poll::Ready(Old::Panicked(thread::message(&*payload).to_owned())),
        };
        thread::mute(polled.is_ready());
        polled
    }
}

/// A call that the run may choose to drop whenever it waits. It then gives `None`.
#[derive(Debug)]
pub struct Cancellable<F> {
    call: Option<Pin<Box<F>>>,
    /// How many more times it may be dropped.
    chances: u32,
    /// Its only wait is that of a linked judge which has been dropped.
    must_drop: bool,
}

impl<F> Cancellable<F> {
    /// Wraps the call that `role` judges. It is dropped only for the subject, and for a contract on the way from that.
    pub fn new(role: &Role, call: F) -> Self {
        let must_drop = matches!(role.part, Part::Assume | Part::Excuse);
        Self { must_drop, ..Self::with(role.is_subject(), call) }
    }

    fn with(may_be_dropped: bool, call: F) -> Self {
        Self { call: Some(Box::pin(call)), chances: if may_be_dropped { WAITS } else { 0 }, must_drop: false }
    }
}

impl<F: Future> Future for Cancellable<F> {
    type Output = Option<F::Output>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        match self.call.as_mut().map(|call| call.as_mut().poll(context)) {
            Some(Poll::Ready(output)) => Poll::Ready(Some(output)),
            Some(Poll::Pending) if !self.must_drop && !is_dropped(&mut self.chances) => Poll::Pending,
            _ => {
                self.call = None;
                Poll::Ready(None)
            }
        }
    }
}

/// Whether the subject has a `cancelled` clause.
fn may_be_dropped() -> bool {
    current::session().is_some_and(|session| session.obligation.subject.is(Procedure::CANCELS))
}

/// Drives a judge that is reached by a function pointer. Its waits cannot get through that, so it is dropped here.
pub fn linked<R>(judge: impl Future<Output = Option<R>>) -> Option<R> {
    runtime::driven(Cancellable::with(may_be_dropped(), judge), false).flatten()
}

fn is_dropped(chances: &mut u32) -> bool {
    let Some(session) = current::session().filter(|_| *chances > 0) else { return false };
    *chances -= 1;
    if *chances == 0 {
        session.leave_out(Gaps::CALLS);
    }
    let (is_dropped, waiting) = (chooses(&session), session.waiting.take());
    if is_dropped && session.is_tracing() && waiting != TOLD {
        let own = || format!("the future is dropped at its wait number {}", WAITS - *chances);
        session.record(Event::Aside(if waiting.is_empty() {
            own()
        } else {
            format!("{waiting}, and the future is dropped")
        }));
    }
    if is_dropped && session.is_tracing() {
        session.waiting.replace(TOLD.to_owned());
    }
    is_dropped
}

/// Notes that the future of the call has been dropped, so that what is false now is a fault of the cancellation.
pub fn cancelled(role: &mut Role) {
    if let Some(session) = current::session().filter(|_| role.is_subject()) {
        session.waiting.take();
    }
    role.is_cancelled = true;
    role.aside();
}

/// Whether a stand-in is to wait before it takes effect, which it does wherever the subject may be cancelled.
pub fn waits_before(role: &mut Role, arguments: &[&dyn Value]) -> bool {
    let procedure = role.procedure;
    waits(role, &|_| true, &|| format!("{} waits before it takes effect", call_text(procedure, arguments)))
}

/// Whether it is to wait now that it has taken effect.
pub fn waits_after(role: &mut Role) -> bool {
    let method = role.procedure.method();
    waits(role, &chooses, &|| format!("`{method}` waits after it has taken effect"))
}

/// Whether it is to wait in some state that its contract allows a dropped call to leave.
pub fn waits_midway(role: &mut Role) -> bool {
    let procedure = role.procedure;
    let is_wanted =
        |session: &Session| (procedure.is(Procedure::CANCELS) || !session.obligation.runs_a_body()) && chooses(session);
    waits(role, &is_wanted, &|| format!("`{}` waits", procedure.method()))
}

/// The role of the stand-in that gives that state.
pub fn dropped_call(procedure: &'static Procedure) -> Role {
    Role::new(procedure, Part::StandIn, Caller::Code, THREAD.with(|thread| thread.muted.get()))
}

fn chooses(session: &Session) -> bool {
    session.choosing().form(1) == Some(1)
}

fn waits(role: &mut Role, is_wanted: &dyn Fn(&Session) -> bool, words: &dyn Fn() -> String) -> bool {
    let Some(session) = &current::session() else { return false };
    let waits = session.obligation.subject.is(Procedure::CANCELS) && !role.is_in_clause() && is_wanted(session);
    if waits && session.is_tracing() {
        session.waiting.replace(words());
    }
    if waits {
        role.call();
    }
    waits
}

/// Gives up a run that goes on after a stand-in has waited with its answer. Another run has that answer without the wait.
pub fn not_dropped() -> ! {
    current::session().into_iter().for_each(|session| session.abandon(Status::Abandoned));
    thread::unwind()
}

/// Waits once.
#[derive(Debug, Default)]
pub struct Yield(bool);

impl Future for Yield {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        if std::mem::replace(&mut self.0, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    }
}
