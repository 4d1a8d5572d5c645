//! Tells one call to a stand-in from another.

use super::object::StandIn;
use crate::choice::gaps::Gaps;
use crate::model::digest::{Digest, Key, spell_choices};
use crate::model::obligation::Step;
use crate::model::procedure::Procedure;
use crate::session::facts::{Arguments, Place};
use crate::session::memory::Effort;
use crate::session::state::Session;
use crate::session::structure::{Aim, Visitor};
use crate::session::value::{self, Value};
use std::rc::Rc;

/// Up to this size of run, every call gets a full search for outcomes. Beyond it, one in sixteen does.
const THOROUGH: u64 = 4;
/// How many bytes of an argument's text are read for values to try.
const HINT: usize = 6_000;
/// Room for the words of most calls, so that their list need not grow.
const WORDS: usize = 16;

/// What can be seen of a call's arguments.
pub(super) struct Seen {
    /// All of them, if the call is `pure` and something is known of each.
    pub pure: Option<Rc<Arguments>>,
    /// Those on which the lawful outcomes depend.
    relevant: Vec<u64>,
    /// Those words stand for no other arguments.
    exact: bool,
}

/// Whether the lawful outcomes may depend on the argument at `at`.
fn matters(procedure: &Procedure, at: usize) -> bool {
    at >= 64 || procedure.irrelevant >> at & 1 == 0
}

/// The texts of the arguments that may suggest outcomes.
pub(super) fn hints(procedure: &Procedure, arguments: &[&dyn Value]) -> Vec<String> {
    let relevant = (0..arguments.len()).filter(|at| matters(procedure, *at));
    relevant.map(|at| value::text_up_to(arguments[at], HINT)).collect()
}

/// Notes whether the arguments lend the callee anything that a stand-in cannot reach.
pub(super) fn survey(session: &Session, arguments: &[&dyn Value]) {
    let visitor = &mut Visitor::new(Aim::Survey);
    arguments.iter().for_each(|argument| argument.show(visitor));
    if visitor.lends || visitor.stands_in {
        session.leave_out(Gaps::UNREACHED);
    }
}

/// The `pure` `method` at these arguments.
pub fn place(method: &'static str, arguments: &[&dyn Value]) -> Place {
    let mut visitor = Visitor::new(Aim::Guess);
    arguments.iter().for_each(|argument| argument.show(&mut visitor));
    visitor.words.push(visitor.guess.0);
    Place { method, arguments: Some(visitor.words) }
}

/// The `pure` `method` at all arguments.
pub fn every_place(method: &'static str) -> Place {
    Place { method, arguments: None }
}

/// An address differs between processes, and the distance between two statics does not.
fn word(session: &Session, procedure: &Procedure) -> u64 {
    std::ptr::from_ref(procedure).addr().wrapping_sub(std::ptr::from_ref(session.obligation.subject).addr()) as u64
}

impl Seen {
    pub fn new(
        session: &Session,
        finder: &Step,
        is_pure: bool,
        receiver: Option<StandIn>,
        arguments: &[&dyn Value],
    ) -> Self {
        let (mut visitor, mut relevant, mut all) = (Visitor::new(Aim::Guess), Vec::with_capacity(WORDS), Vec::new());
        let (mut kept, mut exact, mut guessed, mut known, mut at) = (Vec::new(), true, false, is_pure, 0);
        while at < arguments.len() {
            let matters = matters(finder.procedure, at);
            visitor.restart(if matters || is_pure { Aim::Guess } else { Aim::Survey });
            arguments[at].show(&mut visitor);
            if visitor.lends || visitor.stands_in && (at > 0 || receiver.is_none()) {
                session.leave_out(Gaps::UNREACHED);
            }
            if is_pure {
                all.extend_from_slice(&visitor.words);
                match visitor.inexact.then(|| arguments[at].keep()) {
                    None => {}
                    Some(Some(copy)) => kept.push((at, copy)),
                    Some(None) => {
                        all.push(visitor.guess.0);
                        (guessed, known) = (true, known && !visitor.unknown);
                    }
                }
            }
            if matters {
                relevant.extend_from_slice(&visitor.words);
                relevant.push(visitor.guess.0);
                exact &= !visitor.inexact;
            }
            at += 1;
        }
        let pure = known.then(|| {
            if let Some(receiver) = receiver {
                let is_unchanged = session.facts.borrow().changes.is_empty();
                let is_getter = !is_unchanged && !finder.procedure.is(Procedure::MUTATES);
                let call = is_getter.then(|| place(finder.procedure.method(), &arguments[1..]));
                let version;
                (all[0], version) = session.facts.borrow().version(receiver.state, call.as_ref());
                all.push(version);
            }
            all.push(word(session, finder.union));
            Rc::new(Arguments { key: Key::new(&all), kept, guessed })
        });
        Self { pure, relevant, exact }
    }

    /// The position among the run's facts of an earlier call with these `arguments`.
    pub fn recall(&self, session: &Session, arguments: &[&dyn Value]) -> Option<usize> {
        let (own, mut at) = (self.pure.as_ref()?, 0);
        loop {
            // `PartialEq` is user code, so no borrow is held while it runs.
            let earlier = {
                let calls = &session.facts.borrow().calls;
                while calls.get(at)?.arguments.key != own.key {
                    at += 1;
                }
                Rc::clone(&calls[at].arguments)
            };
            if earlier.kept.iter().all(|(position, kept)| arguments[*position].equals(kept)) {
                if own.guessed {
                    session.leave_out(Gaps::IDENTITY);
                }
                return Some(at);
            }
            at += 1;
        }
    }

    /// The numbers in the relevant arguments.
    pub fn numbers(&self) -> impl Iterator<Item = i128> {
        self.relevant.iter().map(|word| i128::from(*word as i64))
    }

    /// How hard to look for the outcomes, and the key that they are kept by. The call is the run's `number`th.
    pub fn search(self, session: &Session, procedure: &Procedure, cases: u32, number: u32) -> (Effort, Key) {
        let (mut words, mut exact, mut sampled, mut at) = (self.relevant, self.exact, Digest(0), 0);
        while at < words.len() {
            sampled.add(words[at]);
            at += 1;
        }
        let effort = match at {
            0 => Effort::Once,
            _ if sampled.0 & 15 == 0 || session.size() <= THOROUGH => Effort::Thorough,
            _ => Effort::Light,
        };
        words.extend_from_slice(&[word(session, procedure), cases as u64, effort as u64]);
        let looks_back = procedure.is(Procedure::OLD);
        exact &= !(looks_back && session.run().asked_impure);
        if looks_back && session.run().asked_pure
            || procedure.is(Procedure::QUANTIFIED)
            || session.memory.borrow().is_entangled(procedure)
        {
            exact &= session.facts.borrow().spell(&mut words);
        }
        if !exact {
            // The same choices lead to the same call.
            words.push(number as u64);
            spell_choices(session.answers().chooser().values(), &mut words);
        }
        (effort, Key::new(&words))
    }
}
