//! Searches and edits token streams.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

pub fn is_punct(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(token: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == wanted)
}

pub fn is_group(token: Option<&TokenTree>, wanted: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == wanted)
}

/// Whether the token is `wanted`, with more of the same operator after it.
pub fn is_joint(token: Option<&TokenTree>, wanted: char) -> bool {
    is_punct(token, wanted) && matches!(token, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint)
}

pub fn list(tokens: impl ToTokens) -> Vec<TokenTree> {
    tokens.into_token_stream().into_iter().collect()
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
    let tokens = list(tokens);
    for (at, token) in tokens.iter().enumerate() {
        visit(&tokens, at);
        if let TokenTree::Group(group) = token {
            each(group.stream(), visit);
        }
    }
}

pub fn any(tokens: impl ToTokens, wanted: impl Fn(&[TokenTree], usize) -> bool) -> bool {
    let mut found = false;
    each(tokens, &mut |tokens, at| found = found || wanted(tokens, at));
    found
}

pub fn has_word(tokens: impl ToTokens, word: &str) -> bool {
    any(tokens, |tokens, at| is_word(tokens.get(at), word))
}

/// How many tokens to replace, and with what.
type Replacement = Option<(usize, TokenStream)>;

/// Rebuilds a stream, asking `edit` at each token.
pub fn rewrite(tokens: impl ToTokens, edit: &mut dyn FnMut(&[TokenTree], usize) -> Replacement) -> TokenStream {
    let (tokens, mut output, mut at) = (list(tokens), Vec::new(), 0);
    while at < tokens.len() {
        match (edit(&tokens, at), &tokens[at]) {
            (Some((count, replacement)), _) => {
                output.extend(replacement);
                at += count - 1;
            }
            (None, TokenTree::Group(group)) => output.push(regroup(group, rewrite(group.stream(), edit))),
            (None, other) => output.push(other.clone()),
        }
        at += 1;
    }
    output.into_iter().collect()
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
                TokenTree::Ident(ident) if stands_alone(tokens, at) => found.push(ident.unraw().to_string()),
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
