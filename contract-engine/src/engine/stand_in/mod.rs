//! Stand-ins: contracts that answer in place of bodies, with every outcome that they allow.
//!
//! The judge supplies a closure that builds one candidate outcome from choices and tries `post` on it. The lawful
//! candidates for the call's arguments are listed once, and the run makes one choice among them.

pub(crate) mod attempt;
mod guesses;
pub(crate) mod object;
mod outcomes;

use super::check::{Check, Fate};
use super::digest::Digest;
use super::fault::About;
use super::obligation::Question;
use super::procedure::Procedure;
use super::role::Role;
use super::shown::{Shown, call_text};
use super::thread;
use crate::choice::order::{Choice, Kind};
use crate::generate::source::Mode;
use crate::search::dictionary::Dictionary;
use attempt::{Attempt, Build, Origin, Purpose, Recipe};
use outcomes::Outcomes;
use std::rc::Rc;

/// How many calls in one run have their answers explored. Later ones get one lawful answer each.
const BRANCHES: u32 = 32;
/// A run that makes more calls than this is outside the scope.
const CALLS: u32 = 10_000;
/// Up to this size of run, every call gets a full search for outcomes. Beyond it, one in sixteen does.
const THOROUGH: u64 = 4;
/// How many of the smallest outcomes edges and samples choose among.
const FEW: usize = 16;
/// How many lists of outcomes are kept. Each key has one place, so memory stays flat.
const KEPT: usize = 2048;

const NO_RESULT: &str = "-> no result was found";

/// What stand-ins remember.
#[derive(Default)]
pub(crate) struct Memory {
    kept: Vec<Option<Box<Outcomes>>>,
    /// This run's answers from `pure` procedures, by call.
    pub pure: Vec<(u64, Recipe)>,
    has_pure: bool,
    /// Procedures whose clauses call other stand-ins, so that their outcomes depend on `pure`.
    entangled: Vec<&'static Procedure>,
    #[allow(clippy::vec_box, reason = "an attempt is large, and moves in and out for every call")]
    spare: Vec<Box<Attempt>>,
    /// A clause is being evaluated a second time, to explain it.
    pub repeating: bool,
    /// What each procedure's own text mentions.
    literals: Vec<(&'static Procedure, Rc<Dictionary>)>,
}

impl Memory {
    #[inline(always)]
    pub fn start_run(&mut self) {
        if self.has_pure {
            self.pure.clear();
            self.has_pure = false;
        }
    }

    fn is_entangled(&self, procedure: &Procedure) -> bool {
        self.entangled.iter().any(|known| std::ptr::eq(*known, procedure))
    }
}

/// An argument of a call to a stand-in.
#[derive(Debug)]
pub struct Argument<'a> {
    /// The value.
    pub shown: Shown<'a>,
    /// Its digest, if it has one.
    pub digest: Option<u64>,
    /// Whether the lawful outcomes may depend on it.
    pub matters: bool,
}

/// One call to a stand-in.
pub struct Answering {
    role: Role,
    procedure: &'static Procedure,
    cases: u32,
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

impl Role {
    /// Starts to answer a call that met the given cases, if every part of an outcome can be `built`.
    /// `None` means that the body is to run.
    pub fn stand_in(&mut self, procedure: &'static Procedure, cases: u32, built: bool) -> Option<Answering> {
        let check = self.thread().check()?;
        if !built {
            self.unbuilt(procedure, check);
            return None;
        }
        check.will_need_tape();
        if self.thread().attempt.is_null() {
            if check.memory.repeating && !procedure.is(Procedure::PURE | Procedure::SOLVABLE) {
                thread::halt();
            }
            check.run.calls += u32::from(!check.memory.repeating);
            check.effort += 1;
            if check.run.calls > CALLS {
                check.progress().tally.open_ended = true;
                check.abandon(Fate::Abandoned);
            }
        }
        let (call, key, text) = (None, None, String::new());
        let described = !procedure.is(Procedure::SOLVABLE) || procedure.is(Procedure::PURE) || check.telling;
        Some(Answering { role: *self, procedure, cases, call, key, described, text, outcomes: None })
    }

    #[cold]
    fn unbuilt(&mut self, procedure: &'static Procedure, check: &mut Check) {
        let why = format!(
            "no stand-in can be built for `{}`: its result and its `&mut` arguments need `Enumerate`, \
             or its contract needs `outputs = ..` or `result == ..`",
            procedure.path()
        );
        if !self.may_run {
            check.refuse(&|| why.clone());
            thread::unwind();
        }
        check.tell(About::Note, &why);
        if !std::mem::replace(&mut check.progress().tally.unbuilt, true) {
            check.journal().noted.set(check.source.values());
        }
        self.part = super::role::Part::Monitor;
    }
}

impl Answering {
    fn check<'a>(&self) -> &'a mut Check {
        self.role.thread().check().expect("a stand-in answers only within a check")
    }

    /// Whether `describe` is to be called before `answer`.
    #[inline(always)]
    pub fn wants_arguments(&self) -> bool {
        self.described
    }

