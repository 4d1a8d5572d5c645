//! The models of what is both `Read` and `Write`.

use super::model::without_invariants;
use super::stream::{Stream, by_stream};
use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use crate::session::structure::{Structure, Visitor};
use std::fmt::{self, Debug, Formatter};

/// A reader and a writer that have nothing to do with each other.
#[derive(Clone)]
pub struct Socket {
    incoming: Stream,
    outgoing: Stream,
}

/// One that can seek too, and so reads what was written.
#[derive(Clone)]
pub struct File(Stream);

by_stream!(Socket.incoming: Read);
by_stream!(Socket.outgoing: Write);
by_stream!(File.0: Read, Write, Seek, Structure);
without_invariants!([] Socket, [] File);

impl Structure for Socket {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        self.incoming.visit(&other.incoming, visitor) && self.outgoing.visit(&other.outgoing, visitor)
    }
}

impl Enumerate for Socket {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let incoming = Stream::drawn("Socket", source)?;
        Some(Self { outgoing: incoming.twin(), incoming })
    }
}

impl Enumerate for File {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Stream::drawn("File", source).map(Self)
    }
}

impl Debug for Socket {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.incoming.print("contents", Some(&self.outgoing), formatter)
    }
}

impl Debug for File {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.print("contents", None, formatter)
    }
}
