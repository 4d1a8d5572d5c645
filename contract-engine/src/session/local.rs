//! A value of the user's that a session keeps, though other threads may come to touch that session.

use std::thread::{ThreadId, current};

/// Shows and drops its value only on the thread that made it, unless the value is known to be `Send` and `Sync`.
pub(crate) struct Local<T> {
    value: Option<T>,
    home: Option<ThreadId>,
}

impl<T> Local<T> {
    pub fn new(value: T, is_shareable: bool) -> Self {
        Self { value: Some(value), home: (!is_shareable).then(|| current().id()) }
    }

    pub fn get(&self) -> Option<&T> {
        self.value.as_ref().filter(|_| self.home.is_none_or(|home| home == current().id()))
    }
}

impl<T> Drop for Local<T> {
    fn drop(&mut self) {
        if self.get().is_none() {
            crate::generate::anchor::forget(self.value.take());
        }
    }
}
