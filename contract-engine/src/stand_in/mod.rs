//! Stand-ins: contracts that answer in place of bodies, with every outcome that they allow.
//!
//! The judge supplies a closure that builds one candidate outcome from choices and tries `post` on it. The lawful
//! candidates for the call's arguments are listed once, and the run makes one choice among them.

pub(crate) mod answering;
pub(crate) mod arguments;
pub(crate) mod attempt;
mod climb;
mod confirm;
mod ends;
mod far;
mod guesses;
pub(crate) mod object;
mod order;
pub(crate) mod pointers;
mod rank;
mod screen;
mod script;
mod search;
mod trial;
mod variants;
