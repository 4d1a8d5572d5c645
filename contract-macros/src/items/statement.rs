//! `check!(label: left verb right)`

use super::marker::{PROVIDER, look_up, name as marker_name};
use super::specification::LISTING;
use crate::emit::description::test;
use crate::emit::{quiet, refusal, runtime};
use crate::syntax::item::{is_named, only};
use crate::syntax::text::{place, text};
use crate::syntax::tokens::{first_span, hidden};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Path, Result, Token};

const FORM: &str = "write `check!(label: a * b refines spec)`, or with `implements` or `hosts`";

enum Operand {
    Module(Path),
    /// `*` if the flag is set, and otherwise `&`.
    Pair(bool, Box<Operand>, Box<Operand>),
}

impl Parse for Operand {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut operand = Self::product(input)?;
        while input.parse::<Option<Token![&]>>()?.is_some() {
            operand = Self::Pair(false, Box::new(operand), Box::new(Self::product(input)?));
        }
        Ok(operand)
    }
}

impl ToTokens for Operand {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Module(path) => quote!(#path),
            Self::Pair(true, left, right) => quote!((#left * #right)),
            Self::Pair(false, left, right) => quote!((#left & #right)),
        });
    }
}

impl Operand {
    fn product(input: ParseStream<'_>) -> Result<Self> {
        let mut operand = Self::atom(input)?;
        while input.parse::<Option<Token![*]>>()?.is_some() {
            operand = Self::Pair(true, Box::new(operand), Box::new(Self::atom(input)?));
        }
        Ok(operand)
    }

    fn atom(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(syn::token::Paren) {
            return input
                .call(Path::parse_mod_style)
                .map(Self::Module)
                .map_err(|error| Error::new(error.span(), format!("expected a module; {FORM}")));
        }
        let inner;
        syn::parenthesized!(inner in input);
        inner.parse()
    }

    fn modules(&self) -> Vec<&Path> {
        match self {
            Self::Module(path) => vec![path],
            Self::Pair(_, left, right) => [left.modules(), right.modules()].concat(),
        }
    }

    fn described(&self) -> TokenStream {
        let runtime = runtime();
        match self {
            Self::Module(path) => {
                let written = text(path);
                code!(&#runtime::Operand::Module(#written))
            }
            Self::Pair(composed, left, right) => {
                let (kind, left, right) = (
                    hidden(if *composed { "Composition" } else { "Conjunction" }),
                    left.described(),
                    right.described(),
                );
                code!(&#runtime::Operand::#kind(#left, #right))
            }
        }
    }

    /// How many times the operand provides `name`, as a constant expression. A conjunction provides it once.
    fn count(&self, name: &Ident) -> TokenStream {
        match self {
            Self::Module(path) => {
                let marker = look_up(&path.to_token_stream(), PROVIDER, name, "MARKER");
                let provides = match path
                    .segments
                    .last()
                    .map(|last| last.ident.to_string())
                    .filter(|last| !["self", "super", "crate", "$crate"].contains(&last.as_str()))
                {
                    Some(module) => code!(::contract_runtime::__private::declared_in(#marker, #module)),
                    None => code!(!(#marker).is_empty()),
                };
                code!((#provides) as ::core::primitive::u32)
            }
            Self::Pair(composed, left, right) => {
                let (left, right) = (left.count(name), right.count(name));
                if *composed {
                    quote!((#left) + (#right))
                } else {
                    code!({ let (left, right) = (#left, #right); if left > right { left } else { right } })
                }
            }
        }
    }
}

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let statement = |input: ParseStream<'_>| {
        let attrs = input.call(Attribute::parse_outer)?;
        if !input.peek(Ident::peek_any) || !input.peek2(Token![:]) || input.peek2(Token![::]) {
            return Err(input.error(format!("a statement starts with a label, which names its test; {FORM}")));
        }
        let (label, _, left) = (input.call(Ident::parse_any)?, input.parse::<Token![:]>()?, input.parse::<Operand>()?);
        let verb = input
            .fork()
            .parse::<Ident>()
            .ok()
            .filter(|verb| ["refines", "implements", "hosts"].iter().any(|known| verb == known));
        let verb = verb.ok_or_else(|| input.error(format!("expected `*`, `&` or a verb; {FORM}")))?;
        let (_, right) = (input.parse::<Ident>()?, input.parse::<Operand>()?);
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() {
            Ok((attrs, label, left, verb, right))
        } else {
            Err(input.error("expected `*`, `&` or the end; one `check!` holds one statement"))
        }
    };
    let (attrs, label, left, verb, right) = statement.parse2(input)?;
    let (conditions, quiet, runtime) = (only(&attrs, &["cfg"]), quiet(), runtime());
    // A procedure that two specifications list is still one mistake, so each passes on what is listed so far.
    let specifications = right.modules();
    let covered =
        (verb != "hosts").then(|| ask(&specifications, &left, &TokenStream::new())).map(|ask| quote!(#conditions #ask));
    let modules = left
        .modules()
        .into_iter()
        .chain(specifications.iter().copied())
        .filter(|path| !path.is_ident("self") && !path.is_ident("super") && !path.is_ident("crate"));
    let ((file, line, column), word) = (place(label.span()), verb.to_string());
    let (place, verb) = (format!("{file}:{line}:{column}"), hidden(&(word[..1].to_uppercase() + &word[1..])));
    let (left, right) = (left.described(), right.described());
    let steps = code!(plan.statement(::core::module_path!(), #place, #left, #runtime::Verb::#verb, #right););
    let listed = crate::emit::listing::statement(&label, &conditions, &place, &left, &verb, &right);
    let ignored = attrs.iter().any(|attribute| is_named(attribute, &["ignore"]));
    let test = test(&format!("contract_{}", label.unraw()), label.span(), &quote!(#(#attrs)*), ignored, &steps);
    // Naming the modules makes a mistyped one an error, and links a crate that nothing else uses.
    Ok(code!(#conditions #quiet const _: () = { #(use #modules::{self as _};)* }; #covered #test #listed))
}

/// Asks the first of `specifications` for its procedures.
fn ask(specifications: &[&Path], left: &Operand, seen: &TokenStream) -> TokenStream {
    let Some(first) = specifications.first() else { return TokenStream::new() };
    let listing = Ident::new(LISTING, Span::call_site().located_at(first_span(first)));
    quote!(#first::#listing! { [#seen] [#(#specifications),*] #left })
}

/// The compile-time checks for one specification: `[name comparable ..] [names seen] [specifications left] left`.
pub fn covers(input: TokenStream) -> Result<TokenStream> {
    let parts = |input: ParseStream<'_>| {
        let (listed, seen, specifications, mut procedures, mut earlier);
        (procedures, earlier) = (Vec::new(), Vec::new());
        syn::bracketed!(listed in input);
        syn::bracketed!(seen in input);
        syn::bracketed!(specifications in input);
        while !listed.is_empty() {
            procedures.push((listed.parse::<Ident>()?, listed.parse::<syn::LitBool>()?.value));
        }
        while !seen.is_empty() {
            earlier.push(seen.parse::<Ident>()?);
        }
        Ok((
            procedures,
            earlier,
            specifications.parse_terminated(Path::parse_mod_style, Token![,])?,
            input.parse::<Operand>()?,
        ))
    };
    let (procedures, mut seen, specifications, left) = parts.parse2(input)?;
    let specifications: Vec<&Path> = specifications.iter().collect();
    let Some((specification, rest)) = specifications.split_first() else { return Ok(TokenStream::new()) };
    let (quiet, span, mut checks) = (quiet(), first_span(left.modules()[0]), TokenStream::new());
    for (mut name, comparable) in procedures.into_iter().filter(|(name, _)| !seen.contains(name)).collect::<Vec<_>>() {
        name.set_span(Span::call_site().located_at(span));
        let lacking = format!(
            "`{}` provides `{name}`, and the left side does not: add a `#[provides] pub fn {name}` to it",
            text(specification)
        );
        let (lacking, twice) = (
            refusal(&lacking, span),
            refusal(&format!("the left side provides `{name}` twice; compose only one module that has it"), span),
        );
        let (count, marker) = (left.count(&name), marker_name(PROVIDER, &name));
        checks.extend(code!(#quiet const _: () = match #count { 0 => #lacking, 1 => {} _ => #twice };));
        for module in left.modules().into_iter().filter(|_| comparable) {
            let (provides, theirs) = (
                Operand::Module(module.clone()).count(&name),
                look_up(&module.to_token_stream(), PROVIDER, &name, "call"),
            );
            let (signature, runtime) = (super::specification::signature_name(&name), runtime());
            let chosen = code!(#runtime::Pick::<{ (#provides) as ::core::primitive::usize }>);
            let mut function = hidden("function");
            function.set_span(function.span().located_at(first_span(module)));
            checks.extend(code!(#quiet const _: fn() = || {
                let #function = #chosen::of((#specification::#marker::call, #theirs, (), ()));
                #specification::#signature(#function);
            };));
        }
        seen.push(name);
    }
    let next = ask(rest, &left, &quote!(#(#seen)*));
    Ok(quote!(#checks #next))
}
