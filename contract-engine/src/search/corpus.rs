//! Accepted inputs, kept to be mutated.

use super::mutate::mutate;
use super::random::Random;
use crate::choice::order::Kind;
use crate::choice::tape::{Tag, Token};

const PER_SHELF: usize = 12;
const SHELVES: usize = 96;
const NOVELTIES: usize = 1024;
const LONGEST: usize = 600;
/// The longest record that can count as a novelty. A short one is easier to build on.
const SHORT: usize = 60;
const PATHS: usize = 1 << 18;

/// Inputs on shelves, by their length and by how their runs went. Each shelf is drawn from equally often, so
/// rare kinds of input get as much attention as common ones.
#[derive(Default)]
pub(crate) struct Corpus {
    shelves: Vec<(u64, Vec<Vec<Token>>)>,
    /// Inputs that were the first to have some chain of variants.
    novelties: Vec<Vec<Token>>,
    paths: Box<[bool]>,
    /// The search for the edge of what is accepted.
    edge: Option<Edge>,
}

/// One integer of an accepted input, between a value that is accepted and one that is not.
struct Edge {
    tokens: Vec<Token>,
    at: usize,
    accepted: i128,
    rejected: i128,
}

impl Corpus {
    /// Notes how the last input fared. `behaviour` is `None` if it was rejected.
    pub fn note(&mut self, tokens: &[Token], behaviour: Option<u64>, nested: bool, random: &mut Random) {
        if let Some(edge) = &mut self.edge {
            let middle = edge.middle();
            let kept =
                behaviour.is_some() && matches!(tokens.get(edge.at), Some(Token::Pick(_, value)) if *value == middle);
            *(if kept { &mut edge.accepted } else { &mut edge.rejected }) = middle;
            self.edge.take_if(|edge| edge.accepted.abs_diff(edge.rejected) <= 1);
        }
        let Some(behaviour) = behaviour.filter(|_| tokens.len() <= LONGEST) else { return };
        if nested && tokens.len() <= SHORT && self.has_new_path(tokens) {
            match self.novelties.len() {
                NOVELTIES => self.novelties[random.below(NOVELTIES)] = tokens.to_vec(),
                _ => self.novelties.push(tokens.to_vec()),
            }
        }
        let label = behaviour << 8 | u64::from((tokens.len() * tokens.len() + 1).ilog2());
        let (shelves, mut at) = (self.shelves.as_mut_slice(), 0);
        while at < shelves.len() && shelves[at].0 != label {
            at += 1;
        }
        match shelves.get_mut(at) {
            Some((_, shelf)) if shelf.len() < PER_SHELF => shelf.push(tokens.to_vec()),
            Some((_, shelf)) if random.percent(25) => tokens.clone_into(&mut shelf[random.below(PER_SHELF)]),
            None if at < SHELVES => self.shelves.push((label, vec![tokens.to_vec()])),
            _ => {}
        }
    }

    /// Whether some choice stands under a chain of three variants in a way that none has before.
    fn has_new_path(&mut self, tokens: &[Token]) -> bool {
        if self.paths.is_empty() {
            self.paths = vec![false; PATHS].into();
        }
        // For each open value, its variant and how many parts of it have begun.
        let (mut chain, mut depth, mut new, mut at) = ([0_usize; SHORT + 3], 3, false, 0);
        while at < tokens.len() {
            match tokens[at] {
                Token::Open(tag) => {
                    chain[depth - 1] += matches!(tag, Tag::Type(_)) as usize;
                    chain[depth] = 0;
                    depth += 1;
                }
                Token::Close => depth -= 1,
                Token::Pick(choice, value) => {
                    let class = if matches!(value, 0..=20) { value as usize } else { 21 };
                    let is_variant = choice.kind as u8 == Kind::Variant as u8;
                    let class = if is_variant || class < 2 { class } else { 22 };
                    let path =
                        (((chain[depth - 3] * 331 + chain[depth - 2]) * 337 + chain[depth - 1]) * 23 + class) % PATHS;
                    new |= !self.paths[path];
                    self.paths[path] = true;
                    if is_variant {
                        chain[depth - 1] = (class + 1) * 8;
                    }
                }
                Token::Blank => {}
            }
            at += 1;
        }
        new
    }

    pub fn is_seeking(&self) -> bool {
        self.edge.is_some()
    }

