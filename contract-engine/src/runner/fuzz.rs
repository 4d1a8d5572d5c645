//! The search of `cargo contracts fuzz`: mutation of choices, led by the edges that they take and what they compare.

use super::core::Runner;
use super::learner::Learner;
use super::store::Store;
use crate::choice::tape::Token;
use crate::journal::layout::Word;
use crate::model::fuzzing::Fuzzing;
use crate::model::progress::{Checkpoint, End, Status};
use crate::search::chooser::Mode;
use crate::search::coverage::{Compared, EDGES, HOOKS, Hooks, Notes};
use crate::search::finds::Sign;
use crate::search::random::Random;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// How many bits of an edge's sign count.
const BITS: u32 = 21;
/// How often the other workers' finds are taken up.
const SHARING: Duration = Duration::from_millis(500);
/// One run in so many is listened to, and at most so many edits follow from what it compares.
const LISTENED: u64 = 400;
const MET: usize = 128;
/// Passages may be twice as long after each so many runs that have found nothing, up to a limit.
const STALLED: u64 = 15_000;
const LONGEST: usize = 2048;

struct Fuzzer<'a> {
    runner: &'a mut Runner,
    learner: Learner,
    store: Store,
    hooks: Option<Hooks>,
    edges: Box<[Sign; EDGES]>,
    notes: Box<Notes>,
    random: Random,
    seed: u64,
    index: u64,
}

pub(super) fn fuzz(runner: &mut Runner, claims: &AtomicU64) -> End {
    let Some(Fuzzing { corpus, .. }) = Fuzzing::from_environment() else { return End::Finished };
    runner.take_checkpoint();
    let (hooks, literals) = (HOOKS.get().copied(), runner.session.literals());
    runner.source().chooser().sampler.use_dictionary(literals);
    let seed = Random(runner.job.seed).next() ^ claims.fetch_add(1, Ordering::Relaxed);
    let mut fuzzer = Fuzzer {
        learner: Learner::new(runner, BITS, hooks.is_none()),
        store: Store::new(corpus.join(runner.job.obligation.to_string())),
        runner,
        hooks,
        edges: Box::new([0; EDGES]),
        notes: Box::new([[0; 9]; 512]),
        random: Random(seed),
        seed,
        index: 0,
    };
    match fuzzer.search() {
        Err(End::Stopped) | Ok(()) => End::Finished,
        Err(end) => end,
    }
}

impl Fuzzer<'_> {
    fn search(&mut self) -> Result<(), End> {
        let (literals, shortest, mut shared) = (self.runner.session.literals(), self.learner.longest, None::<Instant>);
        loop {
            if self.index.is_multiple_of(LISTENED) {
                if shared.is_none_or(|shared| shared.elapsed() > SHARING) {
                    self.take_up()?;
                    shared = Some(Instant::now());
                }
                let longest = shortest << (self.learner.stalled() / STALLED).min(8);
                self.learner.longest = longest.min(LONGEST).max(self.learner.longest);
                if let Some(parent) = self.learner.parent(&mut self.random) {
                    self.listen_to(parent.to_vec())?;
                }
            }
            let guide = match self.random.below(100) {
                0..60 if !self.learner.pending.is_empty() => self.learner.pending.pop(),
                0..8 => None,
                8..12 => self.learner.closer(&self.runner.session, &mut self.random),
                _ => self.learner.offspring(&literals.integers, &mut self.random),
            };
            if self.try_out(guide.unwrap_or_default())? {
                self.store.add(&self.runner.source().choices());
                let tokens = self.runner.source().chooser().closed_tokens();
                self.listen_to(tokens)?;
            }
            if self.runner.is_worn() {
                return Err(self.runner.pause(&Checkpoint::Samples {
                    work: 0,
                    tried: 0,
                    accepted: 0,
                    succeeded: 0,
                    choices: 0,
                }));
            }
        }
    }

    /// Runs what an earlier search or another worker has found.
    fn take_up(&mut self) -> Result<(), End> {
        for choices in self.store.news() {
            self.runner.source().replay(choices.into(), true);
            self.run()?;
        }
        Ok(())
    }

    /// Runs `guide`, with its gaps filled at random. True if that has a new sign.
    fn try_out(&mut self, guide: Vec<Token>) -> Result<bool, End> {
        self.index += 1;
        {
            let sampler = &mut self.runner.source().chooser().sampler;
            sampler.begin(self.seed, self.index);
            if !guide.is_empty() {
                sampler.fill_gaps();
            }
        }
        self.runner.source().follow(Mode::Sample, guide);
        self.run()
    }

    fn run(&mut self) -> Result<bool, End> {
        let (status, source) = (self.runner.run(), self.runner.source().share());
        let count = self.hooks.map_or(0, |hooks| (hooks.edges)(&mut self.edges));
        self.runner.settle(&source).map_or(Ok(()), Err)?;
        let (chooser, is_accepted) = (&mut *source.chooser(), status == Status::Completed);
        chooser.sampler.finish(is_accepted);
        let is_new =
            self.learner.note(&self.runner.session, &chooser.tokens, is_accepted, &self.edges[..count.min(EDGES)]);
        self.runner.journal.set(Word::Added, self.learner.finds.len() as u64);
        Ok(is_new)
    }

    /// Runs `tokens` again, and plans to give it the values that its own were compared with.
    fn listen_to(&mut self, tokens: Vec<Token>) -> Result<(), End> {
        let Some(hooks) = self.hooks else { return Ok(()) };
        self.runner.source().follow(Mode::Replay, tokens.clone());
        (hooks.listen)(true);
        self.runner.run();
        (hooks.listen)(false);
        (hooks.compared)(&mut self.notes);
        (hooks.edges)(&mut self.edges);
        let compared = Compared::all(&self.notes);
        for _ in 0..MET.min(3 * compared.len()) {
            let one = &compared[self.random.below(compared.len())];
            self.learner.pending.extend(one.met(&tokens, &mut self.random));
        }
        // The latest finds are the most promising, and the oldest plans would only take memory.
        let excess = self.learner.pending.len().saturating_sub(32 * MET);
        self.learner.pending.drain(..excess);
        let source = self.runner.source().share();
        self.runner.settle(&source).map_or(Ok(()), Err)
    }
}
