//! One call to a stand-in: what the run has said of it before, its answer, and its place in the trace.

use super::arguments::{Seen, hints, survey};
use super::attempt::{Build, Purpose};
use super::object::StandIn;
use super::search::Search;
use super::trial::{Lease, Trial};
use super::{confirm, far, rank, script, variants};
use crate::choice::gaps::Gaps;
use crate::choice::order::Choice;
use crate::generate::invariant::Clause;
use crate::journal::layout::Word;
use crate::model::event::{Answer, Call, Event};
use crate::model::job::CALLS;
use crate::model::obligation::{Question, Step};
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::model::recording::Origin;
use crate::session::candidate::Candidate;
use crate::session::current::Held;
use crate::session::facts::{Arguments, Fact};
use crate::session::memory::{Outcomes, Recipe};
use crate::session::thread;
use crate::session::value::{self, Value};
use std::rc::Rc;

/// How many of the literals in its clauses a logical variable takes.
const LITERALS: usize = 4;

/// One call to a stand-in.
pub struct Answering {
    procedure: &'static Procedure,
    finder: Step,
    cases: u32,
    is_pure: bool,
    receiver: Option<StandIn>,
    /// Its position in the ledger, if a `calls!` has patterns.
    entry: Option<usize>,
    /// Its number among the run's calls, from 1.
    number: u32,
    /// The candidate whose clause makes the call.
    outer: Option<Rc<Candidate>>,
    described: bool,
    /// Equalities may answer it, so at first the arguments are only surveyed.
    is_hopeful: bool,
    text: String,
    /// The arguments, if equal ones must get an equal answer.
    arguments: Option<Rc<Arguments>>,
    way: Way,
    /// The numbers that the call involves, if it has logical variables.
    near: Vec<i128>,
    /// The values of its result, if they are integers that the closure can screen.
    integers: Option<Choice>,
    /// The arguments stay as they are while it is answered, so they need not be printed beforehand.
    keeps_arguments: bool,
    // Last, since the other fields are parts of it.
    session: Held,
}

/// How a call is to be answered.
enum Way {
    /// By equalities, or within another stand-in's candidate.
    Directly,
    Among(Box<Outcomes>),
    /// As a `pure` call was before.
    Again(Recipe),
    /// It leads back to the fact at this position, which has no answer yet.
    Circular(usize),
    /// Not by this contract: the run has taken another side of a `pure` union, or another finder for this call.
    Elsewhere,
}

impl std::fmt::Debug for Answering {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.procedure.name)
    }
}

impl Answering {
    /// Starts to answer a call that met the given cases of the contract of `finder`. It `is_counted` unless a clause
    /// makes it.
    pub(crate) fn new(
        session: Held,
        finder: Step,
        cases: u32,
        is_pure: bool,
        receiver: Option<StandIn>,
        is_counted: bool,
    ) -> Self {
        session.will_need_choices();
        if session.is_borrowed {
            session.source.chooser().unordered = true;
            session.leave_out(Gaps::THREADS);
        }
        let (outer, procedure) = (session.candidate.borrow().clone(), finder.procedure);
        let (mut number, mut entry) = (0, None);
        if matches!(outer, None) {
            session.spend(1);
            number = {
                let run = &mut *session.run();
                run.calls += 1;
                run.calls
            };
            if number > session.most_calls.get() {
                session.leave_out(Gaps::CALLS);
                session.journal.add(Word::Endless, u64::from(number == CALLS + 1));
                session.abandon(Status::Abandoned);
            }
            if is_counted {
                let ledger = &mut *session.ledger.borrow_mut();
                let at = ledger.enter(procedure, if let Some(receiver) = receiver { receiver.object } else { 0 });
                entry = if ledger.watchers.is_empty() { None } else { Some(at) };
            }
        }
        let is_hopeful = procedure.is(Procedure::SOLVABLE)
            && !procedure.is(Procedure::QUANTIFIED)
            && !is_pure
            && !session.is_tracing()
            && !session.repeats.get();
        let described = !is_hopeful || matches!(entry, Some(_)) || procedure.is(Procedure::INTRICATE);
        let (text, arguments, way) = (String::new(), None, Way::Directly);
        Self {
            session,
            procedure,
            finder,
            cases,
            is_pure,
            receiver,
            entry,
            number,
            outer,
            described,
            is_hopeful,
            text,
            arguments,
            way,
            near: Vec::new(),
            integers: None,
            keeps_arguments: false,
        }
    }

    /// Whether `describe` is to be called before `answer`.
    #[inline]
    pub fn wants_arguments(&self) -> bool {
        self.described
    }

