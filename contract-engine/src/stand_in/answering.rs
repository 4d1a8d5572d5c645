//! One call to a stand-in: its key, the run's choice among its outcomes, and its place in the trace.

use super::attempt::{Build, Purpose};
use super::search::Search;
use super::trial::{Lease, Trial};
use crate::choice::gaps::Gaps;
use crate::choice::order::{Choice, Kind};
use crate::generate::invariant::Clause;
use crate::generate::source::Source;
use crate::model::digest::Digest;
use crate::model::event::{Answer, Call, Event};
use crate::model::obligation::Question;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::search::chooser::Mode;
use crate::session::candidate::Candidate;
use crate::session::memory::{Effort, Origin, Outcomes, Recipe};
use crate::session::state::Session;
use crate::session::thread;
use crate::session::value::{self, Value};
use std::rc::Rc;

/// How many calls in one run have their answers explored. Later ones get one lawful answer each.
const BRANCHES: u32 = 32;
/// A run that makes more calls than this is outside the scope.
const CALLS: u32 = 10_000;
/// Up to this size of run, every call gets a full search for outcomes. Beyond it, one in sixteen does.
const THOROUGH: u64 = 4;
/// How many of the smallest outcomes edges and samples choose among.
const FEW: usize = 16;

/// One call to a stand-in.
pub struct Answering {
    session: Rc<Session>,
    procedure: &'static Procedure,
    cases: u32,
    /// Its number among the run's calls, from 1.
    number: u32,
    /// The candidate whose clause makes the call.
    outer: Option<Rc<Candidate>>,
    /// The call and the part of it that matters, as digests.
    call: Option<u64>,
    key: Option<u64>,
    described: bool,
    text: String,
    outcomes: Option<Box<Outcomes>>,
}

impl std::fmt::Debug for Answering {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.procedure.name)
    }
}

impl Answering {
    /// Starts to answer a call that met the given cases.
    pub(crate) fn new(session: Rc<Session>, procedure: &'static Procedure, cases: u32) -> Self {
        session.will_need_choices();
        let outer = session.candidate.borrow().clone();
        let mut number = 0;
        if matches!(outer, None) {
            session.spend(1);
            number = {
                let run = &mut *session.run();
                run.calls += 1;
                run.calls
            };
            if number > CALLS {
                session.leave_out(Gaps::CALLS);
                session.abandon(Status::Abandoned);
            }
        }
        let described = !procedure.is(Procedure::SOLVABLE) || procedure.is(Procedure::PURE) || session.is_tracing();
        Self {
            session,
            procedure,
            cases,
            number,
            outer,
            call: None,
            key: None,
            described,
            text: String::new(),
            outcomes: None,
        }
    }

    /// Whether `describe` is to be called before `answer`.
    #[inline]
    pub fn wants_arguments(&self) -> bool {
        self.described
    }

    /// Takes note of the arguments.
    pub fn describe(&mut self, arguments: &[&dyn Value]) {
        let (session, irrelevant) = (&*self.session, self.procedure.irrelevant);
        let matters = |at: usize| at >= 64 || irrelevant >> at & 1 == 0;
        // An address differs between processes, and the distance between two statics does not.
        let address = |procedure: &Procedure| std::ptr::from_ref(procedure).addr() as u64;
        let mut call = Digest(address(self.procedure).wrapping_sub(address(session.obligation.subject)));
        let (mut key, mut sampled) = (call, Digest(0));
        key.add(u64::from(self.cases));
        let (mut call_known, mut key_known, mut any_matters, mut at) = (true, true, false, 0);
        while at < arguments.len() {
            let matters = matters(at);
            any_matters |= matters;
            match value::digest(arguments[at]) {
                Some(digest) if matters => {
                    call.add(digest);
                    key.add(digest);
                    sampled.add(digest);
                }
                Some(digest) => call.add(digest),
                None => (call_known, key_known) = (false, key_known && !matters),
            }
            at += 1;
        }
        let effort = match any_matters {
            false => Effort::Once,
            true if sampled.0 & 15 == 0 || session.size() <= THOROUGH => Effort::Thorough,
            true => Effort::Light,
        };
        key.add(u64::from(!matches!(effort, Effort::Light)));
        if !session.pure.borrow().is_empty() && session.memory.borrow().is_entangled(self.procedure) {
            for (call, recipe) in &*session.pure.borrow() {
                key.add(*call);
                key.add(recipe.digest);
            }
        }
        (self.call, self.key) = (call_known.then_some(call.0), key_known.then_some(key.0));
        if session.is_tracing() {
            self.text = value::call_text(self.procedure, arguments);
        }
        if self.outer.is_none() && self.remembered().is_none() {
            let kept = if key_known { session.memory.borrow_mut().take(key.0) } else { None };
            self.outcomes = Some(kept.unwrap_or_else(|| {
                let texts = (0..arguments.len()).filter(|at| matters(*at)).map(|at| value::text(arguments[at]));
                Outcomes::new(key.0, effort, texts.collect())
            }));
        }
    }

