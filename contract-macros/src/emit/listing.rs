//! Lists every procedure, test and statement for the report, which must know of those that do not run too.

use super::common::{quiet, runtime};
use crate::model::{Procedure, Purpose};
use crate::syntax::item::{is_named, only};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, LitStr, Meta};

fn listed(conditions: &TokenStream, variant: &TokenStream) -> Option<TokenStream> {
    let (runtime, quiet) = (runtime(), quiet());
    cfg!(feature = "report").then(|| {
        code! {
            #conditions #quiet
            const _: () = { #runtime::submit! { static #runtime::Listed = #runtime::Listed::#variant } };
        }
    })
}

/// Lists the static `description`, whose test would be `contract_{label}`.
pub fn procedure(description: &TokenStream, label: &str, in_trait: bool) -> Option<TokenStream> {
    listed(&TokenStream::new(), &code!(Procedure { procedure: &#description, label: #label, in_trait: #in_trait }))
}

pub fn test(name: &str, attrs: &TokenStream, ignored: bool) -> Option<TokenStream> {
    let attrs = Attribute::parse_outer.parse2(attrs.clone()).unwrap_or_default();
    let (conditions, runtime) = (only(&attrs, &["cfg"]), runtime());
    let panics = match attrs.iter().find(|attribute| is_named(attribute, &["should_panic"])).map(expected) {
        Some(text) => code!(#runtime::Some(#text)),
        None => code!(#runtime::None),
    };
    listed(
        &code!(#[cfg(test)] #conditions),
        &code!(Test { module: ::core::module_path!(), name: #name, ignored: #ignored, panics: #panics }),
    )
}

/// The text that `#[should_panic]` looks for.
fn expected(attribute: &Attribute) -> String {
    let tokens = match &attribute.meta {
        Meta::List(list) => list.tokens.clone(),
        other => quote::ToTokens::to_token_stream(other),
    };
    let literal = tokens.into_iter().last().and_then(|last| syn::parse2::<LitStr>(last.into()).ok());
    literal.map(|literal| literal.value()).unwrap_or_default()
}

pub fn statement(
    label: &Ident,
    conditions: &TokenStream,
    place: &str,
    left: &TokenStream,
    verb: &Ident,
    right: &TokenStream,
) -> Option<TokenStream> {
    let (label, runtime) = (label.unraw().to_string(), runtime());
    let sides = code!(left: #left, verb: #runtime::Verb::#verb, right: #right);
    listed(
        &code!(#[cfg(test)] #conditions),
        &code!(Statement { module: ::core::module_path!(), label: #label, place: #place, #sides }),
    )
}

impl Procedure<'_> {
    /// A method of `StandIn` is left out, since it only repeats its trait's.
    pub fn listed(&self) -> Option<TokenStream> {
        let (description, conditions) = (self.description(), self.conditions());
        let item = procedure(&code!(#description), &self.label(), self.home.is_trait())?;
        (self.getters.is_none() && matches!(self.purpose, Purpose::Own)).then(|| code!(#conditions #item))
    }
}
