//! Finds the ends and the corners of what a contract allows, by pushing the numbers of a lawful outcome outwards.

use super::climb;
use super::trial::Trial;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::{Tag, Token};
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::session::memory::Lawful;

/// How many variants, and how many of the numbers in each, are pushed.
const VARIANTS: usize = 4;
const NUMBERS: usize = 6;
/// Up to this many numbers, every corner is looked for.
const CORNERED: usize = 3;

/// Numbers to move together, each with its direction.
type Direction<'a> = &'a [(usize, i128)];

pub(super) fn find(trial: &mut Trial<'_>) -> Vec<Lawful> {
    let (mut starts, mut found) = (Vec::new(), Vec::new());
    climb::each_variant(trial, VARIANTS, &mut starts);
    for start in starts {
        trial.attempt.source.replay(start.recipe.choices.clone(), true);
        if trial.attempt(Origin::Drawn).is_some() {
            let tokens = trial.attempt.source.chooser().closed_tokens();
            Region { trial, found: &mut found }.corners(&tokens);
        }
    }
    let mut known = std::collections::BTreeSet::new();
    found.retain(|lawful| known.insert(lawful.key.clone()));
    found
}

/// The positions of the integers that are not in a sequence.
fn numbers(tokens: &[Token]) -> Vec<usize> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < tokens.len() && found.len() < NUMBERS {
        match tokens[at] {
            Token::Open(Tag::Sequence) => at = crate::choice::tape::group_end(tokens, at) - 1,
            Token::Pick(Choice { kind: Kind::Sparse, .. }, _) => at += 1,
            Token::Pick(Choice { kind: Kind::Integer, lo, hi }, _) if lo < hi => found.push(at),
            _ => {}
        }
        at += 1;
    }
    found
}

struct Region<'a, 't> {
    trial: &'a mut Trial<'t>,
    found: &'a mut Vec<Lawful>,
}

impl Region<'_, '_> {
    fn corners(&mut self, start: &[Token]) {
        let places = numbers(start);
        let all_ways: Vec<Vec<i128>> = match places.len() {
            0 => return,
            count @ ..=CORNERED => {
                (0..1 << count).map(|mask| (0..count).map(|at| 1 - 2 * (mask >> at & 1)).collect()).collect()
            }
            count => {
                let one_apart = |odd: usize| (0..count).map(move |at| if at == odd { 1 } else { -1 }).collect();
                [vec![1; count], vec![-1; count]].into_iter().chain((0..count).map(one_apart)).collect()
            }
        };
        for ways in all_ways {
            let mut order: Vec<(usize, i128)> = places.iter().copied().zip(ways).collect();
            // Where one number's room depends on another's, each gets to go first.
            for _ in 0..if order.len() <= CORNERED { order.len() } else { 1 } {
                let corner = self.corner(start, &order);
                if self.keep(corner) {
                    break;
                }
                order.rotate_left(1);
            }
        }
    }

    /// Pushes the numbers in this order until none will go further.
    fn corner(&mut self, start: &[Token], order: &[(usize, i128)]) -> Vec<Token> {
        let mut tokens = start.to_vec();
        for pass in 0..CORNERED {
            let mut moves = order.iter().filter(|one| self.push(&mut tokens, &[**one])).count();
            // Two numbers whose sum or difference is bound move only together, and the earlier has its way.
            for (first, second) in
                (0..order.len().min(CORNERED)).flat_map(|at| (0..at).map(move |earlier| (earlier, at)))
            {
                for way in [1, -1] {
                    moves += usize::from(self.push(&mut tokens, &[order[first], (order[second].0, way)]));
                }
            }
            if moves == 0 || pass == 0 && order.len() == 1 {
                break;
            }
        }
        tokens
    }

    /// Adds an outcome. False if it is new.
    fn keep(&mut self, tokens: Vec<Token>) -> bool {
        self.trial.attempt.source.follow(Mode::Replay, tokens);
        let Some(lawful) = self.trial.attempt(Origin::Drawn) else { return true };
        let is_known = self.found.last().is_some_and(|last| last.key == lawful.key);
        self.found.push(lawful);
        is_known
    }

    fn is_lawful(&mut self, tokens: &[Token], direction: Direction<'_>, steps: u128) -> bool {
        self.trial.attempt.source.follow(Mode::Replay, moved(tokens, direction, steps));
        self.trial.attempt(Origin::Drawn).is_some()
    }

    /// Moves as far as stays lawful. False if that is not at all.
    fn push(&mut self, tokens: &mut Vec<Token>, direction: Direction<'_>) -> bool {
        let room = |(at, way): &(usize, i128)| match tokens[*at] {
            Token::Pick(choice, value) => value.abs_diff(if *way > 0 { choice.hi } else { choice.lo }),
            _ => 0,
        };
        let room = direction.iter().map(room).min().unwrap_or(0);
        if room == 0 || !self.is_lawful(tokens, direction, 1) {
            return false;
        }
        let (mut lawful, mut unlawful) = (1, room);
        if self.is_lawful(tokens, direction, room) {
            lawful = room;
        }
        while unlawful - lawful > 1 {
            // First the number of digits is found, and then the digits.
            let (low, high) = (lawful.ilog2(), unlawful.ilog2());
            let middle = if high > low + 1 { 1 << low.midpoint(high) } else { lawful.midpoint(unlawful) };
            *(if self.is_lawful(tokens, direction, middle) { &mut lawful } else { &mut unlawful }) = middle;
        }
        *tokens = moved(tokens, direction, lawful);
        true
    }
}

fn moved(tokens: &[Token], direction: Direction<'_>, steps: u128) -> Vec<Token> {
    let mut tokens = tokens.to_vec();
    for (at, way) in direction {
        if let Token::Pick(_, value) = &mut tokens[*at] {
            *value = if *way > 0 { value.wrapping_add_unsigned(steps) } else { value.wrapping_sub_unsigned(steps) };
        }
    }
    tokens
}
