//! Tells from the crate's text whether a type holds values of a parameter, or is only marked with it.

use crate::syntax::sources::Sources;
use crate::syntax::tokens::unraw;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Ident;

/// Whether a `ty` may hold a value of `parameter`. It may wherever the text does not show otherwise.
pub fn holds(ty: &dyn ToTokens, parameter: &Ident) -> bool {
    let mut words = Vec::new();
    flatten(ty.to_token_stream(), &mut words);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    Search { span: parameter.span(), assumed: Vec::new() }.in_words(&words, &unraw(parameter))
}

fn flatten(tokens: TokenStream, words: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream(), words),
            TokenTree::Group(group) => {
                words.push("(".to_owned());
                flatten(group.stream(), words);
                words.push(")".to_owned());
            }
            TokenTree::Ident(name) => words.push(unraw(&name)),
            other => words.push(other.to_string()),
        }
    }
}

struct Search {
    span: proc_macro2::Span,
    /// The arguments that are being looked into, by type and position. Leading back to one adds nothing.
    assumed: Vec<(String, usize)>,
}

impl Search {
    fn in_words(&mut self, words: &[&str], parameter: &str) -> bool {
        let mut within = Nesting::default();
        (0..words.len()).any(|at| {
            within.pass(words, at);
            // Before one colon it is given a bound.
            words[at] == parameter
                && !matches!(words[at + 1..], [":", next, ..] if next != ":")
                && within.0.iter().rev().all(|(name, position)| self.in_argument(name, *position))
        })
    }

    fn in_argument(&mut self, name: &str, position: usize) -> bool {
        let argument = (name.to_owned(), position);
        if name == "PhantomData" || self.assumed.contains(&argument) {
            return false;
        }
        if !name.starts_with(char::is_uppercase) || ["Vec", "Option", "Box", "Result"].contains(&name) {
            return true;
        }
        let sources = Sources::around(self.span);
        let declared = declarations(&sources, name);
        self.assumed.push(argument);
        let holds = declared.is_empty() || declared.iter().any(|words| self.in_declaration(words, position));
        self.assumed.pop();
        holds
    }

    fn in_declaration(&mut self, words: &[&str], position: usize) -> bool {
        let mut within = Nesting::default();
        let mut parameter = None;
        for at in 0..words.len() {
            within.pass(words, at);
            match within.0[..] {
                [] => return parameter.is_none_or(|parameter| self.in_words(&words[at + 1..], parameter)),
                // A lifetime may be left out where the type is used, and then positions tell nothing.
                [_] if matches!(words[at..], ["<", "'", ..]) => return true,
                [(_, own)] if own == position && matches!(words[at], "<" | ",") => {
                    parameter = words.get(at + 1).copied()
                }
                _ => {}
            }
        }
        true
    }
}

/// The brackets that are open, each with the word before it and the commas that it has had.
#[derive(Default)]
struct Nesting<'a>(Vec<(&'a str, usize)>);

impl<'a> Nesting<'a> {
    fn pass(&mut self, words: &[&'a str], at: usize) {
        let previous = at.checked_sub(1).map_or("", |before| words[before]);
        match (words[at], self.0.last_mut()) {
            ("<", _) => self.0.push((previous, 0)),
            ("(" | "[" | "{", _) => self.0.push(("", 0)),
            (">", _) if previous == "-" => {}
            (">" | ")" | "]" | "}", _) => _ = self.0.pop(),
            (",", Some((_, commas))) => *commas += 1,
            _ => {}
        }
    }
}

/// The words that follow `name` in each declaration of a type that is called so.
pub fn declarations<'s>(sources: &'s Sources, name: &str) -> Vec<Vec<&'s str>> {
    let mut found = Vec::new();
    for keyword in ["struct", "enum", "type"] {
        for rest in sources.after(&format!("{keyword} {name}")) {
            let mut depth = 0;
            let is_within = |word: &&str| {
                depth += i32::from(matches!(*word, "{" | "[" | "(")) - i32::from(matches!(*word, "}" | "]" | ")"));
                depth > 0 || !matches!(*word, "}" | ";")
            };
            found.push(rest.split(' ').take_while(is_within).collect());
        }
    }
    found
}
