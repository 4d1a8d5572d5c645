//! Finds a lawful outcome of each variant, by mending whichever comparison rejects the candidate at hand.

use super::guesses::with_sequence;
use super::trial::Trial;
use crate::choice::order::SPARSE;
use crate::choice::order::{Choice, Kind, bits};
use crate::choice::tape::group_end;
use crate::choice::tape::{Tag, Token, positions};
use crate::generate::large::VECTOR;
use crate::model::event::{Comparison, Operands};
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::search::lexer::{Lexeme, lex};
use crate::session::memory::Lawful;

/// How many comparisons are mended one after another, and how many edits are tried for each.
const STEPS: usize = 16;
const EDITS: usize = 64;
/// The longest vector that a comparison may call for.
const LONGEST: i128 = 1 << 17;

/// A candidate that is not lawful: its record, and the comparisons that were false of it.
struct Rejected(Vec<Token>, Vec<Comparison>);

fn attempt(trial: &mut Trial<'_>, tokens: Vec<Token>) -> Result<Lawful, Rejected> {
    trial.attempt.source.follow(Mode::Replay, tokens);
    trial.listen();
    let (lawful, heard) = (trial.attempt(Origin::Drawn), trial.heard());
    lawful.ok_or_else(|| Rejected(trial.attempt.source.chooser().closed_tokens(), heard))
}

/// Tries the first `most` combinations of variants, the shallowest first.
pub(super) fn each_variant(trial: &mut Trial<'_>, most: usize, found: &mut Vec<Lawful>) {
    let (mut starts, mut next) = (vec![Vec::new()], 0);
    while let Some(start) = starts.get(next).filter(|_| next < most).cloned() {
        let (fixed, outcome) = (start.len(), attempt(trial, start));
        let tokens = trial.attempt.source.chooser().closed_tokens();
        for (at, token) in tokens.iter().enumerate().skip(fixed) {
            if let Token::Pick(choice @ Choice { kind: Kind::Variant, .. }, _) = *token {
                let others = (1..=choice.hi).take(most.saturating_sub(starts.len()));
                starts.extend(others.map(|other| [&tokens[..at], &[Token::Pick(choice, other)]].concat()));
            }
        }
        found.extend(outcome.map_or_else(|rejected| climb(trial, rejected, fixed), Some));
        next += 1;
    }
}

/// Edits what follows the first `fixed` tokens, for as long as that gets past one more comparison.
fn climb(trial: &mut Trial<'_>, mut current: Rejected, fixed: usize) -> Option<Lawful> {
    let mut passed = Vec::new();
    'steps: for _ in 0..STEPS {
        passed.push(current.1.last()?.text.clone());
        for edit in edits(&current, fixed).take(EDITS).collect::<Vec<_>>() {
            match attempt(trial, edit) {
                Ok(lawful) => return Some(lawful),
                Err(other) if other.1.last().is_some_and(|last| !passed.contains(&last.text)) => {
                    current = other;
                    continue 'steps;
                }
                Err(_) => {}
            }
        }
        break;
    }
    None
}

fn edits(Rejected(tokens, heard): &Rejected, fixed: usize) -> impl Iterator<Item = Vec<Token>> {
    let picks = move || {
        tokens.iter().enumerate().skip(fixed).filter_map(|(at, token)| match token {
            Token::Pick(choice, value) => Some((at, *choice, *value)),
            _ => None,
        })
    };
    let set = |(at, choice, value): (usize, Choice, i128)| {
        if choice.kind.is_length() && value > VECTOR as i128 {
            return with_large_vector(tokens, at.checked_sub(1)?, value).filter(|_| choice.kind != Kind::FixedLength);
        }
        let is_allowed = choice.fit(value) == value;
        let edited = || [&tokens[..at], &[Token::Pick(choice, value)], &tokens[at + 1..]].concat();
        (is_allowed && tokens[at] != Token::Pick(choice, value)).then(edited)
    };
    let guided = heard.iter().rev().take(3).flat_map(|comparison| &comparison.operands).flat_map(move |operands| {
        let (mut literals, shifts) = (Dictionary::default(), shifts(operands));
        literals.read(&operands.to_string());
        let mut edits = Vec::new();
        for (at, choice, value) in picks() {
            let values: Vec<i128> = match choice.kind {
                Kind::Char => literals.chars.clone(),
                Kind::Float => literals.floats.iter().flat_map(|it| [*it, it + 1.0, it - 1.0]).map(bits).collect(),
                Kind::Flag | Kind::Variant | Kind::Form | Kind::Far => Vec::new(),
                _ => shifts.iter().map(|shift| value.saturating_add(*shift)).collect(),
            };
            edits.extend(values.into_iter().filter_map(|value| set((at, choice, value))));
        }
        for open in
            positions(tokens, |token| *token == Token::Open(Tag::Sequence)).into_iter().filter(|at| *at >= fixed)
        {
            edits.extend(literals.texts.iter().filter_map(|text| with_sequence(tokens, open, text, true)));
            edits.extend(literals.lists.iter().filter_map(|list| with_sequence(tokens, open, list, false)));
        }
        edits
    });
    let blind = picks().filter(|(_, choice, _)| choice.kind != Kind::Float);
    guided.chain(blind.filter_map(move |(at, choice, value)| set((at, choice, value.saturating_add(1)))))
}

/// `tokens` with a large vector of this `length` for the sequence that opens at `open`.
fn with_large_vector(tokens: &[Token], open: usize, length: i128) -> Option<Vec<Token>> {
    let pick = |kind, value| Token::Pick(Choice { kind, lo: value, hi: value }, value);
    let head = [pick(Kind::Sparse, SPARSE), pick(Kind::Integer, length)];
    // Its pattern and its changes are the smallest.
    let rest = [Token::Open(Tag::Sequence), Token::Close].repeat(2);
    (length <= LONGEST).then(|| [&tokens[..open], &head, &rest, &tokens[group_end(tokens, open)..]].concat())
}

/// What to add to a number on either side, so that the first two that differ come to meet the comparison.
fn shifts(Operands { left, operator, right }: &Operands) -> Vec<i128> {
    let [left, right] = [left, right].map(|text| numbers(text));
    let pairs = || left.iter().zip(&right);
    let Some((left, right)) = pairs().find(|(left, right)| left != right).or(pairs().next()) else { return Vec::new() };
    let past = match &**operator {
        "<" => -1,
        ">" | "!=" => 1,
        _ => 0,
    };
    let shift = right.saturating_sub(*left).saturating_add(past);
    vec![shift, shift.saturating_neg()]
}

fn numbers(text: &str) -> Vec<i128> {
    let lexemes = lex(text);
    let number = |at: usize| match (lexemes.get(at.wrapping_sub(1)), &lexemes[at]) {
        (Some(Lexeme::Mark('-')), Lexeme::Integer(value)) => Some(-value),
        (_, Lexeme::Integer(value)) => Some(*value),
        _ => None,
    };
    (0..lexemes.len()).filter_map(number).collect()
}