    /// Takes note of the arguments.
    pub fn describe(&mut self, arguments: &[&dyn Value]) {
        let (session, procedure) = (&*self.session, self.procedure);
        if let Some(entry) = self.entry {
            let own = &arguments[usize::from(procedure.has_receiver())..];
            session.ledger.borrow_mut().called(entry, &|at, pattern| own.get(at)?.matches(pattern));
        }
        if self.is_hopeful {
            return survey(session, &arguments[usize::from(self.receiver.is_some())..]);
        }
        let seen = Seen::new(session, &self.finder, self.is_pure, self.receiver, arguments);
        if session.is_tracing() {
            self.text = value::whole_call_text(procedure, arguments);
        }
        if procedure.is(Procedure::QUANTIFIED) && self.outer.is_none() {
            let literals = far::literals(session, procedure);
            self.near = seen.numbers().chain(literals.integers.iter().copied().take(LITERALS)).collect();
        }
        if self.is_pure {
            self.arguments = seen.pure.clone();
            self.way = self.bound(seen.recall(session, arguments));
        }
        if matches!((&self.outer, &self.way), (None, Way::Directly)) {
            let (effort, key) = seen.search(session, procedure, self.cases, self.number);
            let kept = session.memory.borrow_mut().take(&key);
            let mut outcomes = if let Some(kept) = kept { kept } else { Outcomes::new(key, effort) };
            if !self.keeps_arguments && matches!(outcomes.hints, None) {
                outcomes.hints = Some(hints(procedure, arguments));
            }
            self.way = Way::Among(outcomes);
        }
    }

    /// What the run's facts leave for a `pure` call, given the position of an `earlier` one with equal arguments.
    fn bound(&self, earlier: Option<usize>) -> Way {
        let (calls, own) = (&self.session.facts.borrow().calls, &self.finder);
        let is_opposed = |fact: &Fact| std::ptr::eq(fact.finder.union, own.union) && fact.finder.side != own.side;
        match earlier.map(|at| (at, &calls[at])) {
            _ if own.sides > 1 && calls.iter().any(is_opposed) => Way::Elsewhere,
            None => Way::Directly,
            Some((_, fact)) if !std::ptr::eq(fact.finder.procedure, own.procedure) => Way::Elsewhere,
            Some((at, fact)) => fact.recipe.clone().map_or(Way::Circular(at), Way::Again),
        }
    }

    /// Where the `StandIn` values in its outcomes count from.
    #[inline(always)]
    fn identity(&self) -> u64 {
        (self.number as u64) << 20
    }

    /// Panics, as the clause at `index` says that this call does.
    pub(crate) fn panic(&self, index: usize) -> ! {
        self.record(Answer::Panic, &self.procedure.clauses[index].2);
        std::panic::resume_unwind(Box::new(format!("`{}` panicked, as its contract says", self.procedure.name)))
    }

    /// Chooses an outcome, with which `build` is called last. False if the arguments must be described first.
    pub fn answer(&mut self, build: Build<'_>) -> bool {
        self.answer_with(&[], build)
    }

    /// Describes and answers a call whose `arguments` no candidate changes, and whose result may be one of `integers`.
    pub(crate) fn answer_plain(&mut self, arguments: &[&dyn Value], integers: Option<Choice>, build: Build<'_>) {
        (self.keeps_arguments, self.integers) = (true, integers);
        loop {
            if self.described {
                self.describe(arguments);
            }
            if self.answer_with(arguments, build) {
                return;
            }
        }
    }

    fn answer_with(&mut self, arguments: &[&dyn Value], build: Build<'_>) -> bool {
        let way = std::mem::replace(&mut self.way, Way::Directly);
        if let Some(outer) = &self.outer {
            self.answer_within(outer, way, build);
            return true;
        }
        let lease = Lease::new(&self.session, self.identity());
        if self.procedure.is(Procedure::QUANTIFIED) {
            lease.candidate.near.replace(std::mem::take(&mut self.near));
        }
        let trial = &mut Trial::new(&self.session, &lease.candidate, self.procedure, build);
        trial.attempt.entry = self.entry;
        let answered = match way {
            Way::Directly if trial.only_outcome(Purpose::Solve) => {
                variants::note(&trial.attempt, false);
                true
            }
            Way::Directly => {
                (self.described, self.is_hopeful) = (true, false);
                return false;
            }
            Way::Among(outcomes) => self.choose(trial, outcomes, arguments),
            Way::Again(recipe) => self.stands(trial, &recipe) && trial.follow(&recipe, Purpose::Recall),
            Way::Circular(_) => false,
            Way::Elsewhere => {
                self.session.abandon(Status::Abandoned);
                false
            }
        };
        if !answered {
            self.record(Answer::Missing, self.procedure.first(&["post"]));
            self.session.abandon(Status::Unanswered);
        }
        true
    }

