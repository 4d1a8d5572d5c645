//! A worker process: the test binary run again for one test, with journals in shared memory as its standard input.

use super::journals::{Journals, program};
use super::limits;
use crate::journal::layout::Area;
use crate::model::job::Job;
use crate::model::obligation::Obligation;
use crate::runner::{self, core::Host};
use crate::session::stray;
use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const VARIABLE: &str = "__CONTRACT_WORKER";
/// Monitors add frames, so a worker has more stack than a test thread.
pub(super) const STACK: usize = 16 << 20;
/// How much of a worker's last words are kept.
const TAIL: usize = 2048;

/// A running worker. Dropping it ends it.
pub(super) struct Worker {
    child: Child,
    tail: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Worker {
    pub fn spawn(test: &str, journals: &Journals, slot: usize) -> io::Result<Self> {
        let mut child = Command::new(program()?)
            .args(["--exact", test, "--include-ignored", "--nocapture", "--test-threads=1"])
            .env(VARIABLE, format!("{slot} {test}"))
            .env("RUST_BACKTRACE", "0")
            .stdin(journals.file.try_clone()?)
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
pub(crate) fn serve(test: &str, obligations: impl FnOnce() -> Vec<Obligation> + Send) {
    let value = std::env::var(VARIABLE).unwrap_or_default();
    let Some(Ok(slot)) = value.split_once(' ').filter(|(_, name)| *name == test).map(|(slot, _)| slot.parse::<usize>())
    else {
        return;
    };
    let work = || -> io::Result<()> {
        // They are in use until the process ends.
        let journals: &'static Journals = Box::leak(Box::new(Journals::inherited()?));
        limits::confine();
        if let Some(hooks) = super::sys::hooks() {
            crate::search::coverage::HOOKS.get_or_init(|| hooks);
        }
        stray::dedicate(true);
        let journal = journals.journal(slot);
        let job: Job = journal.read(Area::Job).ok_or(io::ErrorKind::InvalidData)?;
        runner::perform(obligations().swap_remove(job.obligation), journal, journals.claims(), Host::Worker);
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
