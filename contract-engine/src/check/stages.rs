//! The three stages of a check, and what a call that does not return means in each.

use super::counterexample::Counterexample;
use super::state::{CAP, Check, Stage};
use crate::call::driver::Driver;
use crate::choice::bands::Bands;
use crate::choice::gaps::Gaps;
use crate::choice::order::{NEVER, SMALL};
use crate::model::event::Event;
use crate::model::fault::Fault;
use crate::model::job::BRANCHES;
use crate::model::job::Rerun;
use crate::model::job::{BUDGET, Job, LEVELS, RUN, Task};
use crate::model::obligation::Question;
use crate::model::outcome::{Death, Scope};
use crate::model::procedure::Procedure;
use crate::model::progress::End;
use crate::model::progress::Tally;
use crate::process::results::Results;
use crate::verdict::wording;

/// The work that may go into repeats so that the first sizes come one at a time.
const EXACT: u64 = 6_000 * RUN;
/// A stage ends after this many calls that did not return.
const MOST_CUTS: usize = 6;

/// Runs the stages until one finds a failure.
pub(super) fn all(check: &mut Check<'_>) -> Result<(), Counterexample> {
    check.begin(Stage::Small);
    let mut sampled = Sampled::default();
    if check.obligation.instance.named && check.obligation.question != Question::Composed {
        listed(check)?
    } else {
        small(check, Some(&mut sampled))?
    }
    if check.unlisted {
        check.outcome.scope = Scope::Sampled;
    }
    let outcome = &mut check.outcome;
    // Later stages claim nothing, so what they leave out does not count.
    outcome.gaps = outcome.tally.gaps.and(check.obligation.gaps).without(Gaps::DRAWN);
    if outcome.scope == Scope::Whole && outcome.tally.choices && !check.choices_whole {
        outcome.gaps.add(Gaps::ANSWERS);
    }
    if check.job.shard.1 > 1 {
        outcome.gaps.add(Gaps::SHARD);
    }
    // A walk that took every answer has had all that a stand-in's search can find.
    let unsearched = if check.choices_whole { outcome.gaps.without(Gaps::OUTCOMES) } else { outcome.gaps };
    if outcome.scope == Scope::Whole && !unsearched.has(Gaps::SEARCHABLE) {
        return Ok(());
    }
    let shares = if check.is_listed { 1 } else { check.job.budget.work() / (BUDGET * RUN) };
    sampled.catch_up(check, shares.max(1))?;
    fuzz(check)
}

/// How far stages 2 and 3 have come, in multiples of their usual work.
#[derive(Default)]
struct Sampled {
    shares: u64,
    /// What their cuts have put on the sizes of parameters.
    limits: [u64; LEVELS],
}

impl Sampled {
    fn catch_up(&mut self, check: &mut Check<'_>, shares: u64) -> Result<(), Counterexample> {
        for (limit, own) in check.job.limits.iter_mut().zip(self.limits).filter(|(_, own)| *own != 0) {
            *limit = own;
        }
        if self.shares == 0 {
            check.begin(Stage::Edges);
            beyond(check, &|from| Task::Edges { from })?;
        }
        check.begin(Stage::Samples);
        let seed = check.job.seed;
        // Each round doubles the work, so that every budget starts with the same samples.
        while self.shares < shares {
            let more = self.shares.clamp(1, shares - self.shares);
            check.job.seed = seed ^ self.shares << 32;
            beyond(check, &|from| Task::Samples { from, shares: more })?;
            self.shares += more;
        }
        (check.job.seed, self.limits) = (seed, check.job.limits);
        Ok(())
    }

    /// Lets them have their turn between two bands of stage 1, which has done `work`. They leave no mark on that stage.
    fn take_turn(&mut self, check: &mut Check<'_>, work: u64) -> Result<(), Counterexample> {
        let (due, all) = (2 * work / (BUDGET * RUN), check.job.budget.work() / (BUDGET * RUN));
        if due == 0 || all < 2 {
            return Ok(());
        }
        let (Tally { gaps, choices, .. }, limits, unlisted) = (check.outcome.tally, check.job.limits, check.unlisted);
        self.catch_up(check, 1 << due.min(all).ilog2())?;
        (check.outcome.tally.gaps, check.outcome.tally.choices) = (gaps, choices);
        (check.job.limits, check.unlisted) = (limits, unlisted);
        check.begin(Stage::Small);
        Ok(())
    }
}

/// The search that `cargo contracts fuzz` asks for. It goes on after each call that does not return.
fn fuzz(check: &mut Check<'_>) -> Result<(), Counterexample> {
    if check.fuzzing().is_none() {
        return Ok(());
    }
    check.begin(Stage::Fuzz);
    let cuts = check.outcome.cuts.len();
    while !check.is_late() {
        let results = check.explore(Task::Fuzz);
        judge(check, &results).map_or(Ok(()), Err)?;
        check.outcome.cuts.truncate(cuts + MOST_CUTS);
        check.job.seed = check.job.seed.wrapping_add(1 << 48);
    }
    Ok(())
}