    /// Starts the fact that a `pure` call is to become.
    fn commit(&self, trial: &mut Trial<'_>) {
        if let Some(arguments) = self.arguments.clone() {
            trial.commit(Fact { arguments, finder: self.finder, recipe: None, outcome: None });
        }
    }

    fn choose(&self, trial: &mut Trial<'_>, mut outcomes: Box<Outcomes>, arguments: &[&dyn Value]) -> bool {
        let (session, candidate) = (&*self.session, trial.attempt.candidate);
        self.commit(trial);
        candidate.may_entangle.set(session.memory.borrow().is_entangled(self.procedure));
        let is_confirming = session.repeats.get() && session.hindsight.borrow().is_some();
        let purpose = if is_confirming { Purpose::Try { seen_below: 0 } } else { Purpose::Solve };
        let unique = self.procedure.is(Procedure::SOLVABLE) && trial.only_outcome(purpose);
        let mut script = script::Place::new(session, self.procedure, &self.text);
        let recipe = if unique {
            Some(Recipe::new(Origin::Drawn, &[]))
        } else {
            session.will_choose();
            let integers = if candidate.may_entangle.get() { None } else { self.integers };
            let search = &mut Search { outcomes: &mut outcomes, trial, integers, arguments };
            script.follow(search).unwrap_or_else(|| rank::choose(session, search))
        };
        let is_open = !outcomes.whole && outcomes.far.is_some();
        let mut memory = session.memory.borrow_mut();
        if candidate.may_entangle.get() && !memory.is_entangled(self.procedure) {
            memory.entangled.push(self.procedure);
        } else if !unique {
            memory.keep(outcomes);
        }
        drop(memory);
        let Some(mut recipe) = recipe else { return false };
        recipe.identity = self.identity();
        if is_confirming && !trial.own_part(&recipe).is_some_and(|own| self.stands(trial, &own))
            || (is_confirming || !unique) && !trial.follow(&recipe, Purpose::Answer)
        {
            return false;
        }
        variants::note(&trial.attempt, is_open);
        if session.is_tracing() {
            let text = std::mem::take(&mut trial.attempt.text);
            script.record(Some(&recipe).filter(|_| !unique), &text);
            self.record(Answer::Outcome(value::abridged(&text)), self.procedure.first(&["post"]));
            candidate.nested.take().into_iter().for_each(|call| session.record(Event::Nested(call)));
        }
        true
    }

    /// Gives a failing run up if more values of the logical variables show that this answer is not lawful.
    fn stands(&self, trial: &mut Trial<'_>, recipe: &Recipe) -> bool {
        let is_refuted = self.session.repeats.get() && confirm::refutes(trial, recipe);
        if is_refuted {
            self.session.abandon(Status::Abandoned);
        }
        !is_refuted
    }

    /// Answers a call from the clause of another stand-in. The answer becomes part of that one's candidate.
    fn answer_within(&self, outer: &Candidate, way: Way, build: Build<'_>) {
        outer.entangled.set(true);
        let is_for_this = |method: &str| self.procedure.method() == method;
        let suggestion = outer.suggestion.borrow_mut().take_if(|suggestion| is_for_this(suggestion.method));
        let lawful = match way {
            Way::Again(recipe) => {
                let is_doubted = outer.confirming.get() && self.procedure.is(Procedure::QUANTIFIED);
                let lease = Lease::new(&self.session, 0);
                let trial = &mut Trial::new(&self.session, &lease.candidate, self.procedure, build);
                trial.follow(&recipe, if is_doubted { Purpose::Nested } else { Purpose::Recall })
            }
            Way::Circular(fact) => {
                outer.cycle.set(Some(fact));
                false
            }
            Way::Elsewhere => false,
            Way::Directly | Way::Among(_) => {
                let trial = &mut Trial::new(&self.session, outer, self.procedure, build);
                self.commit(trial);
                let lawful = trial.extend(suggestion);
                if self.session.is_tracing() {
                    outer.nested.borrow_mut().push(value::abridged(&format!("{} {}", self.text, trial.attempt.text)));
                }
                lawful
            }
        };
        if !lawful {
            outer.spoiled.set(true);
            thread::unwind();
        }
    }

    fn record(&self, answer: Answer, clause: &Clause) {
        let (session, procedure) = (&self.session, self.procedure);
        if session.is_tracing() {
            let can_run = !procedure.is(Procedure::TRUSTED | Procedure::BODILESS);
            session.record(Event::Call(Call {
                text: value::abridged(&self.text),
                answer,
                place: format!("{}:{}", clause.file, clause.line),
                assumed: !matches!(session.obligation.question, Question::Composable | Question::Refines),
                provider: can_run.then(|| (procedure.provider)().unwrap_or(procedure).path()),
            }));
        }
    }
}
