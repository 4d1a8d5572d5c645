//! A check in progress: its clock, its counts so far, and the tasks that it can have done.

use super::settings::Settings;
use crate::choice::gaps::Gaps;
use crate::model::event::Event;
use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::model::job::{BUDGET, Budget, Job, Rerun, Task};
use crate::model::obligation::{Obligation, Question};
use crate::model::outcome::{Failure, Outcome, Scope};
use crate::model::point::Variant;
use crate::model::progress::End;
use crate::process::results::Results;
use crate::process::watch::Timeouts;
use crate::process::workers::Workers;
use crate::verdict::wording;
use std::time::{Duration, Instant};

/// The time that a check may take, unless the user has asked for a certain number of runs.
pub(crate) const CAP: Duration = Duration::from_secs(5);
/// How long a call on a large edge or sample is waited for. Waiting in full would use up the stage.
pub(super) const BRIEFLY: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Small,
    Edges,
    Samples,
    Fuzz,
}

pub(super) struct Check<'a> {
    pub obligation: &'a Obligation,
    pub workers: &'a mut Workers,
    settings: &'a Settings,
    /// What every task is told, but for the task itself.
    pub job: Job,
    pub outcome: Outcome,
    pub cap: Option<Duration>,
    pub stage: Stage,
    /// Stage 1 made every choice there is.
    pub choices_whole: bool,
    /// Some domain can only be sampled.
    pub unlisted: bool,
    /// `inputs` lists every parameter, and none by a function as far as is known.
    pub is_listed: bool,
    /// The time cap, were the inputs not listed.
    usual_cap: Option<Duration>,
    /// The variants that stand-ins have given or missed.
    pub variants: Vec<Variant>,
    /// The trace of a panic of the engine, in any task.
    pub broken: Option<Trace>,
    /// The first that a tool has made of a worker as it exited.
    pub complaint: Option<String>,
    started: Instant,
    timeouts: Timeouts,
    /// The first run that deserves a warning.
    noted: Option<Vec<i128>>,
    /// The first input that was too large to build.
    oversized: Option<Vec<i128>>,
}

impl<'a> Check<'a> {
    pub fn new(
        obligation: &'a Obligation,
        index: usize,
        workers: &'a mut Workers,
        settings: &'a Settings,
        cap: Duration,
    ) -> Self {
        // The inputs are the subject's, and so is the budget, unless a method sets its own for its trait's contract.
        let own = Some(obligation.source.budget)
            .filter(|_| matches!(obligation.question, Question::Implements | Question::Composed));
        let declared = own.into_iter().chain([obligation.subject.budget]).find(|budget| *budget > 0);
        let asked = settings.budget.or(declared);
        // The real providers have their own tests, so this second pass is a short one.
        let asked = asked.filter(|_| obligation.example.is_none());
        let composed = obligation.question == Question::Composed;
        let runs = asked.unwrap_or(BUDGET).div_ceil(if composed || obligation.example.is_some() { 5 } else { 1 });
        let job = Job {
            obligation: index,
            budget: if asked.is_some() { Budget::Runs(runs) } else { Budget::Work(runs) },
            seed: settings.seed,
            shard: settings.shard,
            shared: settings.jobs > 1,
            ..Job::default()
        };
        let usual_cap = if composed { Some(cap / 5) } else { asked.is_none().then_some(cap) };
        (workers.slowest, workers.skipped) = (Duration::ZERO, 0);
        Self {
            obligation,
            workers,
            settings,
            job,
            outcome: Outcome::default(),
            cap: usual_cap.filter(|_| composed || !obligation.instance.named),
            is_listed: obligation.instance.named,
            usual_cap,
            stage: Stage::Small,
            choices_whole: false,
            unlisted: false,
            variants: Vec::new(),
            broken: None,
            complaint: None,
            started: Instant::now(),
            timeouts: Timeouts { small: settings.timeout(), large: settings.timeout(), deadline: None },
            noted: None,
            oversized: None,
        }
    }

    pub fn begin(&mut self, stage: Stage) {
        // When the stage must end, as a part of the time cap.
        let share = match stage {
            Stage::Small => 0.6,
            Stage::Edges => 0.8,
            Stage::Samples | Stage::Fuzz => 1.0,
        };
        // A stage that ran over does not take the next one's time.
        let deadline = |cap: Duration| (self.started + cap.mul_f64(share)).max(Instant::now() + cap / 5);
        let is_beyond = stage != Stage::Small;
        let cap = if is_beyond && self.is_listed { Some(self.cap.unwrap_or(CAP)) } else { self.cap };
        (self.timeouts.deadline, self.stage) = (cap.map(deadline), stage);
        if let Some(time) = self.fuzzing().filter(|_| stage == Stage::Fuzz) {
            self.timeouts.deadline = Some((self.started + time).max(Instant::now() + time / 2));
        }
        let brief = (is_beyond || self.obligation.question == Question::Composed) && !self.settings.has_timeout();
        self.timeouts.large = if brief { BRIEFLY } else { self.timeouts.small };
    }

