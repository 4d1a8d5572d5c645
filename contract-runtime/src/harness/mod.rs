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
pub(crate) mod wording;
mod watch;
mod worker;
mod workers;
