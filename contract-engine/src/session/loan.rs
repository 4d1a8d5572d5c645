//! Lends the session of a process that runs one check to the threads that the checked code spawns.
//!
//! A session is full of `Rc` and `RefCell`, so one thread at a time may touch it. Its owner has it, but for the time in
//! which the loan is open: while the owner runs the user's code. Then any thread, the owner too, takes a [`Hold`] first.

use super::state::Session;
use super::thread::{Loan, THREAD};
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

const CLOSED: u8 = 0;
const FREE: u8 = 1;
const TAKEN: u8 = 2;
/// Whoever has a hold for this long may be waiting for the very thread that wants one.
const PATIENCE: Duration = Duration::from_secs(10);

static STATE: AtomicU8 = AtomicU8::new(CLOSED);
static LENT: Mutex<Option<Lent>> = Mutex::new(None);

struct Lent(Rc<Session>);

// SAFETY: it is cloned only under a hold, the clone is dropped before that hold, and it is made and dropped by the
// owner while the loan is closed. `STATE` orders those. Each value of the user's in a session is `Local` to its thread.
unsafe impl Send for Lent {}

/// Offers this thread's session, unless another is on offer. True if it is.
pub(super) fn offer(session: &Rc<Session>) -> bool {
    let mut lent = LENT.lock().unwrap_or_else(PoisonError::into_inner);
    let is_first = lent.is_none();
    if is_first {
        *lent = Some(Lent(Rc::clone(session)));
        THREAD.with(|thread| thread.loan.set(Loan::Closed));
    }
    is_first
}

pub(super) fn withdraw() {
    close();
    THREAD.with(|thread| thread.loan.set(Loan::None));
    let lent = LENT.lock().unwrap_or_else(PoisonError::into_inner).take();
    drop(lent);
}

/// Opens the loan, if this thread has one that is closed. Until [`close`], it may touch its session only under a hold.
#[inline(always)]
pub(crate) fn open() -> bool {
    THREAD.with(|thread| {
        let is_closed = matches!(thread.loan.get(), Loan::Closed);
        if is_closed {
            thread.loan.replace(Loan::Open);
            STATE.store(FREE, Release);
        }
        is_closed
    })
}

/// Closes the loan, if this thread has one that is open. It must have no hold.
#[inline(always)]
pub(crate) fn close() {
    THREAD.with(|thread| {
        if let Loan::Open = thread.loan.get() {
            take_as(CLOSED);
            thread.loan.replace(Loan::Closed);
        }
    });
}

#[inline(always)]
fn take_as(state: u8) {
    while let Err(_) = STATE.compare_exchange(FREE, state, Acquire, Relaxed) {
        std::thread::yield_now();
    }
}

/// While it lives, no other thread touches the session.
pub(crate) struct Hold {
    is_counted: bool,
    on_one_thread: PhantomData<*const ()>,
}

impl Hold {
    /// For a thread that has a session of its own.
    #[inline(always)]
    pub fn own() -> Self {
        let is_counted = THREAD.with(|thread| {
            let is_open = matches!(thread.loan.get(), Loan::Open);
            if is_open && thread.holds.replace(thread.holds.get() + 1) == 0 {
                take_as(TAKEN);
            }
            is_open
        });
        Self { is_counted, on_one_thread: PhantomData }
    }

    /// For any other, with the session that is on loan. That is to be dropped first.
    pub(super) fn borrow() -> Option<(Rc<Session>, Self)> {
        let (holds, mut started) = (THREAD.with(|thread| thread.holds.get()), None);
        while holds == 0
            && let Err(state) = STATE.compare_exchange(FREE, TAKEN, Acquire, Relaxed)
        {
            if state == CLOSED || started.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                return None;
            }
            std::thread::yield_now();
        }
        THREAD.with(|thread| thread.holds.set(holds + 1));
        let hold = Self { is_counted: true, on_one_thread: PhantomData };
        let session = Rc::clone(&LENT.lock().unwrap_or_else(PoisonError::into_inner).as_ref()?.0);
        Some((session, hold))
    }
}

impl Drop for Hold {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_counted && THREAD.with(|thread| thread.holds.replace(thread.holds.get() - 1)) == 1 {
            STATE.store(FREE, Release);
        }
    }
}
