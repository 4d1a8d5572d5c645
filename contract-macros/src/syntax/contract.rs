//! The arguments of `#[contract(..)]` and `#[requires(..)]`.

use super::marks::Mark;
use super::text::{closest, text};
use super::tokens::{any, each, is_group, is_joint, is_punct, with_visible_groups};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, GenericArgument, LitStr, Result, Token, Type, WherePredicate};

/// Each clause, and how it is written.
const FORMS: [(&str, &str); 22] = [
    ("pre", "pre = x > 0"),
    ("post", "post = result > x"),
    ("panics", "panics = divisor == 0"),
    ("cancelled", "cancelled = self.len() == old(self.len())"),
    ("forall", "forall(k: u8)"),
    ("modifies", "modifies(self.len, buf)"),
    ("pure", "pure"),
    ("case", "case = negative"),
    ("inputs", "inputs(n = 0..=99)"),
    ("example", "example(lo = 1, hi = 2)"),
    ("replay", "replay = \"the token from a failure's report\""),
    ("outputs", "outputs = [n, 2 * n]"),
    ("with", "with(T = u8, N = 3)"),
    ("given", "given(R = Reader)"),
    ("budget", "budget = 1_000_000"),
    ("modular", "modular"),
    ("trusted", "trusted = \"why no test may run it\""),
    ("untested", "untested = \"why it has no test\""),
    ("runtime", "runtime = path::to::block_on"),
    ("invariant", "invariant = self.lo <= self.hi"),
    ("bounds", "bounds(T: Ord)"),
    ("reachable", "reachable"),
];

/// One clause of an attribute.
#[derive(Clone)]
pub struct Written {
    pub keyword: Ident,
    pub value: Value,
}

#[derive(Clone)]
pub enum Value {
    Flag,
    Expression(Box<Expr>),
    Name(Ident),
    Reason(LitStr),
    Variables(Vec<(Ident, Type)>),
    Places(Vec<Expr>),
    Domains(Vec<(Ident, Expr)>),
    Instance(Vec<(Ident, GenericArgument)>),
    Bounds(Vec<WherePredicate>),
    /// An attribute that has `given`, as a whole.
    Attribute(TokenStream),
}

impl Written {
    /// What follows the keyword.
    pub fn text(&self) -> String {
        fn joined<T>(parts: &[T], part: impl Fn(&T) -> String) -> String {
            parts.iter().map(part).collect::<Vec<_>>().join(", ")
        }
        match &self.value {
            Value::Flag => String::new(),
            Value::Expression(expr) => text(without_parentheses(expr)),
            Value::Name(name) => name.to_string(),
            Value::Reason(reason) => text(reason),
            Value::Variables(variables) => joined(variables, |(name, ty)| format!("{name}: {}", text(ty))),
            Value::Places(places) => joined(places, |place| text(place)),
            Value::Domains(domains) => joined(domains, |(name, values)| format!("{name} = {}", text(values))),
            Value::Instance(types) => joined(types, |(name, ty)| format!("{name} = {}", text(ty))),
            Value::Bounds(bounds) => joined(bounds, |bound| text(bound)),
            Value::Attribute(arguments) => text(arguments),
        }
    }

    /// The error for a clause that cannot stand on `item`, which takes `allowed`.
    pub fn misplaced(&self, item: &str, allowed: &str) -> Error {
        let home = match self.keyword.to_string().as_str() {
            "invariant" | "bounds" => "a struct or an enum",
            "reachable" => "an `impl` block",
            _ => "a function",
        };
        Error::new(self.keyword.span(), format!("`{}` belongs on {home}; {item} takes {allowed}", self.keyword))
    }
}

pub fn without_parentheses(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => without_parentheses(&inner.expr),
        Expr::Group(inner) => without_parentheses(&inner.expr),
        _ => expr,
    }
}

/// The clauses of one attribute.
pub fn clauses(mark: &Mark) -> Result<Vec<Written>> {
    let mut arguments = mark.arguments.clone();
    // Both are rare, so one search stands for two.
    if any(arguments.clone(), |tokens, at| is_group(tokens.get(at), Delimiter::None) || is_arrow(tokens, at)) {
        arguments = with_visible_groups(arguments);
        refuse_arrows(&arguments)?;
    }
    if mark.name == "ensures" {
        return Err(
            mark.error(format!("a postcondition is written `#[contract(post = {})]`", in_our_words(&arguments)))
        );
    }
    let all = |input: ParseStream<'_>| {
        let mut clauses = Vec::new();
        while !input.is_empty() {
            clauses.push(clause(input)?);
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(input.error("expected `,` before the next clause"));
            }
        }
        Ok(clauses)
    };
    all.parse2(arguments)
}

