//! Runs a generated test: schedules the engine's tasks in worker processes, and words the verdict.

pub(crate) mod conduct;
mod in_process;
mod limits;
pub(crate) mod outcome;
mod progress;
mod replay;
pub(crate) mod settings;
mod stages;
pub(crate) mod test;
mod watch;
pub(crate) mod wording;
mod worker;
mod workers;
