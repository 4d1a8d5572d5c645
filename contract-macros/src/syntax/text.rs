//! Source text and positions, for reports and docs.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// Spans have positions only inside the compiler.
pub(super) fn located(span: Span) -> Option<proc_macro::Span> {
    proc_macro::is_available().then(|| span.unwrap())
}

/// The tokens on one line, spaced as their author spaced them.
pub fn text(tokens: impl ToTokens) -> String {
    let mut writer = Writer { text: String::new(), last: None, joint: false };
    writer.stream(tokens.into_token_stream());
    writer.text
}

struct Writer {
    text: String,
    /// The span of the last piece.
    last: Option<Span>,
    joint: bool,
}

impl Writer {
    fn stream(&mut self, tokens: TokenStream) {
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.group(group),
                TokenTree::Ident(ident) => self.piece(&ident.to_string(), ident.span()),
                TokenTree::Literal(literal) => self.piece(&literal.to_string(), literal.span()),
                TokenTree::Punct(punct) => {
                    self.piece(punct.as_char().encode_utf8(&mut [0; 4]), punct.span());
                    self.joint = matches!(punct.spacing(), Spacing::Joint);
                }
            }
        }
    }

    fn group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::None => return self.stream(group.stream()),
        };
        self.piece(open, group.span_open());
        self.stream(group.stream());
        if self.text.ends_with(',') && self.gap(group.span_close()).is_some_and(|(end, next)| next.line() > end.line())
        {
            self.text.pop();
        }
        self.piece(close, group.span_close());
    }

    fn piece(&mut self, piece: &str, span: Span) {
        let tight = match (self.text.as_bytes(), piece.as_bytes()) {
            ([] | [.., b'(' | b'[' | b'.'] | [.., b':', b':'], _) | (_, [b')' | b']' | b',' | b';' | b'.']) => true,
            (_, [b':']) => self.text.ends_with(char::is_alphanumeric),
            _ => false,
        };
        // Each position is a call into the compiler, so none is asked for that could not matter.
        if !(tight || self.joint || self.touches(span)) {
            self.text.push(' ');
        }
        self.text.push_str(piece);
        self.last = Some(span);
        self.joint = false;
    }

    fn touches(&self, span: Span) -> bool {
        let Some((end, next)) = self.gap(span) else { return false };
        end.column() == next.column() && end.line() == next.line()
    }

    /// The end of the last piece, and `next`.
    fn gap(&self, next: Span) -> Option<(proc_macro::Span, proc_macro::Span)> {
        Some((located(self.last?)?.end(), located(next)?))
    }
}

pub fn line(span: Span) -> u32 {
    located(span).map_or(0, |span| span.line() as u32)
}

/// The file, line and column of `span`.
pub fn place(span: Span) -> (String, u32, u32) {
    located(span).map(|span| (span.file(), span.line() as u32, span.column() as u32)).unwrap_or_default()
}

/// The absolute path of the Rust file that holds `span`, if it is on disk.
pub fn file_on_disk(span: Span) -> Option<String> {
    let path = located(span)?.local_file()?;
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
