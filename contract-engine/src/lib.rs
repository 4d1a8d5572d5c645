//! The checker behind `contract-runtime`. Depend on that crate, which documents it.
//!
//! It is a crate of its own so that it builds beside the macros, and not at all in a build without checks.

// Lets this crate's own tests use the macros.
#[cfg(test)]
extern crate self as contract_runtime;

mod algebra;
mod choice;
mod denotation;
mod engine;
mod entry;
mod generate;
mod harness;
#[cfg(feature = "report")]
mod report;
mod search;
mod stand_in_type;
pub mod theory;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use generate::{Enumerate, source::Source};
pub use stand_in_type::StandIn;
