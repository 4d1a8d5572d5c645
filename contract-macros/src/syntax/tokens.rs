//! Searches and edits token streams.
//!
//! Opening or building a stream is a call into the compiler from unoptimised code, and most of what a macro costs. So
//! a search stops at its first find, and an edit keeps each stream that it does not change.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use std::fmt::{self, Write};

pub fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if is_spelt(ident, wanted))
}

/// Like `==`, which copies the name to the heap first and takes three times as long.
pub fn is_spelt(ident: &Ident, wanted: &str) -> bool {
    struct Remaining<'a>(&'a str);

    impl Write for Remaining<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            if piece.len() > self.0.len() {
                return Err(fmt::Error);
            }
            self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
            Ok(())
        }
    }

    let mut remaining = Remaining(wanted);
    fmt::write(&mut remaining, format_args!("{ident}")).is_ok() && remaining.0.is_empty()
}

/// The name without any `r#`.
pub fn unraw(ident: &Ident) -> String {
    let name = ident.to_string();
    if let [b'r', b'#', ..] = name.as_bytes() { name[2..].to_owned() } else { name }
}

pub fn is_group(token: Option<&TokenTree>, wanted: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == wanted)
}

/// Whether the token is `wanted`, with more of the same operator after it.
pub fn is_joint(token: Option<&TokenTree>, wanted: char) -> bool {
    is_punct(token, wanted) && matches!(token, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint)
}

pub fn list(tokens: impl ToTokens) -> Vec<TokenTree> {
    open(tokens.into_token_stream())
}

fn open(stream: TokenStream) -> Vec<TokenTree> {
    let trees = stream.into_iter();
    let mut tokens = Vec::with_capacity(trees.size_hint().0);
    // Unoptimised, this is quicker than `collect`.
    for token in trees {
        tokens.push(token);
    }
    tokens
}

/// The token `back` places before `at`.
pub fn before(tokens: &[TokenTree], at: usize, back: usize) -> Option<&TokenTree> {
    tokens.get(at.checked_sub(back)?)
}

pub fn is_path_separator(tokens: &[TokenTree], at: usize) -> bool {
    is_joint(tokens.get(at), ':') && is_punct(tokens.get(at + 1), ':')
}

/// Whether the identifier at `at` stands alone: it is no field, method, lifetime or part of a path.
pub fn stands_alone(tokens: &[TokenTree], at: usize) -> bool {
    let field = is_punct(before(tokens, at, 1), '.') && !is_punct(before(tokens, at, 2), '.');
    let in_path = at >= 2 && is_path_separator(tokens, at - 2) || is_path_separator(tokens, at + 1);
    !field && !in_path && !is_punct(before(tokens, at, 1), '\'')
}

/// The arguments, if the tokens at `at` are a call of the bare name `function`.
pub fn call_of<'a>(tokens: &'a [TokenTree], at: usize, function: &str) -> Option<&'a Group> {
    match tokens.get(at + 1) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
            (is_word(tokens.get(at), function) && stands_alone(tokens, at)).then_some(group)
        }
        _ => None,
    }
}

pub fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// Calls `visit` at each token, at any depth.
pub fn each(tokens: impl ToTokens, visit: &mut dyn FnMut(&[TokenTree], usize)) {
    search(&list(tokens), &mut |tokens, at| {
        visit(tokens, at);
        false
    });
}

pub fn any(tokens: impl ToTokens, mut wanted: impl Fn(&[TokenTree], usize) -> bool) -> bool {
    search(&list(tokens), &mut wanted)
}

fn search(tokens: &[TokenTree], wanted: &mut dyn FnMut(&[TokenTree], usize) -> bool) -> bool {
    let mut at = 0;
    while at < tokens.len() {
        if wanted(tokens, at) || matches!(&tokens[at], TokenTree::Group(group) if search(&open(group.stream()), wanted))
        {
            return true;
        }
        at += 1;
    }
    false
}

pub fn has_word(tokens: impl ToTokens, word: &str) -> bool {
    stream_has_word(tokens.into_token_stream(), word)
}

