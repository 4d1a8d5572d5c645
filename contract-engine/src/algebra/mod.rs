//! Turns what is to be checked, from one function to a statement of `check!`, into obligations for the engine.

pub(crate) mod plan;
pub(crate) mod registry;
mod side;
pub(crate) mod statement;
