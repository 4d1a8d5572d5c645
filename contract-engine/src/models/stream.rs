//! Bytes with a position, and all that `std::io` allows a call on them to do.

use super::call::{Call, Way};
use super::fields;
use super::model::{Model, Name};
use crate::choice::order::Kind;
use crate::generate::source::{Enumerate, Source};
use crate::session::structure::{Structure, Visitor};
use std::fmt::{self, Formatter};
use std::io::{self, ErrorKind, IoSlice, IoSliceMut, SeekFrom};
use std::ops::Range;

/// What a read leaves in the rest of the buffer, and in how much of it.
const LITTER: [u8; 64] = [0xA5; 64];
/// A write fails if a seek has left a longer gap before it.
const LONGEST_GAP: u64 = 1 << 20;

#[derive(Clone)]
pub(super) struct Stream {
    name: &'static str,
    model: Model,
    pub bytes: Vec<u8>,
    /// It may lie beyond the end.
    position: u64,
    /// How many bytes `fill_buf` has shown that are not consumed.
    buffered: usize,
    /// How often the call that is being retried has yet to be interrupted.
    interruptions: Option<usize>,
    pub failed: bool,
}

impl Stream {
    pub fn new(name: &'static str, model: Model, bytes: Vec<u8>) -> Self {
        Self { name, model, bytes, position: 0, buffered: 0, interruptions: None, failed: false }
    }

    /// One with any contents.
    pub fn drawn(name: &'static str, source: &mut Source) -> Option<Self> {
        let model = Model::new(source);
        Some(Self::new(name, model, fields::contents(source, model.identity)?))
    }

    /// An empty one that goes by the same name.
    pub fn twin(&self) -> Self {
        Self::new(self.name, self.model, Vec::new())
    }

    /// The position, or the end if that comes first.
    pub fn offset(&self) -> usize {
        if self.position < self.bytes.len() as u64 { self.position as usize } else { self.bytes.len() }
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (mut call, room) = (Call::new(&mut self.model), buffer.len());
        let part = self.next_part(&mut call, room, true);
        call.trace(self.name, &|| format!("read([_; {room}]) -> {}", self.given(&part)));
        if let Some(session) = call.session() {
            let is_whole = matches!(&part, Ok((range, _)) if range.len() == room || range.end == self.bytes.len());
            fields::note(session, self.model.identity, self.offset()..self.offset() + room, is_whole);
        }
        let (range, litters) = part?;
        let (filled, rest) = buffer.split_at_mut(range.len());
        filled.copy_from_slice(&self.bytes[range]);
        if litters {
            let length = rest.len().min(LITTER.len());
            rest[..length].copy_from_slice(&LITTER[..length]);
        }
        self.advance(filled.len());
        Ok(filled.len())
    }

    pub fn read_vectored(&mut self, buffers: &mut [IoSliceMut<'_>]) -> io::Result<usize> {
        let (mut call, room) = (Call::new(&mut self.model), buffers.iter().map(|buffer| buffer.len()).sum());
        let part = self.next_part(&mut call, room, false);
        call.trace(self.name, &|| format!("read_vectored([_; {room}]) -> {}", self.given(&part)));
        let count = io::Read::read_vectored(&mut &self.bytes[part?.0], buffers)?;
        self.advance(count);
        Ok(count)
    }

    pub fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let mut call = Call::new(&mut self.model);
        let part = self.next_part(&mut call, usize::MAX, false);
        call.trace(self.name, &|| format!("fill_buf() -> {}", self.given(&part)));
        let (range, _) = part?;
        self.buffered = range.len();
        Ok(&self.bytes[range])
    }

    #[track_caller]
    pub fn consume(&mut self, amount: usize) {
        let buffered = self.buffered;
        assert!(amount <= buffered, "`consume({amount})`, but only {buffered} of the bytes from `fill_buf` are left");
        self.advance(amount);
    }

