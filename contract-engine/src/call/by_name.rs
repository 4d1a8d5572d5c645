//! Sends a repeated run through the function's own name, where a debugger's `break crate::f` is waiting.
//!
//! That name belongs to the wrapper, which a check otherwise passes by. The wrapper finds its role here.

use super::evidence::Listening;
use super::role::{Caller, Role};
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::session::thread::{Context, THREAD};
use std::cell::Cell;

thread_local! {
    static HANDED: Cell<Option<Role>> = const { Cell::new(None) };
}

/// Whether the call is a driver's, in a run that is being shown.
#[inline(always)]
pub fn goes_by_name(role: &Role) -> bool {
    matches!(role.listening, Listening::Report) && !matches!(role.caller, Caller::Code) && is_watched()
}

#[cold]
fn is_watched() -> bool {
    // A wrapper that gets no result can only unwind.
    cfg!(panic = "unwind") && THREAD.with(|thread| thread.context.get() == Context::Watched)
}

/// Gives the next wrapper on this thread its `role`.
#[cold]
pub fn hand_over(role: Role) {
    HANDED.set(Some(role));
}

/// Has the next wrapper on this thread run the body and nothing else.
#[cold]
pub fn hand_over_body(procedure: &'static Procedure) {
    hand_over(Role::new(procedure, Part::Off, Caller::Code, THREAD.with(|thread| thread.muted.get())));
}

pub(super) fn handed() -> Option<Role> {
    HANDED.try_with(Cell::take).ok().flatten()
}
