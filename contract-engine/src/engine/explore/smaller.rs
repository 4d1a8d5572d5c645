//! Looks for a smaller failure than the one that a search beyond the small scope has met.

use super::Explorer;
use crate::choice::tape::Token;
use crate::engine::check::Fate;
use crate::engine::fault::Fault;
use crate::engine::journal::End;
use crate::generate::source::Mode;
use crate::search::mutate::mutate;
use crate::search::shrink::{Trial, measure, shrink};

/// The tokens that may be tried, over all candidates.
const SHRINK_WORK: usize = 2_000_000;
/// The choices that may go into other inputs, since shrinking one input often ends short of the smallest.
const RESTART_WORK: u64 = 150_000;
const RESTARTS: u32 = 24;

struct Best {
    tokens: Vec<Token>,
    fault: Fault,
    work: usize,
}

impl Explorer<'_> {
    pub(super) fn shrink(&mut self) -> End {
        self.check.fatal = self.check.journal().fatal.get().to_vec();
        if self.repeat(self.check.journal().given.get().into(), true) == Fate::Failed {
            self.keep(0);
            let mut best = Best { tokens: self.check.source.closed_tokens(), fault: self.check.run.fault, work: 0 };
            self.shrink_from(best.tokens.clone(), &mut best);
            // A strategy shrinks its own values, and a candidate that ends the process costs a new one.
            if self.check.fatal.is_empty() && !self.check.progress().unlisted {
                self.restart(&mut best);
            }
        }
        End::Finished
    }

    fn shrink_from(&mut self, failing: Vec<Token>, best: &mut Best) {
        let (journal, first) = (self.check.journal(), best.work == 0);
        let Best { tokens: smallest, fault, work } = best;
        let mut improved = |tokens: &[Token]| {
            if first || measure(tokens) < measure(smallest) {
                let values = tokens
                    .iter()
                    .filter_map(|token| if let Token::Pick(_, value) = token { Some(*value) } else { None });
                journal.found.set(&values.collect::<Vec<_>>());
                tokens.clone_into(smallest);
            }
        };
        improved(&failing);
        let mut trial = |tokens: Vec<Token>| {
            *work += 32 + tokens.len();
            if *work > SHRINK_WORK || self.must_stop() {
                return Trial::OutOfTime;
            }
            self.check.source.follow(Mode::Replay, tokens);
            match self.run() {
                Fate::Failed if self.check.run.fault == *fault => Trial::Fails(self.check.source.closed_tokens()),
                _ if self.check.run.unbuilt => Trial::Unbuilt,
                _ => Trial::Passes,
            }
        };
        shrink(failing, &mut trial, &mut improved);
        *work += 1;
    }

    /// Tries samples and mutations that are no longer than the best so far, and shrinks those that fail.
    fn restart(&mut self, best: &mut Best) {
        let (literals, mut work, mut restarts) = (self.check.literals(), self.check.effort, 0);
        self.check.source.sampler.use_dictionary(literals.clone());
        let most = work + RESTART_WORK;
        for index in 0.. {
            let source = &mut self.check.source;
            source.sampler.begin(!self.check.orders.seed, index);
            let mut guide = if index % 3 == 0 { best.tokens.clone() } else { Vec::new() };
            if !guide.is_empty() {
                mutate(&mut guide, &best.tokens, &literals.integers, &mut source.sampler.random);
                source.sampler.fill_gaps();
            }
            source.follow(Mode::Sample, guide);
            let (effort, fate) = (self.check.effort, self.run());
            work += 6 + self.check.source.sampler.finish(fate != Fate::Rejected) + self.check.effort - effort;
            let failing =
                (fate == Fate::Failed && self.check.run.fault == best.fault).then(|| self.check.source.closed_tokens());
            if let Some(failing) = failing.filter(|tokens| {
                tokens.len() < best.tokens.len() || index % 8 == 0 && tokens.len() == best.tokens.len()
            }) {
                restarts += 1;
                self.shrink_from(failing, best);
            }
            if work > most || restarts >= RESTARTS || best.work > SHRINK_WORK || self.must_stop() {
                return;
            }
        }
    }
}
