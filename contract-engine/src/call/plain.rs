//! The judge of a plain contract: `pre` and `post`, on arguments that are still there after the call.
//!
//! Most contracts are plain. Since all that follows their `pre` is here, a user's crate compiles little for each.

use super::answer::{can_stand_in, stand_in};
use super::given::{Given, consult};
use super::probe;
use super::returns::Returns;
use super::role::{Caller, Role};
use super::run::returned;
use super::violation::{breach, passes_by};
use crate::choice::order::{Choice, Kind};
use crate::model::point::Gave;
use crate::model::procedure::Procedure;
use crate::session::current;
use crate::session::value::Value;
use crate::stand_in::attempt::Attempt;

/// What a plain judge is asked to do.
#[derive(Debug)]
pub enum Ask<'a, R> {
    /// Call the body, and put its result here.
    Call(&'a mut Option<R>),
    /// Put the result that an equality in `post` dictates here, if one does.
    Solve(&'a mut Option<R>),
    /// Try `post` on the result that is here, and put it back.
    Check(&'a mut Option<R>),
}

/// The body and the postconditions of one call. True if `post` holds, or for any other question.
type Parts<'a, R> = &'a dyn Fn(&mut Role, Ask<'_, R>) -> bool;

/// Judges a call that meets the cases `met`. `solves` if an equality in `post` can give the result.
pub fn judge<R>(
    mut role: Role,
    met: u32,
    arguments: &[&dyn Value],
    returns: Returns<R>,
    classify: probe::Classify<R>,
    solves: bool,
    parts: Parts<'_, R>,
) -> Option<R> {
    let (role, mut result) = (&mut role, None);
    match admit(role, met, arguments) {
        Admitted::No => return None,
        Admitted::Unchecked => produce(role, &returns, parts, &mut result),
        Admitted::Checked if role.stands_in() && answer(role, met, arguments, &returns, solves, parts, &mut result) => {
        }
        Admitted::Checked => {
            role.call();
            produce(role, &returns, parts, &mut result);
            role.aside();
            match (parts(role, Ask::Check(&mut result)), &result) {
                (false, Some(value)) if breach(role, arguments, &returns.value(value, role.reach())) => return None,
                (true, Some(_)) => role.accept(),
                _ => {}
            }
        }
    }
    role.done();
    if let (Caller::Driver | Caller::HopefulDriver, true, Some(value)) = (role.caller, role.recorded, &result) {
        note(&returns.value(value, role.reach()), probe::gave(value, classify));
    }
    result
}

enum Admitted {
    No,
    /// The call goes on without its contract.
    Unchecked,
    Checked,
}

#[inline]
fn admit(role: &mut Role, met: u32, arguments: &[&dyn Value]) -> Admitted {
    if role.is_given() {
        consult(role, arguments);
    }
    if met == 0 || role.is_off() {
        return if passes_by(role, arguments) { Admitted::Unchecked } else { Admitted::No };
    }
    if role.procedure.is(Procedure::PROVIDED | Procedure::REQUIRED) {
        role.expect_return();
    }
    if role.admit(met) { Admitted::Checked } else { Admitted::No }
}

fn note(result: &dyn Value, gave: Gave) {
    if let Some(session) = &current::session() {
        returned(session, result, gave);
    }
}

#[inline]
fn produce<R>(role: &mut Role, returns: &Returns<R>, parts: Parts<'_, R>, result: &mut Option<R>) {
    if role.is_given() {
        *result = Some(Given::outcome::<R>(0).result(returns.draw(role.reach()), returns.format(role.reach())));
    } else {
        parts(role, Ask::Call(result));
    }
}

/// Answers from the contract. False if no stand-in can be built, so that the body is to run.
fn answer<R>(
    role: &mut Role,
    met: u32,
    arguments: &[&dyn Value],
    returns: &Returns<R>,
    solves: bool,
    parts: Parts<'_, R>,
    answer: &mut Option<R>,
) -> bool {
    role.aside();
    let (reach, draw) = (role.reach(), returns.draw(role.reach()));
    if !can_stand_in(role, solves || draw.is_some()) {
        return false;
    }
    let answering = &mut stand_in(role, met, None);
    let integers = match returns.integers {
        Some((lo, hi, _)) if !solves => Some(Choice { kind: Kind::Integer, lo, hi }),
        _ => None,
    };
    let build = &mut |attempt: &mut Attempt<'_>| {
        let mut result = None;
        role.attempts(attempt);
        if let (Some(positions), Some((_, _, nth))) = (&mut attempt.screened, returns.integers) {
            while positions.start < positions.end && !parts(role, Ask::Check(&mut Some(nth(positions.start)))) {
                positions.start += 1;
            }
            return None;
        }
        if attempt.is_real() {
            parts(role, Ask::Call(&mut result));
        } else {
            if solves {
                parts(role, Ask::Solve(&mut result));
            }
            if let None = result {
                result = attempt.draw(draw);
            }
        }
        if matches!(result, None) || !attempt.built() {
            return None;
        }
        let lawful = attempt.is_proven() || parts(role, Ask::Check(&mut result));
        if let (true, Some(value)) = (lawful, &result) {
            attempt.report(&[("", &returns.value(value, reach))]);
        }
        if attempt.keeps(lawful) {
            *answer = result;
        }
        Some(lawful)
    };
    answering.answer_plain(arguments, integers, build);
    true
}
