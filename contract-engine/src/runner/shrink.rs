//! Looks for a smaller failure than the one that a search beyond the small scope has met.

use super::core::{BRIEF_CONFIRMATION, Runner};
use crate::call::run::Stop;
use crate::choice::gaps::Gaps;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::Token;
use crate::journal::layout::Area;
use crate::model::fault::Fault;
use crate::model::job::CALLS;
use crate::model::progress::{End, Status};
use crate::search::chooser::Mode;
use crate::search::mutate::mutate;
use crate::search::shrink::{self as tactics, Trial, measure};
use crate::session::state::Filter;

/// The tokens that may be tried, over all candidates.
const SHRINK_WORK: usize = 2_000_000;
/// The choices that may go into other inputs, since shrinking one input often ends short of the smallest.
const RESTART_WORK: u64 = 150_000;
const RESTARTS: u32 = 24;
/// How many tokens a value that is costly to build counts for, for each choice that it costs.
const TOIL: usize = 8;
/// How many calls to stand-ins a candidate may make beyond twice those of the failure.
const SPARE_CALLS: u32 = 64;

struct Best {
    tokens: Vec<Token>,
    fault: Fault,
    work: usize,
}

/// Shrinks the given run.
pub(super) fn shrink(runner: &mut Runner) -> End {
    let (journal, fatal) = (runner.journal, runner.journal.choices(Area::Fatal));
    let ends_process = !fatal.is_empty();
    runner.confirmation = BRIEF_CONFIRMATION;
    if ends_process {
        runner.session.set_filter(Filter::Fatal(fatal));
    }
    if runner.repeat(&journal.choices(Area::Given), true) == Status::Failed {
        runner.keep_last();
        let tokens = runner.source().chooser().closed_tokens();
        // A candidate that has run out of answers may well loop for ever.
        runner.session.most_calls.set(CALLS.min(SPARE_CALLS + 2 * runner.last.calls));
        let mut best = Best { tokens, fault: runner.last.fault, work: 0 };
        shrink_from(runner, best.tokens.clone(), &mut best);
        // A strategy shrinks its own values, and a candidate that ends the process costs a new one.
        if !ends_process && !journal.progress().tally.gaps.has(Gaps::STRATEGY) {
            restart(runner, &mut best);
        }
    }
    End::Finished
}

/// Finds one smaller run that fails, and makes no other that does: not even the given one.
pub(super) fn once(runner: &mut Runner) -> End {
    let given = runner.journal.choices(Area::Given);
    (runner.run.inputs.stop, runner.confirmation) = (Stop::BeforeCall, BRIEF_CONFIRMATION);
    runner.repeat(&given, true);
    runner.run.inputs.stop = Stop::AfterCall;
    let mut tokens = runner.source().chooser().closed_tokens();
    let built = runner.source().chooser().len;
    let answer = Choice { kind: Kind::Answer, lo: i128::MIN, hi: i128::MAX };
    tokens.extend(given.iter().skip(built).map(|rank| Token::Pick(answer, *rank)));
    let (bound, mut is_over) = (measure(&tokens), false);
    let mut trial = |candidate: Vec<Token>| {
        if is_over || runner.must_stop() {
            return Trial::OutOfTime;
        } else if measure(&candidate) >= bound {
            return Trial::Passes;
        }
        runner.source().follow(Mode::Replay, candidate);
        is_over = runner.run() == Status::Failed;
        if is_over && measure(&runner.source().chooser().closed_tokens()) < bound {
            runner.keep_last();
        }
        if runner.last.unbuilt { Trial::Unbuilt } else { Trial::Passes }
    };
    tactics::shrink(tokens, &mut trial, &mut |_| {});
    End::Finished
}

fn shrink_from(runner: &mut Runner, failing: Vec<Token>, best: &mut Best) {
    let (journal, first) = (runner.journal, best.work == 0);
    let Best { tokens: smallest, fault, work } = best;
    let mut improved = |tokens: &[Token]| {
        if first || measure(tokens) < measure(smallest) {
            let value = |token: &Token| if let Token::Pick(_, value) = token { Some(*value) } else { None };
            journal.write(Area::Found, &tokens.iter().filter_map(value).collect::<Vec<_>>());
            tokens.clone_into(smallest);
        }
    };
    improved(&failing);
    let mut trial = |tokens: Vec<Token>| {
        *work += 32 + tokens.len();
        if *work > SHRINK_WORK || runner.must_stop() {
            return Trial::OutOfTime;
        }
        runner.source().follow(Mode::Replay, tokens);
        let status = runner.run();
        *work += TOIL * runner.source().chooser().toil as usize;
        match status {
            Status::Failed if runner.last.fault == *fault => Trial::Fails(runner.source().chooser().closed_tokens()),
            _ if runner.last.unbuilt => Trial::Unbuilt,
            _ => Trial::Passes,
        }
    };
    tactics::shrink(failing, &mut trial, &mut improved);
    *work += 1;
}

/// Tries samples and mutations that are no longer than the best so far, and shrinks those that fail.
fn restart(runner: &mut Runner, best: &mut Best) {
    let (literals, source, mut work, mut restarts) = (runner.session.literals(), runner.source().share(), 0, 0);
    source.chooser().sampler.use_dictionary(literals.clone());
    for index in 0.. {
        let mut guide = if index % 3 == 0 { best.tokens.clone() } else { Vec::new() };
        source.chooser().sampler.begin(!runner.job.seed, index);
        if !guide.is_empty() {
            let sampler = &mut source.chooser().sampler;
            mutate(&mut guide, &best.tokens, &literals.integers, &mut sampler.random);
            sampler.fill_gaps();
        }
        runner.source().follow(Mode::Sample, guide);
        let (effort, status) = (runner.session.effort(), runner.run());
        work += 6 + source.chooser().sampler.finish(status != Status::Rejected) + runner.session.effort() - effort;
        work += TOIL as u64 * source.chooser().toil;
        let failing =
            (status == Status::Failed && runner.last.fault == best.fault).then(|| source.chooser().closed_tokens());
        let is_short = |tokens: &Vec<Token>| tokens.len() < best.tokens.len() + usize::from(index % 8 == 0);
        if let Some(failing) = failing.filter(is_short) {
            restarts += 1;
            shrink_from(runner, failing, best);
        }
        let is_spent = work > RESTART_WORK || restarts >= RESTARTS || best.work > SHRINK_WORK;
        if is_spent || runner.must_stop() || runner.is_worn() {
            return;
        }
    }
}
