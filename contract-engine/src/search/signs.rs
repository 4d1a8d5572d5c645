//! Reads from a result's text how far the code has come: which variants it has, which error, and at what position.

use super::finds::Sign;

/// Small numbers are told apart, since they are often positions. Others are known by their number of digits.
const SMALL: u32 = 20;

/// Adds a sign for each word and number of `text`, in the company of the word before it.
///
/// What stands in quotes is mostly a copy of the input, so it counts only in an error, and there only by whole words.
pub(crate) fn read(text: &[u8], signs: &mut Vec<Sign>) {
    let is_error = matches!(text, [b'E', b'r', b'r', ..]);
    let (mut at, mut context, mut is_quoted) = (0, 0_u32, false);
    while at < text.len() {
        let (start, mut word) = (at, 0_u32);
        match text[at] {
            b'a'..=b'z' | b'A'..=b'Z' => {
                while at < text.len() && matches!(text[at], b'a'..=b'z' | b'A'..=b'Z' | b'_') {
                    word = mixed(word, text[at] as u32);
                    at += 1;
                }
                let is_prose = is_error && at - start > 2 && matches!(text[start - (start > 0) as usize], b' ' | b'"');
                if !is_quoted || is_prose {
                    signs.push(mixed(context, word));
                    context = word;
                }
            }
            b'0'..=b'9' => {
                while at < text.len() && text[at].is_ascii_digit() {
                    word = if word < SMALL { word * 10 + (text[at] - b'0') as u32 } else { word };
                    at += 1;
                }
                if !is_quoted {
                    signs.push(mixed(context, if word < SMALL { word } else { SMALL + (at - start) as u32 }));
                }
            }
            b'\\' => at += 2,
            b'\'' if !is_quoted && at + 2 < text.len() && text[at + 2] == b'\'' => at += 3,
            other => {
                is_quoted ^= other == b'"';
                // Whether a text or a list is empty, and whether a number is negative.
                if matches!(other, b'"' | b']' | b'-') && (!is_quoted || other == b'"') && at > 0 {
                    let is_empty = matches!(text[at - 1], b'"' | b'[');
                    signs.push(mixed(context, (other as u32) << 8 | is_empty as u32));
                }
                at += 1;
            }
        }
    }
}

#[inline(always)]
fn mixed(first: u32, second: u32) -> u32 {
    let product = ((first as u64 ^ 0x9E37_79B9) * 0x2545_F491 + second as u64) % 0xFFFF_FFFB * 0x4F6C_DD1D;
    (product >> 24) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn signs(text: &str) -> Vec<Sign> {
        let mut signs = Vec::new();
        read(text.as_bytes(), &mut signs);
        signs
    }

    #[test]
    fn kinds_and_positions_differ_and_copies_of_the_input_do_not() {
        assert_ne!(signs("Err(Empty)"), signs("Err(Digit)"));
        assert_ne!(signs("Err(At(3))"), signs("Err(At(4))"));
        assert_ne!(signs(r#"Err("expected a colon")"#), signs(r#"Err("expected a digit")"#));
        assert_ne!(signs(r#"Ok("")"#), signs(r#"Ok("a")"#));
        assert_eq!(signs(r#"Ok("some words")"#), signs(r#"Ok("other \" text 5")"#));
        assert_eq!(signs("Err(Char('x'))"), signs("Err(Char('y'))"));
        assert_eq!(signs("Some(4711)"), signs("Some(1234)"));
    }
}
