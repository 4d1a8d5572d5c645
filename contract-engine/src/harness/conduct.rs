//! Conducts the check of one obligation, from its first run to an explained failure or an honest pass.

use super::outcome::{Failure, Outcome, Scope};
use super::settings::{BUDGET, Settings};
use super::wording;
use super::workers::{Death, Done, Patience, Workers};
use crate::engine::digest::Digest;
use crate::engine::fault::{About, Fault, Story};
use crate::engine::journal::{End, Orders, Task, Telling};
use crate::engine::obligation::{Obligation, Question};
use std::time::{Duration, Instant};

/// The time that a check may take, unless the user has asked for a certain number of runs.
pub(super) const CAP: Duration = Duration::from_secs(5);
/// How long a call on a large edge or sample is waited for. Waiting in full would use up the stage.
const BRIEFLY: Duration = Duration::from_millis(300);
const SHRINKING: Duration = Duration::from_secs(4);

/// A failing run that has yet to be shrunk and explained.
pub(super) struct Lead {
    pub fault: Fault,
    pub choices: Vec<i128>,
    pub death: Option<Death>,
    pub shrink: bool,
    pub unrepeatable: bool,
}

pub(super) struct Conduct<'a, 'w> {
    pub obligation: &'a Obligation,
    pub workers: &'a mut Workers<'w>,
    settings: &'a Settings,
    pub orders: Orders,
    pub outcome: Outcome,
    pub cap: Option<Duration>,
    /// Listed inputs are all to be covered.
    pub exhaustive: bool,
    /// Stage 1 made every choice there is.
    pub choices_whole: bool,
    /// Some domain can only be sampled.
    pub unlisted: bool,
    started: Instant,
    patience: Patience,
    noted: Option<Vec<i128>>,
}

/// Checks the obligation at `index` of a test, within `cap` unless the user has lifted it.
pub(super) fn conduct(
    obligation: &Obligation,
    index: usize,
    workers: &mut Workers<'_>,
    settings: &Settings,
    cap: Duration,
) -> Outcome {
    // The inputs are the subject's, and so is the budget, unless a method sets its own for its trait's contract.
    let own = Some(obligation.source.budget)
        .filter(|_| matches!(obligation.question, Question::Implements | Question::Composed));
    let declared = own.into_iter().chain([obligation.subject.budget]).find(|budget| *budget > 0);
    let asked = settings.budget.or(declared);
    // The real providers have their own tests, so this second pass is a short one.
    let composed = obligation.question == Question::Composed;
    let orders = Orders {
        obligation: index,
        budget: asked.unwrap_or(BUDGET).div_ceil(if composed { 5 } else { 1 }),
        exact_budget: asked.is_some(),
        brief: composed,
        seed: settings.seed,
        shard: settings.shard,
        shared: settings.jobs > 1,
        ..Orders::default()
    };
    let cap = if composed { Some(cap / 5) } else { (asked.is_none() && !obligation.instance.named).then_some(cap) };
    let patience = Patience { small: settings.timeout(), large: settings.timeout(), deadline: None };
    (workers.slowest, workers.skipped) = (Duration::ZERO, 0);
    let (outcome, started) = (Outcome::default(), Instant::now());
    let mut conduct = Conduct {
        obligation,
        workers,
        settings,
        orders,
        outcome,
        cap,
        exhaustive: !composed,
        choices_whole: false,
        unlisted: false,
        started,
        patience,
        noted: None,
    };
    conduct.outcome.failure = match conduct.stages() {
        Err(lead) => Some(conduct.follow(lead)),
        Ok(()) if composed => None,
        Ok(()) => conduct.vacuity(),
    };
    let vacuous = conduct
        .outcome
        .failure
        .as_ref()
        .is_some_and(|failure| failure.fault == Fault::Vacuous && failure.choices.is_none());
    if vacuous && settings.shard.1 > 1 {
        // Whether anything runs at all is a question about the whole.
        let (own, whole) = (conduct.outcome, Settings::unsharded(settings));
        return Outcome { failure: self::conduct(obligation, index, workers, &whole, CAP).failure, ..own };
    }
    conduct.outcome
}

/// The story that a worker of `test` leaves for `orders`, if it finishes within `time`.
#[cfg(feature = "report")]
pub(crate) fn told(test: &str, obligation: &Obligation, orders: Orders, time: Duration) -> Option<Story> {
    let patience = Patience { small: time, large: time, deadline: Some(Instant::now() + time) };
    let done = Workers::new(test, 1).perform(obligation, orders, [&[], &[]], patience);
    (done.death.is_none() && done.progress.end == End::Finished).then_some(done.story)
}

impl Conduct<'_, '_> {
    pub fn begin_stage(&mut self, share: f64, impatient: bool) {
        // A stage that ran over does not take the next one's time.
        let deadline = |cap: Duration| (self.started + cap.mul_f64(share)).max(Instant::now() + cap / 5);
        let cap = if impatient && self.obligation.instance.named { Some(self.cap.unwrap_or(CAP)) } else { self.cap };
        self.patience.deadline = cap.map(deadline);
        let brief = (impatient || self.orders.brief) && !self.settings.has_timeout();
        self.patience.large = if brief { BRIEFLY } else { self.patience.small };
    }