    pub fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let mut call = Call::new(&mut self.model);
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => (self.bytes.len() as u64).checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        let result = match position {
            Some(position) => self.may_fail(&mut call).map(|()| position),
            None => Err(self.fail(&call, ErrorKind::InvalidInput)),
        };
        call.trace(self.name, &|| format!("seek({to:?}) -> {result:?}"));
        (self.position, self.buffered) = (result?, 0);
        Ok(self.position)
    }

    pub fn write(&mut self, method: &str, bytes: &[u8]) -> io::Result<usize> {
        let mut call = Call::new(&mut self.model);
        let result = self.accepted(&mut call, bytes.len());
        call.trace(self.name, &|| format!("{method}(b\"{}\") -> {result:?}", bytes.escape_ascii()));
        let count = result?;
        self.put(&bytes[..count]);
        Ok(count)
    }

    pub fn write_vectored(&mut self, buffers: &[IoSlice<'_>]) -> io::Result<usize> {
        let mut bytes = Vec::new();
        for buffer in buffers {
            bytes.extend_from_slice(buffer);
        }
        self.write("write_vectored", &bytes)
    }

    /// Nothing says that a flush may be retried, so it is never interrupted.
    pub fn flush(&mut self) -> io::Result<()> {
        let mut call = Call::new(&mut self.model);
        let result = self.may_fail(&mut call);
        call.trace(self.name, &|| format!("flush() -> {result:?}"));
        result.map_err(io::Error::from)
    }

    /// Takes all of the text, or fails after any of its characters.
    pub fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut call = Call::new(&mut self.model);
        if call.way(&[Way::Usual, Way::Failing]) == Way::Usual {
            call.trace(self.name, &|| format!("write_str({text:?}) -> Ok(())"));
            self.put(text.as_bytes());
            return Ok(());
        }
        let mut count = between(&mut call, 0, text.len());
        while !text.is_char_boundary(count) {
            count -= 1;
        }
        call.trace(self.name, &|| format!("write_str({text:?}) -> Err(Error), having taken {:?}", &text[..count]));
        self.put(&text.as_bytes()[..count]);
        self.fail(&call, ErrorKind::Other);
        Err(fmt::Error)
    }

    /// The bytes that a call gives which has `room` for so many, and whether it litters the rest of that room.
    fn next_part(&mut self, call: &mut Call, room: usize, may_litter: bool) -> Result<(Range<usize>, bool), ErrorKind> {
        let start = self.offset();
        // A buffer is filled only once it is empty.
        if self.buffered > 0 {
            return Ok((start..start + self.buffered.min(room), false));
        }
        self.may_interrupt(call)?;
        let most = (self.bytes.len() - start).min(room);
        let ways: &[Way] = match (may_litter && most < room, most > 1) {
            (true, true) => &[Way::Usual, Way::Failing, Way::Odd, Way::Short],
            (true, false) => &[Way::Usual, Way::Failing, Way::Odd],
            (false, true) => &[Way::Usual, Way::Failing, Way::Short],
            (false, false) => &[Way::Usual, Way::Failing],
        };
        match call.way(ways) {
            Way::Failing => Err(self.fail_somehow(call)),
            Way::Short => Ok((start..start + between(call, 1, most - 1), may_litter && call.is_odd())),
            way => Ok((start..start + most, way == Way::Odd)),
        }
    }

    /// How many bytes a write takes of those that are `offered`.
    fn accepted(&mut self, call: &mut Call, offered: usize) -> Result<usize, ErrorKind> {
        self.may_interrupt(call)?;
        if self.position > self.bytes.len() as u64 + LONGEST_GAP {
            return Err(self.fail(call, ErrorKind::FileTooLarge));
        }
        let ways = [Way::Usual, Way::Failing, Way::Odd, Way::Short];
        match call.way(&ways[..2 + offered.min(2)]) {
            Way::Usual => Ok(offered),
            Way::Failing => Err(self.fail_somehow(call)),
            // To take nothing is how a writer says that it is full.
            Way::Odd => {
                self.fail(call, ErrorKind::WriteZero);
                Ok(0)
            }
            Way::Short => Ok(between(call, 1, offered - 1)),
        }
    }

    fn may_interrupt(&mut self, call: &mut Call) -> Result<(), ErrorKind> {
        let left = if let Some(left) = self.interruptions { left } else { call.interruptions() };
        self.interruptions = left.checked_sub(1);
        if left == 0 { Ok(()) } else { Err(ErrorKind::Interrupted) }
    }

    fn may_fail(&mut self, call: &mut Call) -> Result<(), ErrorKind> {
        if call.way(&[Way::Usual, Way::Failing]) == Way::Usual { Ok(()) } else { Err(self.fail_somehow(call)) }
    }

    fn fail_somehow(&mut self, call: &mut Call) -> ErrorKind {
        let kind = match call.source().and_then(ErrorKind::enumerate) {
            // Its place in the order goes to the kind that callers most often take for the end.
            Some(ErrorKind::Interrupted) => ErrorKind::UnexpectedEof,
            kind => kind.unwrap_or(ErrorKind::Other),
        };
        self.fail(call, kind)
    }

    fn fail(&mut self, call: &Call, kind: ErrorKind) -> ErrorKind {
        self.failed |= !call.is_preparation();
        kind
    }

    fn advance(&mut self, count: usize) {
        self.position += count as u64;
        self.buffered = self.buffered.saturating_sub(count);
    }

    fn put(&mut self, bytes: &[u8]) {
        if self.position == self.bytes.len() as u64 {
            self.bytes.extend_from_slice(bytes);
        } else if !bytes.is_empty() {
            let (start, end) = (self.position as usize, self.position as usize + bytes.len());
            self.bytes.resize(end.max(self.bytes.len()), 0);
            self.bytes[start..end].copy_from_slice(bytes);
        }
        self.advance(bytes.len());
    }

    fn given(&self, part: &Result<(Range<usize>, bool), ErrorKind>) -> String {
        match part {
            Ok((range, litters)) => {
                let litter = if *litters { ", and overwrites the rest of the buffer" } else { "" };
                format!("Ok(b\"{}\"){litter}", self.bytes[range.clone()].escape_ascii())
            }
            Err(kind) => format!("Err({kind:?})"),
        }
    }

    /// Prints it with its bytes under the name `field`, and the bytes that its `twin` has taken.
    pub fn print(&self, field: &str, twin: Option<&Self>, formatter: &mut Formatter<'_>) -> fmt::Result {
        let name = Name(self.name, self.model.identity);
        write!(formatter, "{name} {{ {field}: b\"{}\"", self.bytes.escape_ascii())?;
        let usual = if field == "written" { self.bytes.len() as u64 } else { 0 };
        if self.position != usual {
            write!(formatter, ", position: {}", self.position)?;
        }
        if let Some(twin) = twin {
            write!(formatter, ", written: b\"{}\"", twin.bytes.escape_ascii())?;
        }
        let failed = self.failed || twin.is_some_and(|twin| twin.failed);
        formatter.write_str(if failed { ", failed: true }" } else { " }" })
    }
}

