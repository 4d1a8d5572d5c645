//! Accepted inputs, kept to be mutated.

use super::mutate::mutate;
use super::random::Random;
use crate::values::tape::Token;

const PER_SHELF: usize = 12;
const SHELVES: usize = 96;
const LONGEST: usize = 600;

/// Inputs on shelves, by their length and by how their runs went. Each shelf is drawn from equally often, so
/// rare kinds of input get as much attention as common ones.
#[derive(Default)]
pub(crate) struct Corpus {
    shelves: Vec<(u64, Vec<Vec<Token>>)>,
}

impl Corpus {
    pub fn keep(&mut self, tokens: &[Token], behaviour: u64, random: &mut Random) {
        if tokens.len() > LONGEST {
            return;
        }
        let label = behaviour << 8 | u64::from((tokens.len() * tokens.len() + 1).ilog2());
        match self.shelves.iter().position(|(known, _)| *known == label) {
            Some(at) if self.shelves[at].1.len() < PER_SHELF => self.shelves[at].1.push(tokens.to_vec()),
            Some(at) if random.percent(25) => self.shelves[at].1[random.below(PER_SHELF)] = tokens.to_vec(),
            None if self.shelves.len() < SHELVES => self.shelves.push((label, vec![tokens.to_vec()])),
            _ => {}
        }
    }

    /// A mutation of a kept input, or nothing if none is kept.
    pub fn offspring(&self, random: &mut Random) -> Vec<Token> {
        let mut any = || random.any(&self.shelves).and_then(|(_, shelf)| random.any(shelf));
        let (Some(parent), Some(donor)) = (any(), any()) else { return Vec::new() };
        let mut tokens = parent.clone();
        for _ in 0..random.of(&[1, 1, 1, 2, 2, 3]) {
            mutate(&mut tokens, donor, random);
        }
        tokens
    }
}
