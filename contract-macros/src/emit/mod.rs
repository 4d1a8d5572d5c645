//! Writes the parts of one procedure.
//!
//! In a plain build that is the user's function and `typecheck`. Otherwise the function becomes a `wrapper` that
//! calls a `judge`, which evaluates the clauses around the body, and a `description` tells the engine how to drive it.

pub mod arguments;
mod by_name;
mod callbacks;
mod changes;
mod clauses;
mod common;
pub mod conformance;
pub mod constants;
pub mod counters;
pub mod description;
pub mod docs;
pub mod domains;
pub mod driver;
mod endings;
mod examples;
mod extension;
mod frame;
mod given;
pub mod instance;
pub mod judge;
pub mod listing;
pub mod lookup;
mod names;
mod operation;
mod plain;
mod points;
mod posts;
pub mod probed;
pub mod probes;
mod repairs;
pub mod search;
mod solutions;
mod stand_in;
mod steering;
mod subject;
mod sweep;
pub mod typecheck;
pub mod wrapper;

pub use common::{Generated, imports, joined, quiet, refusal, runtime};
