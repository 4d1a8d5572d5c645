//! Holds a real `impl` to what its trait says a method may change: some of its `pure` methods, and no others.

use super::operation::{Observed, Operation};
use super::role::Role;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::source::Source;
use crate::model::event::{Event, Trace, Violation};
use crate::model::fault::Fault;
use crate::session::facts::Place;
use crate::session::structure::{Aim, Visitor};
use crate::session::value::Value;
use crate::session::{current, loan};

/// Draws the arguments of a `pure` method, and calls it.
pub type Getter<T> = fn(&mut Operation, &T) -> Option<()>;

/// Notes the places that the call may change.
pub fn may_change(role: &Role, places: Vec<Place>) {
    if let Some(session) = current::session().filter(|_| role.is_subject()) {
        session.permitted.replace(Some(places));
    }
}

/// What one getter gave before the call.
#[derive(Debug)]
pub struct Watch<T> {
    getter: Getter<T>,
    choices: Vec<i128>,
    before: Observed,
}

impl<T> Watch<T> {
    /// Looks at one of `getters`, at some arguments, unless the call cannot change `receiver`. It is to be called between
    /// `Run::ready` and the judge.
    pub fn new(getters: &[Getter<T>], receiver: &T, seen: &dyn Value, is_shared: bool) -> Option<Self> {
        let mut getter = None;
        let observed =
            first(getters.len(), seen, is_shared, &mut |operation, at| getter.insert(getters[at])(operation, receiver));
        getter.zip(observed).map(|(getter, (choices, before))| Self { getter, choices, before })
    }

    /// Looks again, and fails the run if that has changed which may not.
    pub fn compare(watch: Option<Self>, receiver: &T) {
        if let Some(Self { getter, choices, before }) = watch {
            second(choices, &before, &mut |operation| getter(operation, receiver));
        }
    }
}

type Look<'a> = &'a mut dyn FnMut(&mut Operation, usize) -> Option<()>;

fn first(count: usize, receiver: &dyn Value, is_shared: bool, look: Look<'_>) -> Option<(Vec<i128>, Observed)> {
    let visitor = &mut Visitor::new(Aim::Survey);
    receiver.show(visitor);
    if is_shared && !visitor.lends && !visitor.stands_in {
        return None;
    }
    loan::close();
    let mut observe_one = || {
        // A `v1` token has no choices for this.
        let session = current::session().filter(|it| it.obligation.runs_a_body() && !it.source.chooser().formless)?;
        session.permitted.take();
        let source = session.choosing();
        let at = source.choose(Kind::Free, 0, count as i128 - 1)? as usize;
        let start = source.chooser().len;
        drop(session);
        let observed = observe(source.share(), &mut |operation| look(operation, at))?;
        Some((source.choices().split_off(start), observed.0))
    };
    let observed = observe_one();
    loan::open();
    observed
}

fn observe(mut source: Source, look: &mut dyn FnMut(&mut Operation) -> Option<()>) -> Option<(Observed, String)> {
    let mut operation = Operation::new(&source, current::session()?.is_watched());
    operation.observes = true;
    let is_done = operation.perform(&mut source, &mut |_, operation| look(operation));
    operation.observed.filter(|_| is_done).map(|observed| (observed, operation.calls.unwrap_or_default()))
}

fn second(choices: Vec<i128>, before: &Observed, look: &mut dyn FnMut(&mut Operation) -> Option<()>) {
    loan::close();
    let permitted = current::session().and_then(|session| session.permitted.take());
    if permitted.is_none_or(|places| places.iter().any(|place| place.covers(&before.place))) {
        return;
    }
    let mut source = Source::new();
    source.replay(choices.into(), false);
    let (Some((after, call)), Some(session)) = (observe(source, look), current::session()) else { return };
    if (&before.result.words, before.result.guess.0) == (&after.result.words, after.result.guess.0) {
        return session.leave_out(if after.result.inexact { Gaps::IDENTITY } else { Gaps::NONE });
    }
    let subject = session.obligation.subject;
    let clause = subject.clauses.iter().position(|clause| clause.0 == "modifies");
    let note = format!(
        "`self{call}` was {} and is now {}; if the call may change that, list it in `modifies(..)` on the trait's method",
        before.text, after.text
    );
    session.fail(Fault::Frame, &|| {
        Trace(vec![Event::Violation(Violation::of(subject, clause)), Event::Note(note.clone())])
    });
}
