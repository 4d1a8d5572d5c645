//! Outcomes that a denotation gives to a call, in place of its body.

use super::role::Role;
use crate::choice::order::Kind;
use crate::generate::source::Source;
use crate::generate::walk::smallest;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::search::spelling::choices_for;
use crate::session::abilities::{Draw, Format, Redraw};
use crate::session::environment::{PANIC, Query, label, values};
use crate::session::erased::identity;
use crate::session::value::{self, Formatted, Value};
use crate::session::{current, thread};
use std::any::TypeId;
use std::rc::Rc;

/// A run that asks the environment more often is outside the bounds.
const CALLS: u32 = 256;
/// How many of a type's smallest values are looked through for one that its text does not lead to.
const SCANNED: usize = 2_000;

/// Chooses the outcome of a call with these arguments, or leaves the call to its stand-in.
#[cold]
pub fn consult(role: &mut Role, arguments: &[&dyn Value]) {
    let Some(session) = current::session() else { return };
    let Some(environment) = &session.environment else { return };
    let readable = role.procedure.is(Procedure::READABLE);
    if let (true, Query::Judged(outcome)) = (role.is_driven(), &environment.query) {
        if !readable {
            unreadable(outcome);
        }
        environment.pending.replace(Some(outcome.clone()));
        return;
    }
    let Some(table) = environment.table(role.procedure) else { return };
    let call = label(&arguments.iter().map(|argument| value::text(*argument)).collect::<Vec<_>>());
    let outcomes = table.outcomes.get(&call).map_or(&[][..], Vec::as_slice);
    let options = outcomes.len() + usize::from(!table.bounds.contains(&call));
    session.run().calls += 1;
    let chosen = session.answers().choose(Kind::Free, 0, options as i128 - 1);
    let Some(chosen) = chosen.filter(|_| session.run().calls <= CALLS) else {
        (role.part, role.given) = (Part::StandIn, false);
        return session.abandon(Status::Abandoned);
    };
    let outcome = outcomes.get(chosen as usize);
    environment.pending.replace(outcome.cloned());
    (role.part, role.given) = match outcome {
        Some(outcome) if outcome == PANIC => {
            role.call();
            panic_as_told()
        }
        Some(outcome) if !readable => unreadable(outcome),
        Some(_) => (Part::Off, true),
        None => (Part::StandIn, false),
    };
}

fn unreadable(text: &str) -> ! {
    let why = || format!("no value of the declared type was found that prints as `{text}`");
    current::session().into_iter().for_each(|session| session.refuse(&why));
    thread::unwind()
}

fn panic_as_told() -> ! {
    std::panic::resume_unwind(Box::new("the call panics, as its relation says"))
}

/// An outcome that is being built from its label.
#[derive(Debug)]
pub struct Given(std::vec::IntoIter<String>);

/// Builds a value from choices, and prints it.
type Spell<'a> = &'a dyn Fn(&mut Source) -> Option<String>;

impl Given {
    /// The chosen outcome of a call that returns `R` and has `changed` `&mut` arguments. Panics if it is a panic.
    pub fn outcome<R>(changed: usize) -> Self {
        Self::new(changed, identity::<R>())
    }

    fn new(changed: usize, result: TypeId) -> Self {
        let pending = current::session().and_then(|session| session.environment.as_ref()?.pending.borrow().clone());
        let label = pending.unwrap_or_default();
        if label == PANIC {
            panic_as_told();
        }
        let unspoken = changed > 0 && result == identity::<()>();
        let mut values = values(&label, changed + usize::from(!unspoken));
        values.splice(..0, unspoken.then(|| "()".to_owned()));
        Self(values.into_iter())
    }

    /// The result.
    pub fn result<T>(&mut self, draw: Draw<T>, format: Format<T>) -> T {
        let mut result = None;
        let spell = |source: &mut Source| Some(value::text(&Formatted(&draw?(source)?, format)));
        self.read(identity::<T>(), None, &spell, &mut |source| result = draw.and_then(|draw| draw(source)));
        result.unwrap_or_else(|| thread::unwind())
    }

    /// The new value of the next `&mut` argument, unless it is to stay as it is.
    pub fn change<T: ?Sized>(&mut self, current: &T, redraw: Redraw<T>, format: Format<T>) -> Option<Box<T>> {
        let (mut changed, now) = (None, value::text(&Formatted(current, format)));
        let spell = |source: &mut Source| Some(value::text(&Formatted(&*redraw?(current, source)?, format)));
        self.read(identity::<Box<T>>(), Some(now), &spell, &mut |source| {
            changed = redraw.and_then(|redraw| redraw(current, source));
        });
        changed
    }

    /// Has `build` make the next value, unless that is the one there `now`.
    fn read(&mut self, kind: TypeId, now: Option<String>, spell: Spell<'_>, build: &mut dyn FnMut(&mut Source)) {
        let text = self.0.next().unwrap_or_default();
        if now.as_ref() == Some(&text) {
            return;
        }
        let (muted, mut source) = (thread::mute(true), Source::new());
        let Some(choices) = choices_of(kind, &text, spell) else { unreadable(&text) };
        source.replay(choices, true);
        build(&mut source);
        thread::mute(muted);
    }
}

/// The choices that build a value which prints as `text`.
fn choices_of(kind: TypeId, text: &str, spell: Spell<'_>) -> Option<Rc<[i128]>> {
    let (session, mut source, key) = (current::session()?, Source::new(), (kind, text.to_owned()));
    let spelt = &session.environment.as_ref()?.spelt;
    let replay = |source: &mut Source, choices: &[i128]| {
        source.replay(choices.into(), true);
        spell(source)
    };
    let known = spelt.borrow().get(&key).cloned();
    if let Some(choices) = known.filter(|choices| replay(&mut source, choices).as_deref() == Some(text)) {
        return Some(choices);
    }
    let guided = choices_for(text, &mut |choices| (replay(&mut source, choices), source.chooser().closed_tokens()));
    let choices: Rc<[i128]> = guided
        .ok()
        .or_else(|| smallest(&mut source, SCANNED, |source| (spell(source)? == text).then(|| source.choices())).pop())?
        .into();
    spelt.borrow_mut().insert(key, Rc::clone(&choices));
    Some(choices)
}
