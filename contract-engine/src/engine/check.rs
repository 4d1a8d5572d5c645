//! The state of one obligation's runs, and how a single run ends.

use super::fault::{About, Fault, Story, place};
use super::journal::{Journal, LEVELS, Orders, Progress};
use super::obligation::{Obligation, Question};
use super::procedure::Procedure;
use super::run::Run;
use super::stand_in::Memory;
use super::thread::{self, Halt, Site, Thread};
use super::types::{Setup, Types};
use crate::generate::source::{Mode, Source};
use crate::search::dictionary::Dictionary;
use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

/// This process runs one check and nothing else, so a violation on any thread belongs to it.
pub(crate) static DEDICATED: AtomicBool = AtomicBool::new(false);
/// A violation on a thread that the checked body spawned.
pub(crate) static STRAY: Mutex<Option<(Fault, Story)>> = Mutex::new(None);
pub(crate) static HAS_STRAY: AtomicBool = AtomicBool::new(false);

pub(crate) struct Check {
    pub obligation: Obligation,
    pub journal: *mut Journal,
    pub orders: Orders,
    pub source: Source,
    /// The constants that the code names, and once they are needed, its literals too.
    constants: Dictionary,
    literals: std::cell::OnceCell<Rc<Dictionary>>,
    pub types: Types,
    pub memory: Memory,
    pub stand_ins: bool,
    pub modular: bool,
    pub routed: bool,
    /// Facts are being recorded.
    pub telling: bool,
    /// Panics are shown as they happen.
    pub loud: bool,
    /// Runs stop once their input is built.
    pub inputs_only: bool,
    /// Runs smaller than this were made before.
    pub seen_below: u64,
    /// The size that is left for a run's own choices, if its input is not to count.
    pub allowance: Option<u64>,
    /// Listed inputs are taken from these positions, counted from 1.
    pub position: Option<[u64; LEVELS]>,
    /// Inputs are divided among shards by their choices.
    pub sharded: bool,
    /// A sweep is running, which cannot make choices.
    pub sweeping: bool,
    /// Effort spent inside runs, in candidates tried and calls answered.
    pub effort: u64,
    /// Digests of inputs that are known to end the process, while one such is being shrunk.
    pub fatal: Vec<i128>,
    /// What a denotation asks of the runs.
    pub dictation: Option<Box<super::dictation::Dictation>>,
    pub run: RunState,
}

/// What has happened in the run in progress.
#[derive(Clone, Copy)]
pub(crate) struct RunState {
    pub fate: Fate,
    pub fault: Fault,
    /// The cases that the input met.
    pub cases: u64,
    pub expects_panic: bool,
    /// Another contract allows this outcome, which is enough.
    pub excused: bool,
    /// How many wheels and choices the input took, once it is built.
    pub input_depth: usize,
    pub input_len: usize,
    /// A parameter's domain gave no value.
    pub unbuilt: bool,
    pub calls: u32,
    pub branches: u32,
    /// A digest of how the run went, to tell rare runs from common ones.
    pub behaviour: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fate {
    /// No input was built, or `pre` is false.
    Rejected,
    /// The input is not for this task.
    Skipped,
    /// It meets `pre`, but belongs to another shard.
    Elsewhere,
    Completed,
    Abandoned,
    Unanswered,
    OutOfMemory,
    /// A sweep cannot go on.
    Declined,
    Failed,
}

impl RunState {
    pub const NEW: Self = Self {
        fate: Fate::Rejected,
        fault: Fault::None,
        cases: 0,
        expects_panic: false,
        excused: false,
        input_depth: usize::MAX,
        input_len: 0,
        unbuilt: false,
        calls: 0,
        branches: 0,
        behaviour: 0,
    };
}

impl Check {
    /// `journal` must outlive the check.
    pub fn new(obligation: Obligation, journal: *mut Journal) -> Box<Self> {
        thread::install_hook();
        let mut setup = Setup::default();
        (obligation.instance.prepare)(&mut setup);
        obligation.also_prepare.into_iter().for_each(|prepare| prepare(&mut setup));
        let mut source = Source::new(Mode::Walk, Rc::default());
        // SAFETY: the caller keeps the journal alive.
        let orders = unsafe {
            source.mirror = &raw mut (*journal).mirror;
            (*journal).orders
        };
        Box::new(Self {
            stand_ins: obligation.uses_stand_ins(),
            modular: obligation.question == Question::Implements && obligation.source.is(Procedure::MODULAR),
            routed: !obligation.routes.is_empty(),
            obligation,
            journal,
            orders,
            source,
            constants: setup.dictionary,
            literals: std::cell::OnceCell::new(),
            types: setup.types,
            memory: Memory::default(),
            telling: false,
            loud: false,
            inputs_only: false,
            seen_below: 0,
            allowance: None,
            position: None,
            sharded: orders.shard.1 > 1,
            sweeping: false,
            effort: 0,
            fatal: Vec::new(),
            dictation: None,
            run: RunState::NEW,
        })
    }

    #[inline(always)]
    pub fn journal<'a>(&self) -> &'a mut Journal {
        // SAFETY: see `new`.
        unsafe { &mut *self.journal }
    }

