//! What the current thread is doing.
//!
//! User code runs between any two steps of the engine and calls back into it, so this state is reached through raw
//! pointers, and no reference to it is kept across a call to user code.

use super::check::Check;
use super::fault::About;
use super::procedure::Procedure;
use super::stand_in::attempt::Attempt;
use crate::choice::tape::Aliased;
use crate::generate::source::Source;
use std::any::Any;
use std::cell::UnsafeCell;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::{null, null_mut};
use std::sync::Once;

/// The clause that is running. Monitors are off while one is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub procedure: *const Procedure,
    /// The clause's position plus one, [`Site::ASIDE`], or 0 for none.
    pub clause: usize,
}

impl Site {
    pub const NONE: Self = Self { procedure: null(), clause: 0 };
    /// Code that is no clause but counts as one: a generator, an invariant, a clone.
    pub const ASIDE: usize = usize::MAX;
    pub const GENERATOR: Self = Self { procedure: null(), clause: Self::ASIDE };
}

pub(crate) struct Thread {
    pub site: Site,
    pub check: *mut Check,
    /// Where stand-ins get their choices.
    pub source: *mut Source,
    /// The candidate outcome that a stand-in is trying.
    pub attempt: *mut Attempt,
    /// Where false comparisons are reported, if anyone is listening.
    pub listener: *mut Vec<Comparison>,
    /// How many panics are expected to be caught and dropped.
    pub catching: u32,
    /// Requirements go to their real providers, because a stand-in asked one for its answer.
    pub real: bool,
    _aliased: Aliased,
}

/// A part of a clause that was false.
pub(crate) struct Comparison {
    pub text: &'static str,
    /// The operands and the operator, or nothing if it is no comparison.
    pub values: String,
}

thread_local! {
    static THREAD: UnsafeCell<Thread> = const {
        UnsafeCell::new(Thread {
            site: Site::NONE,
            check: null_mut(),
            source: null_mut(),
            attempt: null_mut(),
            listener: null_mut(),
            catching: 0,
            real: false,
            _aliased: Aliased::new(),
        })
    };
}

/// This thread's state. It has no destructor, so it lasts as long as the thread.
#[inline]
pub(crate) fn current<'a>() -> &'a mut Thread {
    // SAFETY: only this thread reaches it, under the rule in the module's docs.
    unsafe { &mut *THREAD.with(UnsafeCell::get) }
}

impl Thread {
    #[inline(always)]
    pub fn quietly<T>(&mut self, code: impl FnOnce() -> T) -> Result<T, Box<dyn Any + Send>> {
        // A check has done this already.
        if self.check as usize == 0 {
            install_hook();
        }
        let site = self.site;
        self.catching += 1;
        let outcome = panic::catch_unwind(AssertUnwindSafe(code));
        self.catching -= 1;
        self.site = site;
        outcome
    }

    #[inline(always)]
    pub fn check<'a>(&self) -> Option<&'a mut Check> {
        // SAFETY: the pointer is set only while its check is running a driver.
        if self.check as usize == 0 { None } else { Some(unsafe { &mut *self.check }) }
    }

    #[inline(always)]
    pub fn source<'a>(&self) -> &'a mut Source {
        // SAFETY: it is set whenever `check` is, and callers have looked at that.
        unsafe { &mut *self.source }
    }
}

/// The payload that abandons a run whose fate is already recorded.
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
    panic::resume_unwind(Box::new(Halt))
}

/// Runs `code`, whose panic is no news.
pub(crate) fn quietly<T>(code: impl FnOnce() -> T) -> Result<T, Box<dyn Any + Send>> {
    current().quietly(code)
}

pub(crate) fn message(payload: &(dyn Any + Send)) -> &str {
    let text = payload.downcast_ref::<&str>().copied();
    text.or_else(|| payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("a panic without a message")
}

/// Keeps the panics of checks off the screen, and passes every other one to the hook that was there.
#[inline]
pub(crate) fn install_hook() {
    static ONCE: Once = Once::new();
    if ONCE.is_completed() || std::thread::panicking() {
        return;
    }
    ONCE.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let thread = current();
            match thread.check() {
                _ if thread.catching > 0 => {}
                None => previous(info),
                Some(check) => {
                    if check.telling {
                        let place = info.location().map(|place| format!(", at {place}")).unwrap_or_default();
                        check.tell(About::Panic, &format!("{}{place}", message(info.payload())));
                    }
                    if check.loud {
                        previous(info);
                    }
                }
            }
        }));
    });
}

/// Polls a future until it is ready.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = std::pin::pin!(future);
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    loop {
        if let std::task::Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
        std::thread::yield_now();
    }
}