impl Structure for Stream {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.lends = true;
        self.bytes.visit(&other.bytes, visitor)
            && visitor.word(self.position, other.position)
            && visitor.word(self.failed.into(), other.failed.into())
    }
}

fn between(call: &mut Call, least: usize, most: usize) -> usize {
    let chosen = call.source().and_then(|source| source.choose(Kind::Integer, least as i128, most as i128));
    chosen.map_or(least, |count| count as usize)
}

/// Implements traits of `std::io` for a type, by the stream in one of its fields.
macro_rules! by_stream {
    ($type:ident.$field:tt: $($trait:ident),*) => {
        $(crate::models::stream::by_stream!(@$trait $type $field);)*
    };
    (@Read $type:ident $field:tt) => {
        impl std::io::Read for $type {
            fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
                self.$field.read(buffer)
            }

            fn read_vectored(&mut self, buffers: &mut [std::io::IoSliceMut<'_>]) -> std::io::Result<usize> {
                self.$field.read_vectored(buffers)
            }
        }

        impl std::io::BufRead for $type {
            fn fill_buf(&mut self) -> std::io::Result<&[u8]> {
                self.$field.fill_buf()
            }

            #[track_caller]
            fn consume(&mut self, amount: usize) {
                self.$field.consume(amount);
            }
        }
    };
    (@Write $type:ident $field:tt) => {
        impl std::io::Write for $type {
            fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
                self.$field.write("write", bytes)
            }

            fn write_vectored(&mut self, buffers: &[std::io::IoSlice<'_>]) -> std::io::Result<usize> {
                self.$field.write_vectored(buffers)
            }

            fn flush(&mut self) -> std::io::Result<()> {
                self.$field.flush()
            }
        }
    };
    (@Seek $type:ident $field:tt) => {
        impl std::io::Seek for $type {
            fn seek(&mut self, to: std::io::SeekFrom) -> std::io::Result<u64> {
                self.$field.seek(to)
            }
        }
    };
    (@Structure $type:ident $field:tt) => {
        impl crate::session::structure::Structure for $type {
            fn visit(&self, other: &Self, visitor: &mut crate::session::structure::Visitor) -> bool {
                crate::session::structure::Structure::visit(&self.$field, &other.$field, visitor)
            }
        }
    };
}
pub(super) use by_stream;
