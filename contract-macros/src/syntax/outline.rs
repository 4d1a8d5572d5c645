//! What stands around an item in its source file, which a macro's own input does not show.
//!
//! The file may be missing, and a macro may have made the item, so every answer is optional. They serve to word
//! errors and to leave out what could not compile or run, and never decide what a contract means.

use super::text::{file_on_disk, place};
use proc_macro2::{Ident, Span};
use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;
use syn::ext::IdentExt;

/// An item or a statement, up to its `;` or its opening brace.
#[derive(Default)]
struct Header {
    /// Its names, `!` and `<`, but for those in parentheses.
    words: Vec<String>,
    lines: Option<RangeInclusive<u32>>,
    parent: Option<usize>,
}

impl Header {
    fn has(&self, word: &str) -> bool {
        self.words.iter().any(|known| known == word)
    }

    /// The words that follow `keyword name`.
    fn after(&self, keyword: &str, name: &str) -> Option<&[String]> {
        self.words.windows(2).position(|pair| pair == [keyword, name]).map(|at| &self.words[at + 2..])
    }

    fn keyword(&self) -> Option<&str> {
        self.words.iter().map(String::as_str).find(|word| ["fn", "impl", "trait", "mod", "!"].contains(word))
    }
}

/// The headers of one file.
pub struct Outline {
    source: String,
    headers: Vec<Header>,
    is_root: bool,
}

/// A function, found in its file.
pub struct Surroundings {
    outline: Rc<Outline>,
    at: usize,
    name: String,
}

impl Outline {
    /// The outline of the file that holds `span`.
    pub fn around(span: Span) -> Option<Rc<Self>> {
        thread_local!(static LAST: RefCell<Option<Rc<Outline>>> = const { RefCell::new(None) });
        let path = file_on_disk(span)?;
        let source = std::fs::read_to_string(&path).ok()?;
        LAST.with_borrow_mut(|last| {
            if last.as_ref().is_none_or(|last| last.source != source) {
                let is_this = |argument| std::path::absolute(argument).is_ok_and(|input| input.as_os_str() == &*path);
                *last = Some(Rc::new(Self::read(source, std::env::args_os().any(is_this))));
            }
            last.clone()
        })
    }

    pub fn read(source: String, is_root: bool) -> Self {
        let (mut headers, mut header, mut depth, mut line) = (Vec::<Header>::new(), Header::default(), 0_usize, 1);
        let (mut rest, mut parentheses) = (&source[..], 0_usize);
        while !rest.is_empty() {
            let token;
            (token, rest) = rest.split_at(token_length(rest));
            match token {
                "(" => (depth, parentheses) = (depth + 1, parentheses + 1),
                ")" => (depth, parentheses) = (depth.saturating_sub(1), parentheses.saturating_sub(1)),
                "[" => depth += 1,
                "]" => depth = depth.saturating_sub(1),
                "{" | "}" | ";" if depth == 0 => {
                    let parent = match token {
                        "{" => Some(headers.len()),
                        "}" => header.parent.and_then(|at| headers[at].parent),
                        _ => header.parent,
                    };
                    headers.push(std::mem::replace(&mut header, Header { parent, ..Header::default() }));
                }
                _ if parentheses == 0
                    && (token == "!" && depth == 0 || token == "<" || token.chars().all(is_letter)) =>
                {
                    header.words.extend((token != "r").then(|| token.to_owned()));
                    header.lines = Some(header.lines.map_or(line, |lines| *lines.start())..=line);
                }
                _ => line += token.matches('\n').count() as u32,
            }
        }
        Self { source, headers, is_root }
    }

    /// Whether the file declares a struct or an enum of this name, and none that is generic.
    pub fn has_plain_type(&self, name: &str) -> bool {
        let declarations = |keyword| self.headers.iter().filter_map(move |header| header.after(keyword, name));
        let is_generic = |after: &[String]| after.first().is_some_and(|word| word == "<");
        let mut all = declarations("struct").chain(declarations("enum")).peekable();
        all.peek().is_some() && !all.any(is_generic) && declarations("trait").next().is_none()
    }

    /// The function `name` on `line`, unless it is part of a macro.
    pub fn find(self: Rc<Self>, name: &str, line: u32) -> Option<Surroundings> {
        let is_here = |header: &Header| header.lines.as_ref().is_some_and(|lines| lines.contains(&line));
        let mut found = self.headers.iter().enumerate().filter(|(_, it)| is_here(it) && it.after("fn", name).is_some());
        let (Some((at, _)), None) = (found.next(), found.next()) else { return None };
        Some(Surroundings { outline: self, at, name: name.to_owned() }).filter(|found| !found.is_within("!"))
    }
}

impl Surroundings {
    pub fn of(function: &Ident) -> Option<Self> {
        Outline::around(function.span())?.find(&function.unraw().to_string(), place(function.span()).1)
    }

    /// The keyword of the item that holds the function.
    pub fn holder(&self) -> Option<&str> {
        self.outline.headers[self.outline.headers[self.at].parent?].keyword()
    }

    /// Whether an item with this keyword holds it, at any depth.
    pub fn is_within(&self, keyword: &str) -> bool {
        let headers = &self.outline.headers;
        let mut enclosing = std::iter::successors(headers[self.at].parent, |at| headers[*at].parent);
        enclosing.any(|at| headers[at].keyword() == Some(keyword))
    }

    pub fn is_at_the_root(&self) -> bool {
        self.outline.is_root && self.outline.headers[self.at].parent.is_none()
    }

    /// Whether a function of the same name stands beside it under `#[provides]`, whatever the configuration.
    pub fn is_also_provided(&self) -> bool {
        let own = &self.outline.headers[self.at];
        let is_twin = |header: &Header| header.parent == own.parent && header.after("fn", &self.name).is_some();
        let twins = || self.outline.headers.iter().filter(|header| is_twin(header));
        twins().any(|header| header.has("provides") && !header.has("requires"))
            && !twins().any(|header| header.has("cfg") || header.has("cfg_attr"))
    }
}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The length of the word, comment, literal or single character that `rest` starts with.
fn token_length(rest: &str) -> usize {
    let through = |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len());
    let word = rest.find(|letter| !is_letter(letter)).unwrap_or(rest.len());
    let hashes = rest[word..].len() - rest[word..].trim_start_matches('#').len();
    if matches!(&rest[..word], "r" | "br" | "cr") && rest[word + hashes..].starts_with('"') {
        return through(word + hashes + 1, &format!("\"{}", "#".repeat(hashes)));
    }
    let mut letters = rest.chars();
    match (letters.next(), letters.next(), letters.next()) {
        _ if word > 0 => word,
        (Some('/'), Some('/'), _) => through(2, "\n"),
        (Some('/'), Some('*'), _) => {
            let mut end = 2;
            while let Some(inner) = rest[end..through(end, "*/")].find("/*") {
                end += inner + token_length(&rest[end + inner..]);
            }
            through(end, "*/")
        }
        (Some('\''), Some('\\'), Some(escaped)) => through(2 + escaped.len_utf8(), "'"),
        (Some('\''), Some(letter), Some('\'')) => 2 + letter.len_utf8(),
        (Some('"'), ..) => {
            let mut escaped = true;
            let is_end = |letter| {
                let counts = !escaped;
                escaped = counts && letter == '\\';
                counts && letter == '"'
            };
            rest.find(is_end).map_or(rest.len(), |at| at + 1)
        }
        (first, ..) => first.map_or(0, char::len_utf8),
    }
}
