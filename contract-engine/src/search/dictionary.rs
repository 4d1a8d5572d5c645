//! The literals that a search draws on.

use super::lexer::{Lexeme, lex};
use std::collections::{BTreeMap, VecDeque};

/// The most literals of one kind that are kept. The first ones read are the most relevant.
const ROOM: usize = 64;

/// Values that the code under check mentions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dictionary {
    pub integers: Vec<i128>,
    pub floats: Vec<f64>,
    pub chars: Vec<i128>,
    /// Strings, as code points.
    pub texts: Vec<Vec<i128>>,
    /// Lists of integers.
    pub lists: Vec<Vec<i128>>,
}

fn keep<T: PartialEq>(known: &mut Vec<T>, new: T) {
    if known.len() < ROOM && !known.contains(&new) {
        known.push(new);
    }
}

impl Dictionary {
    /// Adds the literals in Rust source or `Debug` text.
    pub fn read(&mut self, text: &str) {
        self.add(&lex(text));
    }

    /// Adds the literals of `code`, then those of the functions and constants in `file` that it reaches.
    pub fn read_with_helpers(&mut self, code: &str, file: &str) {
        let (code, file) = (lex(code), lex(file));
        let mut unread = definitions(&file);
        let mut queue = VecDeque::from([&code[..]]);
        while let Some(item) = queue.pop_front() {
            self.add(item);
            for lexeme in item {
                if let Lexeme::Word(name) = lexeme {
                    queue.extend(unread.remove(name).into_iter().flatten().take(4).map(|start| item_at(&file, start)));
                }
            }
        }
    }

    /// Adds all that `other` holds.
    pub fn extend(&mut self, other: &Self) {
        other.integers.iter().for_each(|value| keep(&mut self.integers, *value));
        other.floats.iter().for_each(|value| keep(&mut self.floats, *value));
        other.chars.iter().for_each(|value| keep(&mut self.chars, *value));
        other.texts.iter().for_each(|value| keep(&mut self.texts, value.clone()));
        other.lists.iter().for_each(|value| keep(&mut self.lists, value.clone()));
    }

    fn add(&mut self, lexemes: &[Lexeme<'_>]) {
        let mut list = None;
        for (at, lexeme) in lexemes.iter().enumerate() {
            let negative = at > 0 && lexemes[at - 1] == Lexeme::Mark('-');
            match lexeme {
                Lexeme::Integer(value) => {
                    keep(&mut self.integers, *value);
                    let signed = if negative { -value } else { *value };
                    keep(&mut self.integers, signed);
                    keep(&mut self.integers, folded(*value, &lexemes[at + 1..]));
                    list.iter_mut().for_each(|list: &mut Vec<i128>| list.push(signed));
                }
                Lexeme::Float(value) => keep(&mut self.floats, if negative { -value } else { *value }),
                Lexeme::Char(c) => {
                    keep(&mut self.chars, *c as i128);
                    if at > 0 && lexemes[at - 1] == Lexeme::Word("b") {
                        keep(&mut self.integers, *c as i128);
                    }
                }
                // A sentence is a message, not data.
                Lexeme::Text(text) if text.len() <= 2 * ROOM && text.split_whitespace().count() <= 2 => {
                    let codes: Vec<i128> = text.chars().map(|c| c as i128).collect();
                    let ends = codes.iter().take(3).chain(codes.iter().rev().take(2));
                    ends.for_each(|code| keep(&mut self.chars, *code));
                    if at > 0 && lexemes[at - 1] == Lexeme::Word("b") {
                        keep(&mut self.lists, codes.clone());
                    }
                    keep(&mut self.texts, codes);
                    // The steps of a path or of a JSON pointer are words too.
                    for step in text.strip_prefix('/').into_iter().flat_map(|steps| steps.split('/')) {
                        keep(&mut self.texts, step.chars().map(|c| c as i128).collect());
                    }
                }
                Lexeme::Mark('[' | '{') => list = Some(Vec::new()),
                Lexeme::Mark(']' | '}') => {
                    list.take().into_iter().filter(|list| !list.is_empty()).for_each(|list| keep(&mut self.lists, list))
                }
                Lexeme::Word(_) => list = None,
                _ => {}
            }
        }
    }
}

/// The value of a chain such as `60 * 60 * 24` or `1 << 20` that starts with `value`.
fn folded(value: i128, rest: &[Lexeme<'_>]) -> i128 {
    use Lexeme::{Integer, Mark, Word};
    let (result, rest) = match rest {
        [Mark('*'), Integer(other), rest @ ..] => (value.checked_mul(*other), rest),
        [Mark('+'), Integer(other), rest @ ..] => (value.checked_add(*other), rest),
        [Mark('<'), Mark('<'), Integer(other @ 0..127), rest @ ..] => (value.checked_mul(1 << other), rest),
        [Mark('.'), Word("pow"), Mark('('), Integer(other @ 0..127), rest @ ..] => {
            (value.checked_pow(*other as u32), rest)
        }
        _ => return value,
    };
    result.map_or(value, |result| folded(result, rest))
}

/// Where the functions, constants and statics of each name start.
fn definitions<'a>(file: &[Lexeme<'a>]) -> BTreeMap<&'a str, Vec<usize>> {
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for at in 1..file.len() {
        if let (Lexeme::Word("fn" | "const" | "static"), Lexeme::Word(name)) = (&file[at - 1], &file[at])
            && *name != "fn"
        {
            found.entry(*name).or_default().push(at + 1);
        }
    }
    found
}

