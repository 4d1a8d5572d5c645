//! Reads `calls!(store.put(_, 0) -> Err(_))`.

use super::bindings;
use crate::syntax::sources::Sources;
use crate::syntax::text::text;
use crate::syntax::tokens::{each, hidden, is_punct, is_word, list, rewrite, stands_alone};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Pat, Result, Token};

const FORM: &str =
    "write `calls!(function)` or `calls!(value.method)`, with any patterns as in `calls!(store.put(_, 0) -> Err(_))`";

/// One `calls!`.
#[derive(Clone)]
pub struct Counted {
    /// The variable that holds its counter.
    pub counter: Ident,
    pub text: String,
    pub span: Span,
    pub callee: Callee,
    pub arguments: Option<Vec<Pat>>,
    pub result: Option<Pat>,
}

impl Counted {
    /// Whether it counts only some of the calls.
    pub fn has_patterns(&self) -> bool {
        self.arguments.iter().flatten().chain(&self.result).any(|pattern| !matches!(pattern, Pat::Wild(_)))
    }
}

#[derive(Clone)]
pub enum Callee {
    Function(syn::Path),
    Method(Box<Expr>, Ident),
}

/// The arguments, if the tokens at `at` are our `calls!`. A crate may have a macro of that name, which then wins.
pub fn at(tokens: &[TokenTree], at: usize) -> Option<&Group> {
    let TokenTree::Group(arguments) = tokens.get(at + 2).filter(|_| is_punct(tokens.get(at + 1), '!'))? else {
        return None;
    };
    let is_declared = || has_own_macro(&Sources::around(tokens[at].span()));
    (is_word(tokens.get(at), "calls") && stands_alone(tokens, at) && !is_declared()).then_some(arguments)
}

fn has_own_macro(sources: &Sources) -> bool {
    let imports = |rest: &str| {
        let declaration = &rest[..rest.find(';').map_or(0, |end| end + 1)];
        ["calls ;", "calls ,", "calls }"].iter().any(|end| format!(" {declaration}").contains(&format!(" {end}")))
    };
    // A `use` does not say what kind of item it brings.
    let is_other_item = || ["mod calls", "fn calls", "calls : :"].iter().any(|words| sources.has(words));
    sources.has("macro_rules ! calls") || sources.after("use").any(imports) && !is_other_item()
}

pub fn counter(arguments: &Group) -> Ident {
    let mut hasher = DefaultHasher::new();
    text(arguments.stream()).hash(&mut hasher);
    hidden(&format!("calls_{:x}", hasher.finish()))
}

/// `clause` with 0 for each `calls!`, which reads no variable where the clause is evaluated.
pub fn without(clause: &dyn ToTokens) -> TokenStream {
    rewrite(clause, &mut |tokens, position| at(tokens, position).map(|_| (3, quote!(0_usize))))
}

/// Each `calls!` in `clause`.
pub fn all(clause: &Expr) -> Result<Vec<Counted>> {
    let mut found = Vec::new();
    each(clause, &mut |tokens, position| found.extend(at(tokens, position).map(parse)));
    found.into_iter().collect()
}

fn parse(whole: &Group) -> Result<Counted> {
    let malformed = || Error::new(whole.span(), FORM);
    let tokens = list(whole.stream());
    let arrow = (0..tokens.len()).find(|at| is_punct(tokens.get(*at), '-') && is_punct(tokens.get(at + 1), '>'));
    let result = arrow.map(|at| Pat::parse_multi.parse2(tokens[at + 2..].iter().cloned().collect()));
    let (callee, arguments) = match &tokens[..arrow.unwrap_or(tokens.len())] {
        [callee @ .., TokenTree::Group(arguments)] => {
            let patterns =
                |input: ParseStream<'_>| Punctuated::<_, Token![,]>::parse_terminated_with(input, Pat::parse_multi);
            (callee, Some(Vec::from_iter(patterns.parse2(arguments.stream()).map_err(|_| malformed())?)))
        }
        _ if arrow.is_some() => return Err(malformed()),
        callee => (callee, None),
    };
    let callee = match syn::parse2(callee.iter().cloned().collect()).map_err(|_| malformed())? {
        Expr::Path(function) => Callee::Function(function.path),
        Expr::Field(syn::ExprField { base, member: syn::Member::Named(method), .. }) => Callee::Method(base, method),
        _ => return Err(malformed()),
    };
    let (result, mut bound) = (result.transpose().map_err(|_| malformed())?, Vec::new());
    if let Some(rest) = arguments.iter().flatten().find(|pattern| matches!(pattern, Pat::Rest(_))) {
        return Err(Error::new_spanned(rest, "write `_` for each argument, or leave the parentheses out"));
    }
    arguments.iter().flatten().chain(&result).for_each(|pattern| bindings(pattern, &mut bound));
    if let Some(name) = bound.first() {
        let message = format!("as a pattern, `{name}` would match any value; write `_`, a literal or a constant");
        return Err(Error::new(name.span(), message));
    }
    Ok(Counted {
        counter: counter(whole),
        text: format!("calls!({})", text(whole.stream())),
        span: whole.span(),
        callee,
        arguments,
        result,
    })
}
