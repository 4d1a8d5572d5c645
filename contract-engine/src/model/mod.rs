//! Plain data that every later layer shares: what is to be checked, the work that is asked for, and what came of it.

pub(crate) mod digest;
pub(crate) mod event;
pub(crate) mod fault;
pub(crate) mod fuzzing;
pub(crate) mod job;
pub(crate) mod json;
pub(crate) mod obligation;
pub(crate) mod outcome;
pub(crate) mod point;
pub(crate) mod procedure;
pub(crate) mod progress;
pub(crate) mod recording;
pub(crate) mod text;
