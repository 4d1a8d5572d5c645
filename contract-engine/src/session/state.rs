//! The state of one obligation's runs.

use super::candidate::Candidate;
use super::environment::Environment;
use super::erased::{Stock, Types};
use super::facts::{Facts, Hindsight, Place};
use super::ledger::Ledger;
use super::memory::Memory;
use super::observed::Observed;
use super::setup::Setup;
use super::thread::{self, Context};
use crate::choice::gaps::Gaps;
use crate::generate::source::Source;
use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::digest::Digest;
use crate::model::event::{Event, Trace, Violation};
use crate::model::fault::Fault;
use crate::model::job::CALLS;
use crate::model::obligation::{Obligation, Question};
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::model::recording::Answered;
use crate::search::dictionary::Dictionary;
use std::cell::{Cell, OnceCell, RefCell, RefMut};
use std::rc::Rc;

pub(crate) struct Session {
    pub obligation: Obligation,
    /// The obligation has routes.
    pub is_routed: bool,
    pub journal: Journal<'static>,
    /// The choices of the run in progress.
    pub source: Source,
    /// Where stand-ins get their choices while some input is built from others than those.
    pub diverted: RefCell<Option<Source>>,
    pub types: Types,
    pub stock: Stock,
    /// The constants that the code names, and once they are needed, its literals too.
    constants: Dictionary,
    literals: OnceCell<Rc<Dictionary>>,
    pub environment: Option<Environment>,
    pub callees: Cell<Callees>,
    pub tracing: Cell<Tracing>,
    pub trace: RefCell<Trace>,
    filter: RefCell<Filter>,
    /// The filter lets every input pass.
    pub admits_all: Cell<bool>,
    pub driving: Cell<Driving>,
    /// Runs are known to make choices after their input is built.
    pub chooses: Cell<bool>,
    /// A run is abandoned after so many calls to stand-ins.
    pub most_calls: Cell<u32>,
    run: RefCell<RunState>,
    /// Something has looked at `run`. In most runs nothing does.
    touched: Cell<bool>,
    /// How many choices the input took, once it is built.
    pub input_len: Cell<usize>,
    pub facts: RefCell<Facts>,
    pub ledger: RefCell<Ledger>,
    /// The `pure` methods that the subject may change, if it may not change all.
    pub permitted: RefCell<Option<Vec<Place>>>,
    /// Which stand-in is waiting, in a traced run whose subject may be cancelled.
    pub waiting: RefCell<String>,
    /// The run has `hindsight` or a `script`. This spares most calls a look at either.
    pub repeats: Cell<bool>,
    /// The failing run that this one repeats, to confirm it.
    pub hindsight: RefCell<Option<Rc<Hindsight>>>,
    /// Where the logical variables of an answer that is being confirmed get their values.
    pub quantified: RefCell<Option<Source>>,
    /// The answers that a replay token holds, each with whether it has been given.
    pub script: RefCell<Option<Vec<(Answered, bool)>>>,
    /// No run has failed yet, so the first that does is to leave a witness.
    pub is_witnessing: Cell<bool>,
    pub witness: RefCell<Trace>,
    /// Each result so far was `None` or `Err`.
    pub awaits_success: Cell<bool>,
    pub memory: RefCell<Memory>,
    /// Set while the search learns from its runs.
    pub observed: RefCell<Option<Observed>>,
    /// The outcome that a stand-in is trying, and unused ones.
    pub candidate: RefCell<Option<Rc<Candidate>>>,
    pub spare_candidates: RefCell<Vec<Rc<Candidate>>>,
}

/// Which of the subject's callees are replaced by stand-ins, beside those that have no body to run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Callees {
    /// None.
    Real,
    /// The required ones.
    Required,
    /// All that have a contract.
    Modular,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tracing {
    Off,
    /// Events are kept in memory.
    Kept,
    /// Events go to the journal as they happen, since the run may end the process.
    Journaled,
    /// The same, and panics are shown too.
    Aloud,
}