    pub fn is_late(&self) -> bool {
        self.patience.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether some single call has taken a noticeable time.
    pub fn was_slow(&self) -> bool {
        self.workers.slowest > BRIEFLY / 4
    }

    /// Has a part of a stage done, and counts its runs.
    pub fn explore(&mut self, task: Task) -> Done {
        self.workers.display.earlier = self.outcome.tally.runs;
        let done = self.workers.perform(self.obligation, Orders { task, ..self.orders }, [&[], &[]], self.patience);
        let tally = done.progress.tally;
        self.outcome.tally.add(&tally);
        self.orders.choices |= tally.choices;
        self.unlisted |= done.progress.unlisted;
        if tally.unanswered > 0 || tally.unbuilt {
            self.noted.get_or_insert_with(|| done.noted.clone());
        }
        done
    }

    fn aside(&mut self, task: Task, given: [&[i128]; 2], patience: Duration, deadline: Option<Instant>) -> Done {
        let orders = Orders { task, shard: (0, 1), limits: Default::default(), limited: false, ..self.orders };
        self.workers.perform(self.obligation, orders, given, Patience { small: patience, large: patience, deadline })
    }

    fn explain(&mut self, choices: &[i128], telling: Telling, patience: Duration) -> Done {
        self.aside(Task::Explain(telling), [choices, &[]], patience, None)
    }

    /// Whether the run that ended a worker returns in a fresh one.
    pub fn returns_alone(&mut self, choices: &[i128]) -> bool {
        self.explain(choices, Telling::Everything, self.patience.small).death.is_none()
    }

    /// Whether the sweep of another shard declines too.
    pub fn declines(&mut self, shard: u64) -> bool {
        let orders = Orders { task: Task::Sweep, shard: (shard, self.orders.shard.1), ..self.orders };
        self.workers.perform(self.obligation, orders, [&[], &[]], self.patience).progress.end == End::Declined
    }

    /// The input of a run that is not to be made again in full.
    pub fn inputs_of(&mut self, choices: &[i128]) -> Story {
        self.explain(choices, if self.orders.choices { Telling::Everything } else { Telling::Inputs }, BRIEFLY).story
    }

    fn follow(&mut self, mut lead: Lead) -> Failure {
        if let Some(Death::TooLong(seconds)) = lead.death {
            return Failure {
                fault: Fault::Vacuous,
                story: wording::too_long(self.obligation, seconds),
                choices: None,
            };
        }
        if lead.shrink && !lead.unrepeatable && lead.fault != Fault::Nondeterministic {
            self.shrink(&mut lead);
        }
        let (mut fault, timeout) = (lead.fault, self.patience.small);
        let mut story = match &lead.death {
            Some(Death::Exit(_)) => {
                let Done { mut story, death, .. } = self.explain(&lead.choices, Telling::Everything, timeout);
                // The last panic only says that the ones before it could not unwind.
                let panics = story.all(About::Panic).collect::<Vec<_>>().join("\nthen ");
                story.0.extend((!panics.is_empty()).then_some((About::Panic, panics)));
                story.0.extend(death.is_none().then(|| (About::Note, wording::ONLY_IN_COMPANY.to_owned())));
                story
            }
            Some(_) => self.inputs_of(&lead.choices),
            None => {
                let done = self.explain(&lead.choices, Telling::Everything, timeout);
                let again = if done.death.is_some() { done.progress.fault } else { done.progress.found };
                fault = if again == Fault::None || lead.unrepeatable { Fault::Nondeterministic } else { again };
                done.story
            }
        };
        match &lead.death {
            Some(death) => story.add(About::Note, wording::death(death)),
            None if fault == Fault::Nondeterministic || lead.fault == Fault::Nondeterministic => {
                fault = Fault::Nondeterministic;
                story.add(About::Note, wording::nondeterminism(lead.fault));
            }
            None if self.obligation.question == Question::Implements && story.first(About::Provider).is_some() => {
                let real = self.explain(&lead.choices, Telling::Composed, timeout.min(BRIEFLY));
                let (passes, fails) = (real.progress.tally.runs > 0, real.progress.found != Fault::None);
                story.0.extend(wording::with_real_providers(&story, passes, fails).map(|note| (About::Note, note)));
            }
            None => {}
        }
        Failure { fault, story, choices: Some(lead.choices) }
    }

    /// Shrinks in a worker. A candidate that ends the worker is remembered, and the next worker goes past it.
    fn shrink(&mut self, lead: &mut Lead) {
        let (deadline, original) = (Instant::now() + SHRINKING, lead.choices.clone());
        let digest = |choices: &[i128]| i128::from(Digest::of_choices(choices));
        let mut fatal = match lead.death {
            Some(Death::Exit(_)) if !self.orders.choices => vec![digest(&original)],
            Some(_) => return,
            None => Vec::new(),
        };
        loop {
            let patience = BRIEFLY.max(self.workers.slowest * 4);
            let done = self.aside(Task::Shrink, [&original, &fatal], patience, Some(deadline));
            if done.progress.found == lead.fault {
                lead.choices = done.found;
            }
            if fatal.is_empty() || !matches!(done.death, Some(Death::Exit(_))) || Instant::now() > deadline {
                return;
            }
            fatal.push(digest(&done.last));
        }
    }

    /// Fails if nothing ran, or some case did not, and notes what stand-ins could not do.
    fn vacuity(&mut self) -> Option<Failure> {
        let tally = self.outcome.tally;
        let noted =
            self.noted.take().map(|choices| self.explain(&choices, Telling::Everything, self.patience.small).story);
        self.outcome.cuts.extend(noted.iter().map(|story| wording::stand_in_cut(story, &tally)));
        let why = wording::vacuity(self.obligation.subject, &self.outcome)?;
        let mut story = noted.unwrap_or_default();
        story.0.extend(why.0);
        self.outcome.scope = Scope::Nothing;
        Some(Failure { fault: Fault::Vacuous, story, choices: None })
    }
}
