//! Stages 2 and 3: edges and samples.

use super::Explorer;
use crate::engine::check::Fate;
use crate::engine::journal::End;
use crate::values::search::corpus::Corpus;
use crate::values::source::Mode;

/// The work that each stage may do, counted in choices.
const EDGE_WORK: u64 = 120_000;
const SAMPLE_WORK: u64 = 240_000;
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
        self.check.source.sampler.use_pool(literals);
        for weight in 1.. {
            self.check.source.walk(Mode::Edges, weight);
            self.check.seen_below = if weight == 1 { 0 } else { weight };
            loop {
                self.check.source.rewind();
                self.check.inputs_only = progress.index < from;
                let fate = self.run();
                if let Some(end) = self.settle(fate) {
                    return end;
                }
                work += RUN + self.check.source.len as u64;
                if work + self.check.effort / 2 > most {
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
        let (progress, seed, most) = (self.check.progress(), self.check.orders.seed, self.scaled(SAMPLE_WORK));
        let (mut corpus, mut work, mut accepted) = (Corpus::default(), from * 4 * RUN, 0);
        let literals = self.check.literals();
        self.check.source.sampler.use_pool(literals);
        progress.index = from;
        while work + self.check.effort / 2 <= most {
            let source = &mut self.check.source;
            source.sampler.begin(seed, progress.index);
            let demanding = source.sampler.pruned || accepted * 3 < progress.index - from;
            let random = &mut source.sampler.random;
            let guide =
                if random.percent(if demanding { 65 } else { 35 }) { corpus.offspring(random) } else { Vec::new() };
            source.follow(Mode::Sample, guide);
            let fate = self.run();
            if let Some(end) = self.settle(fate) {
                return end;
            }
            let (source, run) = (&mut self.check.source, self.check.run);
            if matches!(fate, Fate::Completed | Fate::Elsewhere) {
                accepted += 1;
                corpus.keep(&source.tokens, run.behaviour ^ run.cases << 32, &mut source.sampler.random);
            }
            work += RUN + source.len as u64;
            progress.index += 1;
        }
        End::Finished
    }
}
