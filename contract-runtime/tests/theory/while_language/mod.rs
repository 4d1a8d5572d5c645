//! The paper's While language with procedures, as a test oracle.
//!
//! Nothing here uses the crate under test, so its answers are independent of it.

pub mod denotation;
pub mod generator;
pub mod semantics;
pub mod syntax;
