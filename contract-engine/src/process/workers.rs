//! Has a task done: by one worker, by several if it is long and cores are free, or else in this process.

use super::display::{Display, listed_fraction, say};
use super::in_process;
use super::journals::Journals;
use super::launch::Launch;
use super::results::Results;
use super::tools::{self, Stop};
use super::watch::{POLL, STARTUP, Stopwatch, Timeouts, Watch};
use super::worker::Worker;
use crate::journal::layout::{Area, Word};
use crate::model::fault::Fault;
use crate::model::job::{Job, Task};
use crate::model::obligation::Obligation;
use crate::model::outcome::Death;
use crate::model::progress::{Checkpoint, End, Progress};
use crate::model::recording::{Answered, Recording};
use crate::verdict::wording;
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

/// The workers of one test.
pub(crate) struct Workers {
    test: String,
    /// How many may run at once, in all the tests of this process.
    most: usize,
    journals: Option<Journals>,
    /// The longest that any call has been seen to take.
    pub slowest: Duration,
    /// How many of its blocks a sweep passes over.
    pub skipped: u64,
    /// The answers that a replay is to give.
    pub script: Vec<Answered>,
    pub display: Display,
    _busy: Busy,
}

impl Workers {
    pub fn new(test: &str, most: usize) -> Self {
        Self {
            test: test.to_owned(),
            most,
            journals: if cfg!(miri) { None } else { Journals::up_to(most) },
            slowest: Duration::ZERO,
            skipped: 0,
            script: Vec::new(),
            display: Display::new(test),
            _busy: Busy::new(),
        }
    }

    /// Has `job` done. `given` is the run to start from, and the digests of inputs that end the process.
    pub fn perform(&mut self, obligation: &Obligation, job: &Job, given: [&[i128]; 2], timeouts: Timeouts) -> Results {
        let skipped = if matches!(job.task, Task::Sweep) { self.skipped } else { 0 };
        let apart = self.journals.as_ref().and_then(|journals| {
            let mut attempt = |launch, stop| {
                journals.claims().store(skipped, Ordering::Relaxed);
                let crew = Crew {
                    test: &self.test,
                    launch,
                    stop,
                    journals,
                    job,
                    given,
                    script: &self.script,
                    running: Vec::new(),
                    slots: 0,
                    results: None,
                    complaint: None,
                };
                crew.work(self.most, timeouts, &mut self.slowest, &mut self.display)
            };
            let launch = Launch::preferred();
            let results =
                attempt(launch, Stop::AtFirstError).or_else(|| attempt(launch.fallback()?, Stop::AtFirstError))?;
            if results.complaint.as_deref().is_some_and(tools::is_inconclusive)
                && let Some(again) = attempt(Launch::preferred(), Stop::AtEnd)
            {
                return Some(Results { complaint: again.complaint, ..results });
            }
            Some(results)
        });
        apart.unwrap_or_else(|| {
            static SAID: Once = Once::new();
            SAID.call_once(|| say(wording::NO_WORKERS));
            self.journals = None;
            let given = Recording { choices: given[0].to_vec(), answers: self.script.clone() };
            in_process::perform(obligation, job, &given, skipped, Some((timeouts, &mut self.slowest)))
        })
    }
}

/// The workers on one task.
struct Crew<'a> {
    test: &'a str,
    launch: Launch,
    stop: Stop,
    journals: &'a Journals,
    job: &'a Job,
    given: [&'a [i128]; 2],
    script: &'a [Answered],
    running: Vec<Watched<'a>>,
    /// How many journals are in use.
    slots: usize,
    /// What the workers that have ended came to.
    results: Option<Results>,
    /// The first that was made of a worker as it exited.
    complaint: Option<String>,
}

struct Watched<'a> {
    worker: Worker<'a>,
    slot: usize,
    watch: Watch,
    busy: Option<Busy>,
    complaint: Option<String>,
}

/// What is to become of a task once one of its workers has ended.
enum Next {
    GoOn,
    /// The others are to be stopped.
    Halt,
    /// It cannot be done in workers.
    Refuse,
}

