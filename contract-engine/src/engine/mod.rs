//! The engine. It asks one question: does every outcome of this body, or of this stand-in, lie within that contract?
//!
//! The macros emit, for each procedure, a [`procedure::Procedure`] that describes it, a *judge* that evaluates its
//! clauses around a call, and a *driver* that builds its arguments. The judge's [`role::Role`] says what a false
//! clause means. The engine knows nothing of processes or printing: it writes to a [`journal::Journal`].

pub(crate) mod call;
pub(crate) mod check;
pub(crate) mod dictation;
pub(crate) mod digest;
pub(crate) mod explore;
pub(crate) mod fault;
pub(crate) mod journal;
pub(crate) mod limit;
pub(crate) mod logical;
pub(crate) mod obligation;
pub(crate) mod old;
pub(crate) mod probe;
pub(crate) mod procedure;
pub(crate) mod reachable;
pub(crate) mod role;
pub(crate) mod run;
pub(crate) mod shown;
pub(crate) mod solve;
pub(crate) mod stand_in;
pub(crate) mod sweep;
pub(crate) mod thread;
pub(crate) mod types;
pub(crate) mod violation;
