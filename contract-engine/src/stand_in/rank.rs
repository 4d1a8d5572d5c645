//! The run's choice among the lawful outcomes of one call, by rank.

use super::search::Search;
use crate::choice::gaps::Gaps;
use crate::choice::order::{Choice, Kind};
use crate::generate::source::Source;
use crate::model::digest::Digest;
use crate::model::job::BRANCHES;
use crate::search::chooser::Mode;
use crate::search::sampler::Answers;
use crate::session::memory::Effort;
use crate::session::memory::Recipe;
use crate::session::state::Session;

/// How many of the smallest outcomes edges and samples choose among.
const FEW: usize = 16;
const BYTE: usize = 256;

pub(super) fn choose(session: &Session, search: &mut Search<'_, '_>) -> Option<Recipe> {
    let source = session.answers();
    let branches = {
        let run = &mut *session.run();
        run.branches += 1;
        run.branches
    };
    let (mode, scripted) = {
        let chooser = source.chooser();
        (chooser.mode, chooser.script_left > 0)
    };
    let choice = match mode {
        Mode::Walk | Mode::Edges if !scripted && branches > BRANCHES => {
            session.leave_out(Gaps::CALLS);
            any_one(&source, search, branches)
        }
        Mode::Walk if !scripted => in_order(&source, search),
        _ => near_or_far(&source, search, mode),
    };
    if !search.outcomes.is_whole() {
        session.leave_out(Gaps::OUTCOMES);
    }
    let (recipe, large) = search.get(choice?)?;
    if large {
        source.chooser().enlarge();
    }
    Some(recipe)
}

/// One of the first outcomes, with no choice for the walk.
fn any_one(source: &Source, search: &mut Search<'_, '_>, branch: u32) -> Option<i128> {
    let mut digest = Digest(0);
    digest.add(u64::from(branch));
    let position = (digest.0 >> 20).checked_rem(search.count_up_to(4).min(4) as u64)?;
    source.chooser().note(Choice { kind: Kind::Free, lo: 0, hi: 3 }, i128::from(position))
}

/// The outcome that the walk has come to.
fn in_order(source: &Source, search: &mut Search<'_, '_>) -> Option<i128> {
    // Whether there is a next outcome need not be known until there is room for it.
    let (position, has_room) = {
        let odometer = &source.chooser().odometer;
        (odometer.upcoming(), odometer.total + odometer.upcoming() < odometer.bound)
    };
    let count = search.count_up_to(position as usize + 1 + usize::from(has_room));
    let may_be_more = !has_room && count > 0 && !search.outcomes.complete;
    source.choose(Kind::Answer, 0, count as i128 - 1 + i128::from(may_be_more))
}

/// One of the smallest outcomes, or as a negative choice, one from outside the small scope.
fn near_or_far(source: &Source, search: &mut Search<'_, '_>, mode: Mode) -> Option<i128> {
    let recorded = source.chooser().recorded().filter(|_| mode != Mode::Edges);
    let turn =
        if mode == Mode::Sample && recorded.is_none() { source.chooser().sampler.answering } else { Answers::Any };
    if (turn == Answers::Ends || recorded.is_some_and(|value| value < 0))
        && let ends @ 1.. = search.count_ends() as i128
        && recorded.is_none_or(|value| value >= -ends)
    {
        return source.choose(Kind::Answer, -ends, -1);
    }
    // Where outcomes are listed only once, all of a byte's are cheap.
    let few = if turn == Answers::Many && search.outcomes.effort == Effort::Once { BYTE } else { FEW };
    let count = search.count_up_to(recorded.map_or(0, |value| value.clamp(0, 1 << 17) as usize).max(few) + 1);
    let is_near = mode == Mode::Replay && recorded.is_none_or(|value| value >= 0);
    let far = if is_near { 0 } else { search.count_far_beyond(FEW) };
    source.choose(Kind::Answer, -(far as i128), count as i128 - 1).filter(|_| count > 0)
}
