//! Source text and positions, for reports and docs.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;

type Position = (usize, usize);

fn extent(span: Span) -> Option<(Position, Position)> {
    let span = proc_macro::is_available().then(|| span.unwrap())?;
    let (start, end) = (span.start(), span.end());
    Some(((start.line(), start.column()), (end.line(), end.column())))
}

/// The tokens on one line, spaced as their author spaced them.
pub fn text(tokens: impl ToTokens) -> String {
    let mut writer = Writer { text: String::new(), end: None, joint: false };
    writer.stream(tokens.into_token_stream());
    writer.text
}

struct Writer {
    text: String,
    end: Option<Position>,
    joint: bool,
}

impl Writer {
    fn stream(&mut self, tokens: TokenStream) {
        for token in tokens {
            let TokenTree::Group(group) = &token else {
                self.piece(&token.to_string(), token.span());
                self.joint =
                    matches!(&token, TokenTree::Punct(punct) if punct.spacing() == proc_macro2::Spacing::Joint);
                continue;
            };
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => {
                    self.stream(group.stream());
                    continue;
                }
            };
            self.piece(open, group.span_open());
            self.stream(group.stream());
            if self.text.ends_with(',')
                && extent(group.span_close()).zip(self.end).is_some_and(|((start, _), end)| start.0 > end.0)
            {
                self.text.pop();
            }
            self.piece(close, group.span_close());
        }
    }

    fn piece(&mut self, piece: &str, span: Span) {
        let extent = extent(span);
        let touching = extent.zip(self.end).is_some_and(|((start, _), end)| start == end);
        let tight = self.text.ends_with(['(', '[', '.'])
            || self.text.ends_with("::")
            || piece == ":" && self.text.ends_with(char::is_alphanumeric)
            || matches!(piece, ")" | "]" | "," | ";" | ".");
        if !(self.text.is_empty() || touching || tight || self.joint) {
            self.text.push(' ');
        }
        self.text.push_str(piece);
        (self.end, self.joint) = (extent.map(|(_, end)| end), false);
    }
}

/// The file, line and column of `span`.
pub fn place(span: Span) -> (String, u32, u32) {
    let (line, column) = extent(span).map_or((0, 0), |(start, _)| start);
    let file = if proc_macro::is_available() { span.unwrap().file() } else { String::new() };
    (file, line as u32, column as u32)
}

/// The absolute path of the Rust file that holds `span`, if it is on disk.
pub fn file_on_disk(span: Span) -> Option<String> {
    let path = proc_macro::is_available().then(|| span.unwrap().local_file())??;
    let path = std::path::absolute(path)
        .ok()
        .filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "rs"))?;
    path.into_os_string().into_string().ok()
}

/// The closest of `known` to a mistyped word, if any is close.
pub fn closest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<char>>();
    let unshared = |first: &str, second: &str| {
        let (mut rest, mut extra) = (letters(second), 0);
        for letter in letters(first) {
            match rest.iter().position(|other| *other == letter) {
                Some(at) => drop(rest.remove(at)),
                None => extra += 1,
            }
        }
        extra + rest.len()
    };
    known
        .iter()
        .copied()
        .min_by_key(|candidate| unshared(word, candidate))
        .filter(|candidate| unshared(word, candidate) <= 2)
}
