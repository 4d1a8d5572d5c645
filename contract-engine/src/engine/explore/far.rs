//! Stages 2 and 3: edges and samples.

use super::Explorer;
use crate::engine::check::Fate;
use crate::engine::journal::End;
use crate::generate::source::Mode;
use crate::search::corpus::Corpus;
use std::rc::Rc;

/// The work that each stage may do, counted in choices.
const EDGE_WORK: u64 = 240_000;
const SAMPLE_WORK: u64 = 200_000;
/// The work of a run, apart from its choices.
const RUN: u64 = 6;

impl Explorer<'_> {
    fn scaled(&self, work: u64) -> u64 {
        if self.check.orders.brief { work / 4 } else { work }
    }

    /// Counts a run. `Some` if the stage ends with it.
    fn settle(&mut self, fate: Fate) -> Option<End> {
        self.check.count(fate);
        match fate {
            Fate::Failed => {
                self.keep(0);
                Some(self.finish(End::Finished))
            }
            Fate::OutOfMemory => Some(End::OutOfMemory),
            _ if self.must_stop() => Some(End::Stopped),
            _ => None,
        }
    }

    /// Tries edges alone, then in pairs, and so on. The inputs before `from` are passed over.
    pub(super) fn edges(&mut self, from: u64) -> End {
        let (progress, most) = (self.check.progress(), self.scaled(EDGE_WORK));
        let (mut work, literals) = (0, self.check.literals());
        self.check.source.sampler.use_dictionary(literals);
        let mut seen_below = 0;
        for weight in [3].into_iter().chain(5..) {
            self.check.source.walk(Mode::Edges, weight);
            self.check.seen_below = std::mem::replace(&mut seen_below, weight + 1);
            loop {
                self.check.source.rewind();
                self.check.inputs_only = progress.index < from;
                let fate = self.run();
                if let Some(end) = self.settle(fate) {
                    return end;
                }
                work += RUN + self.check.source.len as u64;
                if work + self.check.effort * 2 > most {
                    return End::Finished;
                }
                let Some(turned) = self.check.source.odometer.advance() else { break };
                progress.index += u64::from(turned < self.check.run.input_depth);
            }
            progress.index += 1;
            if !self.check.source.is_bounded() {
                break;
            }
        }
        End::Finished
    }

    /// Tries samples, and mutations of those that `pre` accepted.
    pub(super) fn samples(&mut self, from: u64) -> End {
        let (progress, seed, least) = (self.check.progress(), self.check.orders.seed, self.scaled(SAMPLE_WORK));
        let (mut corpus, mut work, mut seen) = (Corpus::default(), from * 4 * RUN, Seen::default());
        let literals = self.check.literals();
        self.check.source.sampler.use_dictionary(Rc::clone(&literals));
        progress.index = from;
        loop {
            let (source, spent) = (&mut self.check.source, work + self.check.effort * 2);
            let (nested, is_tree) = source.sampler.has_seen_recursion();
            let demanding = source.sampler.pruned || seen.accepted * 3 < seen.tried;
            if spent > least * seen.stretch(nested, is_tree, demanding) {
                return End::Finished;
            }
            source.sampler.begin(seed, progress.index);
            let random = &mut source.sampler.random;
            let mutates = corpus.is_seeking() || random.percent(if demanding && !is_tree { 65 } else { 35 });
            let guide = if mutates { corpus.offspring(demanding, &literals.integers, random) } else { Vec::new() };
            if !guide.is_empty() {
                source.sampler.fill_gaps();
            }
            source.follow(Mode::Sample, guide);
            let fate = self.run();
            match self.settle(fate) {
                // What goes beyond the usual share is a bonus, and no cut if time runs out.
                Some(End::Stopped) if spent > least => return End::Finished,
                Some(end) => return end,
                None => {}
            }
            let (source, run) = (&mut self.check.source, self.check.run);
            let behaviour =
                matches!(fate, Fate::Completed | Fate::Elsewhere).then_some(run.behaviour ^ run.cases << 32);
            corpus.note(&source.tokens, behaviour, nested, &mut source.sampler.random);
            seen.tried += 1;
            seen.accepted += behaviour.is_some() as u64;
            seen.succeeded += run.behaviour & 1;
            seen.choices += source.len as u64;
            work += RUN + source.sampler.finish(behaviour.is_some());
            progress.index += 1;
        }
    }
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
