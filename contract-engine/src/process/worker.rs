//! A worker process: the test binary run again for one test, with journals in shared memory as its standard input.

use super::ending::Ending;
use super::journals::Journals;
use super::launch::{self, Launch};
use super::limits::Warden;
use super::output::Output;
use super::sys;
use super::tools::{self, Stop};
use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::job::Job;
use crate::model::obligation::Obligation;
use crate::runner::{self, core::Host};
use crate::session::stray;
use std::io;
use std::process::{Child, Stdio};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// Holds the worker's slot, its ticket and the name of its test.
const VARIABLE: &str = "__CONTRACT_WORKER";
/// Monitors add frames, so a worker has more stack than a test thread.
pub(super) const STACK: usize = 16 << 20;
/// How long a runner may take to end once its worker is dismissed.
const NOTICE: Duration = Duration::from_secs(10);

/// A running worker. Dropping it ends it.
pub(super) struct Worker<'a> {
    /// The worker, or the runner that has started it.
    child: Child,
    launch: Launch,
    pub journal: Journal<'a>,
    output: Output,
}

impl<'a> Worker<'a> {
    pub fn spawn(launch: Launch, stop: Stop, test: &str, journals: &'a Journals, slot: usize) -> io::Result<Self> {
        static HIRED: AtomicU64 = AtomicU64::new(0);
        let ticket = HIRED.fetch_add(1, Ordering::Relaxed) + 1;
        let journal = journals.journal(slot);
        journal.set(Word::Ticket, ticket);
        journal.set(Word::Process, 0);
        journal.set(Word::ProcessorTime, 0);
        let mut child = launch
            .command(test, stop)?
            .env(VARIABLE, format!("{slot} {ticket} {test}"))
            .stdin(journals.file.try_clone()?)
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()?;
        match child.stderr.take().ok_or(io::ErrorKind::BrokenPipe.into()).and_then(Output::follow) {
            Ok(output) => Ok(Self { child, launch, journal, output }),
            Err(error) => Err(child.kill().and(child.wait()).err().unwrap_or(error)),
        }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// How the process ended, if it has.
    pub fn ending(&mut self) -> Option<Ending> {
        // Its end of the pipe closes a moment before it can be waited for.
        if self.is_ending() {
            std::thread::sleep(Duration::from_micros(100));
        }
        let status = self.child.try_wait().transpose()?.ok();
        let is_clean = status.is_some_and(|status| status.success());
        Some(Ending { status, output: if is_clean { String::new() } else { self.output.final_text() } })
    }

    /// What is known of one that does not end.
    pub fn cut_short(&self) -> Ending {
        Ending { status: None, output: self.output.text() }
    }

    pub fn is_ending(&self) -> bool {
        self.output.is_closed()
    }

    /// Whether a tool has begun to report an error. Looking up the names of its frames can take seconds.
    pub fn is_reporting(&self) -> bool {
        let text = self.output.text();
        tools::sanitizer_report(&text).is_some() || tools::valgrind_stopped(&text)
    }

    fn is_running(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        self.journal.set(Word::Ticket, 0);
        // Killing a runner would leave its worker writing to a journal that the next task needs.
        if matches!(self.launch, Launch::Through(_)) {
            let dismissed = Instant::now();
            while self.journal.get(Word::Process) != u64::from(self.id())
                && self.is_running()
                && dismissed.elapsed() < NOTICE
            {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
        if self.is_running() {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

/// If this process is a worker for `test`, does its task within `memory` bytes, and exits.
pub(crate) fn serve(test: &str, memory: u64, obligations: impl FnOnce() -> Vec<Obligation> + Send) {
    let value = std::env::var(VARIABLE).unwrap_or_default();
    if let [slot, ticket, name] = value.splitn(3, ' ').collect::<Vec<_>>()[..]
        && name == test
        && let (Ok(slot), Ok(ticket)) = (slot.parse(), ticket.parse())
    {
        // The test learns of an error from a journal in which nothing has started.
        let _ = work(test, slot, ticket, memory, obligations);
        std::process::exit(0)
    }
}

fn work(
    test: &str,
    slot: usize,
    ticket: u64,
    memory: u64,
    obligations: impl FnOnce() -> Vec<Obligation> + Send,
) -> io::Result<()> {
    let journals = Journals::inherited()?;
    let journal = journals.journal(slot);
    if journal.get(Word::Ticket) != ticket {
        return Ok(());
    }
    journal.set(Word::Process, std::process::id().into());
    journal.set(Word::UnderValgrind, tools::is_under_valgrind().into());
    journal.set(Word::CannotUnwind, launch::cannot_unwind().into());
    let job: Job = journal.read(Area::Job).ok_or(io::ErrorKind::InvalidData)?;
    sys::confine();
    if let Some(hooks) = sys::hooks() {
        crate::search::coverage::HOOKS.get_or_init(|| hooks);
    }
    stray::dedicate(true);
    let warden = Warden::new(journal, ticket, memory)?;
    let is_done = AtomicBool::new(false);
    let waiting = std::thread::current();
    let perform =
        || runner::perform(obligations().swap_remove(job.obligation), journal, journals.claims(), Host::Worker);
    let task = || {
        let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(perform));
        is_done.store(true, Ordering::Release);
        waiting.unpark();
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().name(test.to_owned()).stack_size(STACK).spawn_scoped(scope, task)?;
        warden.patrol(&|| is_done.load(Ordering::Acquire));
        let _ = thread.join();
        Ok(())
    })
}