/// A condition from another tool, as it is written here.
pub fn in_our_words(condition: impl ToTokens) -> String {
    let renamed = super::tokens::rewrite(condition, &mut |tokens, at| {
        let is_ret = super::tokens::is_word(tokens.get(at), "ret") && super::tokens::stands_alone(tokens, at);
        is_ret.then(|| (1, Ident::new("result", tokens[at].span()).into_token_stream()))
    });
    text(renamed)
}

/// Whether the tokens at `at` are `==>`.
fn is_arrow(tokens: &[TokenTree], at: usize) -> bool {
    is_joint(tokens.get(at), '=') && is_joint(tokens.get(at + 1), '=') && is_punct(tokens.get(at + 2), '>')
}

fn refuse_arrows(arguments: &TokenStream) -> Result<()> {
    let mut found = None;
    each(arguments, &mut |tokens, at| {
        if is_arrow(tokens, at) && found.is_none() {
            let ends = |token: &TokenTree| is_punct(Some(token), ',');
            let mut start = tokens[..at].iter().rposition(ends).map_or(0, |comma| comma + 1);
            let named =
                FORMS.iter().map(|form| form.0).find(|keyword| super::tokens::is_word(tokens.get(start), keyword));
            start = (start + 2 * usize::from(named.is_some())).min(at);
            let (left, right) = (&tokens[start..at], tokens[at + 3..].iter().take_while(|token| !ends(token)));
            let (left, right) = (in_our_words(quote!(#(#left)*)), in_our_words(quote!(#(#right)*)));
            let message = format!(
                "Rust has no `==>`: write `#[contract({} = implies({left}, {right}))]`",
                named.unwrap_or("post")
            );
            found = Some(Error::new_spanned(tokens[at..at + 3].iter().cloned().collect::<TokenStream>(), message));
        }
    });
    found.map_or(Ok(()), Err)
}

fn clause(input: ParseStream<'_>) -> Result<Written> {
    let fork = input.fork();
    let keyword = input.call(Ident::parse_any).ok();
    let word = keyword.as_ref().map(Ident::to_string).unwrap_or_default();
    let (keyword, form) = match (keyword, FORMS.iter().find(|form| form.0 == word)) {
        (Some(keyword), Some((_, form))) => (keyword, form),
        (keyword, _) => return Err(unknown(&fork, keyword)),
    };
    let malformed = || Error::new(keyword.span(), format!("`{keyword}` is written `{form}`"));
    let value = match form.strip_prefix(&word).and_then(|rest| rest.chars().next()) {
        None if input.is_empty() || input.peek(Token![,]) => Value::Flag,
        Some(' ') if input.peek(Token![=]) && !input.peek(Token![==]) => {
            input.parse::<Token![=]>()?;
            match word.as_str() {
                _ if input.is_empty() || input.peek(Token![,]) => return Err(malformed()),
                "case" => Value::Name(input.call(Ident::parse_any).map_err(|_| malformed())?),
                "runtime" => Value::Expression(Box::new(Expr::Path(input.parse().map_err(|_| malformed())?))),
                "trusted" | "untested" | "replay" => Value::Reason(
                    input
                        .parse()
                        .ok()
                        .filter(|reason: &LitStr| !reason.value().trim().is_empty())
                        .ok_or_else(malformed)?,
                ),
                _ => Value::Expression(input.parse()?),
            }
        }
        Some('(') if input.peek(syn::token::Paren) => {
            let content;
            syn::parenthesized!(content in input);
            let value = match word.as_str() {
                "forall" => pairs::<Token![:], _>(&content).map(Value::Variables),
                "inputs" | "example" => pairs::<Token![=], _>(&content).map(Value::Domains),
                "with" | "given" => pairs::<Token![=], _>(&content).map(Value::Instance),
                "modifies" => listed(&content).map(Value::Places),
                _ => listed(&content).map(Value::Bounds),
            };
            value.map_err(|error| Error::new(error.span(), format!("{error}; `{keyword}` is written `{form}`")))?
        }
        _ => return Err(malformed()),
    };
    Ok(Written { keyword, value })
}

fn listed<T: Parse>(input: ParseStream<'_>) -> Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_terminated(input)?.into_iter().collect())
}

fn pairs<Separator: Parse, T: Parse>(input: ParseStream<'_>) -> Result<Vec<(Ident, T)>> {
    let pair = |input: ParseStream<'_>| {
        Ok((input.call(Ident::parse_any)?, input.parse::<Separator>().and_then(|_| input.parse())?))
    };
    Ok(Punctuated::<_, Token![,]>::parse_terminated_with(input, pair)?.into_iter().collect())
}

fn unknown(input: ParseStream<'_>, word: Option<Ident>) -> Error {
    let keywords = FORMS.map(|form| form.0);
    let span = input.span();
    let expr = input.parse::<Expr>().ok();
    let argument = match &expr {
        Some(Expr::Assign(assign)) => Some(in_our_words(&assign.right)),
        Some(Expr::Call(call)) => Some(in_our_words(&call.args)),
        Some(Expr::Path(_)) | None => Some("..".to_owned()),
        Some(_) => None,
    };
    let message = match (word.map(|word| word.to_string()), argument) {
        (Some(word), Some(argument)) => match (word.as_str(), closest(&word, &keywords)) {
            ("requires" | "require" | "precondition" | "assume", _) => {
                format!("a precondition is written `#[contract(pre = {argument})]`, not `{word}`")
            }
            ("ensures" | "ensure" | "postcondition" | "returns", _) => {
                format!("a postcondition is written `#[contract(post = {argument})]`, not `{word}`")
            }
            (_, Some(meant)) => format!("unknown clause `{word}`; did you mean `{meant}`?"),
            _ => format!("unknown clause `{word}`; the clauses are {}", keywords.join(", ")),
        },
        _ => {
            let condition = expr.map_or_else(|| "..".to_owned(), in_our_words);
            format!("a clause starts with its name: write `pre = {condition}` or `post = {condition}`")
        }
    };
    Error::new(span, message)
}

/// Where a requirement's provider is.
#[derive(Clone)]
pub enum Binding {
    /// In the parent's `compose!`, or the parent itself.
    Composed,
    From(syn::Path),
    Foreign(Box<Expr>),
    Open,
}

pub fn binding(mark: &Mark) -> Result<Binding> {
    let arguments = with_visible_groups(mark.arguments.clone());
    refuse_arrows(&arguments)
        .map_err(|error| Error::new(error.span(), error.to_string().replace("post =", "pre =")))?;
    let parse = |input: ParseStream<'_>| {
        let fork = input.fork();
        let word = fork.parse::<Ident>().map(|word| word.to_string()).unwrap_or_default();
        let assigned = fork.peek(Token![=]) && !fork.peek(Token![==]);
        let value = || input.parse::<Ident>().and_then(|_| input.parse::<Token![=]>());
        let binding = match word.as_str() {
            _ if input.is_empty() => Binding::Composed,
            "open" if fork.is_empty() || fork.peek(Token![,]) => input.parse::<Ident>().map(|_| Binding::Open)?,
            "from" if assigned => value().and_then(|_| input.call(syn::Path::parse_mod_style)).map(Binding::From)?,
            "foreign" if assigned => value().and_then(|_| input.parse()).map(Binding::Foreign)?,
            "pre" | "post" if assigned => {
                return Err(input.error(format!(
                    "clauses go in an attribute of their own: write `#[requires] #[contract({})]`",
                    text(&arguments)
                )));
            }
            _ if assigned
                || closest(&word, &["open", "from", "foreign"]).is_some() && word.len() > 3 && fork.is_empty() =>
            {
                return Err(input.error(BINDINGS));
            }
            _ => {
                let condition = text(&arguments);
                return Err(Error::new_spanned(
                    &arguments,
                    format!(
                        "`#[requires]` declares a procedure that this module needs; \
                         a precondition is written `#[contract(pre = {condition})]`"
                    ),
                ));
            }
        };
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() { Ok(binding) } else { Err(input.error(BINDINGS)) }
    };
    parse.parse2(arguments.clone())
}

const BINDINGS: &str =
    "`#[requires]` takes one of `from = path::to::provider`, `foreign = any::function` and `open`, or nothing";
