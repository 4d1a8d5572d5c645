//! Scans an integer result in a loop of the judge's own, which builds no candidate for a value that `post` refuses.

use super::attempt::Purpose;
use super::trial::Trial;
use crate::choice::bands::{Band, Bands};
use crate::choice::order::{Choice, SMALL};
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::session::memory::{Outcomes, Recipe};

/// Lists the next lawful `integers`, just as a walk would. False if the clauses need that walk after all.
pub(super) fn scan(trial: &mut Trial<'_>, outcomes: &mut Outcomes, integers: Choice, most_misses: u64) -> bool {
    let Some(mut next) = outcomes.passed else { return false };
    let last = integers.hi.abs_diff(integers.lo).min(u64::MAX.into()) as u64;
    let (mut enough, mut is_dense) = (u64::MAX, false);
    let is_plain = loop {
        if next > last || outcomes.misses > most_misses || next >= enough {
            break true;
        }
        if !is_dense {
            let end = (next + most_misses - outcomes.misses).min(last).min(enough - 1) + 1;
            let Some(refused) = trial.screen(next..end) else { break false };
            (next, outcomes.misses) = (next + refused, outcomes.misses + refused);
            if next == end {
                continue;
            }
        }
        let Some(is_lawful) = list(trial, outcomes, integers.nth(next).value, last > 255) else { break false };
        (next, is_dense) = (next + 1, is_lawful);
        // As with bands, the list grows fourfold at a time.
        enough = enough.min(1 << (next.next_power_of_two().ilog2().next_multiple_of(2)));
    };
    let size = integers.nth(next.min(last)).size;
    let goes_on = next <= last && outcomes.misses <= most_misses;
    outcomes.bands = goes_on.then_some(Bands { band: Band { from: size, to: size }, work: next, exact: 0 });
    (outcomes.passed, outcomes.whole) = (Some(next), next > last);
    is_plain
}

/// Builds one candidate, and lists it if it is lawful. `None` if its clauses have asked another stand-in.
fn list(trial: &mut Trial<'_>, outcomes: &mut Outcomes, value: i128, is_wide: bool) -> Option<bool> {
    trial.attempt.source.start(Mode::Replay, false).visit_one(value);
    let is_lawful = trial.build(Origin::Drawn, Purpose::Try { seen_below: 0 });
    let chooser = &*trial.attempt.candidate.source.chooser();
    if trial.was_entangled || chooser.len != 1 {
        return None;
    }
    trial.spend(chooser);
    outcomes.misses += 1;
    if is_lawful {
        // A byte is scanned whole, so no other search will offer the same value.
        if is_wide {
            outcomes.known.insert(trial.outcome(chooser).key);
        }
        outcomes.ranked.push((Recipe::new(Origin::Drawn, chooser.values()), chooser.size > SMALL));
        (outcomes.misses, outcomes.scanned_any) = (0, true);
    }
    Some(is_lawful)
}
