//! Keeps the shortest input that shows each sign: a word in a result, or an edge of the code.

use super::random::Random;
use crate::choice::tape::Token;
use std::rc::Rc;

/// How many finds are compared to choose a parent. The rarest wins.
const RIVALS: usize = 3;

/// Something that a run has shown, as a number that seldom stands for anything else.
pub(crate) type Sign = u32;

struct Find {
    tokens: Rc<[Token]>,
    /// How many runs have shown its sign.
    hits: u32,
}

impl Find {
    /// A long input is slow, so it must be all the rarer to be worth mutating.
    fn cost(&self) -> u64 {
        u64::from(self.hits) * (100 + self.tokens.len() as u64)
    }
}

pub(crate) struct Finds {
    /// For each sign, the position of its find, counted from 1.
    table: Box<[u32]>,
    finds: Vec<Find>,
    /// The length of the shortest record so far.
    shortest: usize,
}

impl Finds {
    /// It tells `1 << bits` signs apart.
    pub fn new(bits: u32) -> Self {
        Self { table: vec![0; 1 << bits].into(), finds: Vec::new(), shortest: usize::MAX }
    }

    pub fn len(&self) -> usize {
        self.finds.len()
    }

    /// The inputs that are kept.
    pub fn inputs(&self) -> impl Iterator<Item = &[Token]> {
        self.finds.iter().map(|find| &*find.tokens)
    }

    /// Notes a run, unless its record is more than `room` longer than it must be. True if one of its signs is new.
    pub fn note(&mut self, tokens: &[Token], signs: &[Sign], room: usize) -> bool {
        self.shortest = self.shortest.min(tokens.len());
        if tokens.len() - self.shortest > room {
            return false;
        }
        let (mut kept, before, mut at) = (None, self.finds.len(), 0);
        while at < signs.len() {
            let place = signs[at] as usize & (self.table.len() - 1);
            match self.table[place] as usize {
                0 => {
                    let tokens = Rc::clone(kept.get_or_insert_with(|| tokens.into()));
                    self.finds.push(Find { tokens, hits: 1 });
                    self.table[place] = self.finds.len() as u32;
                }
                position => {
                    let find = &mut self.finds[position - 1];
                    find.hits = find.hits.saturating_add(1);
                    if tokens.len() < find.tokens.len() {
                        find.tokens = Rc::clone(kept.get_or_insert_with(|| tokens.into()));
                    }
                }
            }
            at += 1;
        }
        self.finds.len() > before
    }

    /// An input to mutate, which most likely has a rare sign.
    pub fn parent(&self, random: &mut Random) -> Option<Rc<[Token]>> {
        let mut best = random.any(&self.finds)?;
        for _ in 0..random.below(RIVALS + 1) {
            let rival = &self.finds[random.below(self.finds.len())];
            if rival.cost() < best.cost() {
                best = rival;
            }
        }
        Some(Rc::clone(&best.tokens))
    }
}

#[cfg(test)]
mod tests {
    use super::super::records::{list, values};
    use super::*;

    #[test]
    fn a_sign_keeps_its_shortest_input_and_a_rare_one_is_preferred() {
        let (mut finds, random) = (Finds::new(8), &mut Random(1));
        assert!(finds.note(&list(&[1, 2, 3]), &[7], 100));
        assert!((0..50).all(|_| !finds.note(&list(&[4]), &[7], 100)));
        assert!(finds.note(&list(&[5, 6]), &[7, 8], 100));
        let parents: Vec<_> = (0..400).map(|_| values(&finds.parent(random).unwrap())).collect();
        let rare = parents.iter().filter(|parent| **parent == [5, 6]).count();
        assert!(rare > 260 && parents.iter().filter(|parent| **parent == [4]).count() == 400 - rare);
    }
}
