//! Has tasks done in worker processes, so that a crash, an exit or an endless loop is a finding like any other.

pub(crate) mod display;
pub(crate) mod in_process;
pub(crate) mod journals;
mod limits;
pub(crate) mod results;
#[allow(unsafe_code, reason = "the system's interface is C")]
pub(crate) mod sys;
pub(crate) mod watch;
pub(crate) mod worker;
pub(crate) mod workers;
