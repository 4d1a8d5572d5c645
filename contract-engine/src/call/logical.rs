//! The values of logical variables.

use super::role::Role;
use super::violation::skip;
use crate::choice::gaps::Gaps;
use crate::generate::source::Source;
use crate::generate::steering::Range;
use crate::generate::walk::{smallest, smallest_or_all};
use crate::model::event::Event;
use crate::model::obligation::Part;
use crate::model::progress::Status;
use crate::session::abilities::{Draw, Format};
use crate::session::current;
use crate::session::state::Session;
use crate::session::value::Value;
use crate::session::value::{self, Formatted};
use std::rc::Rc;

/// How many of the smallest values a monitor tries: in the user's own tests, and within the many runs of a check.
const IN_TESTS: usize = 256;
const IN_CHECKS: usize = 6;
const MOST: usize = 320;
/// How many values one run tries in full. Where `inputs` lists every parameter it is more, until so much has been done.
const ALL: i128 = 64;
const ALL_IF_LISTED: i128 = 1 << 16;
const LISTED_EFFORT: u64 = 5_000_000;
/// How many of the numbers that `pure` calls have had for arguments a stand-in adds.
const ASKED: usize = 64;

/// The values to try for the logical variable `name`. `solved` is the only one that can meet `pre`, if any is.
pub fn logical<K>(role: &Role, name: &str, solved: Option<K>, draw: Draw<K>, format: Format<K>) -> Vec<K> {
    let session = current::session();
    let chosen = match (solved, draw, &session) {
        (Some(value), ..) => Some(value),
        (None, None, _) => {
            skip(role, name, "a type that has `Enumerate`");
            doubt(role, session.as_deref());
            None
        }
        (None, Some(draw), Some(session)) if role.stands_in() && session.quantified.borrow().is_some() => {
            let source = session.quantified.borrow().as_ref().map(Source::share);
            source.and_then(|mut source| draw(&mut source))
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
    if let (Some(value), Some(session)) =
        (&chosen, session.as_ref().filter(|session| session.is_tracing() && role.is_subject()))
    {
        session.record(Event::Logical { name: name.to_owned(), value: value::text(&Formatted(value, format)) });
    }
    chosen.into_iter().collect()
}

/// All values of a subject's logical variable that `pre` keeps within `range`, if they are few enough for one run.
pub fn all_within<K>(role: &Role, integer: Option<fn(i128) -> Option<K>>, range: Range) -> Option<Vec<K>> {
    let (session, integer) = (current::session().filter(|_| role.is_subject())?, integer?);
    let (least, most) = (range.least.or(integer(-1).is_none().then_some(0))?, range.most?);
    let count = most.checked_sub(least)?.saturating_add(1).max(0);
    let is_listed = session.obligation.instance.named && session.effort() < LISTED_EFFORT;
    if count > if is_listed { ALL_IF_LISTED } else { ALL } {
        return None;
    }
    // The runner looks for effort only in a run that has made a call.
    session.run().calls |= u32::from(!is_listed);
    session.spend(count as u64 / 4);
    Some((least..=most).filter_map(integer).collect())
}

/// Notes the value of the logical variable `name` for which `post` is false, where a run has tried them all.
pub fn refuted_by(role: &Role, name: &str, value: &dyn Value) {
    if let Some(session) = current::session().filter(|session| session.is_tracing() && role.is_subject()) {
        session.record(Event::Logical { name: name.to_owned(), value: value::text(value) });
    }
}

/// Notes that the logical variables of the given cases have met their `pre`.
pub fn guard_met(role: &Role, cases: u32) {
    if let Some(session) = current::session().filter(|_| role.is_subject()) {
        session.run().cases |= u64::from(cases) << 32;
    }
}

/// Notes that a contract is about to be taken to allow an outcome, on some values of a logical variable.
fn doubt(role: &Role, session: Option<&Session>) {
    if let (Some(session), Part::StandIn | Part::Assume | Part::Excuse) = (session, role.part) {
        session.leave_out(Gaps::FORALL);
        session.run().doubtful |= role.part != Part::Excuse;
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
    // A contract that only filters another's outcomes confirms them here.
    let hindsight = session.filter(|_| role.part == Part::Assume).and_then(|it| it.hindsight.borrow().clone());
    let near = hindsight
        .as_ref()
        .map(|it| it.choices.clone())
        .or_else(|| session.map(|session| near(role, session)))
        .unwrap_or_default();
    let wanted = match (session, &hindsight) {
        (_, Some(hindsight)) => hindsight.values as usize / 200 + MOST,
        (Some(_), None) => (IN_CHECKS + near.len()).min(MOST),
        (None, None) => IN_TESTS,
    };
    let (mut values, are_all) = smallest_or_all(&mut source, wanted, draw);
    if are_all {
        return values;
    }
    doubt(role, session);
    let asked = session.filter(|_| is_trying).map(|session| session.facts.borrow().numbers().take(ASKED).collect());
    for choice in beyond_smallest([near, asked.unwrap_or_default()].concat()) {
        source.replay(Rc::new([choice]), false);
        // As a length, a large number would be all work and no news.
        source.chooser().narrowed = is_collection.then_some((0, 8));
        values.extend(draw(&mut source));
    }
    values
}

/// The choices of the candidate that a stand-in is trying, or else of the run.
fn near(role: &Role, session: &Session) -> Vec<i128> {
    let Some(candidate) = &*session.candidate.borrow() else { return session.answers().choices() };
    let chooser = candidate.source.chooser();
    // What refutes a candidate that is only bounded, as by `result >= k`, lies just beside it.
    let beside = chooser.values().iter().flat_map(|at| [at.saturating_sub(1), at.saturating_add(1)]);
    // Only the call itself may decide them, or the same choices would not build the same outcome again.
    let is_own = role.stands_in() && candidate.depth.get() == 0;
    let own = if is_own { candidate.near.borrow().clone() } else { Vec::new() };
    chooser.values().iter().copied().chain(own).chain(beside).collect()
}

fn beyond_smallest(mut near: Vec<i128>) -> Vec<i128> {
    near.extend([i128::MIN, i128::MAX]);
    near.sort_unstable();
    near.dedup();
    near.into_iter().filter(|value| !(0..IN_CHECKS as i128 / 2).contains(value)).take(MOST).collect()
}