impl Crew<'_> {
    /// `None` if no worker can be started.
    fn work(
        mut self,
        most: usize,
        timeouts: Timeouts,
        slowest: &mut Duration,
        display: &mut Display,
    ) -> Option<Results> {
        let job = self.job;
        let divisible =
            job.shared && matches!(job.task, Task::Sweep | Task::Whole | Task::Fuzz | Task::Small { split: 1.., .. });
        let (started, mut crowded, mut stopwatch) = (Instant::now(), Instant::now(), Stopwatch::new(None));
        self.hire(None);
        while !self.running.is_empty() {
            if !self.running.iter().any(|watched| watched.worker.is_ending()) {
                std::thread::park_timeout(POLL);
            }
            let whole = self.glance();
            display.show(&whole, job, started, self.running.len());
            let (hopeless, mut halted) = (too_long(&whole, job, stopwatch.read()), false);
            for mut watched in std::mem::take(&mut self.running) {
                let ended = watched.poll(timeouts, slowest);
                match ended.or_else(|| hopeless.clone().map(Some)) {
                    None => self.running.push(watched),
                    Some(death) => match self.retire(watched, death) {
                        Next::GoOn => {}
                        Next::Halt => halted = true,
                        Next::Refuse => return None,
                    },
                }
            }
            if halted {
                return self.halt(timeouts);
            } else if BUSY.load(Ordering::Relaxed) >= most {
                crowded = Instant::now();
            } else if divisible
                && self.results.is_none()
                && self.slots < self.journals.slots()
                && crowded.elapsed() > SETTLED
            {
                Busy::spare(most).into_iter().for_each(|busy| self.hire(Some(busy)));
            }
        }
        Some(Results { complaint: self.complaint, ..self.results? })
    }

    /// Starts a worker on a fresh journal. One that cannot be started has claimed nothing.
    fn hire(&mut self, busy: Option<Busy>) {
        let journal = self.journals.journal(self.slots);
        journal.reset(self.job, self.given[0]);
        journal.write(Area::Fatal, &self.given[1].to_vec());
        self.script.iter().for_each(|answer| _ = journal.append(Area::Script, answer, Area::Script.room()));
        self.start(self.slots, busy);
        self.slots += 1;
    }

    fn start(&mut self, slot: usize, busy: Option<Busy>) -> bool {
        let Ok(worker) = Worker::spawn(self.launch, self.stop, self.test, self.journals, slot) else { return false };
        self.running.push(Watched { watch: Watch::new(Some(worker.id())), worker, slot, busy, complaint: None });
        true
    }

    /// The progress of one worker, with the counts of all.
    fn glance(&self) -> Progress {
        let mut whole = self.journals.journal(self.running[0].slot).progress();
        whole.tally = Default::default();
        (0..self.slots).for_each(|slot| whole.tally.add(&self.journals.journal(slot).progress().tally));
        whole
    }

    /// Takes the results of a worker that has ended, or replaces one that has paused.
    fn retire(&mut self, Watched { worker, slot, busy, complaint, .. }: Watched<'_>, death: Option<Death>) -> Next {
        drop(worker);
        let journal = self.journals.journal(slot);
        let progress = journal.progress();
        self.complaint = self.complaint.take().or(complaint);
        if progress.started && journal.get(Word::UnderValgrind) == 0 && tools::is_under_valgrind() {
            static SAID: Once = Once::new();
            SAID.call_once(|| say(wording::VALGRIND_IS_BLIND));
        }
        if death.is_none() && progress.end == End::Paused {
            journal.set(Word::Started, 0);
            journal.set(Word::End, End::Unfinished as u64);
            return if self.start(slot, busy) { Next::GoOn } else { Next::Refuse };
        } else if !progress.started {
            // An extra worker has claimed nothing, unless it was to take over from another.
            let has_work = slot == 0 || journal.read::<Checkpoint>(Area::Checkpoint).is_some();
            return if has_work { Next::Refuse } else { Next::GoOn };
        }
        let share = Results::read(journal, death);
        let is_settled = share.fault() != Fault::None && !matches!(self.job.task, Task::Small { .. });
        let halts = share.death.is_some() || progress.end == End::Declined || is_settled;
        match &mut self.results {
            Some(results) => results.merge(share),
            None => self.results = Some(share),
        }
        if halts { Next::Halt } else { Next::GoOn }
    }

    /// Ends the workers that are left.
    fn halt(mut self, timeouts: Timeouts) -> Option<Results> {
        let mut results = self.results?;
        for mut watched in self.running {
            let death = watched.hear_out(timeouts).filter(|death| matches!(death, Death::Tool(_)));
            drop(watched.worker);
            self.complaint = self.complaint.or(watched.complaint);
            let share = Results::read(self.journals.journal(watched.slot), death);
            // It was looking for a smaller failure, and must not lose the one it had.
            let has_failure = share.fault() != Fault::None && matches!(self.job.task, Task::Small { .. });
            if has_failure || matches!(share.death, Some(Death::Tool(_))) {
                results.merge(share);
            }
        }
        Some(Results { workers: self.slots, complaint: self.complaint, ..results })
    }
}

impl Watched<'_> {
    /// `Some` once the worker is done with, holding the cause if it did not end by itself.
    fn poll(&mut self, timeouts: Timeouts, slowest: &mut Duration) -> Option<Option<Death>> {
        let journal = self.worker.journal;
        let unfinished = || journal.get(Word::End) == End::Unfinished as u64;
        match self.worker.ending() {
            Some(ending) if unfinished() => Some(Some(ending.death())),
            Some(ending) => {
                self.complaint = ending.complaint();
                Some(None)
            }
            None => {
                let death = self.watch.look(journal, timeouts, slowest)?;
                Some(self.hear_out(timeouts).or_else(|| unfinished().then_some(death)))
            }
        }
    }

    /// If a tool has begun a report, waits for the rest. Gives the death of the call that it is about.
    fn hear_out(&mut self, timeouts: Timeouts) -> Option<Death> {
        if !self.worker.is_reporting() {
            return None;
        }
        let mut stopwatch = Stopwatch::new(None);
        let ending = loop {
            match self.worker.ending() {
                Some(ending) => break ending,
                None if stopwatch.read() > STARTUP.max(timeouts.small) => break self.worker.cut_short(),
                None => std::thread::park_timeout(POLL),
            }
        };
        if self.worker.journal.get(Word::End) == End::Unfinished as u64 {
            return Some(ending.death());
        }
        self.complaint = ending.complaint();
        None
    }
}

fn too_long(progress: &Progress, job: &Job, elapsed: Duration) -> Option<Death> {
    let (elapsed, tried) = (elapsed.as_secs_f64(), progress.tally.runs + progress.tally.rejected);
    let measured = elapsed > 1.0 && tried > 1000 || elapsed > 3.0 && tried > 20;
    let total = elapsed / listed_fraction(progress, job).filter(|_| measured)?;
    (total > TOO_LONG * if elapsed > DOUBT { 1.0 } else { 3650.0 }).then_some(Death::TooLong(total))
}
