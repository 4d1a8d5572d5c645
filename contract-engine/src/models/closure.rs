//! The model of a closure.
//!
//! Only a real closure can be `Fn`. So generated code makes one for the signature, which holds a [`Closure`] and
//! passes each call on.

use super::call::{Call, Data};
use super::model::{Model, Name};
use crate::call::callback::give_up;
use crate::call::run::Run;
use crate::choice::gaps::Gaps;
use crate::generate::source::Source;
use crate::model::digest::Key;
use crate::model::recording::Origin;
use crate::search::random::Random;
use crate::session::abilities::{Draw, Redraw};
use crate::session::facts::Told;
use crate::session::memory::Recipe;
use crate::session::state::Session;
use crate::session::structure::{Aim, Visitor};
use crate::session::value::{self, Value};
use crate::session::{current, thread};
use std::fmt::{self, Debug, Formatter};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A run is dropped after this many calls of one closure, and as many more as its input has pairs of choices.
const ENDLESS: u64 = 20_000;
/// How many answers of `Fn`s a run keeps. Each later one is worked out from the arguments.
const KEPT: usize = 1_000;

/// A reference whose lifetime need not be written.
pub type Lent<'a, T> = &'a T;

/// What a closure remembers.
pub struct Closure {
    /// It is `Fn`, so equal arguments get equal results.
    is_function: bool,
    /// With the choices of its latest result.
    state: Mutex<(Model, Vec<i128>)>,
}

/// What a run's facts say of a call.
enum Memo {
    /// Nothing, since the closure is no function.
    None,
    /// Its answer is to become a fact.
    New(Key),
    Known(Recipe),
}

/// One call of a closure.
pub struct Invocation<'a> {
    /// Builds the result.
    source: Source,
    /// The result's choices are the run's own, and start here.
    start: Option<usize>,
    /// The identity from which the models and stand-ins in the result count.
    identity: u64,
    /// The fact that the answer is to become.
    key: Option<Key>,
    /// The call's place in the ledger.
    entry: Option<usize>,
    text: String,
    was_muted: bool,
    closure: &'a Closure,
    // Last, since the source may be a part of it.
    call: Call,
}

/// Says that the driver is about to draw a closure for the parameter at `index`.
pub fn name_closure(run: &Run, index: usize) {
    if let Some(session) = current::session()
        && run.source.is(&session.source)
        // A look at the run also has its facts forgotten at its end.
        && session.run().building == 0
    {
        let identity = run.source.chooser().identity + 1;
        session.facts.borrow_mut().closures.push((identity, index));
    }
}

impl Closure {
    /// One that `is_function`, or else may give anything at any time.
    pub fn new(source: &mut Source, is_function: bool) -> Self {
        Self { is_function, state: Mutex::new((Model::new(source), Vec::new())) }
    }

    fn state(&self) -> MutexGuard<'_, (Model, Vec<i128>)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts a call. Until it ends it holds the session, so no other thread of a check comes between.
    pub fn call(&self, arguments: &[&dyn Value]) -> Invocation<'_> {
        let mut model = self.state().0;
        let mut call = Call::new(&mut model);
        let was_muted = thread::mute(true);
        let (mut memo, mut entry, mut text) = (Memo::None, None, String::new());
        if let Some(session) = call.session() {
            if u64::from(model.calls) > ENDLESS + (session.input_len.get() as u64).pow(2) {
                call.give_up();
            }
            memo = self.memo(session, model.identity, arguments);
            // Monitors are off in a clause, whose calls are not counted, and not shown unless they are news.
            entry = if was_muted { None } else { count(session, model.identity, arguments) };
            if session.is_tracing() && !(was_muted && matches!(memo, Memo::Known(_))) {
                text = call_text(session, model.identity, arguments);
            }
        }
        let (source, start) = match &memo {
            Memo::Known(recipe) => (replaying(&call, recipe), None),
            Memo::None | Memo::New(_) => self.source_for(&mut call, &mut model),
        };
        self.state().0 = model;
        let key = if let Memo::New(key) = memo { Some(key) } else { None };
        let identity = source.chooser().identity;
        Invocation { source, start, identity, key, entry, text, was_muted, closure: self, call }
    }

    fn memo(&self, session: &Session, identity: u64, arguments: &[&dyn Value]) -> Memo {
        // The two calls that `pure` compares get the same closure, where they should get equal ones.
        let is_compared = !self.is_function && session.obligation.subject.pure != 0;
        if is_compared {
            session.leave_out(Gaps::MODEL);
        }
        let Some(key) = look_at(session, identity, arguments, self.is_function || is_compared) else {
            return Memo::None;
        };
        let facts = session.facts.borrow();
        match facts.recall(&key) {
            Some(recipe) => Memo::Known(recipe),
            None if facts.told.len() < KEPT => Memo::New(key),
            None => {
                session.leave_out(Gaps::CALLS);
                Memo::Known(noise(key.digest))
            }
        }
    }

    /// What builds a new result, and if those are the run's own choices, where they start.
    fn source_for(&self, call: &mut Call, model: &mut Model) -> (Source, Option<usize>) {
        match call.data(model) {
            Data::Drawn(source) => (source.share(), Some(source.chooser().len)),
            Data::Stuck => (replaying(call, &Recipe::new(Origin::Drawn, &self.state().1)), None),
            Data::Noise(seed) => (replaying(call, &noise(seed)), None),
        }
    }
}

