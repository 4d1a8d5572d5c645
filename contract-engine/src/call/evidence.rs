//! What makes a clause false, and who gets to hear of it.

use crate::generate::invariant::Clause;
use crate::model::event::{Comparison, Operands};
use crate::session::current;
use crate::session::value::{self, Value};

/// Who wants to know which comparisons are false.
#[derive(Clone, Copy)]
pub(crate) enum Listening {
    Nobody,
    /// A report, which wants the one that makes a clause false.
    Report,
    /// A stand-in's search, which learns from all of them.
    Search,
}

pub(crate) enum Evidence {
    Comparison(Comparison),
    /// A broken invariant, and what holds the value.
    Invariant(&'static Clause, &'static str),
}

/// Two operands and the operator between them.
pub(super) type Compared<'a> = (&'a dyn Value, &'static str, &'a dyn Value);

/// The false part `text` of a clause, with its operands if both can be printed.
pub(super) fn comparison(text: &'static str, operands: Option<Compared<'_>>) -> Comparison {
    let operands = operands.filter(|(left, _, right)| left.is_printable() && right.is_printable());
    let operands = operands.map(|(left, operator, right)| Operands {
        left: value::text(left),
        operator: operator.into(),
        right: value::text(right),
    });
    Comparison { text: text.into(), operands }
}

/// Hands a comparison to the search whose candidate is being tried.
pub(super) fn tell_search(comparison: Comparison) {
    if let Some(candidate) = current::session().and_then(|session| session.candidate.borrow().clone())
        && let Some(heard) = &mut *candidate.heard.borrow_mut()
    {
        heard.push(comparison);
    }
}
