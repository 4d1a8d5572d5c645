//! The end of stage 3 for a decoder of bytes: many cheap runs.

use super::core::Runner;
use super::edges::{RUN, scaled};
use crate::model::progress::End;
use crate::search::random::Random;
use crate::search::volley::Volley;

/// The work that it may do, counted in choices.
const WORK: u64 = 600_000;

pub(super) fn volley(runner: &mut Runner, mut volley: Volley, shares: u64) -> End {
    let (most, source) = (scaled(runner, WORK.saturating_mul(shares)), runner.source().share());
    let (mut random, effort, mut work) = (Random(runner.job.seed), runner.session.effort(), 0);
    // Nothing is learnt from these runs.
    runner.session.observed.take();
    while work + 8 * (runner.session.effort() - effort) < most && !runner.is_worn() {
        runner.source().replay(volley.next(&mut random).into(), false);
        runner.run();
        match runner.settle(&source) {
            // They are a bonus, and no cut if time runs out.
            Some(End::Stopped) => break,
            Some(end) => return end,
            None => {}
        }
        let chooser = source.chooser();
        work += RUN + chooser.len as u64 + 8 * chooser.toil;
    }
    End::Finished
}