    /// A mutation of a kept input, or nothing if none is kept. `demanding` says that many inputs are rejected.
    pub fn offspring(&mut self, demanding: bool, literals: &[i128], random: &mut Random) -> Vec<Token> {
        if let Some(edge) = &self.edge {
            return edge.next();
        }
        let mut any = || match random.percent(75) {
            true if !self.novelties.is_empty() => random.any(&self.novelties),
            _ => random.any(&self.shelves).and_then(|(_, shelf)| random.any(shelf)),
        };
        let (Some(parent), Some(donor)) = (any(), any()) else { return Vec::new() };
        let mut tokens = parent.clone();
        if demanding && self.novelties.is_empty() && random.percent(8) {
            self.edge = Edge::new(parent, random);
            return self.edge.as_ref().map_or(tokens, Edge::next);
        }
        for _ in 0..random.of(&[1, 1, 1, 2, 2, 3]) {
            mutate(&mut tokens, donor, literals, random);
        }
        tokens
    }
}

impl Edge {
    fn new(tokens: &[Token], random: &mut Random) -> Option<Self> {
        let integers = crate::choice::tape::positions(
            tokens,
            |token| matches!(token, Token::Pick(choice, _) if choice.kind == Kind::Integer),
        );
        let at = *random.any(&integers)?;
        let Token::Pick(choice, accepted) = tokens[at] else { return None };
        let reach = accepted.saturating_abs().saturating_add(64);
        let rejected = choice.fit(if random.percent(70) {
            accepted.saturating_add(reach)
        } else {
            accepted.saturating_sub(reach)
        });
        (1..1 << 20).contains(&rejected.abs_diff(accepted).saturating_sub(1)).then(|| Self {
            tokens: tokens.to_vec(),
            at,
            accepted,
            rejected,
        })
    }

    fn middle(&self) -> i128 {
        self.accepted.midpoint(self.rejected)
    }

    fn next(&self) -> Vec<Token> {
        let mut tokens = self.tokens.clone();
        if let Token::Pick(_, value) = &mut tokens[self.at] {
            *value = self.middle();
        }
        tokens
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::order::Choice;
    use crate::search::records::{NODE, integers, values};

    #[test]
    fn rejected_and_overlong_inputs_are_not_kept() {
        let (mut corpus, mut random) = (Corpus::default(), Random(1));
        corpus.note(&integers(&[1]), None, false, &mut random);
        corpus.note(&integers(&[1; LONGEST + 1]), Some(0), false, &mut random);
        assert_eq!(corpus.offspring(false, &[], &mut random), []);
    }

    /// For a bug on a path that few inputs take.
    #[test]
    fn a_rare_behaviour_has_as_many_offspring_as_a_common_one() {
        let (mut corpus, mut random) = (Corpus::default(), Random(1));
        corpus.note(&integers(&[777; 8]), Some(1), false, &mut random);
        (0..1000).for_each(|_| corpus.note(&integers(&[5; 8]), Some(0), false, &mut random));
        let rare = (0..400).filter(|_| values(&corpus.offspring(false, &[], &mut random)).contains(&777)).count();
        assert!((160..240).contains(&rare), "{rare}");
    }

    /// For a bug at the last value that a precondition accepts, such as the last day of a month.
    #[test]
    fn the_edge_of_what_is_accepted_is_found_by_halving() {
        let (mut corpus, mut random) = (Corpus::default(), Random(1));
        corpus.edge = Some(Edge { tokens: integers(&[5000]), at: 0, accepted: 5000, rejected: 10_000 });
        let mut tried = Vec::new();
        while corpus.is_seeking() {
            let tokens = corpus.offspring(true, &[], &mut random);
            tried.extend(values(&tokens));
            corpus.note(&tokens, (values(&tokens)[0] <= 7777).then_some(0), false, &mut random);
        }
        assert!(tried.contains(&7777) && tried.len() <= 13, "{tried:?}");
        for demanding in [false, true] {
            (0..100).for_each(|_| drop(corpus.offspring(demanding, &[], &mut random)));
            assert_eq!(corpus.is_seeking(), demanding);
        }
    }

    /// For a bug in a rewrite rule that matches several levels of a term.
    #[test]
    fn a_term_is_a_novelty_if_its_variants_nest_in_a_new_way() {
        let (mut corpus, mut random) = (Corpus::default(), Random(1));
        let node = |variant| [Token::Open(NODE), Token::Pick(Choice { kind: Kind::Variant, lo: 0, hi: 5 }, variant)];
        for (variants, novelties) in [([1, 2, 3], 1), ([1, 2, 3], 1), ([2, 1, 3], 2)] {
            let term = [variants.map(node).concat(), vec![Token::Close; 3]].concat();
            corpus.note(&term, Some(0), true, &mut random);
            assert_eq!(corpus.novelties.len(), novelties);
        }
    }
}
