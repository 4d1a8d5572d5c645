//! Records for the tests of the tactics that edit them.

use crate::choice::order::{Choice, Kind};
use crate::choice::tape::{Tag, Token};

pub(super) const INTEGER: Choice = Choice { kind: Kind::Integer, lo: -1_000_000, hi: 1_000_000 };
pub(super) const NODE: Tag = Tag::Type("Node");

pub(super) fn integers(values: &[i128]) -> Vec<Token> {
    values.iter().map(|value| Token::Pick(INTEGER, *value)).collect()
}

pub(super) fn list(values: &[i128]) -> Vec<Token> {
    let length = Token::Pick(Choice { kind: Kind::Length, lo: 0, hi: 100 }, values.len() as i128);
    let elements = integers(values).into_iter().flat_map(|pick| [Token::Open(Tag::Element), pick, Token::Close]);
    [Token::Open(Tag::Sequence), length].into_iter().chain(elements).chain([Token::Close]).collect()
}

pub(super) fn text(text: &str) -> Vec<Token> {
    let length = Token::Pick(Choice { kind: Kind::TextLength, lo: 0, hi: 100 }, text.chars().count() as i128);
    let letter = |letter: char| Token::Pick(Choice { kind: Kind::Char, lo: 0, hi: char::MAX as i128 }, letter as i128);
    let elements = text.chars().flat_map(|it| [Token::Open(Tag::Element), letter(it), Token::Close]);
    [Token::Open(Tag::Sequence), length].into_iter().chain(elements).chain([Token::Close]).collect()
}

/// Nodes within each other, outermost first, each with one of `values`.
pub(super) fn chain(values: &[i128]) -> Vec<Token> {
    let nodes = integers(values).into_iter().flat_map(|pick| [Token::Open(NODE), pick]);
    nodes.chain(values.iter().map(|_| Token::Close)).collect()
}

/// The values in a record, without its lengths.
pub(super) fn values(tokens: &[Token]) -> Vec<i128> {
    let value = |token: &Token| match token {
        Token::Pick(choice, value) if !choice.kind.is_length() => Some(*value),
        _ => None,
    };
    tokens.iter().filter_map(value).collect()
}
