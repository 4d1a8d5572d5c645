//! A free function.

use super::marked::Marked;
use super::marker;
use crate::emit::description::Extras;
use crate::emit::typecheck::out_of_sight;
use crate::emit::{joined, refusal};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::syntax::item::Function;
use crate::syntax::marks::Build;
use crate::syntax::outline::Surroundings;
use crate::syntax::tokens::has_word;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, Result};

/// Whether the function is plainly a method or an associated function.
pub fn needs_block(function: &Function) -> bool {
    let in_body = has_word(&function.body, "Self")
        && !["impl", "trait", "struct", "enum"].iter().any(|word| has_word(&function.body, word));
    let is_member =
        || Surroundings::of(&function.sig.ident).is_some_and(|it| matches!(it.holder(), Some("impl" | "trait")));
    function.sig.receiver().is_some() || has_word(&function.sig, "Self") || in_body || is_member()
}

/// A function that is not required.
pub fn expand(marked: &Marked, mut function: Function) -> Result<TokenStream> {
    let (marks, name, home) = (&marked.marks, function.sig.ident.clone(), Home::default());
    let bodiless = function.body.is_none();
    if bodiless && !marks.specified {
        let message = format!(
            "`{name}` has no body; give it one, or write `#[requires]`, \
             or put `#[contract]` on the module to make it a specification"
        );
        return Err(Error::new(name.span(), message));
    } else if bodiless {
        without_body(&mut function, &format!("`{name}` is only specified: it has no body to run"));
    }
    let mut procedure = Procedure::new(function, &marks.contracts, &home, marked.build)?;
    (procedure.provided, procedure.bodiless) = (marks.provides.is_some(), bodiless);
    let tested = !marks.contracts.is_empty() && procedure.is_testable();
    if tested {
        procedure.check_safety()?;
    }
    let items = items(&procedure, &Extras { tested, ..Extras::default() });
    let test = (tested && marked.build == Build::Test).then(|| super::given::body_test(&procedure)).transpose()?;
    let test = test.or_else(|| procedure.editor_test().filter(|_| tested));
    let offer = procedure.provided.then(|| offer(&procedure));
    Ok(quote!(#items #test #offer))
}

/// Gives a declaration a body that panics.
pub fn without_body(function: &mut Function, message: &str) {
    with_body(function, refusal(message, proc_macro2::Span::mixed_site()));
    function.attrs.push(syn::parse_quote!(#[allow(dead_code, clippy::missing_panics_doc, clippy::needless_pass_by_value, clippy::unused_async)]));
}

pub fn with_body(function: &mut Function, body: TokenStream) {
    let mut braces = Group::new(Delimiter::Brace, body);
    braces.set_span(proc_macro2::Span::mixed_site());
    function.body = Some(braces.into());
    function.attrs.push(syn::parse_quote!(#[allow(unused_variables)]));
}

/// The function itself, with what checks its clauses in this build.
pub fn items(procedure: &Procedure<'_>, extras: &Extras) -> TokenStream {
    if procedure.build == Build::Plain {
        let (Function { attrs, vis, sig, body }, docs) = (procedure.written(), procedure.docs());
        let typecheck = out_of_sight(joined(procedure.typecheck().as_slice()));
        return quote!(#(#attrs)* #docs #vis #sig #body #typecheck);
    }
    let parts: Vec<_> = procedure.body().into_iter().chain([procedure.judge()]).chain(procedure.given()).collect();
    [procedure.monitored(extras.tested).into_token_stream(), joined(&parts), procedure.describe(extras)]
        .into_iter()
        .collect()
}

/// What lets other modules bind to a provided function.
fn offer(procedure: &Procedure<'_>) -> TokenStream {
    let (name, vis) = (&procedure.function.sig.ident, &procedure.function.vis);
    if procedure.build == Build::Plain {
        return marker::marker(marker::PROVIDER, name, vis, None);
    }
    let mut twin = procedure.wrapper("required", &|arguments| procedure.call_own_judge(arguments));
    let attrs = procedure.judge_attributes();
    (twin.sig.ident, twin.sig.constness, twin.attrs) = (procedure.item("twin"), None, Vec::new());
    let description = procedure.description();
    let marker = marker::marker(marker::PROVIDER, name, vis, Some((&twin.sig.ident, &description)));
    let entry =
        marker::entry(&procedure.name(), "Provides", &code!(::contract_runtime::__private::Some(&#description)));
    quote!(#attrs #twin #marker #entry)
}