    /// Where the `StandIn` values in its outcomes count from.
    #[inline(always)]
    fn identity(&self) -> u64 {
        (self.number as u64) << 20
    }

    /// The digest of the call, if equal calls must get equal answers.
    fn pure_call(&self) -> Option<u64> {
        if self.procedure.is(Procedure::PURE) { self.call } else { None }
    }

    fn remembered(&self) -> Option<Recipe> {
        let call = self.pure_call()?;
        self.session.pure.borrow().iter().find(|known| known.0 == call).map(|known| known.1.clone())
    }

    /// Panics, as the clause at `index` says that this call does.
    pub(crate) fn panic(&self, index: usize) -> ! {
        self.record(Answer::Panic, &self.procedure.clauses[index].2);
        std::panic::resume_unwind(Box::new(format!("`{}` panicked, as its contract says", self.procedure.name)))
    }

    /// Chooses an outcome, with which `build` is called last. False if the arguments must be described first.
    pub fn answer(&mut self, build: Build<'_>) -> bool {
        if let Some(outer) = &self.outer {
            self.answer_within(outer, build);
            return true;
        }
        let outcomes = self.outcomes.take();
        let lease = Lease::new(&self.session, self.identity());
        let trial = &mut Trial::new(&self.session, &lease.candidate, self.procedure, build);
        let answered = match (self.remembered(), outcomes) {
            (Some(recipe), _) => trial.follow(&recipe, Purpose::Recall),
            (None, Some(outcomes)) => self.choose(trial, outcomes),
            (None, None) if trial.only_outcome() => true,
            (None, None) => {
                self.described = true;
                return false;
            }
        };
        if !answered {
            self.record(Answer::Missing, self.procedure.first(&["post"]));
            self.session.abandon(Status::Unanswered);
        }
        true
    }

    fn choose(&self, trial: &mut Trial<'_>, mut outcomes: Box<Outcomes>) -> bool {
        let (session, candidate) = (&*self.session, trial.attempt.candidate);
        let unique = self.procedure.is(Procedure::SOLVABLE) && trial.only_outcome();
        let recipe = if unique { Some(Recipe::new(Origin::Drawn, &[], 0)) } else { self.pick(trial, &mut outcomes) };
        let mut memory = session.memory.borrow_mut();
        if candidate.entangled.get() && !memory.is_entangled(self.procedure) {
            memory.entangled.push(self.procedure);
        } else if self.key.is_some() && !unique {
            memory.keep(outcomes);
        }
        drop(memory);
        let Some(mut recipe) = recipe else { return false };
        recipe.identity = self.identity();
        if !unique && !trial.follow(&recipe, Purpose::Answer) {
            return false;
        }
        if let Some(call) = self.pure_call() {
            session.pure.borrow_mut().push((call, recipe));
        }
        if session.is_tracing() {
            self.record(Answer::Outcome(std::mem::take(&mut trial.attempt.text)), self.procedure.first(&["post"]));
            candidate.nested.take().into_iter().for_each(|call| session.record(Event::Nested(call)));
        }
        true
    }

