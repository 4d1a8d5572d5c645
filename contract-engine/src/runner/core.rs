//! Makes single runs, and keeps their counts.

use crate::call::driver::Driver;
use crate::call::run::{Drawing, Inputs, Run};
use crate::choice::gaps::Gaps;
use crate::choice::order::SMALL;
use crate::generate::leaks::Gauge;
use crate::generate::source::Source;
use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::{Job, LEVELS};
use crate::model::obligation::Obligation;
use crate::model::progress::{Bookmark, Checkpoint, End, Found, Status};
use crate::search::chooser::Chooser;
use crate::session::current::{self, Entered};
use crate::session::environment::Environment;
use crate::session::setup::{Prepare, Setup};
use crate::session::state::{Filter, RunState, Session, Tracing};
use crate::session::thread::{self, Halt};
use crate::session::{install_hook, quiet, stray};
use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::time::Instant;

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
        if job.shard.1 > 1 {
            session.set_filter(Filter::Shard(job.shard.0, job.shard.1));
        }
        let mut run = Run::new(session.source.share(), Some(Rc::clone(&session)), Drawing::Plain);
        run.inputs = Inputs { below: job.below, limits: job.limits, ..Inputs::default() };
        Self {
            _entered: Entered::new(&session),
            session,
            journal,
            job,
            run,
            last: RunState::NEW,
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
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| drive(run))) {
            self.unwound(payload);
        }
        self.conclude()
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
        if payload.is::<Halt>() {
        } else if !in_body {
            session.clause_panicked(self.run.clause.map(|index| (session.obligation.subject, index)));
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
        (self.last, self.was_eventful) = (session.take_run(), true);
        if !matches!(self.last.fault, Fault::None) {
            self.journal.set(Word::Fault, Fault::None as u64);
            self.last.status = Status::Failed;
        } else if matches!(self.last.status, Status::Rejected) && !self.last.refuted {
            self.last.status = self.run.status;
        }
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

    /// Whether this worker has leaked enough. To be asked after a run.
    #[inline(always)]
    pub fn is_worn(&mut self) -> bool {
        match (&mut self.leaks, self.host) {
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
            let passes = (0..2).any(|_| self.repeat(&found, false) != Status::Failed);
            self.journal.set(Word::Unrepeatable, (passes && !self.run.source.chooser().unordered).into());
        }
        end
    }
}
