//! What the code under check shares with the engine while it runs.
//!
//! User code runs between any two steps of the engine and calls back into it. So all state here lies in cells, and no
//! borrow of one is held across a call to user code.

pub(crate) mod abilities;
pub(crate) mod candidate;
pub(crate) mod current;
pub(crate) mod environment;
#[allow(unsafe_code, reason = "lifetimes cannot be erased without it")]
pub(crate) mod erased;
pub(crate) mod facts;
mod hook;
pub(crate) mod ledger;
mod lifetimes;
#[allow(unsafe_code, reason = "a session is not `Send`")]
pub(crate) mod loan;
pub(crate) mod local;
pub(crate) mod lookup;
pub(crate) mod memory;
pub(crate) mod observed;
mod printing;
pub(crate) mod quiet;
pub(crate) mod setup;
pub(crate) mod state;
pub(crate) mod stray;
pub(crate) mod structure;
mod structures;
mod text;
pub(crate) mod thread;
pub(crate) mod value;

pub(crate) use hook::{install_hook, testify_if_unheard};
