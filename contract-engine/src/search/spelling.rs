//! Finds the choices that build a value, given only how it prints.

use crate::choice::order::{Choice, Kind, bits};
use crate::choice::tape::Token;
use std::cmp::Reverse;

/// How many options are tried for a choice that the text gives no hint about.
const BLIND: usize = 256;

/// Builds a value from choices. It gives the value's text, if there is a value, and the record of the choices.
pub(crate) type Print<'a> = &'a mut dyn FnMut(&[i128]) -> (Option<String>, Vec<Token>);

/// Changes one choice at a time, for as long as that makes more of the text agree.
pub(crate) fn choices_for(wanted: &str, print: Print<'_>) -> Option<Vec<i128>> {
    let mut attempt = |choices: &[i128]| {
        let (text, tokens) = print(choices);
        let score = text.map(|text| {
            let agreed = std::iter::zip(text.bytes(), wanted.bytes()).take_while(|(ours, theirs)| ours == theirs);
            (agreed.count(), Reverse(text.len().abs_diff(wanted.len())))
        });
        let pick = |token| if let Token::Pick(choice, value) = token { Some((choice, value)) } else { None };
        (score, tokens.into_iter().filter_map(pick).collect::<Vec<_>>())
    };
    let values = |picks: &[(Choice, i128)]| picks.iter().map(|(_, value)| *value).collect::<Vec<_>>();
    let (goal, (mut best, mut picks)) = (Some((wanted.len(), Reverse(0))), attempt(&[]));
    loop {
        let (before, mut at) = (best, 0);
        while best != goal && at < picks.len() {
            for option in options(picks[at].0, wanted) {
                let mut choices = values(&picks);
                choices[at] = option;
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
            return (best == goal).then(|| values(&picks));
        }
    }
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
