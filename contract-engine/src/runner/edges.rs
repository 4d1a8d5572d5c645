//! Stage 2: the edges of each choice.

use super::core::Runner;
use crate::call::run::Stop;
use crate::generate::walk::Walk;
use crate::journal::layout::Word;
use crate::model::obligation::Question;
use crate::model::progress::Status;
use crate::model::progress::{Checkpoint, End};
use crate::search::chooser::Mode;

/// The work that the stage may do, counted in choices.
const WORK: u64 = 240_000;
/// The work of a run, apart from its choices.
pub(super) const RUN: u64 = 6;

/// How many times less a costly input counts for where no body gets to read it.
const UNCALLED: u64 = 8;

/// A stage's `work`, or less with the real providers, which have their own tests, and on one example.
pub(super) fn scaled(runner: &Runner, work: u64) -> u64 {
    let obligation = &runner.session.obligation;
    if obligation.question == Question::Composed || obligation.example.is_some() { work / 4 } else { work }
}

/// Tries edges alone, then in pairs, and so on. The inputs before `from` are passed over.
pub(super) fn edges(runner: &mut Runner, from: u64) -> End {
    let (journal, most, source) = (runner.journal, scaled(runner, WORK), runner.source().share());
    source.chooser().sampler.use_dictionary(runner.session.literals());
    let (mut bookmark, mut seen_below, mut work) = match runner.take_checkpoint() {
        Some(Checkpoint::Edges { walk, seen_below, work }) => (Some(walk), seen_below, work),
        _ => (None, 0, 0),
    };
    let (mut weight, mut index) = (bookmark.as_ref().map_or(3, |bookmark| bookmark.bound), journal.get(Word::Index));
    let mut is_worn = false;
    let mut is_costly = false;
    loop {
        let mut walk = Walk::new(runner.source(), Mode::Edges, weight);
        bookmark.take().iter().for_each(|bookmark| runner.turn_to(bookmark));
        runner.run.inputs.seen_below = seen_below;
        while walk.next(&source) {
            index +=
                u64::from(matches!(walk.turned, Some(turned) if turned < runner.run.input_depth.unwrap_or(usize::MAX)));
            journal.set(Word::Index, index);
            if is_worn {
                return runner.pause(&Checkpoint::Edges { walk: runner.bookmark(), seen_below, work });
            }
            runner.run.inputs.stop = if index < from { Stop::BeforeCall } else { Stop::AfterCall };
            let is_called = !matches!(runner.run(), Status::Rejected | Status::Skipped);
            if let Some(end) = runner.settle(&source) {
                return end;
            }
            let chooser = source.chooser();
            // The choices that a landmark brings along cost little.
            let brought = chooser.len.saturating_sub(chooser.odometer.depth);
            work += RUN + (chooser.len - brought + brought / 8) as u64;
            work += if is_called { chooser.toil } else { chooser.toil / UNCALLED };
            is_costly |= chooser.toil > 0;
            drop(chooser);
            if work + runner.session.effort() * 2 > most {
                return End::Finished;
            }
            is_worn = runner.is_worn();
        }
        if !source.chooser().is_bounded() {
            return End::Finished;
        }
        // Where runs are few, pairs of likely edges come before all the unlikely ones.
        let least = if is_costly { 4 } else { 5 };
        (index, seen_below, weight) = (index + 1, weight + 1, (weight + 1).max(least));
    }
}
