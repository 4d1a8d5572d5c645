//! What happens when a clause is false: the violation is put together, and the run or the thread fails.

use super::evidence::{Evidence, Listening};
use super::role::{Caller, Role};
use crate::choice::gaps::Gaps;
use crate::generate::invariant::Clause;
use crate::model::event::{Event, Quote, Trace, Violation, place};
use crate::model::fault::Fault;
use crate::model::obligation::Part;
use crate::model::progress::Status;
use crate::session::abilities::{Equal, Format, Visit};
use crate::session::environment::Query;
use crate::session::state::Session;
use crate::session::structure::{Aim, Visitor};
use crate::session::value::{self, Formatted, Value, call_text};
use crate::session::{current, stray, thread};

/// Handles a call that has no case: `pre` is false, or no clause is to run. True if the body is to run all the same.
#[inline]
pub fn passes_by(role: &mut Role, arguments: &[&dyn Value]) -> bool {
    if !role.is_off() {
        if role.rejects() {
            reject(role);
            return false;
        }
        blame_caller(role, arguments);
    }
    role.call();
    !role.stands_in()
}

#[inline]
fn reject(role: &mut Role) {
    role.done();
    if matches!(role.caller, Caller::HopefulDriver) {
        current::reject();
    }
}

#[cold]
fn blame_caller(role: &mut Role, arguments: &[&dyn Value]) {
    let procedure = role.procedure;
    match (role.part, current::session()) {
        (Part::Assume | Part::Consult, _) => {}
        (Part::Excuse, Some(session)) => {
            let run = &mut *session.run();
            (run.excused, run.impure) = (true, true);
        }
        (Part::StandIn, Some(session)) if role.covered => session.abandon(Status::Abandoned),
        _ => {
            let cases = (procedure.cases.len() > 1).then(|| procedure.cases.join(", "));
            let note = cases.map(|cases| format!("a call must meet one of the cases {cases}"));
            violate(role, Fault::Precondition, &|| Some(call_text(procedure, arguments)), note);
        }
    }
}

/// Reports that the running clause is false of the outcome. True if the result is to be dropped.
#[cold]
pub fn breach(role: &mut Role, arguments: &[&dyn Value], result: &dyn Value) -> bool {
    let (procedure, is_nested) = (role.procedure, !role.is_subject());
    let fault = match role.keyword() {
        _ if role.is_cancelled => Fault::Cancellation,
        "post" => Fault::Postcondition,
        "panics" => Fault::ExpectedPanic,
        "modifies" => Fault::Frame,
        "pure" => Fault::NotPure,
        _ => Fault::Invariant,
    };
    let call = || is_nested.then(|| format!("{} -> {}", call_text(procedure, arguments), value::text(result)));
    violate(role, fault, &call, None);
    // A traced run records its result in any case.
    if let Some(session) = current::session()
        .filter(|it| !is_nested && result.is_printable() && it.is_witnessing.get() && !it.is_tracing())
    {
        session.testify(Event::Returned(value::text(result)));
    }
    role.done();
    role.part == Part::Generator
}

/// Whether two values are the same. If not, that is what the next breach is about.
pub fn agrees<T: ?Sized>(
    role: &Role,
    what: &'static str,
    [first, second]: [&T; 2],
    visit: Visit<T>,
    equal: Equal<T>,
    format: Format<T>,
) -> bool {
    match same(role, [first, second], visit, equal, format) {
        Some(true) => true,
        Some(false) if matches!(role.listening, Listening::Search) => false,
        Some(false) => role.saw(false, what, &Formatted(first, format), "==", &Formatted(second, format)),
        None => skip(role, what, "`PartialEq` or `Debug`"),
    }
}

/// `None` if nothing can tell.
fn same<T: ?Sized>(role: &Role, both: [&T; 2], visit: Visit<T>, equal: Equal<T>, format: Format<T>) -> Option<bool> {
    let ([first, second], visitor) = (both, &mut Visitor::new(Aim::Compare));
    let leave_out = |gap| current::session().filter(|_| role.part != Part::Monitor).map(|it| it.leave_out(gap));
    let same = match (visit.map(|visit| visit(first, second, visitor)), equal) {
        (None, _) => Some(visitor.opaque(both, equal, format, None)).filter(|_| !visitor.unknown)?,
        (Some(true), Some(equal)) if visitor.unknown => equal(first, second) || !equal(first, first),
        // `pure` promises equal results, and a stand-in for it gives the very same.
        (Some(false), Some(equal)) if role.keyword() == "pure" && equal(first, second) => {
            leave_out(Gaps::EQUALITY);
            true
        }
        (Some(same), _) => same,
    };
    if same && visitor.inexact {
        leave_out(Gaps::IDENTITY);
    }
    Some(same)
}

/// Passes over a clause for want of a value. A monitor may, but a check fails rather than claim a pass.
#[cold]
pub fn skip(role: &Role, what: &str, needs: &str) -> bool {
    if let Some(session) = current::session().filter(|_| role.is_driven()) {
        let note = format!("the clause cannot be checked: `{what}` needs {needs}");
        let violation = || Event::Violation(Violation::of(role.procedure, role.clause()));
        session.fail(Fault::Vacuous, &|| Trace(vec![violation(), Event::Note(note.clone())]));
    }
    true
}

/// Says that the invariant `clause` is false of `holder`.
pub(super) fn broken_invariant(violation: Violation, clause: &Clause, holder: &str) -> Trace {
    let clause = Some(Quote { place: place(clause), text: clause.text.to_owned() });
    let note = format!("the invariant is false of {holder}, or of a part of it");
    Trace(vec![Event::Violation(Violation { clause, ..violation }), Event::Note(note)])
}

fn violate(role: &mut Role, fault: Fault, call: &dyn Fn() -> Option<String>, note: Option<String>) {
    let (evidence, procedure, clause) = (role.evidence.take(), role.procedure, role.clause());
    let trace = || {
        let mut violation = Violation { call: call(), ..Violation::of(procedure, clause) };
        match evidence.as_deref() {
            Some(Evidence::Invariant(clause, holder)) if matches!(fault, Fault::Invariant | Fault::Cancellation) => {
                return broken_invariant(violation, clause, holder);
            }
            Some(Evidence::Comparison(comparison)) => violation.comparison = Some(comparison.clone()),
            _ => {}
        }
        Trace([Event::Violation(violation)].into_iter().chain(note.clone().map(Event::Note)).collect())
    };
    match (role.part, current::session()) {
        (Part::Generator | Part::Excuse, _) => {}
        (Part::Monitor, Some(session)) if overlooks(&session, fault) => {}
        (Part::Assume, Some(session)) => session.abandon(Status::Abandoned),
        // Within a stand-in's candidate, it only rejects that.
        (_, Some(session)) if session.candidate.borrow().is_some() => thread::halt(),
        // Within a step of `reachable`, it drops the sequence. That method's own test reports it.
        (_, Some(session)) if session.diverted.borrow().is_some() => thread::halt(),
        (Part::Subject, Some(session)) => session.fail(fault, &trace),
        (_, Some(session)) => {
            session.fail(fault, &trace);
            role.done();
            thread::halt();
        }
        (_, None) => {
            let trace = trace();
            role.done();
            stray::report(fault, trace);
        }
    }
}

/// Whether a monitor is to let `fault` pass, because what a body does is wanted even where it is wrong.
fn overlooks(session: &Session, fault: Fault) -> bool {
    let is_unchecked = session.environment.as_ref().is_some_and(|environment| environment.query == Query::Unchecked);
    is_unchecked && fault != Fault::Precondition
}
