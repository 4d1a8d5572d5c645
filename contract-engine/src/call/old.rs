//! Values taken on entry, for `old(e)`.

use crate::session::quiet::quietly;
use crate::session::thread::message;

/// The value of `old(e)`, or why there is none.
#[derive(Debug)]
pub enum Old<T> {
    /// The value.
    Taken(T),
    /// `e` panicked with this message, which counts only if the value is used.
    Panicked(String),
    /// The clause does not apply to this call.
    Unused,
}

impl<T> Old<T> {
    /// Evaluates an expression that may panic.
    pub fn catch(expression: impl FnOnce() -> T) -> Self {
        match quietly(expression) {
            Ok(value) => Self::Taken(value),
            Err(payload) => Self::Panicked(message(&*payload).to_owned()),
        }
    }

    /// The value.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self) -> &T {
        match self {
            Self::Taken(value) => value,
            Self::Panicked(message) => panic!("`old` panicked on entry: {message}"),
            Self::Unused => unreachable!("a clause runs only if its case was met"),
        }
    }
}
