//! What goes to the terminal past libtest: notes, and the line that a long check shows.

use crate::model::job::{Job, Task};
use crate::model::progress::Progress;
use crate::verdict::wording::{count, duration};
use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

const FIRST: Duration = Duration::from_secs(3);
const EVERY: Duration = Duration::from_millis(100);
const LOGGED: Duration = Duration::from_secs(3);
/// The cursor's own line is libtest's. This makes room below it, saves the cursor and goes there, with wrapping off.
const BELOW: &str = "\x1b[J\x1bD\x1bM\x1b7\x1bE\x1b[?7l";
const BACK: &str = "\x1b[?7h\x1b8";
const ERASE: &str = "\x1b[J";

pub(crate) struct Display {
    name: String,
    /// When to show the next line, if this is a terminal.
    next: Option<Instant>,
    shown: bool,
    /// When a log last got a line on how fuzzing goes.
    logged: Instant,
    started: Instant,
    /// The runs of the tasks before this one.
    pub earlier: u64,
}

/// The part of the listed inputs that is done, if this task covers them all.
pub(super) fn listed_fraction(progress: &Progress, job: &Job) -> Option<f64> {
    let widths = progress.widest.iter().take_while(|width| **width > 0.0);
    match job.task {
        Task::Sweep => {
            let levels: Vec<_> = widths.zip(progress.position).collect();
            Some(
                levels.iter().rev().fold(0.0, |inner, (width, count)| {
                    (count.saturating_sub(1) as f64 + f64::min(inner, 1.0)) / *width
                }),
            )
        }
        Task::Whole => {
            // Every shard counts what `pre` rejects, but only its own runs.
            let tried = progress.tally.runs as f64 * job.shard.1.max(1) as f64 + progress.tally.rejected as f64;
            Some(tried / widths.product::<f64>())
        }
        _ => None,
    }
    .filter(|fraction| *fraction > 0.0)
}

fn fuzzed(progress: &Progress, earlier: u64) -> String {
    format!("{} runs, {} edges", count(earlier + progress.tally.runs), count(progress.added))
}

impl Display {
    pub fn new(name: &str) -> Self {
        let (started, terminal) = (Instant::now(), std::io::stderr().is_terminal());
        let terminal = terminal && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb");
        Self {
            name: name.to_owned(),
            next: terminal.then(|| started + FIRST),
            shown: false,
            logged: started,
            started,
            earlier: 0,
        }
    }

    pub fn show(&mut self, progress: &Progress, job: &Job, task_started: Instant, workers: usize) {
        if matches!(job.task, Task::Fuzz) && self.next.is_none() && self.logged.elapsed() > LOGGED {
            self.logged = Instant::now();
            say(&format!("{:>12} {}", duration(self.started.elapsed().as_secs_f64()), fuzzed(progress, self.earlier)));
        }
        if self.next.is_none_or(|next| Instant::now() < next) {
            return;
        }
        let left = |since: Instant, done: f64| {
            Some(since.elapsed().as_secs_f64() * (1.0 - done) / done).filter(|left| *left > 0.0 && left.is_finite())
        };
        let (stage, left) = match job.task {
            Task::Small { .. } => {
                let done = (progress.bands.work + progress.added * workers as u64) as f64 / job.budget.work() as f64;
                (
                    format!("size {}", progress.bands.band.from),
                    left(self.started, done).filter(|_| job.budget.is_exact()),
                )
            }
            Task::Sweep | Task::Whole => {
                ("listed inputs".to_owned(), listed_fraction(progress, job).and_then(|done| left(task_started, done)))
            }
            Task::Edges { .. } => ("edges".to_owned(), None),
            Task::Samples { .. } => ("samples".to_owned(), None),
            Task::Fuzz => (format!("fuzzing, {} edges", count(progress.added)), None),
            _ => ("shrinking".to_owned(), None),
        };
        let left = left.map(|seconds| format!(", about {} left", duration(seconds))).unwrap_or_default();
        let line =
            format!("{BELOW}{}: {} runs, {stage}{left}{BACK}", self.name, count(self.earlier + progress.tally.runs));
        let _ = std::io::stderr().write_all(line.as_bytes());
        (self.next, self.shown) = (Some(Instant::now() + EVERY), true);
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        if self.shown {
            let _ = std::io::stderr().write_all(ERASE.as_bytes());
        }
    }
}

/// Prints a line that libtest does not capture.
pub(crate) fn say(line: &str) {
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}