/// Which of the inputs that meet `pre` are run.
pub(crate) enum Filter {
    All,
    None,
    /// This part, from 0, of so many.
    Shard(u64, u64),
    /// All but those with these digests, which are known to end the process and fail without a call.
    Fatal(Vec<i128>),
}

/// What makes the runs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Driving {
    /// A driver, from choices.
    Choices,
    /// Plain loops, which record no choices and do not tell one run from the next.
    Sweep,
}

/// What has happened in the run in progress.
#[derive(Clone, Copy)]
pub(crate) struct RunState {
    pub status: Status,
    pub fault: Fault,
    /// The cases that the input met.
    pub cases: u64,
    pub expects_panic: bool,
    /// Another contract allows this outcome, which is enough.
    pub excused: bool,
    /// Another contract is not `pure` for this call, so their union is not.
    pub impure: bool,
    /// A contract has given an outcome, and is being asked again for the same input.
    pub asks_again: bool,
    /// A clause has called a stand-in that is `pure`, or one that is not. An `old` value may be the answer.
    pub asked_pure: bool,
    pub asked_impure: bool,
    /// A `calls!` has patterns that earlier calls were not matched with, so the run is to be made again.
    pub again: bool,
    /// How many values `reachable` has begun, the number of the one in the making or else 0, and the first one's type.
    pub built: u32,
    pub building: u32,
    pub first_built: &'static str,
    /// An outcome was taken to be lawful on some values of its logical variables.
    pub doubtful: bool,
    /// A replay token's answer cannot be given any more.
    pub stale: bool,
    /// The driver took the input to meet `pre`, and it does not.
    pub refuted: bool,
    /// A parameter's domain gave no value.
    pub unbuilt: bool,
    /// The calls that stand-ins took, and how many of them made a choice.
    pub calls: u32,
    pub branches: u32,
    /// The calls in which models made a choice.
    pub modelled: u32,
    /// How models behave in a sample, once one has been called.
    pub temper: Option<Temper>,
    /// The result was `Some`, `Ok` or `true`.
    pub succeeded: bool,
}

/// What the answers of models have in common in one sample.
#[derive(Clone, Copy)]
pub(crate) struct Temper {
    /// The chance, in percent, that a call does not go the usual way.
    pub rate: u8,
    /// A bit for each of the other ways that a call may go.
    pub ways: u8,
    /// How many more calls may go those ways.
    pub fuel: u8,
    /// The call from which a model keeps giving the same data, or 0.
    pub sticks_at: u8,
}

impl RunState {
    pub const NEW: Self = Self {
        status: Status::Rejected,
        fault: Fault::None,
        cases: 0,
        expects_panic: false,
        excused: false,
        impure: false,
        asked_pure: false,
        asked_impure: false,
        asks_again: false,
        again: false,
        built: 0,
        building: 0,
        first_built: "",
        doubtful: false,
        stale: false,
        refuted: false,
        unbuilt: false,
        calls: 0,
        branches: 0,
        modelled: 0,
        temper: None,
        succeeded: false,
    };

    fn is_over(&self) -> bool {
        self.again || matches!(self.status, Status::Abandoned | Status::Unanswered | Status::Declined)
    }
}