    #[inline(always)]
    pub fn progress<'a>(&self) -> &'a mut Progress {
        &mut self.journal().progress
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

    pub fn tell(&mut self, about: About, text: &str) {
        if self.telling {
            self.journal().tell(about, text);
        }
    }

    /// Records the run's first fault. `story` is called only if facts are wanted.
    pub fn fail(&mut self, fault: Fault, story: &dyn Fn() -> Story) {
        if self.run.fault != Fault::None || self.run.excused || self.is_over() {
            return;
        }
        self.run.fault = fault;
        self.progress().fault = fault;
        if self.telling {
            story().0.iter().for_each(|(about, text)| self.tell(*about, text));
        }
    }

    /// Fails because something cannot be checked at all.
    pub fn refuse(&mut self, why: &dyn Fn() -> String) {
        self.fail(Fault::Vacuous, &|| Story(vec![(About::Note, why())]));
    }

    /// Gives the run up, unless it has failed already.
    pub fn abandon(&mut self, fate: Fate) {
        if self.run.fault == Fault::None && !self.is_over() {
            self.run.fate = fate;
        }
        thread::halt();
    }

    pub fn is_over(&self) -> bool {
        matches!(self.run.fate, Fate::Abandoned | Fate::Unanswered | Fate::Declined)
    }

    /// Runs `code` with this check as the thread's.
    pub fn enter<T>(&mut self, code: impl FnOnce(&mut Self, *mut Thread) -> T) -> T {
        let thread: *mut Thread = thread::current();
        let this: *mut Self = self;
        // SAFETY: the pointers are withdrawn before `self` can move, and `code` catches the user's panics.
        unsafe {
            let outer = ((*thread).check, (*thread).source, (*thread).site);
            ((*thread).check, (*thread).source) = (this, &raw mut (*this).source);
            let value = code(&mut *this, thread);
            ((*thread).check, (*thread).source, (*thread).site) = outer;
            value
        }
    }

    /// Makes one run, within `enter`. The source must have been rewound.
    pub fn run_once(&mut self, thread: *mut Thread) -> Fate {
        self.run = RunState::NEW;
        self.memory.start_run();
        let drive = self.obligation.instance.drive;
        let mut run = Run::new(self, thread);
        // SAFETY: `thread` is this thread's state.
        unsafe { (*thread).site = Site::GENERATOR };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| drive(&mut run)));
        if let Err(payload) = outcome {
            self.unwound(payload);
        }
        self.conclude()
    }

    #[inline(always)]
    pub fn conclude(&mut self) -> Fate {
        if has_stray() {
            self.adopt_stray();
        }
        if self.run.fault as u8 != Fault::None as u8 {
            self.progress().fault = Fault::None;
            self.run.fate = Fate::Failed;
        }
        self.run.fate
    }

    #[cold]
    fn adopt_stray(&mut self) {
        HAS_STRAY.store(false, Ordering::Relaxed);
        if let Some((fault, story)) = STRAY.lock().ok().and_then(|mut stray| stray.take()) {
            self.run.fault = Fault::None;
            self.fail(fault, &|| story.clone());
        }
    }

    /// Judges a panic that reached the engine.
    #[cold]
    pub fn unwound(&mut self, payload: Box<dyn Any + Send>) {
        let thread = thread::current();
        let site = thread.site;
        (thread.attempt, thread.listener, thread.real) = (std::ptr::null_mut(), std::ptr::null_mut(), false);
        thread.source = &raw mut self.source;
        if payload.is::<Halt>() {
        } else if site.clause != 0 {
            self.clause_panicked(site);
        } else if self.run.expects_panic {
            self.tell(About::Result, "a panic");
        } else if thread::message(&*payload) == "capacity overflow" && self.source.size > crate::choice::order::SMALL {
            self.run.fate = Fate::OutOfMemory;
        } else {
            self.fail(Fault::Panicked, &Story::default);
        }
        // A payload's own destructor may panic too.
        std::mem::forget(thread::quietly(|| drop(payload)));
    }

    pub fn clause_panicked(&mut self, site: Site) {
        self.fail(Fault::ClausePanicked, &|| match site.clause {
            Site::ASIDE => {
                Story(vec![(About::Note, "an invariant, a generator or an `inputs` expression panicked".to_owned())])
            }
            _ => story_of(site),
        });
    }

    /// Adds a finished run to the tally.
    #[inline(always)]
    pub fn count(&mut self, fate: Fate) {
        let tally = &mut self.progress().tally;
        match fate {
            Fate::Completed => {
                tally.runs += 1;
                tally.cases |= self.run.cases;
            }
            Fate::Rejected => tally.rejected += 1,
            Fate::Abandoned => tally.abandoned += 1,
            Fate::Unanswered => {
                tally.unanswered += 1;
                if tally.unanswered == 1 {
                    self.journal().noted.set(self.source.values());
                }
            }
            _ => {}
        }
    }
}

#[inline(always)]
pub(crate) fn has_stray() -> bool {
    HAS_STRAY.load(Ordering::Relaxed)
}

/// The facts that name a clause.
pub(crate) fn story_of(site: Site) -> Story {
    let mut story = Story::default();
    // SAFETY: a site holds null or a static.
    if let Some(procedure) = unsafe { site.procedure.as_ref() } {
        story.add(About::Owner, procedure.path());
        if let Some((keyword, _, clause)) = procedure.clauses.get(site.clause.wrapping_sub(1)) {
            story.add(About::Place, place(clause));
            story.add(
                About::Clause,
                if matches!(*keyword, "pre" | "post") { clause.text.to_owned() } else { spelt(keyword, clause.text) },
            );
        }
    }
    story
}

/// A clause as it is written in an attribute.
pub(crate) fn spelt(keyword: &str, text: &str) -> String {
    match keyword {
        "pure" | "modular" => keyword.to_owned(),
        "modifies" | "forall" | "inputs" | "with" => format!("{keyword}({text})"),
        _ => format!("{keyword} = {text}"),
    }
}
