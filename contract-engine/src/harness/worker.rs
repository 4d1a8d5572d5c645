//! A worker process: the test binary run again for one test, with journals in shared memory as its standard input.

use super::limits;
use crate::engine::check::DEDICATED;
use crate::engine::explore;
use crate::engine::journal::Journal;
use crate::engine::obligation::Obligation;
use memmap2::MmapRaw;
use std::fs::{File, OpenOptions};
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const VARIABLE: &str = "__CONTRACT_WORKER";
/// Monitors add frames, so a worker has more stack than a test thread.
pub(super) const STACK: usize = 16 << 20;
/// The room before the first journal, for the counter that workers share.
const HEADER: usize = 128;
/// How much of a worker's last words are kept.
const TAIL: usize = 2048;

/// The journals of one test's workers.
pub(super) struct Desk {
    file: File,
    memory: MmapRaw,
    /// The file's name, on a system that would not remove it while it is open.
    path: Option<PathBuf>,
}

impl Desk {
    pub fn new(slots: usize) -> io::Result<Self> {
        let (file, path) = limits::memory_file().map_or_else(temporary_file, |file| Ok((file, None)))?;
        file.set_len((HEADER + slots * size_of::<Journal>()) as u64)?;
        Ok(Self { memory: MmapRaw::map_raw(&file)?, file, path })
    }

    pub fn claims(&self) -> &AtomicU64 {
        // SAFETY: the map is aligned to a page, and starts with the counter.
        unsafe { &*self.memory.as_ptr().cast() }
    }

    pub fn journal(&self, slot: usize) -> *mut Journal {
        assert!(HEADER + (slot + 1) * size_of::<Journal>() <= self.memory.len());
        self.memory.as_mut_ptr().wrapping_add(HEADER + slot * size_of::<Journal>()).cast()
    }
}

/// A new file, and its name if that could not be removed at once.
fn temporary_file() -> io::Result<(File, Option<PathBuf>)> {
    static MADE: AtomicU64 = AtomicU64::new(0);
    let nanos = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.subsec_nanos());
    let name = format!("contract-{}-{}-{nanos}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
    let create = |path: PathBuf| {
        let file = OpenOptions::new().read(true).write(true).create_new(true).open(&path)?;
        Ok((file, std::fs::remove_file(&path).is_err().then_some(path)))
    };
    create(std::env::temp_dir().join(&name)).or_else(|_: io::Error| create(program()?.with_file_name(&name)))
}

/// This program. Linux can still run it after a new build has replaced its file.
fn program() -> io::Result<PathBuf> {
    let path = std::env::current_exe()?;
    Ok(if cfg!(target_os = "linux") && !path.exists() { "/proc/self/exe".into() } else { path })
}

impl Drop for Desk {
    fn drop(&mut self) {
        self.path.iter().for_each(|path| drop(std::fs::remove_file(path)));
    }
}

/// A running worker. Dropping it ends it.
pub(super) struct Worker {
    child: Child,
    tail: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Worker {
    pub fn spawn(test: &str, desk: &Desk, slot: usize) -> io::Result<Self> {
        let mut child = Command::new(program()?)
            .args(["--exact", test, "--include-ignored", "--nocapture", "--test-threads=1"])
            .env(VARIABLE, format!("{slot} {test}"))
            .env("RUST_BACKTRACE", "0")
            .stdin(desk.file.try_clone()?)
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()?;
        let (tail, stream, waiting) = (Arc::<Mutex<Vec<u8>>>::default(), child.stderr.take(), std::thread::current());
        let kept = Arc::clone(&tail);
        let reader = std::thread::Builder::new().spawn(move || {
            let (mut stream, mut chunk) = (stream, [0; 1 << 14]);
            while let Some(Ok(count @ 1..)) = stream.as_mut().map(|stream| stream.read(&mut chunk)) {
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend_from_slice(&chunk[..count]);
                let excess = kept.len().saturating_sub(TAIL);
                kept.drain(..excess);
            }
            waiting.unpark();
        });
        match reader {
            Ok(reader) => Ok(Self { child, tail, reader }),
            Err(error) => Err(child.kill().and(child.wait()).err().unwrap_or(error)),
        }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// How the process ended, if it has.
    pub fn status(&mut self) -> Option<ExitStatus> {
        // Its end of the pipe closes a moment before it can be waited for.
        if self.reader.is_finished() {
            std::thread::sleep(Duration::from_micros(100));
        }
        self.child.try_wait().ok()?
    }

    pub fn is_ending(&self) -> bool {
        self.reader.is_finished()
    }

    /// The last that it wrote to its standard error.
    pub fn last_words(&self) -> String {
        // A process that the body started may hold the pipe open.
        let started = Instant::now();
        while !self.reader.is_finished() && started.elapsed() < Duration::from_millis(500) {
            std::thread::sleep(Duration::from_millis(1));
        }
        String::from_utf8_lossy(&self.tail.lock().unwrap_or_else(PoisonError::into_inner)).replace('\0', "")
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// If this process is a worker for `test`, does its task and exits.
pub(super) fn serve(test: &str, obligations: impl FnOnce() -> Vec<Obligation> + Send) {
    let value = std::env::var(VARIABLE).unwrap_or_default();
    let Some(Ok(slot)) = value.split_once(' ').filter(|(_, name)| *name == test).map(|(slot, _)| slot.parse::<usize>())
    else {
        return;
    };
    let work = || -> io::Result<()> {
        let file = limits::standard_input()?;
        let desk = Desk { memory: MmapRaw::map_raw(&file)?, file, path: None };
        limits::confine();
        DEDICATED.store(true, Ordering::Relaxed);
        // SAFETY: the parent has readied this journal, and only reads it until this process ends.
        let journal = unsafe { &mut *desk.journal(slot) };
        explore::perform(obligations().swap_remove(journal.orders.obligation), journal, desk.claims(), None);
        Ok(())
    };
    std::thread::scope(|scope| {
        let _ = std::thread::Builder::new()
            .name(test.to_owned())
            .stack_size(STACK)
            .spawn_scoped(scope, work)
            .map(|thread| thread.join());
    });
    std::process::exit(0)
}