impl Session {
    pub fn new(
        obligation: Obligation,
        journal: Journal<'static>,
        setup: Setup,
        environment: Option<Environment>,
    ) -> Self {
        let callees = match obligation.question {
            Question::Composed | Question::Linked => Callees::Real,
            Question::Implements if obligation.source.is(Procedure::MODULAR) => Callees::Modular,
            _ => Callees::Required,
        };
        let source = Source::new();
        source.chooser().mirror = journal.mirror();
        Self {
            is_routed: !obligation.routes.is_empty(),
            obligation,
            journal,
            source,
            diverted: RefCell::new(None),
            types: setup.types,
            stock: Stock::default(),
            most_calls: Cell::new(CALLS),
            constants: setup.dictionary,
            literals: OnceCell::new(),
            environment,
            callees: Cell::new(callees),
            tracing: Cell::new(Tracing::Off),
            trace: RefCell::default(),
            filter: RefCell::new(Filter::All),
            admits_all: Cell::new(true),
            driving: Cell::new(Driving::Choices),
            chooses: Cell::new(false),
            run: RefCell::new(RunState::NEW),
            touched: Cell::new(false),
            input_len: Cell::new(0),
            facts: RefCell::default(),
            ledger: RefCell::default(),
            permitted: RefCell::new(None),
            waiting: RefCell::default(),
            repeats: Cell::new(false),
            hindsight: RefCell::new(None),
            quantified: RefCell::new(None),
            script: RefCell::new(None),
            is_witnessing: Cell::new(false),
            witness: RefCell::default(),
            awaits_success: Cell::new(true),
            memory: RefCell::default(),
            observed: RefCell::new(None),
            candidate: RefCell::new(None),
            spare_candidates: RefCell::default(),
        }
    }

