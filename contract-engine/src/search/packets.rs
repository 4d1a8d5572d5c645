//! Finds binary data in source: lists of bytes, hex dumps and magic numbers.

use super::lexer::{Lexeme, lex};

/// Added to a byte, it gives a code that is no character, and so stands for that byte and not for its UTF-8.
pub(super) const RAW: i128 = 0x11_0000;
/// A list whose end is further away than this is a table.
const REACH: usize = 4_000;

/// A byte as a code.
pub(super) fn code(byte: u8) -> i128 {
    i128::from(byte) + if byte.is_ascii() { 0 } else { RAW }
}

/// The bytes of the list whose `[` comes just before `source`, if it holds only such literals.
pub(super) fn list(source: &str) -> Option<Vec<u8>> {
    // Most brackets are not worth splitting into tokens.
    let start = source.trim_start();
    if !start.starts_with(|first: char| first.is_ascii_digit() || first == '/') && !start.starts_with("b'") {
        return None;
    }
    let end = source.bytes().take(REACH).position(|byte| byte == b']')?;
    let mut bytes = Vec::new();
    for lexeme in lex(&source[..end]) {
        match lexeme {
            Lexeme::Integer(value) => bytes.push(value.try_into().ok()?),
            Lexeme::Char(letter) => bytes.push(letter.try_into().ok()?),
            Lexeme::Mark(',') | Lexeme::Word("b") => {}
            _ => return None,
        }
    }
    (bytes.len() > 1).then_some(bytes)
}

/// The bytes that `text` spells, if it is a hex dump of at least four.
pub(super) fn dump(text: &str) -> Option<Vec<u8>> {
    let digits: Vec<u32> =
        text.split_whitespace().flat_map(str::chars).map(|it| it.to_digit(16)).collect::<Option<_>>()?;
    let is_dump = digits.len() >= 8 && digits.len().is_multiple_of(2);
    is_dump.then(|| digits.chunks(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect())
}

/// The bytes, highest first, of the number whose `0x` comes just before `source`. Its digits give its width.
pub(super) fn magic(source: &str) -> Option<Vec<u8>> {
    let digits: String = source.chars().filter(|it| *it != '_').take_while(char::is_ascii_hexdigit).collect();
    let value = u64::from_str_radix(&digits, 16).ok()?;
    Some(value.to_be_bytes()[8 - digits.len().div_ceil(2).min(8)..].to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_may_have_comments_and_nothing_but_bytes() {
        assert_eq!(list("\n // head\n 0x89_u8, b'P', /* length */ 7,\n]; [1, 2]"), Some(vec![0x89, b'P', 7]));
        for other in ["0]", "0; 16]", "1, 256]", "1..4]", "1, n]", "1, 2"] {
            assert_eq!(list(other), None, "{other}");
        }
    }

    #[test]
    fn a_dump_has_whole_bytes() {
        assert_eq!(dump("cafe 00\n 1F"), Some(vec![0xCA, 0xFE, 0, 0x1F]));
        assert_eq!(["cafe001", "cafe", "cafe001g"].map(dump), [None, None, None]);
    }

    #[test]
    fn a_magic_number_keeps_its_leading_zeros() {
        assert_eq!(magic("0000_A1b2_u32;"), Some(vec![0, 0, 0xA1, 0xB2]));
        assert_eq!(["", "1ffffffffffffffff"].map(magic), [None, None]);
    }
}