    /// Takes note of the arguments.
    pub fn describe(&mut self, arguments: &[Argument<'_>]) {
        let check = self.check();
        // An address differs between processes, and the distance between two statics does not.
        let address = |procedure: &Procedure| std::ptr::from_ref(procedure).addr() as u64;
        let mut call = Digest(address(self.procedure).wrapping_sub(address(check.obligation.subject)));
        let (mut key, mut sampled) = (call, Digest(0));
        key.add(u64::from(self.cases));
        let (mut call_known, mut key_known, mut any_matters, mut at) = (true, true, false, 0);
        while at < arguments.len() {
            let argument = &arguments[at];
            any_matters |= argument.matters;
            match argument.digest {
                Some(digest) if argument.matters => {
                    call.add(digest);
                    key.add(digest);
                    sampled.add(digest);
                }
                Some(digest) => call.add(digest),
                None => (call_known, key_known) = (false, key_known && !argument.matters),
            }
            at += 1;
        }
        let thorough = !any_matters || self.role.thread().source().size <= THOROUGH || sampled.0.is_multiple_of(16);
        key.add(u64::from(thorough));
        if check.memory.has_pure && check.memory.is_entangled(self.procedure) {
            check
                .memory
                .pure
                .iter()
                .for_each(|(call, recipe)| [*call, recipe.digest].into_iter().for_each(|word| key.add(word)));
        }
        (self.call, self.key) = (call_known.then_some(call.0), key_known.then_some(key.0));
        if check.telling {
            self.text = call_text(self.procedure, &arguments.iter().map(|argument| argument.shown).collect::<Vec<_>>());
        }
        if self.role.thread().attempt.is_null() && self.remembered().is_none() {
            self.outcomes = Some(self.kept().unwrap_or_else(|| {
                let texts =
                    arguments.iter().filter(|argument| argument.matters).map(|argument| argument.shown.to_string());
                Outcomes::new(key.0, any_matters, thorough, texts.collect())
            }));
        }
    }

    fn kept(&self) -> Option<Box<Outcomes>> {
        let key = self.key?;
        self.check().memory.kept.get_mut(key as usize % KEPT)?.take_if(|outcomes| outcomes.key == key)
    }

    fn remembered(&self) -> Option<Recipe> {
        let call = self.call.filter(|_| self.procedure.is(Procedure::PURE))?;
        self.check().memory.pure.iter().find(|known| known.0 == call).map(|known| known.1.clone())
    }

    /// Panics, as the contract says that this call does.
    pub fn panic(&self, index: usize) {
        self.role.done();
        if self.role.forbids_panic {
            self.check().abandon(Fate::Abandoned);
        }
        self.tell("panics", &self.procedure.clauses[index].2);
        std::panic::resume_unwind(Box::new(format!("`{}` panicked, as its contract says", self.procedure.name)));
    }

    /// Chooses an outcome, with which `build` is called last. False if the arguments must be described first.
    pub fn answer(&mut self, build: Build<'_>) -> bool {
        // SAFETY: an attempt outlives the clauses that it runs.
        if let Some(outer) = unsafe { self.role.thread().attempt.as_mut() } {
            self.answer_within(outer, build);
            return true;
        }
        let check = self.check();
        let mut attempt = check.memory.spare.pop().unwrap_or_else(Attempt::new);
        attempt.start(self.role, self.procedure, u64::from(check.run.calls) << 20);
        let answered = match self.remembered() {
            Some(recipe) => attempt.follow(&recipe, Purpose::Recall, build),
            None if self.described => self.choose(&mut attempt, build),
            None if attempt.only_outcome(build) => true,
            None => {
                self.described = true;
                check.memory.spare.push(attempt);
                return false;
            }
        };
        check.memory.spare.push(attempt);
        self.role.done();
        if !answered {
            self.tell(NO_RESULT, self.procedure.first(&["post"]));
            check.abandon(Fate::Unanswered);
        }
        true
    }

    fn choose(&mut self, attempt: &mut Attempt, build: Build<'_>) -> bool {
        let (check, Some(mut outcomes)) = (self.check(), self.outcomes.take()) else { return false };
        let unique = self.procedure.is(Procedure::SOLVABLE) && attempt.only_outcome(build);
        let recipe =
            if unique { Some(Recipe::new(Origin::Drawn, &[], 0)) } else { self.pick(&mut outcomes, attempt, build) };
        if attempt.entangled && !check.memory.is_entangled(self.procedure) {
            check.memory.entangled.push(self.procedure);
        } else if let Some(key) = self.key.filter(|_| !unique) {
            check.memory.kept.resize_with(KEPT, || None);
            check.memory.kept[key as usize % KEPT] = Some(outcomes);
        }
        let Some(mut recipe) = recipe else { return false };
        recipe.identity = attempt.source.first_identity;
        if !unique && !attempt.follow(&recipe, Purpose::Answer, build) {
            return false;
        }
        self.remember(recipe);
        if check.telling {
            self.tell(&std::mem::take(&mut attempt.text), self.procedure.first(&["post"]));
            std::mem::take(&mut attempt.nested).iter().for_each(|call| check.tell(About::Call, call));
        }
        true
    }

    /// Makes the run's choice among the lawful outcomes.
    fn pick(&self, outcomes: &mut Outcomes, attempt: &mut Attempt, build: Build<'_>) -> Option<Recipe> {
        let check = self.check();
        if check.memory.repeating {
            return None;
        }
        check.will_choose();
        check.run.branches += 1;
        let source = self.role.thread().source();
        let literals = || self.literals();
        let mut search = outcomes.search(attempt, build, &literals);
        let walking = matches!(source.mode, Mode::Walk | Mode::Edges) && source.script_left == 0;
        let value = if walking && check.run.branches > BRANCHES {
            check.progress().tally.open_ended = true;
            let mut digest = Digest(0);
            digest.add(u64::from(check.run.branches));
            let count = search.count_up_to(4).min(4) as u64;
            source.note(Choice { kind: Kind::Free, lo: 0, hi: 3 }, i128::from((digest.0 >> 20).checked_rem(count)?))?
        } else if walking && source.mode == Mode::Walk {
            let position = source.odometer.upcoming();
            // Whether there is a next outcome need not be known until there is room for it.
            let has_room = source.odometer.total + position < source.odometer.bound;
            let count = search.count_up_to(position as usize + 1 + usize::from(has_room));
            source.choose(
                Kind::Answer,
                0,
                count as i128 - 1 + i128::from(!has_room && count > 0 && !search.is_complete()),
            )?
        } else {
            let recorded = source.recorded().filter(|_| source.mode != Mode::Edges);
            let count = search.count_up_to(recorded.map_or(0, |value| value.clamp(0, 1 << 17) as usize).max(FEW) + 1);
            let far = if source.mode == Mode::Replay && recorded.is_none_or(|value| value >= 0) {
                0
            } else {
                search.count_far_beyond(FEW)
            };
            source.choose(Kind::Answer, -(far as i128), count as i128 - 1).filter(|_| count > 0)?
        };
        let (recipe, large) = search.get(value)?;
        check.progress().tally.open_ended |= !outcomes.is_whole();
        if large {
            source.enlarge();
        }
        Some(recipe)
    }

    /// The literals of this procedure, then those of the code under check.
    fn literals(&self) -> Rc<Dictionary> {
        let check = self.check();
        if let Some((_, dictionary)) = check.memory.literals.iter().find(|known| std::ptr::eq(known.0, self.procedure))
        {
            return Rc::clone(dictionary);
        }
        let mut dictionary = Dictionary::default();
        let clauses: Vec<&str> = self.procedure.clauses.iter().map(|(.., clause)| clause.text).collect();
        dictionary.read_with_helpers(&clauses.join(" ; "), self.procedure.file);
        dictionary.extend(&check.literals());
        check.memory.literals.push((self.procedure, Rc::new(dictionary)));
        self.literals()
    }

    /// Answers a call from the clause of another stand-in. The answer becomes part of that one's candidate.
    fn answer_within(&mut self, outer: &mut Attempt, build: Build<'_>) {
        outer.entangled = true;
        let check = self.check();
        let lawful = match self.remembered() {
            Some(recipe) => {
                let mut attempt = check.memory.spare.pop().unwrap_or_else(Attempt::new);
                attempt.start(self.role, self.procedure, 0);
                outer.suggestion = None;
                let recalled = attempt.follow(&recipe, Purpose::Recall, build);
                check.memory.spare.push(attempt);
                recalled
            }
            None => {
                let pure = self.call.filter(|_| self.procedure.is(Procedure::PURE));
                let lawful = outer.extend(self.role, self.procedure, pure, build);
                if check.telling {
                    let call = format!("{} {}", self.text, std::mem::take(&mut outer.text));
                    outer.nested.push(format!("  and so {call}"));
                }
                lawful
            }
        };
        self.role.done();
        if !lawful {
            thread::unwind();
        }
    }

    fn remember(&self, recipe: Recipe) {
        if let Some(call) = self.call.filter(|_| self.procedure.is(Procedure::PURE)) {
            self.check().memory.pure.push((call, recipe));
            self.check().memory.has_pure = true;
        }
    }

    fn tell(&self, answer: &str, clause: &crate::generate::invariant::Clause) {
        let check = self.check();
        if !check.telling || check.memory.repeating {
            return;
        }
        check.tell(About::Call, format!("{} {answer}", self.text).trim_end());
        let compares = matches!(check.obligation.question, Question::Composable | Question::Refines);
        let whose = if compares { "the contract" } else { "the contract assumed" };
        let verb = if answer == NO_RESULT { "for" } else { "allowed by" };
        check.tell(About::Allowed, &format!("{verb} {whose} at {}:{}", clause.file, clause.line));
        if !self.procedure.is(Procedure::TRUSTED | Procedure::BODILESS) {
            check.tell(About::Provider, &(self.procedure.provider)().unwrap_or(self.procedure).path());
        }
    }
}
