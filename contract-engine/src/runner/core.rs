//! Makes single runs, and keeps their counts.

use crate::call::driver::Driver;
use crate::call::run::{Drawing, Inputs, Run};
use crate::call::runtime::has_tokio;
use crate::choice::gaps::Gaps;
use crate::choice::order::SMALL;
use crate::generate::leaks::Gauge;
use crate::generate::source::Source;
use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::Task;
use crate::model::job::{Job, LEVELS};
use crate::model::obligation::Obligation;
use crate::model::obligation::Question;
use crate::model::progress::First;
use crate::model::progress::{Bookmark, Checkpoint, End, Found, Status};
use crate::search::chooser::Chooser;
use crate::session::current::{self, Entered};
use crate::session::environment::Environment;
use crate::session::facts::{Facts, Hindsight};
use crate::session::loan;
use crate::session::setup::{Prepare, Setup};
use crate::session::state::Callees;
use crate::session::state::{Filter, RunState, Session, Tracing};
use crate::session::thread::{self, Halt};
use crate::session::{install_hook, quiet, stray};
use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::time::Instant;

/// How many values of logical variables confirm a failure, and how many where it will be confirmed again.
const FULL_CONFIRMATION: u64 = 200_000;
pub(super) const BRIEF_CONFIRMATION: u64 = 2_000;

/// Where a task runs.
#[derive(Clone, Copy)]
pub(crate) enum Host {
    /// In a process of its own, which is told when to stop and can be replaced.
    Worker,
    /// In the test's process, until the deadline.
    Test(Option<Instant>),
}

pub(crate) struct Runner {
    pub session: Rc<Session>,
    pub journal: Journal<'static>,
    pub job: Job,
    pub run: Run,
    /// How the latest run ended.
    pub last: RunState,
    /// How many values of its logical variables a failing run's answers are held to, in all.
    pub confirmation: u64,
    /// Each run has a runtime of its own.
    pub has_tokio: bool,
    was_eventful: bool,
    pub driver: &'static Driver,
    host: Host,
    /// What this process may leak, once the first run has shown what a run takes.
    leaks: Option<Gauge>,
    /// Runs are traced, or some parameter has a limit.
    is_recorded: bool,
    /// What the journal has been told already.
    runs: u64,
    cases: u64,
    gaps: Gaps,
    _entered: Entered,
}

impl Runner {
    pub fn new(
        obligation: Obligation,
        journal: Journal<'static>,
        job: Job,
        host: Host,
        environment: Option<Environment>,
    ) -> Self {
        install_hook();
        let (driver, mut setup) = (Driver::of(&obligation.instance), Setup::default());
        let also = obligation.also_prepare.as_ref().and_then(|prepare| prepare.downcast_ref::<Prepare>());
        driver.prepare.iter().chain(also).for_each(|prepare| prepare(&mut setup));
        let session = Rc::new(Session::new(obligation, journal, setup, environment));
        session.chooses.set(job.choices || journal.get(Word::Choices) != 0);
        let explores = matches!(
            job.task,
            Task::Small { .. } | Task::Sweep | Task::Whole | Task::Edges { .. } | Task::Samples { .. } | Task::Fuzz
        );
        session
            .is_witnessing
            .set(explores && session.environment.is_none() && journal.read::<First>(Area::First).is_none());
        if job.shard.1 > 1 {
            session.set_filter(Filter::Shard(job.shard.0, job.shard.1));
        }
        let mut run = Run::new(session.source.share(), Some(Rc::clone(&session)), Drawing::Plain);
        run.inputs = Inputs { below: job.below, limits: job.limits, ..Inputs::default() };
        Self {
            _entered: Entered::new(&session),
            has_tokio: has_tokio(&session),
            session,
            journal,
            job,
            run,
            last: RunState::NEW,
            confirmation: FULL_CONFIRMATION,
            was_eventful: false,
            driver,
            host,
            leaks: None,
            is_recorded: job.limits != [0; LEVELS],
            runs: journal.get(Word::Runs),
            cases: 0,
            gaps: Gaps::NONE,
        }
    }

    #[inline(always)]
    pub fn source(&mut self) -> &mut Source {
        &mut self.run.source
    }

    pub fn set_tracing(&mut self, tracing: Tracing) {
        self.is_recorded = self.job.limits != [0; LEVELS] || tracing != Tracing::Off;
        self.session.tracing.set(tracing);
        current::refresh(&self.session);
    }

    /// The events since this was last called, under [`Tracing::Kept`].
    pub fn take_trace(&self) -> Trace {
        self.session.trace.take()
    }

    /// Makes the run that the source is set for.
    pub fn run(&mut self) -> Status {
        let drive = self.driver.drive;
        self.run.restart(self.is_recorded || self.run.source.is_structured());
        let run = &mut self.run;
        let ended = match self.has_tokio {
            #[cfg(feature = "tokio")]
            true => panic::catch_unwind(AssertUnwindSafe(|| crate::call::tokio::within(&mut || drive(run)))),
            _ => panic::catch_unwind(AssertUnwindSafe(|| drive(run))),
        };
        loan::close();
        if let Err(payload) = ended {
            self.unwound(payload);
        }
        self.conclude();
        if self.last.again { self.run_again() } else { self.last.status }
    }

