//! Has a task done: by one worker, by several if it is long and cores are free, or else in this process.

use super::in_process;
use super::limits::OUT_OF_MEMORY;
use super::progress::Display;
use super::watch::{POLL, Stopwatch, Watch};
use super::worker::{Desk, Worker};
use crate::engine::fault::{Fault, Story};
use crate::engine::journal::{End, Journal, Orders, Progress, Task};
use crate::engine::obligation::Obligation;
use std::process::ExitStatus;
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// A task is long, and a core is free, once that has been so for this long.
const SETTLED: Duration = Duration::from_millis(12);
/// A listed space that would take longer than this is refused.
const TOO_LONG: f64 = 86_400.0;
/// The first inputs may be unlike the rest, so an estimate of under ten years must stand for this many seconds.
const DOUBT: f64 = 15.0;

/// How many tests and extra workers of this process are busy.
static BUSY: AtomicUsize = AtomicUsize::new(0);

/// Counts as one busy core while it lives.
struct Busy;

impl Busy {
    fn new() -> Self {
        BUSY.fetch_add(1, Ordering::Relaxed);
        Self
    }

    /// One more, unless `jobs` are busy already.
    fn spare(jobs: usize) -> Option<Self> {
        let busy = Self::new();
        (BUSY.load(Ordering::Relaxed) <= jobs).then_some(busy)
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        BUSY.fetch_sub(1, Ordering::Relaxed);
    }
}

/// Why a call did not return.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Death {
    /// It was still running after `waited`. `sudden` if the calls before it took next to no time.
    Time {
        waited: Duration,
        sudden: bool,
    },
    Stack,
    Memory,
    /// It ran out of memory, but not when it was repeated alone.
    Leak,
    /// It exited or aborted, as this text says.
    Exit(String),
    /// No call is to blame: the listed inputs would take about this many seconds.
    TooLong(f64),
}

/// How long to wait.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    /// For one call on a small input, and on any other.
    pub small: Duration,
    pub large: Duration,
    pub deadline: Option<Instant>,
}

/// What a task came to, over all its workers.
#[derive(Clone, Default)]
pub(super) struct Done {
    pub progress: Progress,
    pub death: Option<Death>,
    /// The run in progress at the end, and its size.
    pub last: Vec<i128>,
    pub last_size: u64,
    pub found: Vec<i128>,
    pub noted: Vec<i128>,
    pub story: Story,
    pub workers: usize,
}

pub(super) struct Workers<'a> {
    test: &'a str,
    jobs: usize,
    desk: Option<Desk>,
    /// The longest that any call has been seen to take.
    pub slowest: Duration,
    /// How many of its blocks a sweep passes over.
    pub skipped: u64,
    pub display: Display,
    _busy: Busy,
}

struct Watched {
    worker: Worker,
    slot: usize,
    watch: Watch,
    _busy: Option<Busy>,
}

impl Done {
    pub fn read(journal: &Journal, death: Option<Death>) -> Self {
        Self {
            progress: journal.progress,
            death: death.or((journal.progress.end == End::OutOfMemory).then_some(Death::Memory)),
            last: journal.current().to_vec(),
            last_size: journal.mirror.size,
            found: journal.found.get().to_vec(),
            noted: journal.noted.get().to_vec(),
            story: journal.story(),
            workers: 1,
        }
    }

    /// Whether a run failed or did not return.
    pub fn is_eventful(&self) -> bool {
        self.death.is_some() || self.progress.found != Fault::None
    }

    /// Adds another worker's share.
    fn merge(&mut self, other: Self) {
        let (mine, theirs) = (&mut self.progress, other.progress);
        let rank = |progress: &Progress| (progress.found == Fault::None, progress.found_size, progress.found_unit);
        if rank(&theirs) < rank(mine) {
            (mine.found, mine.found_size, mine.found_unit) = (theirs.found, theirs.found_size, theirs.found_unit);
            (mine.unrepeatable, mine.position, self.found) = (theirs.unrepeatable, theirs.position, other.found);
        }
        if self.death.is_none() && (other.death.is_some() || theirs.end == End::Stopped) {
            (self.death, self.last, self.last_size) = (other.death, other.last, other.last_size);
            (mine.fault, mine.position) = (theirs.fault, theirs.position);
        }
        if mine.tally.unanswered == 0 && !mine.tally.unbuilt {
            self.noted = other.noted;
        }
        mine.tally.add(&theirs.tally);
        mine.unlisted |= theirs.unlisted;
        (mine.added, mine.beyond) = (mine.added + theirs.added, mine.beyond.min(theirs.beyond));
        mine.end = if mine.end == End::Finished { theirs.end } else { mine.end };
        self.workers += 1;
    }
}

impl<'a> Workers<'a> {
    pub fn new(test: &'a str, jobs: usize) -> Self {
        let desk = if cfg!(miri) { None } else { Desk::new(jobs).ok() };
        Self { test, jobs, desk, slowest: Duration::ZERO, skipped: 0, display: Display::new(test), _busy: Busy::new() }
    }

    pub fn perform(
        &mut self,
        obligation: &Obligation,
        orders: Orders,
        given: [&[i128]; 2],
        patience: Patience,
    ) -> Done {
        let skipped = if matches!(orders.task, Task::Sweep) { self.skipped } else { 0 };
        self.apart(orders, given, skipped, patience).unwrap_or_else(|| {
            static SAID: Once = Once::new();
            SAID.call_once(|| super::test::say(super::wording::NO_WORKERS));
            self.desk = None;
            in_process::perform(obligation, orders, given[0], skipped, Some((patience, &mut self.slowest)))
        })
    }

