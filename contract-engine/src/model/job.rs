//! A piece of work on one obligation.

use crate::choice::bands::Bands;

/// The most parameters that are told apart in a sweep or in limits.
pub(crate) const LEVELS: usize = 16;
/// The work that one run stands for. Rejected inputs and a stand-in's candidates count for less.
pub(crate) const RUN: u64 = 32;

/// The runs of the small-scope stage, unless the user says otherwise.
pub(crate) const BUDGET: u64 = 100_000;
/// How many calls in one run have their answers explored. Later ones get one lawful answer each.
pub(crate) const BRANCHES: u32 = 32;
/// A run that makes more calls than this is outside the scope.
pub(crate) const CALLS: u32 = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Task {
    /// Stage 1, from the given band on. A `split` above zero shares that one band with other workers.
    Small { bands: Bands, split: usize },
    /// Stage 1 when every input is listed, by nested loops.
    #[default]
    Sweep,
    /// The same by a walk, for runs that make choices of their own or that panic.
    Whole,
    /// Stage 2, from the given input on.
    Edges { from: u64 },
    /// Stage 3, from the given sample on, for so many times the usual work.
    Samples { from: u64, shares: u64 },
    /// Mutation with coverage feedback, until it is told to stop.
    Fuzz,
    /// Makes the given run smaller.
    Shrink,
    /// Makes it smaller by one step. No other run fails in that worker, so none can leave it in a bad state.
    ShrinkOnce,
    /// Searches the answers of stand-ins on the given input.
    Answers,
    /// Finds the choices of the input at a position of a sweep.
    Locate { position: [u64; LEVELS] },
    /// Traces the smallest inputs, and the smallest outcomes of each.
    Tabulate { inputs: usize, outcomes: usize },
    /// Repeats the given run and traces it.
    Explain(Rerun),
}

/// How a run is repeated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rerun {
    /// Up to the call.
    Inputs,
    Everything,
    /// With the real providers in place of stand-ins.
    Composed,
    /// Everything, from a token, with panics shown as they happen.
    Replay,
    /// The same from a `v1` token, which holds the ranks of answers, and no forms.
    ReplayRanks,
    /// The same from the choices of a run in this build.
    Aloud,
}

/// How much stage 1 is to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Budget {
    /// About as much work as this many usual runs. A large input counts for more.
    Work(u64),
    /// This many runs, as the user asked.
    Runs(u64),
}

/// A task, and all that a worker must know to do it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Job {
    pub task: Task,
    /// The obligation's position in its test.
    pub obligation: usize,
    pub budget: Budget,
    pub seed: u64,
    /// This part, from 0, and the number of parts. No parts means the whole.
    pub shard: (u64, u64),
    /// Other workers may join.
    pub shared: bool,
    /// Runs are known to make choices after the input is built.
    pub choices: bool,
    /// A worker ends with each run that is given up, since the unwinding may poison a lock.
    pub isolating: bool,
    /// The greatest size of each parameter, or 0 for any.
    pub limits: [u64; LEVELS],
    /// Sizes from this one up are left out, or 0 for none.
    pub below: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self::Work(0)
    }
}

impl Budget {
    /// The budget in the units of [`RUN`].
    pub fn work(self) -> u64 {
        let (Self::Work(runs) | Self::Runs(runs)) = self;
        runs.saturating_mul(RUN)
    }

    pub fn is_exact(self) -> bool {
        matches!(self, Self::Runs(_))
    }

    /// A budget of the same kind.
    pub fn resized(self, runs: u64) -> Self {
        if self.is_exact() { Self::Runs(runs) } else { Self::Work(runs) }
    }
}
