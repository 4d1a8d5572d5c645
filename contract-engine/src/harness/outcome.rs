//! What the check of one obligation came to.

use crate::engine::fault::{Fault, Story};
use crate::engine::journal::Tally;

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
    pub story: Story,
    /// The run's choices, if one run shows it.
    pub choices: Option<Vec<i128>>,
}
