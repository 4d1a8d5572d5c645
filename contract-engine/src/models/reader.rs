//! The model of `Read`, `BufRead` and `Seek`.

use super::model::{Model, without_invariants};
use super::stream::{Stream, by_stream};
use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use std::fmt::{self, Debug, Formatter};

/// Every lawful [`Read`](std::io::Read), [`BufRead`](std::io::BufRead) and [`Seek`](std::io::Seek).
///
/// It has any contents. Each read gives any part of what is left, is interrupted, or fails with any kind of error, and
/// may overwrite the rest of the buffer. To `consume` more than `fill_buf` has shown is a panic.
///
/// `Reader::from(bytes)` has those contents, for `example` or `inputs`. Outside a check it reads as a `Cursor` does.
#[derive(Clone)]
pub struct Reader(Stream);

impl Reader {
    /// All of its bytes, read or not.
    pub fn contents(&self) -> &[u8] {
        &self.0.bytes
    }

    /// The bytes before its position.
    pub fn consumed(&self) -> &[u8] {
        &self.0.bytes[..self.0.offset()]
    }

    /// Whether it has given an error other than `Interrupted`.
    pub fn failed(&self) -> bool {
        self.0.failed
    }
}

by_stream!(Reader.0: Read, Seek, Structure);
without_invariants!([] Reader);

impl<B: Into<Vec<u8>>> From<B> for Reader {
    fn from(contents: B) -> Self {
        Self(Stream::new("Reader", Model::default(), contents.into()))
    }
}

impl Enumerate for Reader {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Stream::drawn("Reader", source).map(Self)
    }
}

impl Debug for Reader {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.print("contents", None, formatter)
    }
}
