//! Where each part of a journal lies.

use crate::choice::mirror::Mirror;
use crate::choice::tape::CAPACITY;
use crate::model::job::LEVELS;

/// A number with a place of its own, so that it can be kept current at the cost of one store.
#[derive(Clone, Copy)]
pub(crate) enum Word {
    /// Set from outside when time is up.
    Stop,
    /// Names the worker that may use this journal. Any other ends itself.
    Ticket,
    /// The worker's own number, which is not that of a runner that has started it.
    Process,
    UnderValgrind,
    CannotUnwind,
    /// How much of its memory the worker uses.
    MemoryPercent,
    /// The processor time of its calls in microseconds, where only the worker can tell that.
    ProcessorTime,
    /// A `Debug` of the user's is running.
    Printing,
    Started,
    End,
    Fault,
    Found,
    FoundSize,
    FoundPiece,
    Unrepeatable,
    Runs,
    Rejected,
    Abandoned,
    Unanswered,
    Cases,
    Choices,
    StoodIn,
    Unbuilt,
    Gaps,
    Empty,
    Gave,
    Points,
    Counted,
    Uncounted,
    Endless,
    BandFrom,
    BandTo,
    BandWork,
    BandExact,
    /// The work done inside runs, in candidates tried and calls answered.
    Effort,
    Added,
    Beyond,
    Split,
    Index,
}

/// A length, and then encoded values.
#[derive(Clone, Copy)]
pub(crate) enum Area {
    Job,
    /// The run that the task starts from.
    Given,
    /// Digests of inputs that are known to end the process.
    Fatal,
    /// The failing run.
    Found,
    /// The first run that deserves a warning.
    Noted,
    Checkpoint,
    /// The first run that failed.
    First,
    /// The answers of stand-ins: those that a replay is to give, and those that a traced run has got.
    Script,
    Answers,
    /// The variants that stand-ins have given or missed.
    Variants,
    Events,
    Rows,
}

pub(super) const POSITIONS: usize = Word::Index as usize + 1;
pub(super) const WIDTHS: usize = POSITIONS + LEVELS;
/// The words before the first area.
pub(super) const HEAD: usize = WIDTHS + LEVELS;
pub(super) const MIRROR: usize = Area::Rows.start() + 1 + Area::Rows.room();
/// The size of a journal. Only the pages that are written take memory.
pub(crate) const WORDS: usize = MIRROR + Mirror::WORDS;

impl Area {
    pub const ALL: [Self; 12] = [
        Self::Job,
        Self::Given,
        Self::Fatal,
        Self::Found,
        Self::Noted,
        Self::Checkpoint,
        Self::First,
        Self::Script,
        Self::Answers,
        Self::Variants,
        Self::Events,
        Self::Rows,
    ];

    /// How many words it can hold.
    pub const fn room(self) -> usize {
        match self {
            Self::Job => 128,
            Self::Given | Self::Fatal | Self::Found | Self::Noted | Self::Checkpoint => 2 * CAPACITY + 128,
            Self::First | Self::Script | Self::Answers => 1 << 18,
            Self::Variants => 1 << 13,
            Self::Events => 1 << 17,
            Self::Rows => 1 << 16,
        }
    }

    pub(super) const fn start(self) -> usize {
        let (mut start, mut at) = (HEAD, 0);
        while at < self as usize {
            start += 1 + Self::ALL[at].room();
            at += 1;
        }
        start
    }
}
