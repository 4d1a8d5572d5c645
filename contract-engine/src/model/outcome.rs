//! What the check of one obligation came to.

use super::event::Trace;
use super::fault::Fault;
use super::progress::Tally;
use super::recording::Recording;
use crate::choice::gaps::Gaps;
use std::time::Duration;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub tally: Tally,
    pub scope: Scope,
    /// What was left out within the scope, so that it was not covered completely after all.
    pub gaps: Gaps,
    /// What was left unchecked though it lay within the scope, each in one line.
    pub cuts: Vec<String>,
    /// What no run got to, though the contract speaks of it, each in one line.
    pub misses: Vec<String>,
    /// The left sides of `implies` that were never true.
    pub never_true: Vec<String>,
    pub failure: Option<Failure>,
}

impl Outcome {
    /// What was covered with nothing left out.
    pub fn proven(&self) -> Scope {
        if self.gaps.is_empty() { self.scope } else { Scope::Nothing }
    }
}

/// How far stage 1 came.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Scope {
    #[default]
    Nothing,
    /// Nothing, because some domain cannot be listed.
    Sampled,
    /// It is not said, since the runs only add to those of another obligation.
    Unstated,
    /// Every run up to this total size.
    UpTo(u64),
    /// Every input that the types, `pre` and `inputs` allow.
    Whole,
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub fault: Fault,
    pub trace: Trace,
    /// The run that shows it, if one does.
    pub run: Option<Recording>,
}

impl Failure {
    /// That of a worker which a tool has failed as it exited.
    pub fn of_complaint(complaint: &str) -> Self {
        let mut trace = Trace::default();
        complaint.lines().for_each(|line| trace.add_note(line));
        Self { fault: Fault::Tool, trace, run: None }
    }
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
    /// Its worker used up the processor time that the system allows a process.
    Quota,
    /// The same, but not when it was repeated alone.
    SharedQuota,
    /// It exited or aborted, as this text says.
    Exit(String),
    /// Valgrind or a sanitizer stopped it, with this report.
    Tool(String),
    /// No call is to blame: the listed inputs would take about this many seconds.
    TooLong(f64),
}

impl Death {
    /// Whether it is an error on an input of any size, and quick to repeat.
    pub fn is_crash(&self) -> bool {
        matches!(self, Self::Exit(_) | Self::Tool(_))
    }

    /// The kind of failure that it is, where it is one.
    pub fn fault(&self) -> Fault {
        if matches!(self, Self::Tool(_)) { Fault::Tool } else { Fault::DidNotReturn }
    }
}
