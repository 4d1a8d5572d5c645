//! Finds the marker of a provided or required function, in a module that may have none.

use crate::syntax::tokens::hidden;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

/// A parent's requirement, which its children can bind to.
pub const REQUIREMENT: &str = "requirement";

pub fn name(kind: &str, procedure: &Ident) -> Ident {
    Ident::new(&format!("__{kind}_of_{}", procedure.unraw()), Span::mixed_site().located_at(procedure.span()))
}

/// `member` of the marker of `function` in `module`, or of `missing` if there is none.
pub fn look_up(module: &TokenStream, kind: &str, function: &Ident, member: &str) -> TokenStream {
    let (name, member) = (name(kind, function), hidden(member));
    code!({ use ::contract_runtime::__private::missing as #name; { use #module::*; #name::#member } })
}

/// The path of a function's module, and its name.
pub fn split(path: &syn::Path) -> Option<(TokenStream, &Ident)> {
    let (name, count) = (&path.segments.last()?.ident, path.segments.len());
    let (root, modules) = (&path.leading_colon, path.segments.iter().take(count - 1));
    Some((if count == 1 { quote!(self) } else { quote!(#root #(#modules)::*) }, name))
}
