//! What the check of one obligation came to.

use super::event::Trace;
use super::fault::Fault;
use super::progress::Tally;
use std::time::Duration;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub tally: Tally,
    pub scope: Scope,
    /// What was left unchecked though it lay within the scope, each in one line.
    pub cuts: Vec<String>,
    pub failure: Option<Failure>,
}

/// What was covered completely.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Scope {
    #[default]
    Nothing,
    /// Nothing, because some domain cannot be listed.
    Sampled,
    /// Every run up to this total size.
    UpTo(u64),
    /// Every input that the types, `pre` and `inputs` allow.
    Whole,
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub fault: Fault,
    pub trace: Trace,
    /// The run's choices, if one run shows it.
    pub choices: Option<Vec<i128>>,
}

/// Why a call did not return.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Death {
    /// It was still running after `waited`. `sudden` if the calls before it took next to no time.
    Time {
        waited: Duration,
        sudden: bool,
    },
    Stack,
    Memory,
    /// It ran out of memory, but not when it was repeated alone.
    Leak,
    /// It exited or aborted, as this text says.
    Exit(String),
    /// No call is to blame: the listed inputs would take about this many seconds.
    TooLong(f64),
}
