//! How a run ended, and how far a task has come.

use super::event::Trace;
use super::fault::Fault;
use super::job::LEVELS;
use crate::choice::bands::Bands;
use crate::choice::gaps::Gaps;

/// How one run ended. The later ones need the runner's attention.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    /// No input was built, or `pre` is false.
    Rejected,
    /// The input is not for this task.
    Skipped,
    /// It meets `pre`, but belongs to another shard.
    Elsewhere,
    Completed,
    /// It left the scope, or an assumed contract does not allow it.
    Abandoned,
    /// A stand-in found no result.
    Unanswered,
    OutOfMemory,
    /// A sweep cannot go on.
    Declined,
    Failed,
}

/// Counts that add up over tasks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    /// Runs that completed.
    pub runs: u64,
    /// Inputs that `pre` or an invariant rejected.
    pub rejected: u64,
    pub abandoned: u64,
    pub unanswered: u64,
    /// The cases that a complete run met. The upper half holds those whose logical variables met their `pre`.
    pub cases: u64,
    /// Some run made choices after its input was built.
    pub choices: bool,
    /// A stand-in took the place of something that can run.
    pub stood_in: bool,
    /// A real body ran where a stand-in could not be built.
    pub unbuilt: bool,
    pub gaps: Gaps,
    /// The parameters for which `inputs` listed nothing, at least once.
    pub empty: u64,
    /// The kinds of result that the subject gave, and the points in its posts that were reached, as masks.
    pub gave: u64,
    pub points: u64,
    /// The subject's posts with `calls!` that some run could count for, as a mask, and whether a `pre` was skipped.
    pub counted: u64,
    pub uncounted: bool,
    /// Runs that were dropped for making too many calls.
    pub endless: u64,
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.runs += other.runs;
        self.rejected += other.rejected;
        self.abandoned += other.abandoned;
        self.unanswered += other.unanswered;
        self.cases |= other.cases;
        self.choices |= other.choices;
        self.stood_in |= other.stood_in;
        self.unbuilt |= other.unbuilt;
        self.gaps.add(other.gaps);
        self.empty |= other.empty;
        self.gave |= other.gave;
        self.points |= other.points;
        self.counted |= other.counted;
        self.uncounted |= other.uncounted;
        self.endless += other.endless;
    }
}

/// How a task ended, if it ended by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum End {
    #[default]
    Unfinished,
    Finished,
    /// The budget ran out within a band.
    Spent,
    /// It was told to stop.
    Stopped,
    /// The last run asked for more memory than there can be.
    OutOfMemory,
    /// A sweep met what only a walk can handle.
    Declined,
    /// A recorded run no longer fits the procedure.
    Stale,
    /// A fresh worker is to go on from the checkpoint, since this one has leaked enough.
    Paused,
}

/// The failing run that a task has found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Found {
    pub fault: Fault,
    pub size: u64,
    /// The piece of work that held it, which orders equal sizes as one worker would.
    pub piece: u64,
    /// It passed when it was repeated.
    pub unrepeatable: bool,
}

/// The first run that failed in a worker, as it was seen then. No earlier failure can have had a part in it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct First {
    pub fault: Fault,
    pub choices: Vec<i128>,
    /// The violation, the panic and the result.
    pub witness: Trace,
}

/// How far a task has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Progress {
    pub started: bool,
    pub end: End,
    pub tally: Tally,
    /// The fault of the run in progress.
    pub fault: Fault,
    pub found: Found,
    /// The band in progress, the work that it has added, and the least size that it left out.
    pub bands: Bands,
    pub added: u64,
    pub beyond: u64,
    /// How many leading choices make a fair share of work.
    pub split: usize,
    /// The number of the input in progress in stage 2 or 3, or of the block in a sweep.
    pub index: u64,
    /// The position of a sweep in each loop, counted from 1.
    pub position: [u64; LEVELS],
    /// The most values that `inputs` has listed for each parameter, in the order of drawing.
    pub widest: [f64; LEVELS],
}

/// Where a walk stands.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bookmark {
    pub wheels: Vec<(u64, u8)>,
    pub bound: u64,
    pub beyond: u64,
}

/// What a fresh worker needs, beside the [`Progress`], to go on with a paused task.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Checkpoint {
    Band { walk: Bookmark, below: u64, turns: Vec<u64>, piece: u64, claimed: u64 },
    Edges { walk: Bookmark, seen_below: u64, work: u64 },
    Samples { work: u64, tried: u64, accepted: u64, succeeded: u64, choices: u64 },
}

/// Some runs on one input.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub runs: Vec<(Status, Trace)>,
    /// There are no others.
    pub whole: bool,
}