    /// The state of the run in progress.
    #[inline(always)]
    pub fn run(&self) -> RefMut<'_, RunState> {
        self.touched.replace(true);
        self.run.borrow_mut()
    }

    /// Whether nothing has happened in the run so far.
    #[inline(always)]
    pub fn is_uneventful(&self) -> bool {
        !self.touched.get()
    }

    /// Ends the run. Its facts and its witness are to be taken too.
    pub fn take_run(&self) -> RunState {
        self.touched.set(false);
        let run = self.run.replace(RunState::NEW);
        if run.calls > 0 || run.built > 0 {
            self.ledger.borrow_mut().entries.clear();
        }
        run
    }

    pub fn context(&self) -> Context {
        let plain = !self.is_tracing() && self.callees.get() != Callees::Modular && self.environment.is_none();
        if plain { Context::Check } else { Context::Watched }
    }

    /// The values that the code under check mentions.
    pub fn literals(&self) -> Rc<Dictionary> {
        Rc::clone(self.literals.get_or_init(|| {
            let (mut dictionary, obligation) = (self.constants.clone(), &self.obligation);
            let source = Some(&obligation.source).filter(|source| !std::ptr::eq(**source, obligation.subject));
            for procedure in [&obligation.subject].into_iter().chain(source).chain(&obligation.related) {
                dictionary.read_with_helpers(procedure.code, procedure.file);
            }
            Rc::new(dictionary)
        }))
    }

    /// Where choices that are made within a call come from.
    pub fn answers(&self) -> Source {
        self.diverted.borrow().as_ref().unwrap_or(&self.source).share()
    }

    /// Where to make a choice that is no answer. Within a stand-in's clause, it becomes part of the candidate.
    pub fn choosing(&self) -> Source {
        if let Some(candidate) = &*self.candidate.borrow() {
            candidate.entangled.set(true);
            return candidate.source.share();
        }
        self.will_choose();
        // The run has facts to forget.
        self.touched.set(true);
        self.answers()
    }

    /// The size of those choices so far.
    pub fn size(&self) -> u64 {
        match &*self.diverted.borrow() {
            Some(source) => source.chooser().size,
            None => self.source.chooser().size,
        }
    }

    /// The name of the subject's parameter at `index`.
    pub fn parameter(&self, index: usize) -> &'static str {
        self.obligation.subject.parameters.get(index).unwrap_or(&"_")
    }

    #[inline(always)]
    pub fn is_tracing(&self) -> bool {
        !matches!(self.tracing.get(), Tracing::Off)
    }

    pub fn record(&self, event: Event) {
        match self.tracing.get() {
            Tracing::Off => {}
            Tracing::Kept => self.trace.borrow_mut().0.push(event),
            Tracing::Journaled | Tracing::Aloud => self.journal.record(&event),
        }
    }

    /// Whether anyone wants to know how a run fails.
    pub fn is_watched(&self) -> bool {
        self.is_tracing() || self.is_witnessing.get()
    }

    /// Records an event of a failure, even in a run that is not traced.
    pub fn testify(&self, event: Event) {
        if self.is_tracing() {
            self.record(event);
        } else if self.is_witnessing.get() {
            self.touched.set(true);
            self.witness.borrow_mut().0.push(event);
        }
    }

    /// The work done inside runs. It is kept in the journal, where it shows a watcher that a run is not stuck.
    #[inline(always)]
    pub fn effort(&self) -> u64 {
        self.journal.get(Word::Effort)
    }

    #[inline(always)]
    pub fn spend(&self, effort: u64) {
        self.journal.add(Word::Effort, effort);
    }

    /// Notes that something was left out for a reason other than size.
    pub fn leave_out(&self, gap: Gaps) {
        self.journal.include(Word::Gaps, gap.0.into());
    }

    /// Keeps the run in progress as the one that a warning is to name.
    pub fn note_run(&self) {
        self.journal.write(Area::Noted, &self.source.choices());
    }

    /// Records the run's first fault. `trace` is called only if events are wanted.
    pub fn fail(&self, fault: Fault, trace: &dyn Fn() -> Trace) {
        let mut run = self.run();
        let is_excused = if fault == Fault::NotPure { run.impure } else { run.excused };
        if run.fault != Fault::None || is_excused || run.is_over() {
            return;
        }
        run.fault = fault;
        drop(run);
        self.journal.set(Word::Fault, fault as u64);
        if self.is_watched() {
            trace().0.into_iter().for_each(|event| self.testify(event));
        }
    }

    /// Fails because something cannot be checked at all.
    pub fn refuse(&self, why: &dyn Fn() -> String) {
        self.fail(Fault::Vacuous, &|| Trace::of_note(why()));
    }

    /// Fails because the given clause panicked, or with none, some other code that is not the body.
    pub fn clause_panicked(&self, clause: Option<(&Procedure, usize)>) {
        self.fail(Fault::ClausePanicked, &|| match clause {
            Some((procedure, index)) => Trace(vec![Event::Violation(Violation::of(procedure, Some(index)))]),
            None => Trace::of_note("an invariant, a generator or an `inputs` expression panicked"),
        });
    }

    /// Gives the run up, unless it has failed already.
    pub fn abandon(&self, status: Status) {
        let mut run = self.run();
        if run.fault == Fault::None && !run.is_over() {
            run.status = status;
        }
        drop(run);
        thread::halt();
    }

    /// Notes that the run is about to make a choice after its input.
    pub fn will_choose(&self) {
        self.chooses.set(true);
        self.journal.set(Word::Choices, 1);
        self.will_need_choices();
    }

    /// Ends a sweep, which has none.
    #[inline(always)]
    pub fn will_need_choices(&self) {
        if matches!(self.driving.get(), Driving::Sweep) {
            self.abandon(Status::Declined);
        }
    }

    /// Puts `filter` in place, and gives back the one that was there.
    pub fn set_filter(&self, filter: Filter) -> Filter {
        self.admits_all.set(matches!(filter, Filter::All));
        self.filter.replace(filter)
    }

    /// Notes that the input meets `pre` in the given cases. False if it is not to be run.
    pub fn admit(&self, cases: u32) -> bool {
        let spared = !self.admits_all.get() && self.is_spared();
        let run = &mut *self.run();
        run.cases |= cases as u64;
        if !spared && matches!(run.status, Status::Rejected) {
            run.status = Status::Completed;
        }
        !spared
    }

    fn is_spared(&self) -> bool {
        let digest = Digest::of_choices(&self.source.chooser().values()[..self.input_len.get()]);
        match &*self.filter.borrow() {
            Filter::Fatal(digests) if digests.contains(&i128::from(digest)) => {
                self.fail(Fault::DidNotReturn, &Trace::default);
            }
            Filter::Shard(own, shards) if digest % shards != *own => self.run().status = Status::Elsewhere,
            Filter::None => self.run().status = Status::Elsewhere,
            _ => return false,
        }
        true
    }
}