/// Stage 1 in order of size. The later stages take turns with it, if they are to be `sampled`.
fn small(check: &mut Check<'_>, mut sampled: Option<&mut Sampled>) -> Result<(), Counterexample> {
    let (mut bands, mut split) = (Bands::new(EXACT), 0);
    loop {
        let results = check.explore(Task::Small { bands, split });
        bands = results.progress.bands;
        check.outcome.scope = bands.band.from.checked_sub(1).map_or(Scope::Nothing, Scope::UpTo);
        if let Some(found) = judge(check, &results) {
            return Err(smallest(check, found, &results, bands));
        }
        if results.progress.end != End::Finished {
            return Ok(());
        }
        let more = bands.advance(results.progress.added, results.progress.beyond, check.job.budget.work());
        check.choices_whole = results.progress.beyond == NEVER;
        check.outcome.scope =
            if check.choices_whole && !check.unlisted { Scope::Whole } else { Scope::UpTo(bands.band.from - 1) };
        if !more || (1..=bands.band.from).contains(&check.job.below) {
            return Ok(());
        }
        split = if check.job.shared { results.progress.split } else { 0 };
        sampled.iter_mut().try_for_each(|sampled| sampled.take_turn(check, bands.work))?;
    }
}

/// A call that ends its worker ends the band too, so the rest is searched again for a smaller one.
fn smallest(check: &mut Check<'_>, mut found: Counterexample, results: &Results, bands: Bands) -> Counterexample {
    let mut results = results.clone();
    for _ in 0..if matches!(results.death, Some(Death::Time { .. })) { 1 } else { 24 } {
        if results.death.is_none() || results.last_size <= bands.band.from {
            break;
        }
        check.job.below = results.last_size;
        results = check.explore(Task::Small { bands, split: 0 });
        found = judge(check, &results).unwrap_or(found);
    }
    check.job.below = 0;
    found
}

/// Stage 1 when `inputs` names every parameter. All are covered, so their order matters only after a failure.
fn listed(check: &mut Check<'_>) -> Result<(), Counterexample> {
    let mut results = check.explore(Task::Sweep);
    if results.progress.end == End::Declined {
        check.outcome.tally = Default::default();
        // A sweep and the odometer divide inputs differently, so shards that differ in this would leave a gap.
        let (own, shards) = check.job.shard;
        let has_sweep = Driver::of(&check.obligation.instance).sweep.is_some();
        let certain = !has_sweep || check.unlisted;
        if !certain && !(0..shards).all(|shard| shard == own || check.declines(shard)) {
            check.job.shard = (0, 1);
        }
        if !has_sweep {
            // This finds out whether a domain is a function, and so whether the stage has a time cap.
            check.rerun(&[], Rerun::Inputs, check.timeout());
        }
        small(check, None)?;
        if check.outcome.scope == Scope::Whole || check.unlisted || !check.is_listed || !check.outcome.cuts.is_empty() {
            return Ok(());
        }
        let tally = &mut check.outcome.tally;
        if !tally.choices {
            (tally.runs, tally.rejected) = (0, 0);
        }
        results = check.explore(Task::Whole);
        results = with_one_worker(check, Task::Whole, results);
        check.choices_whole = results.progress.beyond == NEVER;
        judge(check, &results).map_or(Ok(()), |found| Err(Counterexample { shrink: true, ..found }))?;
    } else if results.is_eventful() {
        return after_sweep(check, results);
    }
    if results.progress.end == End::Finished {
        check.outcome.scope = Scope::Whole;
    }
    Ok(())
}

/// Which failure several workers meet first is chance, so one looks again.
fn with_one_worker(check: &mut Check<'_>, task: Task, results: Results) -> Results {
    if results.workers == 1 || !results.is_eventful() || matches!(results.death, Some(Death::TooLong(_))) {
        return results;
    }
    check.job.shared = false;
    let again = check.explore(task);
    let failed = results.fault() != Fault::None || results.death.as_ref().is_some_and(Death::is_crash);
    if failed && !again.is_eventful() { results } else { again }
}

