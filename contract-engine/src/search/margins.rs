//! Keeps, for each comparison in a clause, the input that has come closest to turning it, and pushes that further.

use super::random::Random;
use crate::choice::order::Kind;
use crate::choice::tape::{Token, positions};

/// After this many offspring that came no closer, an input is left alone.
const PATIENCE: u32 = 120;

/// A comparison in one run, and how far apart its operands were.
#[derive(Clone, Copy)]
pub(crate) struct Margin {
    pub text: &'static str,
    pub distance: u128,
}

struct Closest {
    margin: Margin,
    tokens: Vec<Token>,
    patience: u32,
    /// The latest edit that brought it closer: a position, and what was added there.
    step: Option<(usize, i128)>,
}

#[derive(Default)]
pub(crate) struct Margins {
    closest: Vec<Closest>,
    /// The edit that is being tried.
    step: Option<(usize, i128)>,
}

impl Margins {
    pub fn note(&mut self, tokens: &[Token], margins: &[Margin]) {
        let step = self.step.take();
        for margin in margins {
            match self.closest.iter_mut().find(|it| std::ptr::eq(it.margin.text, margin.text)) {
                Some(known) if margin.distance < known.margin.distance => {
                    *known = Closest { margin: *margin, tokens: tokens.to_vec(), patience: PATIENCE, step };
                }
                // On a ridge, one number must move for nothing before another can gain.
                Some(known) if margin.distance == known.margin.distance && step.is_some() => {
                    tokens.clone_into(&mut known.tokens);
                }
                Some(_) => {}
                None => {
                    self.closest.push(Closest {
                        margin: *margin,
                        tokens: tokens.to_vec(),
                        patience: PATIENCE,
                        step: None,
                    });
                }
            }
        }
    }

    /// Forgets what has stopped coming closer, so that the search can start again elsewhere.
    pub fn restart(&mut self) {
        self.closest.retain(|closest| closest.patience > 0);
    }

    /// One of the closest inputs, with one of its numbers moved.
    pub fn offspring(&mut self, random: &mut Random) -> Option<Vec<Token>> {
        let at = random.below(self.closest.len());
        let closest = self.closest.get_mut(at).filter(|closest| closest.patience > 0)?;
        closest.patience -= 1;
        let numbers =
            positions(&closest.tokens, |token| matches!(token, Token::Pick(choice, _) if choice.kind == Kind::Integer));
        let Some(place) = random.any(&numbers).copied() else {
            closest.patience = 0;
            return None;
        };
        let Token::Pick(choice, value) = closest.tokens[place] else { return None };
        let distance = closest.margin.distance.min(1 << 120) as i128 + 1;
        let room = choice.hi.saturating_sub(choice.lo).max(1);
        let length = match random.below(5) {
            0 => distance - i128::from(random.percent(50)),
            1 => distance >> random.below(8),
            2 => value.saturating_abs() >> random.below(10),
            _ => 1 << random.below(room.ilog2() as usize + 1),
        };
        let fresh = (place, length.max(1) * random.of(&[1, -1]));
        // What has helped is tried again, twice as far.
        let (place, step) = closest.step.take().map_or(fresh, |(place, step)| (place, step.saturating_mul(2)));
        let mut tokens = closest.tokens.clone();
        if let Some(Token::Pick(_, value)) = tokens.get_mut(place) {
            *value = value.saturating_add(step);
        }
        self.step = Some((place, step));
        Some(tokens)
    }
}

#[cfg(test)]
mod tests {
    use super::super::records::{integers, values};
    use super::*;

    #[test]
    fn it_climbs_to_a_narrow_peak() {
        const TEXT: &str = "height <= 0";
        let distance = |x: i128| (5 * (x - 712_345)).max(3 * (712_345 - x)) as u128;
        let (mut margins, random, mut tokens) = (Margins::default(), &mut Random(3), integers(&[0]));
        let reached = (0..400).any(|_| {
            let distance = distance(values(&tokens)[0]);
            margins.note(&tokens, &[Margin { text: TEXT, distance }]);
            tokens = margins.offspring(random).unwrap_or_else(|| integers(&[0]));
            distance == 0
        });
        assert!(reached);
    }

    #[test]
    fn it_follows_a_ridge() {
        const TEXT: &str = "a ridge";
        let distance = |x: i128, y: i128| (3 * x - 1065).max(432 - x - y).max(y - 77) as u128;
        let (mut margins, random, mut tokens) = (Margins::default(), &mut Random(3), integers(&[374, 3]));
        let reached = (0..600).any(|_| {
            let distance = distance(values(&tokens)[0], values(&tokens)[1]);
            margins.note(&tokens, &[Margin { text: TEXT, distance }]);
            tokens = margins.offspring(random).unwrap_or_else(|| integers(&[374, 3]));
            distance == 0
        });
        assert!(reached);
    }
}
