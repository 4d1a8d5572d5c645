//! The values of logical variables.

use super::role::Role;
use super::violation::skip;
use crate::generate::source::Source;
use crate::generate::walk::smallest;
use crate::model::event::Event;
use crate::model::obligation::Part;
use crate::model::progress::Status;
use crate::session::abilities::{Draw, Format};
use crate::session::current;
use crate::session::state::Session;
use crate::session::value::{self, Formatted};
use std::rc::Rc;

/// How many of the smallest values a monitor tries: in the user's own tests, and within the many runs of a check.
const IN_TESTS: usize = 256;
const IN_CHECKS: usize = 6;
const MOST: usize = 320;

/// The values to try for the logical variable `name`. `solved` is the only one that can meet `pre`, if any is.
pub fn logical<K>(role: &Role, name: &str, solved: Option<K>, draw: Draw<K>, format: Format<K>) -> Vec<K> {
    let session = current::session();
    let chosen = match (solved, draw, &session) {
        (Some(value), ..) => Some(value),
        (None, None, _) => {
            skip(role, name, "a type that has `Enumerate`");
            None
        }
        (None, Some(draw), Some(session)) if role.is_subject() => {
            session.will_choose();
            let value = draw(&mut session.answers());
            if value.is_none() {
                session.abandon(Status::Abandoned);
            }
            value
        }
        (None, Some(draw), _) => return bounded(role, session.as_deref(), draw),
    };
    if let (Some(value), Some(session)) = (&chosen, session.filter(|session| session.is_tracing() && role.is_subject()))
    {
        session.record(Event::Logical { name: name.to_owned(), value: value::text(&Formatted(value, format, None)) });
    }
    chosen.into_iter().collect()
}

/// Notes that the logical variables of the given cases have met their `pre`.
pub fn guard_met(role: &Role, cases: u32) {
    if let Some(session) = current::session().filter(|_| role.is_subject()) {
        session.run().cases |= u64::from(cases) << 32;
    }
}

/// The smallest values, and those that the call has to do with.
fn bounded<K>(role: &Role, session: Option<&Session>, draw: fn(&mut Source) -> Option<K>) -> Vec<K> {
    let (mut source, is_collection) = (Source::new(), std::mem::needs_drop::<K>());
    let is_trying = session.is_some_and(|session| session.candidate.borrow().is_some());
    // A collection is no index into the input, and one for each choice would multiply the cost of every call.
    if is_collection && session.is_some() && !is_trying && role.part == Part::Monitor {
        return smallest(&mut source, IN_CHECKS, draw).into_iter().take(IN_CHECKS).collect();
    }
    let near = session.map(near).unwrap_or_default();
    let wanted = if session.is_some() { (IN_CHECKS + near.len()).min(MOST) } else { IN_TESTS };
    let mut values = smallest(&mut source, wanted, draw);
    for choice in beyond_smallest(near) {
        source.replay(Rc::new([choice]), false);
        // As a length, a large number would be all work and no news.
        source.chooser().narrowed = is_collection.then_some((0, 8));
        values.extend(draw(&mut source));
    }
    values
}

/// The choices of the candidate that a stand-in is trying, or else of the run.
fn near(session: &Session) -> Vec<i128> {
    let Some(candidate) = &*session.candidate.borrow() else { return session.answers().choices() };
    let chooser = candidate.source.chooser();
    // What refutes a candidate that is only bounded, as by `result >= k`, lies just beside it.
    let beside = chooser.values().iter().flat_map(|at| [at.saturating_sub(1), at.saturating_add(1)]);
    chooser.values().iter().chain(&chooser.sampler.dictionary.integers).copied().chain(beside).collect()
}

fn beyond_smallest(mut near: Vec<i128>) -> Vec<i128> {
    near.extend([i128::MIN, i128::MAX]);
    near.sort_unstable();
    near.dedup();
    near.into_iter().filter(|value| !(0..IN_CHECKS as i128 / 2).contains(value)).take(MOST).collect()
}
