//! Tells a call that is stuck from one that is slow, or that a busy machine is not running.

use super::sys::activity;
use crate::choice::order::SMALL;
use crate::journal::Journal;
use crate::journal::layout::Word;
use crate::model::outcome::Death;
use crate::model::progress::End;
use std::time::{Duration, Instant};

pub(super) const POLL: Duration = Duration::from_millis(4);
/// How long a worker may take to start, and a tool to write its report.
pub(super) const STARTUP: Duration = Duration::from_secs(60);
/// How long it may take to exit, which is when a tool looks for leaks.
const SHUTDOWN: Duration = Duration::from_secs(15);
/// A call that has filled one part in this many of its memory gets this many times its time, to show which runs out.
const HUNGRY: u32 = 4;
/// Printing the values of a run is free, up to this many times the time of a call.
const PRINTING: u32 = 10;
/// A longer gap between two looks means that this process was suspended, and its workers with it.
const LONGEST_LAP: Duration = Duration::from_millis(100);
/// At least one part in this many of the time counts, so that every wait ends.
const LEAST_SHARE: u32 = 30;
/// Where the system does not say, a process that has not run for this long is taken to be blocked.
const IDLE: Duration = Duration::from_millis(500);

/// How long to wait.
#[derive(Clone, Copy)]
pub(crate) struct Timeouts {
    /// For one call on a small input, and on any other.
    pub small: Duration,
    pub large: Duration,
    pub deadline: Option<Instant>,
}

/// Measures the time that a process has had: what it spent running or blocked, but not waiting for a core.
pub(super) struct Stopwatch {
    process: Option<u32>,
    looked: Instant,
    passed: Duration,
    blocked: Duration,
    first_used: Option<Duration>,
    /// The processor time that it last reported itself, and how much had passed then.
    reported: Duration,
    reported_at: Duration,
}

impl Stopwatch {
    /// Without a process, or where the system does not say, only suspensions are left out.
    pub fn new(process: Option<u32>) -> Self {
        Self {
            process,
            looked: Instant::now(),
            passed: Duration::ZERO,
            blocked: Duration::ZERO,
            first_used: None,
            reported: Duration::ZERO,
            reported_at: Duration::ZERO,
        }
    }

    /// Takes the process's own word for its processor time.
    fn report(&mut self, used: Duration) {
        if used != self.reported {
            self.reported = used;
            self.reported_at = self.passed;
        }
    }

    /// To be called at every poll.
    pub fn read(&mut self) -> Duration {
        let lap = std::mem::replace(&mut self.looked, Instant::now()).elapsed().min(LONGEST_LAP);
        self.passed += lap;
        let own = (!self.reported.is_zero()).then(|| (self.reported, self.passed - self.reported_at < IDLE));
        let Some((used, ready)) = self.process.and_then(activity).or(own) else { return self.passed };
        if !ready {
            self.blocked += lap;
        }
        let ran = used.saturating_sub(*self.first_used.get_or_insert(used));
        (ran + self.blocked).clamp(self.passed / LEAST_SHARE, self.passed)
    }
}

/// Follows the work in one journal.
pub(super) struct Watch {
    /// What was last seen of the work, and for how long.
    mark: u64,
    stopwatch: Stopwatch,
    waited: Duration,
    /// The time beside that, which went into printing.
    printed: Duration,
    /// A run has completed. The first may pay for what the program sets up once.
    warm: bool,
    /// The percentage of its memory that the worker used then.
    memory: u64,
}

impl Watch {
    pub fn new(process: Option<u32>) -> Self {
        Self {
            mark: 0,
            stopwatch: Stopwatch::new(process),
            waited: Duration::ZERO,
            printed: Duration::ZERO,
            warm: false,
            memory: 0,
        }
    }

    /// Passes the deadline on, and says if the call in progress has had its time.
    pub fn look(&mut self, journal: Journal<'_>, timeouts: Timeouts, slowest: &mut Duration) -> Option<Death> {
        if timeouts.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            journal.set(Word::Stop, 1);
        }
        let (progress, ticks, size) = (journal.progress(), journal.mirror().ticks(), journal.mirror().size());
        // A walk that moves on changes its last choice, or how many there are.
        let moves =
            [journal.get(Word::Effort), progress.tally.runs, progress.tally.rejected, size, journal.mirror().last()];
        let mark = progress
            .position
            .iter()
            .chain(&moves)
            .fold(ticks.wrapping_mul(2) + u64::from(progress.started), |mark, count| mark.rotate_left(7) ^ count);
        let memory = journal.get(Word::MemoryPercent);
        if mark != self.mark {
            if self.warm {
                *slowest = self.waited.max(*slowest);
            }
            let process = u32::try_from(journal.get(Word::Process)).ok().filter(|process| *process != 0);
            *self =
                Self { mark, warm: progress.tally.runs > 0, memory, ..Self::new(process.or(self.stopwatch.process)) };
            return None;
        }
        self.stopwatch.report(Duration::from_micros(journal.get(Word::ProcessorTime)));
        let passed = self.stopwatch.read();
        if journal.get(Word::Printing) != 0 {
            self.printed = passed.saturating_sub(self.waited).min(timeouts.small.saturating_mul(PRINTING));
        }
        self.waited = passed.saturating_sub(self.printed);
        let is_hungry = memory.saturating_sub(self.memory) >= u64::from(100 / HUNGRY);
        let allowed = match size {
            _ if !progress.started => STARTUP,
            _ if progress.end != End::Unfinished => SHUTDOWN.max(timeouts.small),
            0..=SMALL if is_hungry => timeouts.small.saturating_mul(HUNGRY),
            0..=SMALL => timeouts.small,
            _ => timeouts.large.max(*slowest * 4).min(timeouts.small),
        };
        (self.waited > allowed).then(|| Death::Time { waited: allowed, sudden: *slowest < timeouts.small / 16 })
    }
}
