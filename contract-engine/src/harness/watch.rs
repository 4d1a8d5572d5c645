//! Tells a call that is stuck from one that is slow, or that a busy machine is not running.

use super::workers::{Death, Patience};
use crate::choice::order::SMALL;
use crate::engine::journal::Journal;
use std::time::{Duration, Instant};

pub(super) const POLL: Duration = Duration::from_millis(4);
/// How long a worker may take to start.
const STARTUP: Duration = Duration::from_secs(60);
/// A longer gap between two looks means that this process was suspended, and its workers with it.
const LONGEST_LAP: Duration = Duration::from_millis(100);
/// At least one part in this many of the time counts, so that every wait ends.
const LEAST_SHARE: u32 = 30;

/// Measures the time that a process has had: what it spent running or blocked, but not waiting for a core.
pub(super) struct Stopwatch {
    process: Option<u32>,
    looked: Instant,
    passed: Duration,
    blocked: Duration,
    first_used: Option<Duration>,
}

impl Stopwatch {
    /// Without a process, or where the system does not say, only suspensions are left out.
    pub fn new(process: Option<u32>) -> Self {
        Self { process, looked: Instant::now(), passed: Duration::ZERO, blocked: Duration::ZERO, first_used: None }
    }

    /// To be called at every poll.
    pub fn read(&mut self) -> Duration {
        let lap = std::mem::replace(&mut self.looked, Instant::now()).elapsed().min(LONGEST_LAP);
        self.passed += lap;
        let Some((used, ready)) = self.process.and_then(activity) else { return self.passed };
        if !ready {
            self.blocked += lap;
        }
        let ran = used.saturating_sub(*self.first_used.get_or_insert(used));
        (ran + self.blocked).clamp(self.passed / LEAST_SHARE, self.passed)
    }
}

/// The processor time that a process has used, and whether it would use more if it were let.
#[cfg(target_os = "linux")]
fn activity(process: u32) -> Option<(Duration, bool)> {
    // SAFETY: `clock` and `time` are plain data for the calls to fill.
    let time = unsafe {
        let (mut clock, mut time) = (0, std::mem::zeroed::<libc::timespec>());
        let known = libc::clock_getcpuclockid(process as libc::pid_t, &raw mut clock) == 0
            && libc::clock_gettime(clock, &raw mut time) == 0;
        known.then_some(time)?
    };
    let ready = std::fs::read_dir(format!("/proc/{process}/task")).ok()?.flatten().any(|thread| {
        let stat = std::fs::read(thread.path().join("stat")).unwrap_or_default();
        // The state follows the thread's name. It may be runnable, waiting for a page, or stopped.
        let state = stat.iter().rposition(|byte| *byte == b')').and_then(|end| stat.get(end + 2));
        matches!(state, Some(b'R' | b'D' | b'T' | b't'))
    });
    Some((Duration::new(time.tv_sec as u64, time.tv_nsec as u32), ready))
}

#[cfg(not(target_os = "linux"))]
fn activity(_: u32) -> Option<(Duration, bool)> {
    None
}

/// Follows the work in one journal.
pub(super) struct Watch {
    /// What was last seen of the work, and for how long.
    mark: u64,
    stopwatch: Stopwatch,
    waited: Duration,
    /// A run has completed. The first may pay for what the program sets up once.
    warm: bool,
}

impl Watch {
    pub fn new(process: Option<u32>) -> Self {
        Self { mark: 0, stopwatch: Stopwatch::new(process), waited: Duration::ZERO, warm: false }
    }

    /// Passes the deadline on, and says if the call in progress has had its time.
    ///
    /// # Safety
    /// `journal` is live.
    pub unsafe fn look(&mut self, journal: *mut Journal, patience: Patience, slowest: &mut Duration) -> Option<Death> {
        // SAFETY: the worker only reads `stop`. It writes plain numbers, and a torn one only prolongs a wait.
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
        let mark = progress
            .position
            .iter()
            .fold(ticks.wrapping_mul(2) + u64::from(progress.started), |mark, count| mark.rotate_left(7) ^ count);
        if mark != self.mark {
            if self.warm {
                *slowest = self.waited.max(*slowest);
            }
            *self = Self { mark, warm: progress.tally.runs > 0, ..Self::new(self.stopwatch.process) };
            return None;
        }
        self.waited = self.stopwatch.read();
        let allowed = match size {
            _ if !progress.started => STARTUP,
            0..=SMALL => patience.small,
            _ => patience.large.max(*slowest * 4).min(patience.small),
        };
        (self.waited > allowed).then(|| Death::Time { waited: allowed, sudden: *slowest < patience.small / 16 })
    }
}
