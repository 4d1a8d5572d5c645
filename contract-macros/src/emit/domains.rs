//! Where values come from: the domain that an expression lists, and the type that a reference is drawn as.

use crate::syntax::tokens::first_span;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::Type;

/// The domain that the user's expression `values` gives for the type `owned`.
pub fn domain(owned: &TokenStream, values: &TokenStream) -> TokenStream {
    let read = proc_macro2::Ident::new("__domain", first_span(values));
    code!({
        use ::contract_runtime::__private::domains::{strings, vecs, *};
        (&&&&&::contract_runtime::__private::Values::<#owned, _>::new(#values)).#read()
    })
}

/// The type that is drawn for a reference to `referent`.
pub fn owned_form(referent: &Type) -> TokenStream {
    match referent {
        Type::Slice(slice) => {
            let item = &slice.elem;
            quote_spanned!(first_span(item)=> ::contract_runtime::__private::Vec<#item>)
        }
        ty if types::is_named(ty, &["str"]) => code!(__c::String),
        ty if types::is_named(ty, &["OsStr"]) => code!(__c::OsString),
        // A user's own `Path` is its own owned form.
        ty if types::is_named(ty, &["Path"]) => code!(<#ty as __c::Lend>::Owned),
        other => other.to_token_stream(),
    }
}
