//! What a build by `cargo contracts fuzz` tells of a run: the edges that it took, and the values that it compared.

use super::finds::Sign;
use super::passage::{Passage, starts};
use super::random::Random;
use crate::choice::order::Kind;
use crate::choice::tape::Token;
use std::sync::OnceLock;

/// The sizes of what the hooks fill.
pub(crate) const EDGES: usize = 1 << 13;
pub(crate) type Notes = [[u64; 9]; 512];

/// The functions that such a build links in.
#[derive(Clone, Copy)]
pub(crate) struct Hooks {
    pub edges: extern "C" fn(&mut [Sign; EDGES]) -> usize,
    pub listen: extern "C" fn(bool),
    pub compared: extern "C" fn(&mut Notes),
}

/// Set in a worker of such a build.
pub(crate) static HOOKS: OnceLock<Hooks> = OnceLock::new();

/// A value that the code had, and one that it compared it with.
pub(crate) struct Compared {
    had: Vec<u8>,
    wanted: Vec<u8>,
    is_number: bool,
}

impl Compared {
    pub fn all(notes: &Notes) -> Vec<Self> {
        let one = |note: &[u64; 9]| {
            let bytes =
                |words: &[u64]| words.iter().flat_map(|word| word.to_le_bytes()).take(note[0] as usize % 256).collect();
            Self { had: bytes(&note[1..5]), wanted: bytes(&note[5..]), is_number: note[0] < 256 }
        };
        notes.iter().filter(|note| note[0] % 256 != 0).map(one).collect()
    }

    /// `tokens` with what was wanted, or nearly, where they have what the code had. `None` if they have no such place.
    pub fn met(&self, tokens: &[Token], random: &mut Random) -> Option<Vec<Token>> {
        let in_choices = self.is_number && (starts(tokens).is_empty() || random.percent(40));
        if in_choices { self.in_choices(tokens, random) } else { self.in_passage(tokens, random) }
    }

    fn in_choices(&self, tokens: &[Token], random: &mut Random) -> Option<Vec<Token>> {
        let (had, wanted) = (number(&self.had), number(&self.wanted));
        let modulus = 1 << (8 * self.had.len());
        let (from, count) = (random.below(tokens.len()), tokens.len());
        let holds = |at: &usize| matches!(tokens[*at], Token::Pick(_, value) if value.rem_euclid(modulus) == had);
        let is_integer = |at: &usize| matches!(tokens[*at], Token::Pick(choice, _) if choice.kind == Kind::Integer);
        let mut places = (from..count).chain(0..from);
        // A sum or a difference moves as its operand does.
        let at = places.clone().find(holds).or_else(|| places.find(is_integer))?;
        let Token::Pick(choice, value) = tokens[at] else { return None };
        let step = (wanted - had) * if holds(&at) { 1 } else { random.of(&[1, -1]) };
        let new = value.saturating_add(step + random.of(&[0, 0, 0, 1, -1])).rem_euclid(modulus);
        let mut edited = tokens.to_vec();
        edited[at] = Token::Pick(choice, if new > choice.hi { new - modulus } else { new });
        // A longer input only slows the search.
        (!choice.kind.is_length() || new <= 4096).then_some(edited)
    }

    fn in_passage(&self, tokens: &[Token], random: &mut Random) -> Option<Vec<Token>> {
        let mut passage = Passage::any(tokens, random)?;
        let (had, wanted) = self.spellings(&passage, random);
        let (units, from) = (&passage.units, random.below(passage.units.len()));
        let found = (from..units.len()).chain(0..from).find(|at| units[*at..].starts_with(&had));
        let at = found.or_else(|| (wanted.len() > 1 && random.percent(30)).then_some(from))?;
        passage.units.splice(at..at + if found.is_some() { had.len() } else { 0 }, wanted);
        Some(passage.within(tokens))
    }

    /// One of the ways in which both values may stand in `passage`.
    fn spellings(&self, passage: &Passage, random: &mut Random) -> (Vec<i128>, Vec<i128>) {
        let (had, wanted) = (number(&self.had), number(&self.wanted) + random.of(&[0, 0, 0, 0, 1, -1]));
        let units = |bytes: &[u8]| match passage.is_text() {
            true => String::from_utf8_lossy(bytes).chars().map(|letter| letter as i128).collect(),
            false => bytes.iter().map(|byte| i128::from(*byte)).collect::<Vec<i128>>(),
        };
        let widest = if passage.is_text() { char::MAX as i128 } else { 255 };
        let significant = (had.max(wanted).max(1).ilog2() as usize / 8 + 1).min(self.had.len());
        let reversed = |bytes: &[u8]| units(&Vec::from_iter(bytes[..significant].iter().rev().copied()));
        match random.below(6) {
            _ if !self.is_number => (units(&self.had), units(&self.wanted)),
            0 => (units(had.to_string().as_bytes()), units(wanted.to_string().as_bytes())),
            1 if !passage.is_text() => (reversed(&self.had), reversed(&self.wanted)),
            2..5 if had.max(wanted) <= widest && (significant == 1 || self.had.len() == 4 && random.percent(50)) => {
                (vec![had], vec![wanted])
            }
            _ => (units(&self.had[..significant]), units(&self.wanted[..significant])),
        }
    }
}

fn number(bytes: &[u8]) -> i128 {
    bytes.iter().take(8).rev().fold(0, |number, byte| number << 8 | i128::from(*byte))
}

#[cfg(test)]
mod tests {
    use super::super::records::{integers, text, values};
    use super::*;

    fn can_give(note: [u64; 9], tokens: &[Token], wanted: &[Token]) -> bool {
        let (mut notes, random) = ([[0; 9]; 512], &mut Random(0));
        notes[7] = note;
        let compared = &Compared::all(&notes)[0];
        (0..60).filter_map(|_| compared.met(tokens, random)).any(|edited| values(&edited) == values(wanted))
    }

    #[test]
    fn a_value_is_replaced_where_the_input_has_it() {
        let number = |had, wanted| [4, had, 0, 0, 0, wanted, 0, 0, 0];
        assert!(can_give(number(7, -5_i32 as u32 as u64), &integers(&[1, 7]), &integers(&[1, -5])));
        assert!(can_give(number(17, 8080), &text("port=17"), &text("port=8080")));
        assert!(can_give(number('x' as u64, ':' as u64), &text("axb"), &text("a:b")));
        assert!(can_give([256 + 2, 0x6261, 0, 0, 0, 0x6B6F, 0, 0, 0], &text("-ab-"), &text("-ok-")));
    }
}
