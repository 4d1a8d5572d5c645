//! Runs code whose panic is no news.

use super::hook::install_hook;
use super::thread::{self, Context, THREAD};
use std::any::Any;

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
    // A check has done this already.
    if matches!(THREAD.with(|thread| thread.context.get()), Context::Outside) {
        install_hook();
    }
    thread::catch(code)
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
