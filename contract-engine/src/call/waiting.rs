//! The futures that a judge awaits: those of clauses, a call that may be cancelled, and a stand-in's waits.

use super::old::Old;
use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::model::event::Event;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::value::{Value, call_text};
use crate::session::{current, quiet, thread};
use std::pin::Pin;
use std::task::{Context, Poll};

/// At how many of its waits a future may be dropped. One that waits for another thread may be polled without end.
const WAITS: u32 = 64;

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
}

impl<F> Cancellable<F> {
    /// Wraps a call, which is dropped only if it `is_subject`.
    pub fn new(is_subject: bool, call: F) -> Self {
        Self { call: Some(Box::pin(call)), chances: if is_subject { WAITS } else { 0 } }
    }
}

impl<F: Future> Future for Cancellable<F> {
    type Output = Option<F::Output>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        match self.call.as_mut().map(|call| call.as_mut().poll(context)) {
            Some(Poll::Ready(output)) => Poll::Ready(Some(output)),
            Some(Poll::Pending) if !is_dropped(&mut self.chances) => Poll::Pending,
            _ => {
                self.call = None;
                Poll::Ready(None)
            }
        }
    }
}

fn is_dropped(chances: &mut u32) -> bool {
    let Some(session) = current::session().filter(|_| *chances > 0) else { return false };
    *chances -= 1;
    if *chances == 0 {
        session.leave_out(Gaps::CALLS);
    }
    let (is_dropped, waiting) = (session.choosing().form(1) == Some(1), session.waiting.take());
    if is_dropped && session.is_tracing() {
        let own = || format!("the future is dropped at its wait number {}", WAITS - *chances);
        session.record(Event::Aside(if waiting.is_empty() {
            own()
        } else {
            format!("{waiting}, and the future is dropped")
        }));
    }
    is_dropped
}

/// Notes that the future of the call has been dropped, so that what is false now is a fault of the cancellation.
pub fn cancelled(role: &mut Role) {
    role.is_cancelled = true;
    role.aside();
}

/// Whether a stand-in is to wait, which it does only where the subject may be cancelled. `after` it has answered.
pub fn waits(role: &mut Role, arguments: &[&dyn Value], after: bool) -> bool {
    let Some(session) = &current::session() else { return false };
    let may_be_dropped = session.obligation.subject.is(Procedure::CANCELS)
        && !role.is_in_clause()
        && (!after || session.choosing().form(1) == Some(1));
    if may_be_dropped && session.is_tracing() {
        let before = || format!("{} waits before it takes effect", call_text(role.procedure, arguments));
        session.waiting.replace(if after {
            format!("`{}` waits after it has taken effect", role.procedure.method())
        } else {
            before()
        });
    }
    if may_be_dropped {
        role.call();
    }
    may_be_dropped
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