    /// How long it is to be fuzzed, if at all. The real providers have their own tests.
    pub fn fuzzing(&self) -> Option<Duration> {
        self.settings.fuzzing.filter(|_| self.obligation.question != Question::Composed)
    }

    /// How long one call on a small input may take.
    pub fn timeout(&self) -> Duration {
        self.timeouts.small
    }

    pub fn is_late(&self) -> bool {
        self.timeouts.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether some single call has taken a noticeable time.
    pub fn was_slow(&self) -> bool {
        self.workers.slowest > BRIEFLY / 4
    }

    fn perform(&mut self, job: Job, given: [&[i128]; 2], timeouts: Timeouts) -> Results {
        let results = self.workers.perform(self.obligation, &job, given, timeouts);
        if self.is_listed && results.progress.tally.gaps.has(Gaps::DRAWN) {
            self.is_listed = false;
            self.cap = self.usual_cap;
            self.begin(self.stage);
        }
        if results.fault() == Fault::Internal {
            self.broken.get_or_insert_with(|| results.trace.clone());
        }
        results
    }

    /// Has a part of a stage done, and counts its runs.
    pub fn explore(&mut self, task: Task) -> Results {
        self.workers.display.earlier = self.outcome.tally.runs;
        let results = self.perform(Job { task, ..self.job }, [&[], &[]], self.timeouts);
        let tally = results.progress.tally;
        self.outcome.tally.add(&tally);
        self.complaint = self.complaint.take().or_else(|| results.complaint.clone());
        self.job.choices |= tally.choices;
        self.variants.extend_from_slice(&results.variants);
        self.unlisted |= tally.gaps.has(Gaps::STRATEGY);
        if tally.unanswered > 0 || tally.unbuilt {
            self.noted.get_or_insert_with(|| results.noted.clone());
        } else if tally.gaps.has(Gaps::LENGTH) {
            self.oversized.get_or_insert_with(|| results.noted.clone());
        }
        results
    }

    /// Has a task done whose runs do not count. `given` is the run to start from, and the digests of fatal inputs.
    pub fn aside(&mut self, task: Task, given: [&[i128]; 2], timeout: Duration, deadline: Option<Instant>) -> Results {
        let job = Job { task, shard: (0, 1), limits: Default::default(), ..self.job };
        self.perform(job, given, Timeouts { small: timeout, large: timeout, deadline })
    }

    pub fn rerun(&mut self, choices: &[i128], rerun: Rerun, timeout: Duration) -> Results {
        self.aside(Task::Explain(rerun), [choices, &[]], timeout, None)
    }

    /// Whether the run that ended a worker returns in a fresh one.
    pub fn returns_alone(&mut self, choices: &[i128]) -> bool {
        self.rerun(choices, Rerun::Everything, self.timeout()).death.is_none()
    }

    /// Whether the sweep of another shard declines too.
    pub fn declines(&mut self, shard: u64) -> bool {
        let job = Job { task: Task::Sweep, shard: (shard, self.job.shard.1), ..self.job };
        self.perform(job, [&[], &[]], self.timeouts).progress.end == End::Declined
    }

    /// The input of a run that is not to be made again in full.
    pub fn inputs_of(&mut self, choices: &[i128]) -> Results {
        self.rerun(choices, if self.job.choices { Rerun::Everything } else { Rerun::Inputs }, BRIEFLY)
    }

    /// Fails if nothing ran, or some case did not, and notes what stand-ins could not do.
    pub fn vacuity(&mut self) -> Option<Failure> {
        let tally = self.outcome.tally;
        let noted = self.noted.take().map(|choices| self.rerun(&choices, Rerun::Everything, self.timeout()).trace);
        self.outcome.cuts.extend(noted.iter().map(|trace| wording::stand_in_cut(trace, &tally)));
        let why = wording::vacuity(self.obligation.subject, &self.outcome)?;
        let mut trace = noted.unwrap_or_default();
        let oversized = self.oversized.take().map(|choices| self.rerun(&choices, Rerun::Inputs, self.timeout()).trace);
        match oversized.as_ref().and_then(|oversized| oversized.notes().next()) {
            Some(refusal) if tally.runs == 0 => trace.add_note(refusal.to_owned()),
            refusal => trace.0.extend(why.0.into_iter().chain(refusal.map(|it| Event::Note(it.to_owned())))),
        }
        self.outcome.scope = Scope::Nothing;
        Some(Failure { fault: Fault::Vacuous, trace, run: None })
    }
}
