//! Finds the choices that build a value, given only how it prints.

use super::lexer::{Lexeme, lex};
use crate::choice::order::{Choice, Kind, bits};
use crate::choice::tape::{self, Token};
use std::cmp::Reverse;

/// How many options are tried for a choice that the text gives no hint about.
const BLIND: usize = 256;

/// Builds a value from choices. It gives the value's text, if there is a value, and the record of the choices.
pub(crate) type Print<'a> = &'a mut dyn FnMut(&[i128]) -> (Option<String>, Vec<Token>);

/// Changes one choice at a time, for as long as that makes more of the text agree. Where it cannot make all of it,
/// the error holds the choices that came nearest.
pub(crate) fn choices_for(wanted: &str, print: Print<'_>) -> Result<Vec<i128>, Vec<i128>> {
    let mut attempt = |choices: &[i128]| {
        let (text, tokens) = print(choices);
        let score = text.map(|text| {
            let agreed = std::iter::zip(text.bytes(), wanted.bytes()).take_while(|(ours, theirs)| ours == theirs);
            (agreed.count(), Reverse(text.len().abs_diff(wanted.len())))
        });
        (score, tape::picks(&tokens))
    };
    let values = |picks: &[(Choice, i128)]| picks.iter().map(|(_, value)| *value).collect::<Vec<_>>();
    let (goal, (mut best, mut picks)) = (Some((wanted.len(), Reverse(0))), attempt(&[]));
    loop {
        let (before, mut at) = (best, 0);
        while best != goal && at < picks.len() {
            // A whole text or list at once spares a search for each of its elements.
            let wholes = if picks[at].0.kind.is_length() { sequences(picks[at].0, wanted) } else { Vec::new() };
            for option in wholes.into_iter().chain(options(picks[at].0, wanted).into_iter().map(|it| vec![it])) {
                let mut choices = values(&picks);
                let end = if option.len() > 1 { choices.len() } else { at + 1 };
                choices.splice(at..end, option);
                let (score, made) = attempt(&choices);
                if score > best && made.len() > at {
                    (best, picks) = (score, made);
                }
                if best == goal {
                    break;
                }
            }
            at += 1;
        }
        if best == goal || best == before {
            return if best == goal { Ok(values(&picks)) } else { Err(values(&picks)) };
        }
    }
}

/// The choices of each text in `wanted`, or of each list of numbers.
fn sequences(length: Choice, wanted: &str) -> Vec<Vec<i128>> {
    let (mut all, mut list) = (Vec::new(), Vec::new());
    let lexemes = lex(wanted);
    for (at, lexeme) in lexemes.iter().enumerate() {
        match (lexeme, length.kind == Kind::TextLength) {
            (Lexeme::Text(text), true) => all.push(text.chars().map(|letter| letter as i128).collect()),
            (Lexeme::Integer(value), false) => {
                list.push(if at > 0 && lexemes[at - 1] == Lexeme::Mark('-') { -value } else { *value })
            }
            (Lexeme::Mark('['), false) => list.clear(),
            (Lexeme::Mark(']'), false) => all.push(std::mem::take(&mut list)),
            _ => {}
        }
    }
    all.into_iter().map(|units: Vec<i128>| [vec![units.len() as i128], units].concat()).collect()
}

fn options(choice: Choice, text: &str) -> Vec<i128> {
    let words = |inside: fn(char) -> bool| text.split(move |letter: char| !inside(letter));
    let mut options: Vec<i128> = match choice.kind {
        Kind::Integer => {
            let numbers = words(|letter| letter == '-' || letter.is_ascii_digit());
            numbers.filter_map(|word| word.parse().ok()).chain(0..2).collect()
        }
        Kind::Float => {
            let numbers = words(|letter| "-.".contains(letter) || letter.is_alphanumeric());
            numbers.filter_map(|word| word.parse().ok()).map(bits).collect()
        }
        Kind::Char => text.chars().chain(['\0', '\t', '\n', '\r']).map(|letter| letter as i128).collect(),
        kind if kind.is_length() => (choice.lo..=choice.hi).take(text.len() + 1).collect(),
        _ => (choice.lo..=choice.hi).take(BLIND).collect(),
    };
    options.sort_unstable();
    options.dedup();
    options
}