/// What tells these arguments from others, if the closure `is_function`.
fn look_at(session: &Session, identity: u64, arguments: &[&dyn Value], is_function: bool) -> Option<Key> {
    let visitor = &mut Visitor::new(if is_function { Aim::Guess } else { Aim::Survey });
    for argument in arguments {
        argument.show(visitor);
    }
    if visitor.lends || visitor.stands_in {
        session.leave_out(Gaps::UNREACHED);
    }
    if !is_function {
        return None;
    } else if visitor.inexact {
        session.leave_out(Gaps::IDENTITY);
    }
    visitor.words.extend_from_slice(&[visitor.guess.0, identity]);
    Some(Key::new(&visitor.words))
}

/// Enters a call for `calls!`, and tells where if that has patterns.
fn count(session: &Session, identity: u64, arguments: &[&dyn Value]) -> Option<usize> {
    let ledger = &mut *session.ledger.borrow_mut();
    let entry = ledger.enter_closure(identity);
    if ledger.watchers.is_empty() {
        return None;
    }
    ledger.called(entry, &|at, pattern| arguments.get(at)?.matches(pattern));
    Some(entry)
}

fn call_text(session: &Session, identity: u64, arguments: &[&dyn Value]) -> String {
    let named = session.facts.borrow().closures.iter().find(|(known, _)| *known == identity).copied();
    let name = named.map_or_else(|| Name("closure", identity).to_string(), |(_, at)| session.parameter(at).to_owned());
    let arguments: Vec<String> = arguments.iter().map(|argument| value::text(*argument)).collect();
    format!("{name}({})", arguments.join(", "))
}

/// Small choices, of which half are the smallest.
fn noise(seed: u64) -> Recipe {
    let (mut random, mut choices) = (Random(seed), [0; 4]);
    for choice in &mut choices[..if seed == 0 { 0 } else { 4 }] {
        *choice = random.of(&[0, 0, 0, 1, 2, 3]);
    }
    Recipe { identity: seed >> 44 << 20, ..Recipe::new(Origin::Drawn, &choices) }
}

fn replaying(call: &Call, recipe: &Recipe) -> Source {
    let mut source =
        call.session().and_then(|session| session.memory.borrow_mut().spare.take()).unwrap_or_else(Source::new);
    source.chooser().first_identity = recipe.identity;
    source.replay(recipe.choices.clone(), false);
    source
}

impl Invocation<'_> {
    /// What to put in the place of a `&mut` argument, if anything.
    pub fn changed<T: ?Sized>(&mut self, argument: &T, seen: &dyn Value, redraw: Redraw<T>) -> Option<Box<T>> {
        let Some(redraw) = redraw.filter(|_| is_replaceable(seen)) else {
            self.call.session()?.leave_out(Gaps::UNREACHED);
            return None;
        };
        if self.source.form(1) == Some(1) { redraw(argument, &mut self.source) } else { None }
    }

    /// Notes the new value of an argument.
    pub fn leaves(&mut self, argument: &dyn Value) {
        if !self.text.is_empty() {
            self.text = format!("{} leaves {}", self.text, value::text(argument));
        }
    }

    /// Builds the result.
    pub fn result<T>(&mut self, draw: Draw<T>) -> T {
        match draw.and_then(|draw| draw(&mut self.source)) {
            Some(result) => result,
            None => self.lacks(draw.is_some(), std::any::type_name::<T>()),
        }
    }

    #[cold]
    fn lacks(&self, has_values: bool, name: &str) -> ! {
        let why = format!(
            "a closure has no results to give: derive `Enumerate` for `{}`, or list closures with `inputs`",
            value::short_name(name)
        );
        let Some(session) = self.call.session() else { panic!("{why}") };
        // A step of `reachable` that fails is only dropped.
        if self.call.is_preparation() {
            thread::unwind();
        } else if !has_values {
            session.refuse(&|| why.clone());
        }
        give_up(session)
    }

    /// Ends the call.
    pub fn returned(mut self, result: &dyn Value) {
        let Some(session) = self.call.session() else { return };
        let choices = self.source.chooser().values()[self.start.unwrap_or(0)..].to_vec();
        if let Some(key) = self.key.take() {
            let recipe = Recipe { identity: self.identity, ..Recipe::new(Origin::Drawn, &choices) };
            session.facts.borrow_mut().told.push(Told { key, recipe });
        }
        if self.start.is_some() {
            self.closure.state().1 = choices;
        } else {
            session.memory.borrow_mut().spare = Some(self.source.share());
        }
        if let Some(entry) = self.entry {
            session.ledger.borrow_mut().returned(entry, &|pattern| result.matches(pattern));
        }
        if !self.text.is_empty() {
            self.call.trace_as(&|| match value::text(result) {
                result if result == "()" => self.text.clone(),
                result => format!("{} -> {result}", self.text),
            });
        }
    }
}

/// A closure could write to a stream that it is lent, or call a stand-in, but it could not put another in its place.
fn is_replaceable(value: &dyn Value) -> bool {
    let visitor = &mut Visitor::new(Aim::Survey);
    value.show(visitor);
    !visitor.lends && !visitor.stands_in
}

impl Drop for Invocation<'_> {
    fn drop(&mut self) {
        // After a panic the monitors stay off, which tells the runner that it was a generator's.
        if !std::thread::panicking() {
            thread::mute(self.was_muted);
        }
    }
}

impl Debug for Closure {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", Name("closure", self.state().0.identity))
    }
}

impl Debug for Invocation<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.closure.fmt(formatter)
    }
}
