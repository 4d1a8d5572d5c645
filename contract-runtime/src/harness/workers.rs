//! Has a task done: by one worker, by several if it is long and cores are free, or else in this process.

use super::limits::OUT_OF_MEMORY;
use super::progress::Display;
use super::worker::{Desk, Worker};
use crate::engine::explore;
use crate::engine::fault::{Fault, Story};
use crate::engine::journal::{End, Journal, Orders, Progress, Task};
use crate::engine::obligation::Obligation;
use crate::values::choice::SMALL;
use std::process::ExitStatus;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(4);
/// A task is long, and a core is free, once that has been so for this long.
const SETTLED: Duration = Duration::from_millis(12);
/// How long a worker may take to start.
const STARTUP: Duration = Duration::from_secs(60);
/// A listed space that would take longer than this is refused.
const TOO_LONG: f64 = 86_400.0;

/// How many tests and extra workers of this process are busy.
static BUSY: AtomicUsize = AtomicUsize::new(0);

/// Counts as one busy core while it lives.
struct Busy;

impl Busy {
    fn new() -> Self {
        BUSY.fetch_add(1, Ordering::Relaxed);
        Self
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
    pub display: Display,
    _busy: Busy,
}

struct Watched {
    worker: Worker,
    slot: usize,
    /// What was last seen of its work, and since when.
    mark: u64,
    since: Instant,
    _busy: Option<Busy>,
}

impl Done {
    fn read(journal: &Journal, death: Option<Death>) -> Self {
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
        (mine.added, mine.beyond) = (mine.added + theirs.added, mine.beyond.min(theirs.beyond));
        mine.end = if mine.end == End::Finished { theirs.end } else { mine.end };
        self.workers += 1;
    }
}

impl<'a> Workers<'a> {
    pub fn new(test: &'a str, jobs: usize) -> Self {
        let desk = if cfg!(miri) { None } else { Desk::new(jobs).ok() };
        Self { test, jobs, desk, slowest: Duration::ZERO, display: Display::new(test), _busy: Busy::new() }
    }

    pub fn perform(
        &mut self,
        obligation: &Obligation,
        orders: Orders,
        given: [&[i128]; 2],
        patience: Patience,
    ) -> Done {
        self.apart(orders, given, patience).unwrap_or_else(|| {
            self.desk = None;
            in_process(obligation, orders, given[0], patience.deadline)
        })
    }

    /// `None` if no worker can be started.
    fn apart(&mut self, orders: Orders, [given, fatal]: [&[i128]; 2], patience: Patience) -> Option<Done> {
        let desk = self.desk.as_ref()?;
        desk.claims().store(0, Ordering::Relaxed);
        let start = |slot: usize| {
            // SAFETY: the desk's memory started as zeros, and the slot's last worker has ended.
            unsafe { Journal::reset(desk.journal(slot), orders, given) }.fatal.set(fatal);
            let worker = Worker::spawn(self.test, desk, slot).ok()?;
            Some(Watched { worker, slot, mark: 0, since: Instant::now(), _busy: (slot > 0).then(Busy::new) })
        };
        let divisible =
            orders.shared && matches!(orders.task, Task::Sweep | Task::Whole | Task::Small { split: 1.., .. });
        let (mut running, mut slots, mut done) = (vec![start(0)?], 1, None::<Done>);
        let (started, mut crowded) = (Instant::now(), Instant::now());
        while !running.is_empty() {
            if !running.iter().any(|watched| watched.worker.is_ending()) {
                std::thread::park_timeout(POLL);
            }
            let (mut at, mut halted) = (0, false);
            let mut runs = done.as_ref().map_or(0, |done| done.progress.tally.runs);
            while at < running.len() {
                let watched = &mut running[at];
                let journal = desk.journal(watched.slot);
                // SAFETY: the worker writes plain numbers, and a torn one only misleads a display or a wait.
                let progress = unsafe { (&raw const (*journal).progress).read_volatile() };
                runs += progress.tally.runs;
                let Some(death) = watched
                    .poll(journal, patience, &mut self.slowest)
                    .or_else(|| too_long(&progress, orders, started).map(Some))
                else {
                    self.display.show(runs, &progress, orders, started, slots);
                    at += 1;
                    continue;
                };
                drop(running.swap_remove(at));
                // SAFETY: the worker has ended.
                let share = Done::read(unsafe { &*journal }, death);
                if !share.progress.started {
                    return None;
                }
                let sweep_failed = share.progress.found != Fault::None && !matches!(orders.task, Task::Small { .. });
                halted |= share.death.is_some() || share.progress.end == End::Declined || sweep_failed;
                match &mut done {
                    Some(done) => done.merge(share),
                    None => done = Some(share),
                }
            }
            if halted {
                done.iter_mut().for_each(|done| done.workers = slots);
                break;
            }
            if BUSY.load(Ordering::Relaxed) >= self.jobs {
                crowded = Instant::now();
            } else if divisible && done.is_none() && slots < self.jobs && crowded.elapsed() > SETTLED {
                running.extend(start(slots));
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
        // SAFETY: as in `apart`. The worker only reads `stop`.
        let (progress, ticks, size) = unsafe {
            if patience.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                (&raw mut (*journal).stop).write_volatile(true);
            }
            let mirror = &raw const (*journal).mirror;
            (
                (&raw const (*journal).progress).read_volatile(),
                (&raw const (*mirror).ticks).read_volatile(),
                (&raw const (*mirror).size).read_volatile(),
            )
        };
        if let Some(status) = status {
            return Some((progress.end == End::Unfinished).then(|| cause(status, &self.worker.last_words())));
        }
        let mark = progress
            .position
            .iter()
            .fold(ticks + u64::from(progress.started), |mark, count| mark.rotate_left(7) ^ count);
        let waited = self.since.elapsed();
        if mark != self.mark {
            *slowest = if progress.tally.runs > 0 { waited.max(*slowest) } else { *slowest };
            (self.mark, self.since) = (mark, Instant::now());
            return None;
        }
        let allowed = match size {
            _ if !progress.started => STARTUP,
            0..=SMALL => patience.small,
            _ => patience.large.max(*slowest * 4).min(patience.small),
        };
        let sudden = *slowest < patience.small / 16;
        (waited > allowed).then(|| (progress.end == End::Unfinished).then_some(Death::Time { waited: allowed, sudden }))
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

fn too_long(progress: &Progress, orders: Orders, started: Instant) -> Option<Death> {
    let elapsed = started.elapsed().as_secs_f64();
    let total = elapsed
        / super::progress::listed_fraction(progress, orders)
            .filter(|_| elapsed > 1.0 && progress.tally.runs + progress.tally.rejected > 1000)?;
    (total > TOO_LONG * orders.shard.1.max(1) as f64).then_some(Death::TooLong(total))
}

pub(super) fn in_process(obligation: &Obligation, orders: Orders, given: &[i128], deadline: Option<Instant>) -> Done {
    let mut journal = Journal::boxed(orders, given);
    explore::perform(obligation.clone(), &mut journal, &AtomicU64::new(0), deadline);
    Done::read(&journal, None)
}