fn stream_has_word(stream: TokenStream, word: &str) -> bool {
    search(&open(stream), &mut |tokens, at| matches!(&tokens[at], TokenTree::Ident(ident) if is_spelt(ident, word)))
}

/// How many tokens to replace, and with what.
type Replacement = Option<(usize, TokenStream)>;

/// Rebuilds a stream, asking `edit` at each token.
pub fn rewrite(tokens: impl ToTokens, edit: &mut dyn FnMut(&[TokenTree], usize) -> Replacement) -> TokenStream {
    let stream = tokens.into_token_stream();
    edited(stream.clone(), edit).unwrap_or(stream)
}

/// `None` if nothing was replaced.
fn edited(stream: TokenStream, edit: &mut dyn FnMut(&[TokenTree], usize) -> Replacement) -> Option<TokenStream> {
    let tokens = open(stream);
    let mut output = Vec::new();
    let mut copied = 0;
    let mut at = 0;
    while at < tokens.len() {
        if let Some((count, replacement)) = edit(&tokens, at) {
            output.extend_from_slice(&tokens[copied..at]);
            output.append(&mut open(replacement));
            at += count - 1;
            copied = at + 1;
        } else if let TokenTree::Group(group) = &tokens[at]
            && let Some(inner) = edited(group.stream(), edit)
        {
            output.extend_from_slice(&tokens[copied..at]);
            output.push(regroup(group, inner));
            copied = at + 1;
        }
        at += 1;
    }
    (copied > 0).then(|| {
        output.extend_from_slice(tokens.get(copied..).unwrap_or_default());
        output.into_iter().collect()
    })
}

pub fn replace_word(tokens: impl ToTokens, word: &str, replacement: &dyn ToTokens) -> TokenStream {
    rewrite(tokens, &mut |tokens, at| is_word(tokens.get(at), word).then(|| (1, replacement.to_token_stream())))
}

/// The variables that an expression may name: inside `old(..)`, and outside it.
#[derive(Clone, Default)]
pub struct Names {
    pub now: Vec<String>,
    pub old: Vec<String>,
}

impl Names {
    pub fn of(tokens: impl ToTokens) -> Self {
        let mut names = Self::default();
        names.read(&list(tokens), false);
        names
    }

    fn read(&mut self, tokens: &[TokenTree], old: bool) {
        for (at, token) in tokens.iter().enumerate() {
            let found = if old { &mut self.old } else { &mut self.now };
            match token {
                TokenTree::Ident(ident) if stands_alone(tokens, at) => found.push(unraw(ident)),
                TokenTree::Group(group) => {
                    self.read(&list(group.stream()), old || at > 0 && call_of(tokens, at - 1, "old").is_some())
                }
                // A format string captures variables.
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    found.extend(
                        text.split('{').skip(1).filter_map(|rest| rest.split(['}', ':']).next()).map(str::to_owned),
                    );
                }
                _ => {}
            }
        }
    }

    pub fn has_now(&self, name: &str) -> bool {
        self.now.iter().any(|known| known == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.has_now(name) || self.old.iter().any(|known| known == name)
    }
}

/// Puts parentheses around a macro's `$x:expr`, whose invisible ones do not survive a procedural macro.
pub fn with_visible_groups(tokens: TokenStream) -> TokenStream {
    rewrite(tokens, &mut |tokens, at| match &tokens[at] {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            use syn::Expr::{Binary, Cast, Closure, Range, Reference, Unary};
            let inner = with_visible_groups(group.stream());
            let loose = matches!(
                syn::parse2(inner.clone()),
                Ok(Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_))
            );
            Some((1, if loose { quote::quote_spanned!(group.span()=> (#inner)) } else { inner }))
        }
        _ => None,
    })
}

/// A name that the user's code cannot see, if it is a local, and that draws no lint.
pub fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

pub fn first_span(tokens: impl ToTokens) -> Span {
    tokens.into_token_stream().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
