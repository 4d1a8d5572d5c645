//! What the current thread is doing.

use std::any::Any;
use std::cell::Cell;

pub(crate) struct Thread {
    /// Monitors are off, because a clause, an invariant or a generator is running.
    pub muted: Cell<bool>,
    pub context: Cell<Context>,
    /// How many panics are expected to be caught and dropped.
    pub catching: Cell<u32>,
    /// The latest call that builds a `reachable` value met its `pre`, so it may have changed the value.
    pub admitted: Cell<bool>,
    /// What other threads may do with this one's session, and how many holds this thread has on a session.
    pub loan: Cell<Loan>,
    pub holds: Cell<u32>,
    /// A runtime is driving a future here.
    pub is_driving: Cell<bool>,
}

#[derive(Clone, Copy)]
pub(crate) enum Loan {
    /// It is not on offer.
    None,
    Closed,
    Open,
}

/// Tells most calls all that they need to know, without a look at the session.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Context {
    /// No check runs here.
    Outside,
    /// A check runs, in which ordinary calls are only monitored.
    Check,
    /// A check runs, which traces ordinary calls or may answer them.
    Watched,
}

thread_local! {
    /// It has no destructor, so it can be reached for as long as the thread runs.
    pub(crate) static THREAD: Thread = const {
        Thread {
            muted: Cell::new(false),
            context: Cell::new(Context::Outside),
            catching: Cell::new(0),
            admitted: Cell::new(false),
            loan: Cell::new(Loan::None),
            holds: Cell::new(0),
            is_driving: Cell::new(false),
        }
    };
}

/// Turns monitors off or on, and tells whether they were off.
#[inline]
pub(crate) fn mute(muted: bool) -> bool {
    THREAD.with(|thread| thread.muted.replace(muted))
}

/// Runs `code`, and catches its panic. The hook, where it is installed, says nothing of that.
pub(super) fn catch(code: &mut dyn FnMut()) -> Result<(), Box<dyn Any + Send>> {
    THREAD.with(|thread| {
        let (muted, catching) = (thread.muted.get(), thread.catching.get());
        thread.catching.replace(catching + 1);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(code));
        thread.catching.replace(catching);
        thread.muted.replace(muted);
        outcome
    })
}

/// The payload that abandons a run whose status is already recorded.
pub(crate) struct Halt;

/// Unwinds to the engine, unless that would abort the process.
pub(crate) fn halt() {
    if !std::thread::panicking() {
        unwind();
    }
}

/// Unwinds to the engine, where there is no value to go on with.
#[cold]
pub(crate) fn unwind() -> ! {
    std::panic::resume_unwind(Box::new(Halt))
}

/// The text of a panic.
pub(crate) fn message(payload: &(dyn Any + Send)) -> &str {
    let text = payload.downcast_ref::<&str>().copied();
    text.or_else(|| payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("a panic without a message")
}
