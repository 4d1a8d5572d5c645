//! Lists runs with their traces, for denotations and for the report's tables.

use super::core::Runner;
use crate::call::run::Stop;
use crate::choice::bands::{Band, Bands};
use crate::choice::gaps::Gaps;
use crate::generate::walk::Walk;
use crate::journal::layout::{Area, Word};
use crate::model::event::Trace;
use crate::model::obligation::Question;
use crate::model::progress::{End, Row, Status};
use crate::search::chooser::Mode;
use crate::session::state::{RunState, Tracing};
use std::rc::Rc;

/// How many inputs are built, at most, for each one that is wanted.
const TRIES: u64 = 200;
/// How many inputs are taken where all are wanted, and a function gives them.
const DRAWN: usize = 256;
/// How often a whole row is listed, so that an outcome which depends on more than the input can show.
const PASSES: usize = 4;

/// Takes a run's size, its state at the end and its trace.
type Visit<'a> = &'a mut dyn FnMut(u64, RunState, Trace);

/// The choices of the `most` smallest inputs. If their runs `stop` after the call, only those that meet `pre` count.
pub(crate) fn smallest_inputs(runner: &mut Runner, mut most: usize, stop: Stop) -> Vec<Rc<[i128]>> {
    let (mut bands, mut found, source) = (Bands::new(0), Vec::new(), runner.source().share());
    let mut budget = (most as u64).saturating_mul(TRIES);
    runner.set_tracing(Tracing::Off);
    runner.run.inputs.stop = stop;
    'bands: loop {
        let (mut walk, mut tried) = (Walk::new(runner.source(), Mode::Walk, bands.band.to), 0);
        while walk.next(&source) {
            let (status, chooser, depth) = (runner.run(), &mut *source.chooser(), runner.run.input_depth);
            let size = chooser.odometer.total;
            if size >= bands.band.from {
                tried += 1;
                let wanted = depth.is_some() && status != Status::Rejected;
                found.extend(wanted.then(|| (size, Rc::from(&chooser.values()[..runner.session.input_len.get()]))));
            }
            chooser.odometer.skip_below(depth.unwrap_or(usize::MAX));
            if most == usize::MAX && runner.journal.gaps().has(Gaps::DRAWN) {
                most = DRAWN;
                budget = DRAWN as u64 * TRIES;
            }
            if bands.work + tried > budget || runner.must_stop() {
                break 'bands;
            }
        }
        if found.len() >= most || !bands.advance(tried, source.chooser().odometer.beyond, budget) {
            break;
        }
    }
    runner.run.inputs.stop = Stop::AfterCall;
    found.sort_by_key(|(size, _)| *size);
    found.into_iter().take(most).map(|(_, choices)| choices).collect()
}

/// The `most` smallest runs on one input, over the choices of its stand-ins.
pub(crate) fn runs_on(runner: &mut Runner, input: &Rc<[i128]>, most: usize) -> Row {
    let mut runs = Vec::new();
    let whole = visit_runs(runner, input, most, &mut |size, run, trace| runs.push((size, run.status, trace)));
    let whole = whole && runs.len() <= most;
    runs.sort_by_key(|(size, ..)| *size);
    Row { runs: runs.into_iter().take(most).map(|(_, status, trace)| (status, trace)).collect(), whole }
}

/// Visits the runs on one input until `enough` are seen and a band ends. True if those are all.
pub(crate) fn visit_runs(runner: &mut Runner, input: &Rc<[i128]>, enough: usize, visit: Visit<'_>) -> bool {
    let mut bands = Bands::new(0);
    runner.journal.set(Word::Gaps, 0);
    loop {
        let room = (enough as u64).saturating_mul(8).saturating_sub(bands.work);
        let Some(added) = visit_band(runner, input, bands.band, room, visit) else { return false };
        let chooser = runner.run.source.chooser();
        if !bands.advance(added, chooser.odometer.beyond, u64::MAX) || bands.work >= enough as u64 {
            return !chooser.is_bounded() && !runner.journal.gaps().has(Gaps::OUTCOMES.and(Gaps::CALLS));
        }
    }
}

/// Visits the runs on one input whose sizes are in `band`, and counts them. `None` if there are more than `most`.
pub(crate) fn visit_band(
    runner: &mut Runner,
    input: &Rc<[i128]>,
    band: Band,
    most: u64,
    visit: Visit<'_>,
) -> Option<u64> {
    runner.set_tracing(Tracing::Kept);
    let (mut walk, mut count, mut is_spent) = (Walk::new(runner.source(), Mode::Walk, band.to), 0, false);
    while walk.next(runner.source()) {
        if is_spent {
            return None;
        }
        runner.source().chooser().play(Rc::clone(input));
        runner.run();
        let (trace, size) = (runner.take_trace(), runner.source().chooser().odometer.total);
        if size >= band.from {
            count += 1;
            visit(size, runner.last, trace);
        }
        is_spent = count > most || runner.must_stop();
    }
    Some(count)
}

/// Builds the input that `choices` stand for, without a call.
pub(crate) fn trace_input(runner: &mut Runner, choices: &[i128]) -> Trace {
    runner.set_tracing(Tracing::Kept);
    runner.run.inputs.stop = Stop::BeforeCall;
    runner.source().replay(choices.into(), true);
    runner.run();
    runner.run.inputs.stop = Stop::AfterCall;
    runner.take_trace()
}

/// Leaves as many rows in the journal as it has room for.
pub(super) fn tabulate(runner: &mut Runner, inputs: usize, outcomes: usize) -> End {
    let passes = if runner.session.obligation.question == Question::Denotes { 1 } else { PASSES };
    for input in smallest_inputs(runner, inputs, Stop::AfterCall) {
        for _ in 0..passes {
            let row = runs_on(runner, &input, outcomes);
            if runner.must_stop() {
                return End::Stopped;
            } else if !runner.journal.append(Area::Rows, &row, Area::Rows.room()) {
                return End::Finished;
            } else if !row.whole {
                break;
            }
        }
    }
    End::Finished
}