    /// Makes the run's choice among the lawful outcomes.
    fn pick(&self, trial: &mut Trial<'_>, outcomes: &mut Outcomes) -> Option<Recipe> {
        let (session, source) = (&*self.session, self.session.answers());
        session.will_choose();
        let branches = {
            let run = &mut *session.run();
            run.branches += 1;
            run.branches
        };
        let (mode, scripted) = {
            let chooser = source.chooser();
            (chooser.mode, chooser.script_left > 0)
        };
        let search = &mut Search { outcomes, trial };
        let choice = match mode {
            Mode::Walk | Mode::Edges if !scripted && branches > BRANCHES => {
                session.leave_out(Gaps::CALLS);
                any_one(&source, search, branches)
            }
            Mode::Walk if !scripted => in_order(&source, search),
            _ => near_or_far(&source, search, mode),
        };
        let (recipe, large) = search.get(choice?)?;
        if !outcomes.is_whole() {
            session.leave_out(Gaps::OUTCOMES);
        }
        if large {
            source.chooser().enlarge();
        }
        Some(recipe)
    }

    /// Answers a call from the clause of another stand-in. The answer becomes part of that one's candidate.
    fn answer_within(&self, outer: &Candidate, build: Build<'_>) {
        outer.entangled.set(true);
        let lawful = match self.remembered() {
            Some(recipe) => {
                outer.suggestion.take();
                let lease = Lease::new(&self.session, 0);
                Trial::new(&self.session, &lease.candidate, self.procedure, build).follow(&recipe, Purpose::Recall)
            }
            None => {
                let mut trial = Trial::new(&self.session, outer, self.procedure, build);
                let lawful = trial.extend(self.pure_call());
                if self.session.is_tracing() {
                    outer.nested.borrow_mut().push(format!("{} {}", self.text, trial.attempt.text));
                }
                lawful
            }
        };
        if !lawful {
            thread::unwind();
        }
    }

    fn record(&self, answer: Answer, clause: &Clause) {
        let (session, procedure) = (&self.session, self.procedure);
        if session.is_tracing() {
            let can_run = !procedure.is(Procedure::TRUSTED | Procedure::BODILESS);
            session.record(Event::Call(Call {
                text: self.text.clone(),
                answer,
                place: format!("{}:{}", clause.file, clause.line),
                assumed: !matches!(session.obligation.question, Question::Composable | Question::Refines),
                provider: can_run.then(|| (procedure.provider)().unwrap_or(procedure).path()),
            }));
        }
    }
}

/// One of the first outcomes, with no choice for the walk.
fn any_one(source: &Source, search: &mut Search<'_, '_>, branch: u32) -> Option<i128> {
    let mut digest = Digest(0);
    digest.add(u64::from(branch));
    let position = (digest.0 >> 20).checked_rem(search.count_up_to(4).min(4) as u64)?;
    source.chooser().note(Choice { kind: Kind::Free, lo: 0, hi: 3 }, i128::from(position))
}

/// The outcome that the walk has come to.
fn in_order(source: &Source, search: &mut Search<'_, '_>) -> Option<i128> {
    // Whether there is a next outcome need not be known until there is room for it.
    let (position, has_room) = {
        let odometer = &source.chooser().odometer;
        (odometer.upcoming(), odometer.total + odometer.upcoming() < odometer.bound)
    };
    let count = search.count_up_to(position as usize + 1 + usize::from(has_room));
    let may_be_more = !has_room && count > 0 && !search.outcomes.complete;
    source.choose(Kind::Answer, 0, count as i128 - 1 + i128::from(may_be_more))
}

/// One of the smallest outcomes, or as a negative choice, one from outside the small scope.
fn near_or_far(source: &Source, search: &mut Search<'_, '_>, mode: Mode) -> Option<i128> {
    let recorded = source.chooser().recorded().filter(|_| mode != Mode::Edges);
    let count = search.count_up_to(recorded.map_or(0, |value| value.clamp(0, 1 << 17) as usize).max(FEW) + 1);
    let is_near = mode == Mode::Replay && recorded.is_none_or(|value| value >= 0);
    let far = if is_near { 0 } else { search.count_far_beyond(FEW) };
    source.choose(Kind::Answer, -(far as i128), count as i128 - 1).filter(|_| count > 0)
}
