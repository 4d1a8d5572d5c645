//! Violations on threads that run no check, such as those that a checked body spawns.

use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::verdict::layout;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

static DEDICATED: AtomicBool = AtomicBool::new(false);
static STRAY: Mutex<Option<(Fault, Trace)>> = Mutex::new(None);
/// Spares each run the lock.
static HAS_STRAY: AtomicBool = AtomicBool::new(false);
/// Such a thread has run the body of a required procedure, and of one that has a contract.
static RAN_REQUIRED: AtomicBool = AtomicBool::new(false);
static RAN_CONTRACTED: AtomicBool = AtomicBool::new(false);

/// Says whether this process runs one check and nothing else, so that a violation on any thread belongs to it.
pub(crate) fn dedicate(dedicated: bool) {
    DEDICATED.store(dedicated, Relaxed);
}

pub(crate) fn is_dedicated() -> bool {
    DEDICATED.load(Relaxed)
}

/// Panics with the report, and leaves it for the check that this process is dedicated to.
pub(crate) fn report(fault: Fault, trace: Trace) {
    let owner = trace.violation().and_then(|violation| violation.owner.as_deref());
    let text = layout::report(fault, owner.unwrap_or("a call"), None, &trace);
    if is_dedicated() {
        STRAY.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert((fault, trace));
        HAS_STRAY.store(true, Relaxed);
    }
    if std::thread::panicking() {
        eprintln!("{text}");
    } else {
        panic!("{text}");
    }
}

#[inline(always)]
pub(crate) fn exists() -> bool {
    HAS_STRAY.load(Relaxed)
}

pub(crate) fn take() -> Option<(Fault, Trace)> {
    HAS_STRAY.store(false, Relaxed);
    STRAY.lock().unwrap_or_else(PoisonError::into_inner).take()
}

pub(crate) fn note_call(required: bool, contracted: bool) {
    RAN_REQUIRED.fetch_or(required, Relaxed);
    RAN_CONTRACTED.fetch_or(contracted, Relaxed);
}

/// Whether such a thread has run the body of a required procedure, and of one that has a contract.
pub(crate) fn calls() -> (bool, bool) {
    (RAN_REQUIRED.load(Relaxed), RAN_CONTRACTED.load(Relaxed))
}
