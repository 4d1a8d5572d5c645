//! A text or a list of bytes within a record, taken out to be edited as a whole.

use super::packets::RAW;
use super::random::Random;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::Token;
use std::ops::Range;

pub(crate) struct Passage {
    /// Its tokens, from its length to its last element.
    pub span: Range<usize>,
    length: Choice,
    /// Its code points or its bytes.
    pub units: Vec<i128>,
}

/// The positions of the lengths of all passages.
pub(crate) fn starts(tokens: &[Token]) -> Vec<usize> {
    crate::choice::tape::positions(tokens, |token| {
        matches!(token, Token::Pick(Choice { kind: Kind::TextLength | Kind::ByteLength, .. }, _))
    })
}

impl Passage {
    pub fn at(tokens: &[Token], start: usize) -> Option<Self> {
        let Token::Pick(length, _) = *tokens.get(start)? else { return None };
        let (mut units, mut end) = (Vec::new(), start + 1);
        while let [Token::Open(_), Token::Pick(_, unit), Token::Close, ..] = tokens[end..] {
            units.push(unit);
            end += 3;
        }
        matches!(tokens.get(end), Some(Token::Close)).then_some(Self { span: start..end, length, units })
    }

    pub fn any(tokens: &[Token], random: &mut Random) -> Option<Self> {
        Self::at(tokens, *random.any(&starts(tokens))?)
    }

    pub fn is_text(&self) -> bool {
        self.length.kind == Kind::TextLength
    }

    /// Code points and raw bytes as units of this passage.
    pub fn encoded(&self, codes: &[i128]) -> Vec<i128> {
        let mut units = Vec::with_capacity(codes.len());
        for &code in codes {
            match char::from_u32(code as u32) {
                Some(letter) if code > 0x7F && !self.is_text() => {
                    units.extend(letter.encode_utf8(&mut [0; 4]).bytes().map(i128::from))
                }
                _ => units.push(code % RAW),
            }
        }
        units
    }

    /// `tokens`, from which it was taken, with it as it is now.
    pub fn within(&self, tokens: &[Token]) -> Vec<Token> {
        let element = match self.is_text() {
            true => Choice { kind: Kind::Char, lo: 0, hi: char::MAX as i128 },
            false => Choice { kind: Kind::Integer, lo: 0, hi: 255 },
        };
        let mut edited = Vec::with_capacity(tokens.len() - self.span.len() + 1 + 3 * self.units.len());
        edited.extend_from_slice(&tokens[..self.span.start]);
        edited.push(Token::Pick(self.length, self.units.len() as i128));
        let mut at = 0;
        while at < self.units.len() {
            let open = Token::Open(crate::choice::tape::Tag::Element);
            edited.extend_from_slice(&[open, Token::Pick(element, self.units[at]), Token::Close]);
            at += 1;
        }
        edited.extend_from_slice(&tokens[self.span.end..]);
        edited
    }
}
