//! What a task came to, over all its workers.

use crate::journal::Journal;
use crate::journal::layout::{Area, Word};
use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::model::outcome::Death;
use crate::model::point::Variant;
use crate::model::progress::{End, First, Found, Progress, Row};
use crate::model::recording::Answered;

#[derive(Clone, Default)]
pub(crate) struct Results {
    pub progress: Progress,
    pub death: Option<Death>,
    /// What a tool found wrong with a worker as it exited, for which no one run can be blamed.
    pub complaint: Option<String>,
    /// The run in progress at the end, and its size.
    pub last: Vec<i128>,
    pub last_size: u64,
    pub found: Vec<i128>,
    pub noted: Vec<i128>,
    pub first: Option<First>,
    /// The answers in a traced run, each with the position of its rank among the run's choices.
    pub answers: Vec<(Option<usize>, Answered)>,
    pub variants: Vec<Variant>,
    pub trace: Trace,
    #[cfg_attr(not(feature = "report"), allow(dead_code, reason = "only the report has tables"))]
    pub rows: Vec<Row>,
    pub workers: usize,
    /// The tests are built with `panic = "abort"`.
    pub cannot_unwind: bool,
    /// The worker died while it printed a value.
    pub was_printing: bool,
}

impl Results {
    pub fn read(journal: Journal<'_>, death: Option<Death>) -> Self {
        let progress = journal.progress();
        Self {
            progress,
            death: death.or((progress.end == End::OutOfMemory).then_some(Death::Memory)),
            complaint: None,
            last: journal.mirror().choices(),
            last_size: journal.mirror().size(),
            found: journal.choices(Area::Found),
            noted: journal.choices(Area::Noted),
            first: journal.read(Area::First),
            answers: journal.read_all(Area::Answers),
            variants: journal.read_all(Area::Variants),
            trace: journal.trace(),
            rows: journal.read_all(Area::Rows),
            workers: 1,
            cannot_unwind: journal.get(Word::CannotUnwind) != 0,
            was_printing: journal.get(Word::Printing) != 0,
        }
    }

    pub fn fault(&self) -> Fault {
        self.progress.found.fault
    }

    /// Whether a run failed or did not return.
    pub fn is_eventful(&self) -> bool {
        self.death.is_some() || self.fault() != Fault::None
    }

    /// Adds another worker's share.
    pub fn merge(&mut self, other: Self) {
        let (mine, theirs) = (&mut self.progress, other.progress);
        let rank = |found: Found| (found.fault != Fault::Internal, found.fault == Fault::None, found.size, found.piece);
        if rank(theirs.found) < rank(mine.found) {
            (mine.found, mine.position, self.found, self.trace) =
                (theirs.found, theirs.position, other.found, other.trace);
            self.first = other.first;
        }
        self.variants.extend(other.variants);
        // Any other death may be only a cut.
        let is_error = matches!(other.death, Some(Death::Tool(_)));
        if is_error || self.death.is_none() && (other.death.is_some() || theirs.end == End::Stopped) {
            (self.death, self.last, self.last_size) = (other.death, other.last, other.last_size);
            (mine.fault, mine.position) = (theirs.fault, theirs.position);
        }
        if mine.tally.unanswered == 0 && !mine.tally.unbuilt {
            self.noted = other.noted;
        }
        mine.tally.add(&theirs.tally);
        (mine.added, mine.beyond) = (mine.added + theirs.added, mine.beyond.min(theirs.beyond));
        mine.end = if mine.end == End::Finished { theirs.end } else { mine.end };
        self.workers += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn share(fault: Fault, size: u64, piece: u64) -> Results {
        let mut results = Results { found: vec![piece.into()], workers: 1, ..Results::default() };
        (results.progress.found, results.progress.tally.runs) = (Found { fault, size, piece, unrepeatable: false }, 10);
        results
    }

    #[test]
    fn the_failure_that_one_worker_would_find_first_wins() {
        let mut all = share(Fault::None, 0, 0);
        for (size, piece) in [(5, 1), (4, 9), (4, 7), (4, 8)] {
            all.merge(share(Fault::Postcondition, size, piece));
        }
        assert_eq!((all.found, all.progress.tally.runs, all.workers), (vec![7], 50, 5));
    }

    #[test]
    fn a_fault_of_the_engine_is_never_hidden() {
        let mut all = share(Fault::Postcondition, 0, 0);
        all.merge(share(Fault::Internal, 9, 9));
        assert_eq!(all.fault(), Fault::Internal);
    }
}
