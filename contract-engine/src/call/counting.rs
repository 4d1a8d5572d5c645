//! `calls!`

#![allow(missing_docs, reason = "each level has the same `__` methods")]

use super::role::Role;
use crate::journal::layout::Word;
use crate::model::event::Event;
use crate::model::obligation::{Part, Question};
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::session::erased::{Pattern, identity};
use crate::session::ledger::{BUILT, CLOSURE, Target, Watcher};
use crate::session::state::{Callees, Session};
use crate::session::{current, thread};
use crate::stand_in::object::StandIn;
use std::any::TypeId;
use std::marker::PhantomData;
use std::ops::Deref;

/// What a `calls!` names.
#[derive(Clone, Copy, Debug)]
pub enum Callee {
    /// A required function, unless its crate was built without stand-ins.
    Function(Option<&'static Procedure>),
    /// A method, by its name with that of its trait, of a stand-in.
    Method(&'static str, StandIn),
    /// The same of a real value, with the name of its type.
    Real(&'static str, &'static str),
    /// The closure that is the argument at this position.
    Closure(usize),
}

/// The patterns for a call's arguments, and for its result.
pub type Patterns = (Vec<Option<Pattern>>, Option<Pattern>);

/// One `calls!` in one call. It holds no reference to a check.
#[derive(Clone, Copy, Debug)]
pub struct Counter(Counts);

#[derive(Clone, Copy, Debug)]
enum Counts {
    /// Real code answers, so its clause is skipped.
    Nothing,
    Calls {
        target: Target,
        since: usize,
        watcher: Option<usize>,
    },
    /// Two contracts are compared, and it is one more result of both, which they know by this text.
    Result(&'static str),
    /// A stand-in is to call a closure, and how often is one more result of its own.
    Owed(&'static str),
}

impl Counter {
    /// Counts from now on, or `from_start` of the run. `key` is the same text in every contract.
    pub fn new<F: FnOnce() -> Patterns>(
        role: &Role,
        callee: Callee,
        key: &'static str,
        from_start: bool,
        patterns: Option<F>,
    ) -> Self {
        let mut patterns = patterns;
        let site = patterns.is_some().then(identity::<F>);
        Self(counts(role, callee, key, from_start, site, &mut || {
            patterns.take().map(|patterns| patterns()).unwrap_or_default()
        }))
    }

    /// How many calls a stand-in's answer has promised, if its contract asked. The next call has a count of its own.
    pub(super) fn take_owed(&self) -> Option<usize> {
        let (Counts::Owed(key), Some(session)) = (self.0, current::session()) else { return None };
        let counts = &mut session.facts.borrow_mut().counts;
        Some(counts.remove(counts.iter().rposition(|(known, _)| *known == key)?).1)
    }

    /// The number of calls so far.
    pub fn get(&self) -> usize {
        let Some(session) = current::session() else { return 0 };
        match self.0 {
            Counts::Nothing => 0,
            Counts::Result(key) | Counts::Owed(key) => result(&session, key),
            Counts::Calls { target, since, watcher } => {
                let by_name = !session.obligation.links.is_empty();
                let count = session.ledger.borrow().count(target, since, watcher, by_name);
                count.unwrap_or_else(|| {
                    session.refuse(&|| {
                        "a pattern in `calls!` cannot match a `&mut` or generic argument: write `_` there".to_owned()
                    });
                    0
                })
            }
        }
    }
}

/// Whether the clause at `index` can be evaluated, which has these counters.
pub fn counts_all(role: &Role, index: usize, counters: &[Counter]) -> bool {
    let is_counted = counters.iter().all(|counter| !matches!(counter.0, Counts::Nothing));
    if let Some(session) = current::session().filter(|_| role.is_subject()) {
        match role.procedure.clauses[index].0 {
            "pre" => session.journal.include(Word::Uncounted, (!is_counted && !session.run().again).into()),
            _ => session.journal.include(Word::Counted, u64::from(is_counted).checked_shl(index as u32).unwrap_or(0)),
        }
    }
    is_counted
}

fn counts(
    role: &Role,
    callee: Callee,
    key: &'static str,
    from_start: bool,
    site: Option<TypeId>,
    patterns: &mut dyn FnMut() -> Patterns,
) -> Counts {
    let Some(session) = current::session() else { return Counts::Nothing };
    if matches!(session.obligation.question, Question::Refines | Question::Composable) {
        return if role.is_in_clause() { Counts::Nothing } else { Counts::Result(key) };
    }
    if role.stands_in() && matches!((callee, from_start, site), (Callee::Closure(_), false, None)) {
        return Counts::Owed(key);
    }
    // A stand-in makes no other calls, and a contract that only filters its outcomes makes none.
    let is_body = matches!(role.part, Part::Subject | Part::Monitor | Part::Generator);
    let Some((target, method)) = target(role, &session, callee, from_start).filter(|_| from_start || is_body) else {
        return Counts::Nothing;
    };
    let since = if from_start { 0 } else { session.ledger.borrow().entries.len() };
    let Some(site) = site else { return Counts::Calls { target, since, watcher: None } };
    let known = session.ledger.borrow().watchers.iter().position(|watcher| watcher.site == site);
    let watcher = known.unwrap_or_else(|| {
        let ((arguments, result), ledger) = (patterns(), &mut *session.ledger.borrow_mut());
        session.run().again |= ledger.count(target, since, None, true) != Some(0);
        ledger.watchers.push(Watcher { site, method, arguments, result });
        ledger.watchers.len() - 1
    });
    if watcher >= u64::BITS as usize {
        session.ledger.borrow_mut().watchers.pop();
        session.refuse(&|| "a check can follow at most 64 `calls!` with patterns; leave some out".to_owned());
    }
    if session.run().again || watcher >= u64::BITS as usize {
        return Counts::Nothing;
    }
    Counts::Calls { target, since, watcher: Some(watcher) }
}

/// What to count, and its name, unless real code answers and nothing counts.
fn target(role: &Role, session: &Session, callee: Callee, from_start: bool) -> Option<(Target, &'static str)> {
    let method = |name: &'static str| name.rsplit("::").next().unwrap_or(name);
    match callee {
        Callee::Function(procedure) => {
            let procedure = procedure?;
            let link = session.obligation.links.iter().find(|link| std::ptr::eq(link.requirement, procedure));
            let stands_in = match link {
                Some(link) => {
                    link.routes.iter().all(|route| route.last().is_some_and(|step| step.part == Part::StandIn))
                }
                None => {
                    session.callees.get() != Callees::Real || procedure.is(Procedure::TRUSTED | Procedure::BODILESS)
                }
            };
            stands_in.then_some((Target::Function(procedure), procedure.method()))
        }
        Callee::Method(name, receiver) => Some((Target::Method(name, receiver.object), method(name))),
        // In any other call, the closure may be a real one.
        Callee::Closure(position) => {
            let facts = session.facts.borrow();
            let (identity, _) = facts.closures.iter().find(|(_, at)| *at == position && role.is_driven())?;
            Some((Target::Closure(*identity), CLOSURE))
        }
        Callee::Real(name, type_name) => {
            let run = session.run();
            let number = match role.part {
                Part::Generator if run.building != 0 => run.building,
                Part::Subject if run.first_built == type_name => 1,
                _ => return None,
            };
            from_start.then_some((Target::Method(name, BUILT + u64::from(number)), method(name)))
        }
    }
}

/// The value that the run, or the candidate at hand, gives to a `calls!` where contracts are compared.
fn result(session: &Session, key: &'static str) -> usize {
    if let Some((_, count)) = session.facts.borrow().counts.iter().find(|(known, _)| *known == key) {
        // The candidate is lawful only for this value.
        session.candidate.borrow().iter().for_each(|candidate| candidate.entangled.set(true));
        return *count;
    }
    let (count, candidate) = (session.choosing().draw::<usize>(), session.candidate.borrow().clone());
    let Some(count) = count else {
        if candidate.is_none() {
            session.abandon(Status::Abandoned);
        }
        thread::unwind()
    };
    session.facts.borrow_mut().counts.push((key, count));
    match candidate {
        _ if !session.is_tracing() => {}
        Some(candidate) => candidate.nested.borrow_mut().push(format!("{key} == {count}")),
        None => session.record(Event::Aside(format!("{key} == {count}"))),
    }
    count
}

/// The type of an argument or a result, which a call that is never made settles.
#[derive(Debug)]
pub struct Typing<T>(PhantomData<fn(T) -> T>);

impl<T> Typing<T> {
    /// Of a type that is not known yet.
    pub const OPEN: Self = Self(PhantomData);

    /// A value of it.
    pub fn value(&self) -> T {
        unreachable!("this code is only type-checked")
    }

    /// Says that `value` is of it.
    pub fn is(&self, _value: T) {}

    /// A pattern for it.
    pub fn pattern(&self, matches: fn(&T) -> bool) -> Option<Pattern> {
        Some(Pattern::new(matches))
    }
}

/// A question about `T`. Like a probe, it answers by the first level that applies.
#[derive(Debug)]
pub struct Through<T: ?Sized>(Itself<T>);

/// There is nothing to see through.
#[derive(Debug)]
pub struct Itself<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Through<T> {
    /// About the type of `value`.
    pub fn of(_value: &T) -> Self {
        Self(Itself(PhantomData))
    }
}

impl<T: ?Sized> Deref for Through<T> {
    type Target = Itself<T>;

    fn deref(&self) -> &Itself<T> {
        &self.0
    }
}

impl<T: Deref + ?Sized> Through<T> {
    /// What a pointer leads to.
    pub fn __pointee<'a>(&self, value: &'a T) -> &'a T::Target {
        value
    }
}

impl<T: Future> Through<T> {
    /// What a future gives.
    pub fn __output(&self, _: T) -> T::Output {
        unreachable!("this code is only type-checked")
    }
}

impl<T: ?Sized> Itself<T> {
    pub fn __pointee<'a>(&self, value: &'a T) -> &'a T {
        value
    }

    pub fn __output(&self, value: T) -> T
    where
        T: Sized,
    {
        value
    }
}