    /// `None` if no worker can be started.
    fn apart(
        &mut self,
        orders: Orders,
        [given, fatal]: [&[i128]; 2],
        skipped: u64,
        patience: Patience,
    ) -> Option<Done> {
        let desk = self.desk.as_ref()?;
        desk.claims().store(skipped, Ordering::Relaxed);
        let start = |slot: usize, busy: Option<Busy>| {
            // SAFETY: the desk's memory started as zeros, and the slot's last worker has ended.
            unsafe { Journal::reset(desk.journal(slot), orders, given) }.fatal.set(fatal);
            let worker = Worker::spawn(self.test, desk, slot).ok()?;
            Some(Watched { watch: Watch::new(Some(worker.id())), worker, slot, _busy: busy })
        };
        let divisible =
            orders.shared && matches!(orders.task, Task::Sweep | Task::Whole | Task::Small { split: 1.., .. });
        let (mut running, mut slots, mut done) = (vec![start(0, None)?], 1, None::<Done>);
        let (started, mut crowded) = (Instant::now(), Instant::now());
        let mut stopwatch = Stopwatch::new(None);
        while !running.is_empty() {
            if !running.iter().any(|watched| watched.worker.is_ending()) {
                std::thread::park_timeout(POLL);
            }
            let (mut at, mut halted) = (0, false);
            // SAFETY: a worker writes plain numbers, and a torn one only misleads a display or an estimate.
            let glance = |slot| unsafe { (&raw const (*desk.journal(slot)).progress).read_volatile() };
            let mut whole = glance(running[0].slot);
            whole.tally = Default::default();
            (0..slots).for_each(|slot| whole.tally.add(&glance(slot).tally));
            self.display.show(&whole, orders, started, running.len());
            let hopeless = too_long(&whole, orders, stopwatch.read());
            while at < running.len() {
                let watched = &mut running[at];
                let journal = desk.journal(watched.slot);
                let Some(death) =
                    watched.poll(journal, patience, &mut self.slowest).or_else(|| hopeless.clone().map(Some))
                else {
                    at += 1;
                    continue;
                };
                drop(running.swap_remove(at));
                // SAFETY: the worker has ended.
                let share = Done::read(unsafe { &*journal }, death);
                if !share.progress.started {
                    // An extra worker that could not start has claimed nothing.
                    if journal == desk.journal(0) {
                        return None;
                    }
                    continue;
                }
                let sweep_failed = share.progress.found != Fault::None && !matches!(orders.task, Task::Small { .. });
                halted |= share.death.is_some() || share.progress.end == End::Declined || sweep_failed;
                match &mut done {
                    Some(done) => done.merge(share),
                    None => done = Some(share),
                }
            }
            if halted {
                let mut done = done?;
                for Watched { worker, slot, .. } in running {
                    drop(worker);
                    // SAFETY: the worker has ended.
                    let share = Done::read(unsafe { &*desk.journal(slot) }, None);
                    // It was looking for a smaller failure, and must not lose the one it had.
                    if share.progress.found != Fault::None && matches!(orders.task, Task::Small { .. }) {
                        done.merge(share);
                    }
                }
                return Some(Done { workers: slots, ..done });
            }
            if BUSY.load(Ordering::Relaxed) >= self.jobs {
                crowded = Instant::now();
            } else if divisible
                && done.is_none()
                && slots < self.jobs
                && crowded.elapsed() > SETTLED
                && let Some(busy) = Busy::spare(self.jobs)
            {
                running.extend(start(slots, Some(busy)));
                slots += 1;
            }
        }
        done
    }
}

impl Watched {
    /// `Some` once the worker is done with, holding the cause if it did not end by itself.
    fn poll(&mut self, journal: *mut Journal, patience: Patience, slowest: &mut Duration) -> Option<Option<Death>> {
        let status = self.worker.status();
        // SAFETY: the desk outlives its workers, and `end` is one byte.
        let unfinished = || unsafe { (&raw const (*journal).progress.end).read_volatile() } == End::Unfinished;
        match status {
            Some(status) => Some(unfinished().then(|| cause(status, &self.worker.last_words()))),
            // SAFETY: as above.
            None => unsafe { self.watch.look(journal, patience, slowest) }.map(|death| unfinished().then_some(death)),
        }
    }
}

fn cause(status: ExitStatus, last_words: &str) -> Death {
    #[cfg(unix)]
    // The system's last resort when memory runs out.
    let killed = std::os::unix::process::ExitStatusExt::signal(&status) == Some(libc::SIGKILL);
    #[cfg(not(unix))]
    let killed = false;
    let ending = last_words.lines().rev().take(4).collect::<String>();
    match status.code() {
        _ if ending.contains("overflowed its stack") => Death::Stack,
        _ if killed || ending.contains(OUT_OF_MEMORY) => Death::Memory,
        _ if ending.contains("non-unwinding panic") => {
            Death::Exit("it panicked where it cannot unwind, which aborts the process".to_owned())
        }
        Some(code) => Death::Exit(format!("it exited the process with code {code}")),
        None => Death::Exit(format!("it aborted the process ({status})")),
    }
}

fn too_long(progress: &Progress, orders: Orders, elapsed: Duration) -> Option<Death> {
    let (elapsed, tried) = (elapsed.as_secs_f64(), progress.tally.runs + progress.tally.rejected);
    let measured = elapsed > 1.0 && tried > 1000 || elapsed > 3.0 && tried > 20;
    let total = elapsed / super::progress::listed_fraction(progress, orders).filter(|_| measured)?;
    (total > TOO_LONG * if elapsed > DOUBT { 1.0 } else { 3650.0 }).then_some(Death::TooLong(total))
}
