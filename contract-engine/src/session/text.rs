//! Prints a value whose own `Debug` may panic, fail, or call what has a contract.

use super::thread;
use crate::model::text::canonical;
use std::fmt::{self, Debug, Formatter};

/// `Debug`.
pub type Format<T> = Option<fn(&T, &mut Formatter<'_>) -> fmt::Result>;

/// What writes a value.
pub(super) struct Printer<'a>(pub &'a dyn Fn(&mut Formatter<'_>) -> fmt::Result);

impl Debug for Printer<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0(formatter)
    }
}

pub(super) fn written(arguments: fmt::Arguments<'_>) -> String {
    let mut text = None;
    let _ = thread::catch(&mut || {
        thread::mute(true);
        let mut written = String::new();
        text = fmt::write(&mut written, arguments).ok().map(|()| written);
    });
    text.unwrap_or_else(|| "<its Debug panicked>".to_owned())
}

/// A text that equal values share. Under the `+` flag, a `StandIn` shows which one it is.
pub(super) fn for_comparison<T: ?Sized>(value: &T, format: Format<T>) -> String {
    let Some(format) = format else { return String::new() };
    canonical(&written(format_args!("{:+?}", Printer(&|formatter| format(value, formatter)))))
}
