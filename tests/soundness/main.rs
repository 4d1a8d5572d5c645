//! Safe programs that a careless checker would make unsound. Here they are right, so their checks pass.
//!
//! `faults.rs` builds their wrong twins from the same source, and `.ci/valgrind` runs both under memcheck.
#![forbid(unsafe_code)]

mod programs;
mod reports;

const FAULTY: bool = false;
