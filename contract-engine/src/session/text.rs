//! Prints a value whose own `Debug` may panic, fail, or call what has a contract.

pub(crate) mod abridge;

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

/// What `arguments` write, up to about `most` bytes.
pub(super) fn written(arguments: fmt::Arguments<'_>, most: usize) -> String {
    let mut text = None;
    let _ = thread::catch(&mut || {
        thread::mute(true);
        let mut page = Page { text: String::new(), most };
        // A `String` of std's own is the quicker writer.
        let writer: &mut dyn fmt::Write = if most == usize::MAX { &mut page.text } else { &mut page };
        text = (fmt::write(writer, arguments).is_ok() || page.text.len() > most).then_some(page.text);
    });
    #[cfg(feature = "anyhow")]
    let text = text.map(without_backtraces);
    text.unwrap_or_else(|| "<its Debug panicked>".to_owned())
}

struct Page {
    text: String,
    most: usize,
}

impl fmt::Write for Page {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.text.push_str(piece);
        if self.text.len() > self.most { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Under `RUST_BACKTRACE`, an error of `anyhow` prints where it was built, which differs in a replay.
#[cfg(feature = "anyhow")]
fn without_backtraces(mut text: String) -> String {
    while let Some(start) = text.find("\n\nStack backtrace:\n") {
        let mut depth = 0;
        let is_after = |letter: char| {
            depth += i32::from("([{<".contains(letter)) - i32::from(")]}>".contains(letter));
            depth < 0 && letter != '>' || depth == 0 && letter == ','
        };
        // Only the last frame is followed by what held the error. The arrows in the others' names do not pair up.
        let frames = text[start + 2..].split_inclusive('\n');
        let last = frames.scan(start + 2, |at, line| Some((std::mem::replace(at, *at + line.len()), line)));
        let last = last.skip(1).take_while(|(_, line)| line.starts_with(' ')).last().map_or(start, |(at, _)| at);
        let end = text[last..].find(is_after).map_or(text.len(), |end| last + end);
        text.replace_range(start..end.max(start + 1), "");
    }
    text
}

/// A text that equal values share. Under the `+` flag, a `StandIn` shows which one it is.
pub(super) fn for_comparison<T: ?Sized>(value: &T, format: Format<T>) -> String {
    let Some(format) = format else { return String::new() };
    canonical(&written(format_args!("{:+?}", Printer(&|formatter| format(value, formatter))), usize::MAX))
}
