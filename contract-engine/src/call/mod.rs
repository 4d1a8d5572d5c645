//! What generated code calls.
//!
//! For each procedure the macros write a *judge*, which evaluates its clauses around a call, and a *driver*, which
//! builds its arguments. The judge's [`role::Role`] says what a false clause means.

pub(crate) mod answer;
pub(crate) mod by_name;
pub(crate) mod callback;
pub(crate) mod counting;
pub(crate) mod dispatch;
pub(crate) mod driver;
mod evidence;
pub(crate) mod getters;
pub(crate) mod given;
pub(crate) mod inside;
pub(crate) mod limit;
pub(crate) mod logical;
mod observe;
pub(crate) mod old;
pub(crate) mod operation;
pub(crate) mod ownership;
pub(crate) mod places;
pub(crate) mod plain;
pub(crate) mod probe;
pub(crate) mod reachable;
pub(crate) mod rebuild;
pub(crate) mod returns;
pub(crate) mod role;
mod routing;
pub(crate) mod run;
pub(crate) mod runtime;
pub(crate) mod see;
pub(crate) mod solve;
pub(crate) mod sweep;
#[cfg(feature = "tokio")]
pub(crate) mod tokio;
pub(crate) mod violation;
pub(crate) mod waiting;