/// Looks for a smaller failure than the sweep's. If the sweep was only cut, it goes on with its next block.
fn after_sweep(check: &mut Check<'_>, mut results: Results) -> Result<(), Counterexample> {
    if matches!(results.death, Some(Death::TooLong(_))) {
        return judge(check, &results).map_or(Ok(()), Err);
    }
    let job = check.job;
    check.job.shard = (0, 1);
    check.job.budget = job.budget.resized((2 * check.outcome.tally.runs).clamp(BUDGET, 10 * BUDGET));
    small(check, None)?;
    check.job = Job { limits: check.job.limits, ..job };
    if matches!(results.death, Some(Death::Time { .. })) && !check.outcome.cuts.is_empty() {
        return Ok(());
    }
    results = with_one_worker(check, Task::Sweep, results);
    check.job.shared = false;
    for _ in 0..MOST_CUTS {
        if !results.is_eventful() {
            break;
        }
        let limits = std::mem::take(&mut check.job.limits);
        let located = check.explore(Task::Locate { position: results.progress.position });
        check.job.limits = limits;
        results.first.iter_mut().for_each(|first| first.choices.clone_from(&located.found));
        (results.found, results.last, results.last_size) = (located.found.clone(), located.found, located.last_size);
        let is_too_large = located.progress.end == End::Stale;
        if is_too_large {
            results.last_size = u64::MAX;
        }
        judge(check, &results).map_or(Ok(()), |found| Err(Counterexample { shrink: true, is_too_large, ..found }))?;
        if check.outcome.scope == Scope::Whole {
            check.outcome.scope = Scope::Nothing;
        }
        if matches!(results.death, Some(Death::Time { .. })) {
            break;
        }
        check.workers.skipped = results.progress.index / job.shard.1 + 1;
        results = check.explore(Task::Sweep);
    }
    Ok(())
}

/// Stage 2 or 3, taken up again after each call that does not return.
fn beyond(check: &mut Check<'_>, task: &dyn Fn(u64) -> Task) -> Result<(), Counterexample> {
    let mut from = 0;
    for _ in 0..MOST_CUTS {
        let results = check.explore(task(from));
        judge(check, &results).map_or(Ok(()), Err)?;
        if results.death.is_none() || check.is_late() {
            break;
        }
        from = results.progress.index + 1;
    }
    Ok(())
}

/// The failure that a task has found, if any. Otherwise notes its cuts.
fn judge(check: &mut Check<'_>, results: &Results) -> Option<Counterexample> {
    let first_stage = check.stage == Stage::Small;
    let has_answers = check.job.choices || results.progress.tally.choices;
    let failing = |fault, choices: &[i128], death| Counterexample {
        fault,
        choices: choices.to_vec(),
        death,
        // A walk does not branch on the answers to very many calls, so it may have passed over a shorter run.
        shrink: !first_stage || has_answers && choices.len() > BRANCHES as usize,
        unrepeatable: false,
        first: None,
        is_too_large: false,
    };
    let mut is_innocent = || results.last_size <= SMALL && check.returns_alone(&results.last);
    let death = match &results.death {
        Some(Death::Memory) if is_innocent() => Some(Death::Leak),
        Some(Death::Quota) if is_innocent() => Some(Death::SharedQuota),
        death => death.clone(),
    };
    let results = &Results { death, ..results.clone() };
    let fatal = match &results.death {
        None | Some(Death::Leak | Death::SharedQuota) => false,
        Some(Death::Exit(_) | Death::Tool(_) | Death::TooLong(_)) => true,
        Some(Death::Time { sudden: true, .. }) if first_stage => true,
        // A fuzzer's texts are short, so nothing excuses a call that one of them ends.
        Some(_) if check.stage == Stage::Fuzz && check.obligation.subject.is(Procedure::TEXTUAL) => {
            !check.returns_alone(&results.last)
        }
        Some(_) => results.last_size <= SMALL,
    };
    if results.death.is_some() && results.progress.fault != Fault::None {
        // A violation that could not unwind.
        return Some(Counterexample { shrink: false, ..failing(results.progress.fault, &results.last, None) });
    } else if let Some(death) = results.death.as_ref().filter(|_| fatal) {
        return Some(failing(death.fault(), &results.last, Some(death.clone())));
    } else if results.fault() != Fault::None {
        let shrink = !first_stage
            || check.unlisted
            || results.progress.tally.choices
            || results.progress.tally.gaps.has(Gaps::LARGE)
            || results.progress.end != End::Finished;
        return Some(Counterexample {
            unrepeatable: results.progress.found.unrepeatable,
            first: results.first.clone(),
            shrink,
            ..failing(results.fault(), &results.found, None)
        });
    }
    if results.death.is_some() || results.progress.end == End::Stopped {
        cut(check, results);
    }
    None
}

fn cut(check: &mut Check<'_>, results: &Results) {
    let trace = check.inputs_of(&results.last).trace;
    check.outcome.cuts.push(wording::cut(results.death.as_ref(), &trace, check.cap.unwrap_or(CAP)));
    // Later inputs keep the largest parameter well below the size that cost so much.
    let sizes = trace.0.iter().filter_map(|event| match event {
        Event::Input { index: index @ ..LEVELS, size, .. } => Some((*size, *index)),
        _ => None,
    });
    if let Some((size, index)) =
        sizes.max().filter(|_| results.death.is_some() || check.stage == Stage::Small && check.was_slow())
    {
        check.job.limits[index] = if size > 1 << 24 { size.isqrt().min(1 << 20) } else { size - size / 4 }.max(SMALL);
    }
}
