//! Has tasks done in worker processes, so that a crash, an exit or an endless loop is a finding like any other.

mod cargo_runner;
pub(crate) mod display;
mod ending;
mod exit_guard;
pub(crate) mod in_process;
pub(crate) mod journals;
mod launch;
mod limits;
mod output;
pub(crate) mod results;
#[allow(unsafe_code, reason = "the system's interface is C")]
pub(crate) mod sys;
mod tools;
pub(crate) mod watch;
pub(crate) mod worker;
pub(crate) mod workers;
