//! A proptest `Strategy` as a domain.

use super::domain::{Cursor, Domain, Lending};
use super::source::Source;
use super::values::Values;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::search::chooser::Mode;
use crate::search::random::Random;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// How many seeds stage 1 tries before samples take over.
const WALKED: i128 = 255;
/// How often a filter may refuse before the seed counts as rejected. Proptest's own limit is meant for a whole test.
const REJECTS: u32 = 256;

/// The values of a strategy. The choices are a seed, then the steps of the strategy's own shrinking.
#[derive(Debug)]
pub struct Strategic<S>(S);

/// Reads [`Values`] as a strategy.
pub trait AsStrategy {
    /// The domain that results.
    type Domain;
    /// Reads the expression.
    fn __domain(self) -> Self::Domain;
}

impl<T, S: Strategy<Value = T>> AsStrategy for &&Values<T, S> {
    type Domain = Strategic<S>;

    fn __domain(self) -> Strategic<S> {
        Strategic(self.1.take())
    }
}

impl<S: Strategy> Domain for Strategic<S> {
    type Value = S::Value;

    fn count(&mut self) -> u128 {
        1 << 64
    }

    fn draw(self, source: &mut Source) -> Option<S::Value> {
        let mode = source.chooser().mode;
        let walking = matches!(mode, Mode::Walk | Mode::Edges);
        let mut random = Random(source.choose(Kind::Seed, 0, if walking { WALKED } else { u64::MAX.into() })? as u64);
        // A seed says nothing of how large the value is.
        source.chooser().enlarge();
        source.chooser().gaps.add(Gaps::STRATEGY);
        let seed: Vec<u8> = (0..2).flat_map(|_| random.next().to_le_bytes()).collect();
        let config = Config { failure_persistence: None, max_local_rejects: REJECTS, ..Config::default() };
        let mut tree = self
            .0
            .new_tree(&mut TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &seed)))
            .ok()?;
        source.open(crate::choice::tape::Tag::Steps);
        // 1 simplifies, 2 takes part of that back, and 0 ends the steps.
        let moved = loop {
            match source.choose(Kind::Step, 0, if mode == Mode::Replay { 2 } else { 0 }) {
                Some(0) => break true,
                Some(1) if tree.simplify() => {}
                Some(2) if tree.complicate() => {}
                _ => break false,
            }
        };
        if source.is_structured() {
            source.chooser().close();
        }
        moved.then(|| tree.current())
    }

    fn choices_of(&self, _: u128) -> Vec<i128> {
        Vec::new()
    }

    fn cursor(self) -> impl Cursor<Value = S::Value> {
        Lending(std::iter::empty(), None)
    }
}
