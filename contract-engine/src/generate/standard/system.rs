//! The plain data of `io`, `alloc`, `process` and `time`.

use crate::generate::mapped::{generators, leaves};
use crate::generate::source::Enumerate;
use std::alloc::Layout;
use std::io::{self, Cursor, SeekFrom};
use std::process::{ExitCode, ExitStatus, Output};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

leaves! {
    SeekFrom, NONE, |source| source.__group(|source| match source.__variant(3, 0)? {
        0 => source.draw().map(Self::Start),
        1 => source.draw().map(Self::End),
        _ => source.draw().map(Self::Current),
    });
    io::Empty, NONE, |_| Some(io::empty());
    io::Sink, NONE, |_| Some(io::sink());
    io::Repeat, NONE, |source| source.draw().map(io::repeat);
    Layout, NONE, |source| {
        let align = 1_usize << source.integer(0, (usize::BITS - 1).into())?;
        let size = source.integer(0, isize::MAX as i128 + 1 - align as i128)?;
        Self::from_size_align(size as usize, align).ok()
    };
    ExitCode, STATES, |source| source.draw::<u8>().map(Self::from);
    Instant, STATES, |source| {
        let seconds = source.integer(0, u32::MAX.into())?;
        first_instant().checked_add(Duration::new(seconds as u64, source.integer(0, 999_999_999)? as u32))
    };
}

#[cfg(unix)]
leaves! {
    ExitStatus, STATES, |source| {
        let status = if source.draw()? { source.integer(1, 31)? } else { source.integer(0, 255)? << 8 };
        Some(std::os::unix::process::ExitStatusExt::from_raw(status as i32))
    };
    std::fs::Permissions, STATES, |source| {
        source.landmarks_among(&[[0o644], [0o755], [0o600], [0o444], [0o777], [0o4755]]);
        Some(std::os::unix::fs::PermissionsExt::from_mode(source.integer(0, 0o7777)? as u32))
    };
}

#[cfg(windows)]
leaves!(ExitStatus, NONE, |source| source.draw().map(std::os::windows::process::ExitStatusExt::from_raw););

#[cfg(any(unix, windows))]
leaves!(Output, NONE, |source| Some(Self { status: source.draw()?, stdout: source.draw()?, stderr: source.draw()? }););

generators! {
    [T: Enumerate] Cursor<T>, NONE, |source| {
        let mut cursor = Self::new(source.draw()?);
        cursor.set_position(source.draw()?);
        Some(cursor)
    };
}

/// An instant that is the same in every process: the zero of the clock, or where nothing lies before that, a day later.
pub(crate) fn first_instant() -> Instant {
    static FIRST: OnceLock<Instant> = OnceLock::new();
    *FIRST.get_or_init(|| {
        let mut earliest = Instant::now();
        let seconds = (0..u64::BITS).rev().map(|bit| Duration::from_secs(1 << bit));
        for step in seconds.chain((0..30).rev().map(|bit| Duration::from_nanos(1 << bit))) {
            earliest = earliest.checked_sub(step).unwrap_or(earliest);
        }
        let is_signed = Instant::now().duration_since(earliest).as_secs() >= 1 << 63;
        earliest + Duration::from_secs(if is_signed { 1 << 63 } else { 86_400 })
    })
}
