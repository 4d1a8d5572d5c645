//! `Read` and `Write`.

use super::iterating::Overrides;
use super::trial::{Known, Trial};
use crate::call::run::Run;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::source::{Enumerate, Source};
use std::fmt::Debug;
use std::io::{self, ErrorKind, IoSlice, IoSliceMut, Read, Write};

/// A stream may have no end, so it is followed only this far.
const MOST_BYTES: usize = 4096;
const MOST_CALLS: usize = 300;

/// Makes one call that fills a buffer.
type Fill<T> = fn(&mut T, &mut [u8]) -> io::Result<usize>;

/// The bytes that a reader has given.
#[derive(PartialEq)]
struct Stream {
    bytes: Vec<u8>,
    /// It ended, and not with an error or by our limits.
    is_whole: bool,
}

impl Stream {
    /// Whether both can be parts of one stream.
    fn agrees(&self, other: &Self) -> bool {
        let starts = |longer: &Self, shorter: &Self| longer.bytes.starts_with(&shorter.bytes) && !shorter.is_whole;
        self.bytes == other.bytes || starts(self, other) || starts(other, self)
    }
}

/// Reads with buffers of the given sizes in turn. They hold `filler` beforehand, which must not matter.
fn follow<T>(trial: &Trial, reader: &mut T, fill: Fill<T>, sizes: &[usize], filler: u8) -> Option<Stream> {
    let mut stream = Stream { bytes: Vec::new(), is_whole: false };
    for size in sizes.iter().cycle().take(MOST_CALLS) {
        let mut buffer = vec![filler; *size];
        trial.spend(1 + size / 64);
        match fill(reader, &mut buffer) {
            Ok(0) if *size > 0 => return Some(Stream { is_whole: true, ..stream }),
            Ok(count) => {
                trial.law(count <= *size, "`read` gives a count that fits the buffer", &|| {
                    format!("it gives Ok({count}) for a buffer of {size}")
                })?;
                stream.bytes.extend(&buffer[..count]);
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(_) => break,
        }
        if stream.bytes.len() >= MOST_BYTES || sizes.iter().all(|size| *size == 0) {
            break;
        }
    }
    Some(stream)
}

fn vectored<T: Read>(reader: &mut T, buffer: &mut [u8]) -> io::Result<usize> {
    let (first, second) = buffer.split_at_mut(buffer.len() / 2);
    reader.read_vectored(&mut [IoSliceMut::new(first), IoSliceMut::new(second)])
}

fn exactly<T: Read>(reader: &mut T, buffer: &mut [u8]) -> io::Result<usize> {
    reader.read_exact(buffer).map(|()| buffer.len())
}

fn sizes(source: &mut Source) -> Option<Vec<usize>> {
    source.leave_out(Gaps::CALLS);
    let size = |source: &mut Source| source.choose(Kind::Integer, 0, MOST_BYTES as i128).map(|size| size as usize);
    source.vector(Kind::Length, (1, 8), size)
}

/// `Read`.
pub fn read<T: Enumerate + Read>(run: &mut Run, known: Known<T>, overrides: Overrides) -> Option<()> {
    let mut original = known.draw(run, 0)?;
    let sizes = run.draw(1, Some(sizes), Some(Debug::fmt))?;
    let mut trial = Trial::begin(run)?;
    let answers = trial.answers();
    let plainly = |trial: &Trial, reader: &mut T| follow(trial, reader, T::read, &[MOST_BYTES], 0);
    let truth = plainly(&trial, &mut original)?;
    let is_comparable = trial.answers() == answers;
    let compare = |trial: &mut Trial, method: &str, stream: Stream| {
        let mut differs = |trial: &mut Trial| {
            trial.again().and_then(|mut copy| plainly(trial, &mut copy)).is_none_or(|it| !it.agrees(&truth))
        };
        if !is_comparable {
            trial.leave_out(Gaps::ANSWERS);
        }
        let holds = !is_comparable || stream.agrees(&truth) || !trial.is_repeatable(&mut differs);
        trial.law(holds, "a reader gives the same bytes however it is read", &|| {
            format!("`{method}` gives {:?}, and `read` with one large buffer gives {:?}", stream.bytes, truth.bytes)
        })
    };
    let fills: [(&str, Fill<T>); 3] = [("read", T::read), ("read_vectored", vectored), ("read_exact", exactly)];
    for (method, fill) in fills.into_iter().filter(|(method, _)| overrides.contains(method)) {
        let mut copy = trial.again()?;
        let stream = follow(&trial, &mut copy, fill, &sizes, 0xA5)?;
        compare(&mut trial, method, stream)?;
    }
    if overrides.contains(&"read_to_end") && truth.is_whole {
        let (mut copy, mut bytes) = (trial.again::<T>()?, vec![0xA5]);
        let count = copy.read_to_end(&mut bytes).ok()?;
        trial.law(
            bytes.first() == Some(&0xA5) && count + 1 == bytes.len(),
            "`read_to_end` appends, and counts what it appends",
            &|| format!("given [165], it gives Ok({count}) and leaves {bytes:?}"),
        )?;
        compare(&mut trial, "read_to_end", Stream { bytes: bytes.split_off(1), is_whole: true })?;
    }
    Some(())
}

/// `Write`.
pub fn write<T: Enumerate + Write>(run: &mut Run, known: Known<T>, overrides: Overrides) -> Option<()> {
    let mut writer = known.draw(run, 0)?;
    let buffers: Vec<Vec<u8>> = run.input(1)?;
    let trial = Trial::begin(run)?;
    let fits = |method: &str, written: io::Result<usize>, size: usize| {
        let count = written.unwrap_or(0);
        trial.law(count <= size, &format!("`{method}` gives a count that fits the buffer"), &|| {
            format!("it gives Ok({count}) for a buffer of {size}")
        })
    };
    for buffer in &buffers {
        fits("write", writer.write(buffer), buffer.len())?;
    }
    if overrides.contains(&"write_vectored") {
        let slices: Vec<IoSlice<'_>> = buffers.iter().map(|buffer| IoSlice::new(buffer)).collect();
        fits("write_vectored", writer.write_vectored(&slices), buffers.iter().map(Vec::len).sum())?;
    }
    writer.flush().ok()
}
