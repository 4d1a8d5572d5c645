//! The model of `io::Write` and `fmt::Write`.

use super::model::{Model, without_invariants};
use super::stream::{Stream, by_stream};
use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use std::fmt::{self, Debug, Formatter};

/// Every lawful [`io::Write`](std::io::Write) and [`fmt::Write`], with [`Seek`](std::io::Seek).
///
/// It starts empty. Each write takes any part of what it is given, is interrupted, or fails with any kind of error.
/// A flush or a seek may fail too. Outside a check it takes everything.
#[derive(Clone)]
pub struct Writer(Stream);

impl Writer {
    /// The bytes that it has taken, flushed or not. After a seek, later ones replace earlier ones.
    pub fn written(&self) -> &[u8] {
        &self.0.bytes
    }

    /// Whether it has given an error other than `Interrupted`, or has said with `Ok(0)` that it is full.
    pub fn failed(&self) -> bool {
        self.0.failed
    }
}

by_stream!(Writer.0: Write, Seek, Structure);
without_invariants!([] Writer);

impl fmt::Write for Writer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self(Stream::new("Writer", Model::default(), Vec::new()))
    }
}

impl Enumerate for Writer {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(Self(Stream::new("Writer", Model::new(source), Vec::new())))
    }
}

impl Debug for Writer {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.print("written", None, formatter)
    }
}
