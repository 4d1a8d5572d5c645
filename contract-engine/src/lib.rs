//! The checker behind `contract-runtime`. Depend on that crate, which documents it.
//!
//! It is a crate of its own so that it builds beside the macros, and not at all in a build without checks.

#![deny(unsafe_code)]
#![allow(
    clippy::redundant_pattern_matching,
    clippy::question_mark,
    clippy::manual_unwrap_or,
    clippy::manual_map,
    clippy::implicit_saturating_sub,
    reason = "users run this unoptimised, where each of the shorter forms is a call"
)]

// Lets this crate's own tests use the macros.
#[cfg(test)]
extern crate self as contract_runtime;

mod call;
mod cargo;
mod check;
mod choice;
mod denotation;
mod entry;
mod generate;
mod journal;
mod laws;
mod model;
pub mod models;
mod process;
#[cfg(feature = "report")]
mod report;
mod runner;
mod search;
mod session;
mod stand_in;
mod suite;
pub mod theory;
mod verdict;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use generate::source::{Enumerate, Source};
pub use stand_in::object::StandIn;