    #[cold]
    fn run_again(&mut self) -> Status {
        self.run.source.chooser().again();
        self.session.trace.take();
        self.session.script.borrow_mut().iter_mut().flatten().for_each(|(_, used)| *used = false);
        if self.session.is_tracing() {
            [Area::Events, Area::Answers].into_iter().for_each(|area| self.journal.clear(area));
        }
        self.run()
    }

    /// Repeats the run that `choices` make, whatever its size or its shard.
    pub fn repeat(&mut self, choices: &[i128], structured: bool) -> Status {
        if let fatal @ Filter::Fatal(_) = self.session.set_filter(Filter::All) {
            self.session.set_filter(fatal);
        }
        self.run.inputs = Inputs { seen_below: 0, below: 0, allowance: None, ..self.run.inputs };
        self.source().replay(choices.into(), structured);
        self.run()
    }

    /// Judges a panic that reached the engine.
    #[cold]
    pub fn unwound(&mut self, payload: Box<dyn Any + Send>) {
        let (session, in_body) = (&*self.session, !thread::mute(true));
        self.run.end_spares();
        crate::session::testify_if_unheard(session, &*payload);
        if payload.is::<Halt>() {
        } else if !in_body {
            session.clause_panicked(self.run.clause.map(|index| (session.obligation.subject, index)));
        } else if session.run().asks_again {
            session.fail(Fault::NotPure, &|| Trace::of_note("one call returned, and an equal one panicked"));
        } else if session.run().expects_panic {
            session.record(Event::ExpectedPanic);
        } else if thread::message(&*payload) == "capacity overflow" && session.source.chooser().size > SMALL {
            session.run().status = Status::OutOfMemory;
        } else {
            session.fail(Fault::Panicked, &Trace::default);
        }
        // A payload's own destructor may panic too.
        std::mem::forget(quiet::quietly(|| drop(payload)));
    }

    /// Settles how the run has ended.
    #[inline(always)]
    pub fn conclude(&mut self) -> Status {
        if self.session.is_uneventful() && !stray::exists() {
            if self.was_eventful {
                (self.last, self.was_eventful) = (RunState::NEW, false);
            }
            self.last.status = self.run.status;
        } else {
            self.conclude_eventful();
        }
        self.last.status
    }

    fn conclude_eventful(&mut self) {
        let session = &*self.session;
        if let Some((fault, trace)) = stray::exists().then(stray::take).flatten() {
            session.run().fault = Fault::None;
            session.fail(fault, &|| trace.clone());
        }
        let (facts, witness) = (session.facts.take(), session.witness.take());
        (self.last, self.was_eventful) = (session.take_run(), true);
        if !matches!(self.last.fault, Fault::None) {
            self.journal.set(Word::Fault, Fault::None as u64);
            self.last.status = Status::Failed;
            self.judge_failure(facts, witness);
        } else if matches!(self.last.status, Status::Rejected) && !self.last.refuted {
            self.last.status = self.run.status;
        }
    }

    /// Drops a failure that rests on an answer which is not lawful after all, and keeps the first that is real.
    #[cold]
    fn judge_failure(&mut self, facts: Facts, witness: Trace) {
        if self.last.doubtful && self.session.hindsight.borrow().is_none() && self.is_refuted(facts) {
            (self.last.status, self.last.fault) = (Status::Abandoned, Fault::None);
        } else if self.session.is_witnessing.replace(false) {
            self.journal
                .write(Area::First, &First { fault: self.last.fault, choices: self.run.source.choices(), witness });
        }
    }

    /// Makes the latest run again, with each answer held to many more values of its logical variables. The walk that
    /// is under way is left as it was.
    fn is_refuted(&mut self, facts: Facts) -> bool {
        let (session, choices) = (Rc::clone(&self.session), self.run.source.choices());
        let values = self.confirmation / u64::from(self.last.calls.clamp(1, 16));
        session.hindsight.replace(Some(Rc::new(Hindsight { facts, choices: choices.clone(), values })));
        let chooser = std::mem::replace(&mut *session.source.chooser(), Chooser::new(Rc::default()));
        let run = std::mem::replace(
            &mut self.run,
            Run::new(session.source.share(), Some(Rc::clone(&session)), Drawing::Plain),
        );
        let (last, input_len, tracing) = (self.last, session.input_len.get(), session.tracing.get());
        let (repeats, is_witnessing) = (session.repeats.replace(true), session.is_witnessing.replace(false));
        let filter = session.set_filter(Filter::All);
        self.set_tracing(Tracing::Off);
        let status = self.repeat(&choices, false);
        self.set_tracing(tracing);
        session.set_filter(filter);
        session.repeats.set(repeats);
        session.is_witnessing.set(is_witnessing);
        session.input_len.set(input_len);
        session.hindsight.take();
        (*session.source.chooser(), self.run, self.last, self.was_eventful) = (chooser, run, last, true);
        status == Status::Abandoned
    }

