//! The language, as users write it. Each module is right, so the tests that the macros generate from it pass.
#![allow(clippy::all, reason = "many of these programs are odd on purpose")]

pub mod components;
pub mod functions;
pub mod generics;
pub mod lints;
mod reports;
pub mod signatures;
pub mod stand_ins;
pub mod traits;
pub mod types;
