//! Drives the futures of checks.

#[cfg(feature = "tokio")]
use super::tokio;
use crate::model::obligation::Question;
use crate::model::procedure::{Procedure, Runtime};
use crate::session::current::{self, Held};
use crate::session::state::Session;
use crate::session::thread::THREAD;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Polls a future until it is ready, with no runtime, or within one that cannot run meanwhile.
pub fn wait<F: Future>(future: F) -> F::Output {
    #[cfg(feature = "tokio")]
    let future = tokio::unlimited(future);
    let (mut future, mut context) = (pin!(future), Context::from_waker(Waker::noop()));
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
        std::thread::yield_now();
    }
}

/// Drives a future by the runtime of the procedure under check.
pub fn block_on<F: Future>(future: F) -> F::Output {
    driven(future, true)
}

/// The same. If it `may_link` to a body, the runtime is left for that, since none can start within another.
pub(super) fn driven<F: Future>(future: F, may_link: bool) -> F::Output {
    let mut output = None;
    drive(pin!(async { output = Some(future.await) }), may_link);
    match output {
        Some(output) => output,
        None => unfinished(),
    }
}

#[cold]
fn unfinished() -> ! {
    let why = || "the function that `runtime` names came back before the future was ready".to_owned();
    current::session().into_iter().for_each(|session| session.refuse(&why));
    crate::session::thread::unwind()
}

fn named(session: &Session) -> Option<Runtime> {
    session.obligation.source.runtime.or(session.obligation.subject.runtime)
}

fn drive(future: Pin<&mut dyn Future<Output = ()>>, may_link: bool) {
    struct Driving;
    impl Drop for Driving {
        fn drop(&mut self) {
            THREAD.with(|thread| thread.is_driving.set(false));
        }
    }
    let links = |session: Held| session.obligation.question == Question::Linked && session.diverted.borrow().is_none();
    if may_link && current::session().is_some_and(links) || THREAD.with(|thread| thread.is_driving.replace(true)) {
        return wait(future);
    }
    let _driving = Driving;
    match current::session().and_then(|session| named(&session)) {
        Some(runtime) => runtime(future),
        #[cfg(feature = "tokio")]
        None => tokio::block_on(future),
        #[cfg(not(feature = "tokio"))]
        None => wait(future),
    }
}

/// Whether each run is to have a runtime of tokio's from its start, which its inputs may need too.
pub(crate) fn has_tokio(session: &Session) -> bool {
    let obligation = &session.obligation;
    cfg!(feature = "tokio")
        && obligation.subject.is(Procedure::ASYNC)
        && obligation.runs_a_body()
        && named(session).is_none()
}