    /// Adds the latest run, which `chooser` holds, to the tally.
    #[inline(always)]
    pub fn count(&mut self, chooser: &Chooser) {
        let gaps = chooser.gaps;
        if gaps.0 != self.gaps.0 {
            self.gaps = gaps;
            self.session.leave_out(gaps);
        }
        match self.last.status {
            Status::Completed => {
                self.runs += 1;
                self.journal.set(Word::Runs, self.runs);
                if self.last.cases & !self.cases != 0 {
                    self.cases |= self.last.cases;
                    self.journal.include(Word::Cases, self.cases);
                }
            }
            Status::Rejected if chooser.overflowed => self.note_overflow(chooser),
            Status::Rejected => self.journal.add(Word::Rejected, 1),
            Status::Abandoned => self.journal.add(Word::Abandoned, 1),
            Status::Unanswered => {
                self.journal.add(Word::Unanswered, 1);
                if self.journal.get(Word::Unanswered) == 1 {
                    self.journal.write(Area::Noted, &chooser.values().to_vec());
                }
            }
            _ => {}
        }
    }

    /// Keeps the first input that was past a limit. Nothing has rejected it, so it is not counted.
    #[cold]
    fn note_overflow(&self, chooser: &Chooser) {
        if self.journal.read::<Vec<i128>>(Area::Noted).is_none() {
            self.journal.write(Area::Noted, &chooser.values().to_vec());
        }
    }

    /// Counts a run of stage 2 or 3. `Some` if the stage ends with it.
    pub fn settle(&mut self, source: &Source) -> Option<End> {
        self.count(&source.chooser());
        match self.last.status {
            Status::Failed => {
                self.keep_last();
                Some(self.confirm(End::Finished))
            }
            Status::OutOfMemory => Some(End::OutOfMemory),
            _ if self.must_stop() => Some(End::Stopped),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn must_stop(&self) -> bool {
        match self.host {
            Host::Test(Some(deadline)) if Instant::now() >= deadline => true,
            _ => self.journal.get(Word::Stop) != 0,
        }
    }

    /// Whether another thread has made a call that a stand-in would have taken, had the session been on loan.
    pub fn has_missed_stand_ins(&self) -> bool {
        let (required, contracted) = stray::calls();
        match self.session.callees.get() {
            Callees::Real => required && self.session.obligation.question == Question::Linked,
            Callees::Required => required,
            Callees::Modular => required || contracted,
        }
    }

    /// Whether this worker has leaked enough, or may have been left in a bad state. To be asked after a run.
    #[inline(always)]
    pub fn is_worn(&mut self) -> bool {
        match (&mut self.leaks, self.host) {
            (_, Host::Worker)
                if self.job.isolating && matches!(self.last.status, Status::Abandoned | Status::Unanswered) =>
            {
                return true;
            }
            (Some(leaks), _) => return leaks.is_full(),
            (None, Host::Worker) => self.leaks = Some(Gauge::new()),
            (None, Host::Test(_)) => {}
        }
        false
    }

    /// Leaves the task for a fresh worker.
    pub fn pause(&self, checkpoint: &Checkpoint) -> End {
        self.journal.write(Area::Checkpoint, checkpoint);
        End::Paused
    }

    /// Where the worker before this one paused, if one did.
    pub fn take_checkpoint(&self) -> Option<Checkpoint> {
        let checkpoint = self.journal.read(Area::Checkpoint);
        self.journal.clear(Area::Checkpoint);
        checkpoint
    }

    /// Where the walk stands, just before a run.
    pub fn bookmark(&self) -> Bookmark {
        let odometer = &self.run.source.chooser().odometer;
        Bookmark { wheels: odometer.wheels(), bound: odometer.bound, beyond: odometer.beyond }
    }

    /// Moves a new walk to `bookmark`.
    pub fn turn_to(&self, bookmark: &Bookmark) {
        let odometer = &mut self.run.source.chooser().odometer;
        odometer.set_wheels(&bookmark.wheels);
        (odometer.bound, odometer.beyond) = (bookmark.bound, bookmark.beyond);
    }

    /// Keeps a run as the one found.
    pub fn keep(&self, choices: Vec<i128>, found: Found) {
        if self.journal.found().fault != Fault::Internal {
            self.journal.write(Area::Found, &choices);
            self.journal.set_found(found);
        }
    }

    pub fn keep_last(&self) {
        let size = self.run.source.chooser().size;
        self.keep(self.run.source.choices(), Found { fault: self.last.fault, size, ..Found::default() });
    }

    /// Ends a stage, first making sure that the failure it found, if any, happens again.
    pub fn confirm(&mut self, end: End) -> End {
        if !matches!(self.journal.found().fault, Fault::None | Fault::Nondeterministic | Fault::Internal) {
            let found = self.journal.choices(Area::Found);
            self.confirmation = BRIEF_CONFIRMATION;
            let passes = (0..2).any(|_| self.repeat(&found, false) != Status::Failed);
            self.journal.set(Word::Unrepeatable, (passes && !self.run.source.chooser().unordered).into());
        }
        end
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        if self.has_missed_stand_ins() {
            self.session.leave_out(Gaps::REAL);
        }
    }
}
