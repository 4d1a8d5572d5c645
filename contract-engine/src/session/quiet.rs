//! Runs code whose panic is no news.

use super::hook::install_hook;
use super::thread::{Context, THREAD};
use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

/// Runs `code`, and catches its panic without a word.
pub(crate) fn quietly<T>(code: impl FnOnce() -> T) -> Result<T, Box<dyn Any + Send>> {
    let (mut code, mut value) = (Some(code), None);
    catch(&mut || {
        if let Some(code) = code.take() {
            value = Some(code());
        }
    })?;
    Ok(value.expect("code that does not panic returns"))
}

/// The same through `dyn`, so that a user's crate does not compile the catching for each clause.
pub(crate) fn catch(code: &mut dyn FnMut()) -> Result<(), Box<dyn Any + Send>> {
    THREAD.with(|thread| {
        // A check has done this already.
        if matches!(thread.context.get(), Context::Outside) {
            install_hook();
        }
        let (muted, catching) = (thread.muted.get(), thread.catching.get());
        thread.catching.replace(catching + 1);
        let outcome = panic::catch_unwind(AssertUnwindSafe(code));
        thread.catching.replace(catching);
        thread.muted.replace(muted);
        outcome
    })
}

/// The value of `code`, or `None` if it panics.
pub fn guard<T>(code: impl FnOnce() -> Option<T>) -> Option<T> {
    let (mut code, mut value) = (Some(code), None);
    let _ = catch(&mut || {
        if let Some(code) = code.take() {
            value = code();
        }
    });
    value
}
