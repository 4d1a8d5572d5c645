//! Finds the literals in Rust source, or in a value's `Debug` text.

/// A token that the search cares about.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Lexeme<'a> {
    Integer(i128),
    Float(f64),
    Char(char),
    Text(String),
    Word(&'a str),
    Mark(char),
}

/// Splits `text`, skipping comments. Anything malformed is passed over.
pub(crate) fn lex(text: &str) -> Vec<Lexeme<'_>> {
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '/' if after.starts_with('/') => after.split_once('\n').map_or("", |(_, rest)| rest),
            '/' if after.starts_with('*') => after.split_once("*/").map_or("", |(_, rest)| rest),
            '"' => {
                let (mut content, mut rest) = (String::new(), after);
                while !rest.starts_with('"')
                    && let Some((next, after)) = unescape(rest)
                {
                    content.push(next);
                    rest = after;
                }
                found.push(Lexeme::Text(content));
                rest.get(1..).unwrap_or("")
            }
            '\'' => match unescape(after).and_then(|(c, rest)| Some((c, rest.strip_prefix('\'')?))) {
                Some((c, rest)) => {
                    found.push(Lexeme::Char(c));
                    rest
                }
                None => after,
            },
            '0'..='9' => {
                let (literal, rest) = rest.split_at(number_length(rest));
                found.extend(number(literal));
                rest
            }
            _ if is_word(first) => {
                let (word, rest) = rest.split_at(rest.find(|c| !is_word(c)).unwrap_or(rest.len()));
                found.push(Lexeme::Word(word));
                rest
            }
            _ => {
                found.extend((!first.is_whitespace()).then_some(Lexeme::Mark(first)));
                after
            }
        };
    }
    found
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn unescape(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let code = |digits: &str| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    let c = match chars.next()? {
        '\\' => match chars.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            'x' => return Some((code(text.get(2..4)?)?, &text[4..])),
            'u' => return text.get(3..)?.split_once('}').and_then(|(digits, rest)| Some((code(digits)?, rest))),
            other => other,
        },
        other => other,
    };
    Some((c, chars.as_str()))
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digit_at = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let continues = |at: usize| match bytes[at] {
        b'.' => digit_at(at + 1),
        b'-' | b'+' => matches!(bytes[at - 1], b'e' | b'E') && digit_at(at + 1) && !text.starts_with("0x"),
        other => other.is_ascii_alphanumeric() || other == b'_',
    };
    (1..bytes.len()).find(|at| !continues(*at)).unwrap_or(bytes.len())
}

fn number(literal: &str) -> Option<Lexeme<'static>> {
    let literal = literal.replace('_', "");
    let radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| literal.starts_with(prefix));
    let digits = literal.split(['u', 'i']).next()?;
    match radix {
        Some((_, radix)) => i128::from_str_radix(&digits[2..], radix).ok().map(Lexeme::Integer),
        None => digits
            .parse()
            .ok()
            .map(Lexeme::Integer)
            .or_else(|| digits.split('f').next()?.parse().ok().map(Lexeme::Float)),
    }
}
