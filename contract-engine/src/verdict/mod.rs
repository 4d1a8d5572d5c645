//! Puts what a check or a monitor has found into words.

pub(crate) mod layout;
pub(crate) mod misses;
pub(crate) mod wording;
