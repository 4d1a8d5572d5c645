//! Keeps what the checker leaks on purpose within reach, so that a leak detector blames nobody for it.

use std::sync::atomic::AtomicPtr;
use std::sync::{Mutex, PoisonError};

/// They are never followed.
static ANCHORS: Mutex<Vec<AtomicPtr<()>>> = Mutex::new(Vec::new());

/// Gives back `leaked`, whose address is now kept for ever.
pub(crate) fn anchored<T: ?Sized>(leaked: &mut T) -> &mut T {
    keep((&raw mut *leaked).cast());
    leaked
}

/// Never drops `value`.
pub(crate) fn forget<T>(value: T) {
    keep(Box::into_raw(Box::new(value)).cast());
}

fn keep(address: *mut ()) {
    ANCHORS.lock().unwrap_or_else(PoisonError::into_inner).push(AtomicPtr::new(address));
}