fn item_at<'a, 'b>(file: &'a [Lexeme<'b>], start: usize) -> &'a [Lexeme<'b>] {
    let mut depth = 0;
    let length = file[start..].iter().position(|lexeme| {
        match lexeme {
            Lexeme::Mark('{' | '[' | '(') => depth += 1,
            Lexeme::Mark('}' | ']' | ')') => depth -= 1,
            _ => {}
        }
        depth <= 0 && matches!(lexeme, Lexeme::Mark(';' | '}'))
    });
    &file[start..start + length.unwrap_or(0)]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(code: &str) -> Dictionary {
        let mut dictionary = Dictionary::default();
        dictionary.read(code);
        dictionary
    }

    /// For a bug at a limit that the code writes as a sum, a product or a power.
    #[test]
    fn constant_expressions_give_their_values() {
        let integers = read("f(60 * 60 * 24, 1 << 20, 10_u32.pow(9), -40, 7 << 126)").integers;
        assert!([86_400, 1 << 20, 1_000_000_000, -40].iter().all(|value| integers.contains(value)), "{integers:?}");
    }

    /// For a bug behind a check of a magic number.
    #[test]
    fn byte_strings_and_arrays_of_literals_give_lists() {
        assert_eq!(read(r#"(b"PK", [0xFF, -2], [1, x])"#).lists, [[80, 75], [255, -2]]);
    }

    /// For a bug behind a keyword. Messages and comments would only dilute the keywords.
    #[test]
    fn words_are_kept_and_sentences_are_not() {
        let dictionary = read(r#"if s == "on" { panic!("this is not allowed") } // "off""#);
        assert_eq!(dictionary.texts, [[111, 110]]);
        assert_eq!(dictionary.chars, [111, 110]);
    }

    /// For a bug at a limit that only a helper mentions.
    #[test]
    fn the_helpers_that_code_reaches_are_read_nearest_first() {
        let file = "const LIMIT: u8 = 33; fn unused() { 44 } fn helper() { helper(22) + LIMIT }";
        let mut dictionary = Dictionary::default();
        dictionary.read_with_helpers("helper(11)", file);
        assert_eq!(dictionary.integers, [11, 22, 33]);
    }

    #[test]
    fn a_large_table_does_not_crowd_out_what_came_before() {
        let mut dictionary = read("777");
        dictionary.extend(&read(&format!("{:?}", Vec::from_iter(0..500))));
        assert_eq!((dictionary.integers[0], dictionary.integers.len()), (777, ROOM));
    }
}
