//! Stage 3: samples, and mutations of those that `pre` accepted.

use super::core::Runner;
use super::edges::{RUN, scaled};
use super::learner::Learner;
use super::volley::volley;
use crate::journal::layout::Word;
use crate::model::progress::{Checkpoint, End, Status};
use crate::search::chooser::Mode;
use crate::search::corpus::Corpus;
use std::rc::Rc;

/// The work that the stage may do, counted in choices, unless its inputs deserve more.
const WORK: u64 = 200_000;

/// Results have far fewer signs than this many bits tell apart.
const BITS: u32 = 14;

/// Tries the samples from the one numbered `from` on.
pub(super) fn samples(runner: &mut Runner, from: u64, shares: u64) -> End {
    let (journal, least, source) =
        (runner.journal, scaled(runner, WORK.saturating_mul(shares)), runner.source().share());
    let (mut corpus, literals) = (Corpus::default(), runner.session.literals());
    source.chooser().sampler.use_dictionary(Rc::clone(&literals));
    let (mut index, mut work, mut seen) = match runner.take_checkpoint() {
        Some(Checkpoint::Samples { work, tried, accepted, succeeded, choices }) => {
            (journal.get(Word::Index) + 1, work, Seen { tried, accepted, succeeded, choices })
        }
        _ => (from, from * 4 * RUN, Seen::default()),
    };
    let (mut learner, mut is_worn) = (Learner::new(runner, BITS, true), false);
    loop {
        let spent = work + runner.session.effort() * 2;
        let (guide, nested) = {
            let sampler = &mut source.chooser().sampler;
            let (nested, is_tree) = sampler.has_seen_recursion();
            let demanding = sampler.pruned || seen.accepted * 3 < seen.tried;
            if spent > least.saturating_mul(seen.stretch(nested, is_tree, demanding).max(learner.stretch())) {
                break;
            }
            if is_worn {
                let Seen { tried, accepted, succeeded, choices } = seen;
                return runner.pause(&Checkpoint::Samples { work, tried, accepted, succeeded, choices });
            }
            sampler.begin(runner.job.seed, index);
            let random = &mut sampler.random;
            let mutates = corpus.is_seeking() || random.percent(if demanding && !is_tree { 65 } else { 35 });
            // A term's result is a term, whose text says little, and the corpus knows better how to grow one.
            let is_left = corpus.is_seeking() || nested && !learner.has_examples() && !learner.has_few_kinds();
            let learnt = if is_left { None } else { learner.suggestion(&runner.session, &literals.integers, random) };
            let guide = match learnt {
                Some(guide) => guide,
                None if mutates => corpus.offspring(demanding, &literals.integers, random),
                None => Vec::new(),
            };
            if !guide.is_empty() {
                sampler.fill_gaps();
            }
            (guide, nested)
        };
        journal.set(Word::Index, index);
        runner.source().follow(Mode::Sample, guide);
        let status = runner.run();
        match runner.settle(&source) {
            // What goes beyond the usual share is a bonus, and no cut if time runs out.
            Some(End::Stopped) if spent > least => return End::Finished,
            Some(end) => return end,
            None => {}
        }
        let (chooser, succeeded) = (&mut *source.chooser(), u64::from(runner.last.succeeded));
        let accepted = matches!(status, Status::Completed | Status::Elsewhere);
        // How the run went, to tell rare runs from common ones.
        let behaviour = accepted.then_some(succeeded ^ runner.last.cases << 32);
        corpus.note(&chooser.tokens, behaviour, nested, &mut chooser.sampler.random);
        learner.note(&runner.session, &chooser.tokens, accepted, &[]);
        seen.tried += 1;
        seen.accepted += accepted as u64;
        seen.succeeded += succeeded;
        seen.choices += chooser.len as u64;
        work += RUN + chooser.sampler.finish(accepted) + 2 * chooser.toil;
        (index, is_worn) = (index + 1, runner.is_worn());
    }
    // It comes last, so that it takes nothing from the other tactics.
    learner.volley().filter(|_| from == 0).map_or(End::Finished, |inputs| volley(runner, inputs, shares))
}

/// What the samples so far have been like.
#[derive(Default)]
struct Seen {
    tried: u64,
    accepted: u64,
    /// Those whose result was `Some`, `Ok` or `true`.
    succeeded: u64,
    choices: u64,
}

impl Seen {
    /// How many times the usual work these inputs deserve. Where few samples get far, it takes more to find a fault.
    fn stretch(&self, nested: bool, is_tree: bool, demanding: bool) -> u64 {
        let is_large = self.choices > 8 * self.tried;
        let is_picky = self.succeeded > 0 && self.succeeded * 2 < self.accepted;
        match () {
            () if is_tree => 3,
            () if nested && demanding => 7,
            () if is_large && is_picky => 4,
            () if is_large && demanding => 3,
            () if is_large || demanding => 2,
            () => 1,
        }
    }
}
