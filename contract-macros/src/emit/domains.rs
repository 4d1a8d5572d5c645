//! Where values come from: the domain that an expression lists, and the type that a reference is drawn as.

use super::probed::Probed;
use super::search::Search;
use crate::syntax::tokens::{any, before, call_of, first_span, is_group, is_punct, is_word, list, regroup, rewrite};
use crate::syntax::types;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

/// The domain that the user's expression `values` gives for the type `owned`.
pub fn domain(owned: &TokenStream, values: &TokenStream) -> TokenStream {
    let read = Ident::new("__domain", first_span(values));
    let written = with_builders(values);
    // An expression that is no domain is blamed where it stands.
    let span = read.span();
    let mut domain =
        quote_spanned!(span=> (&&&&&::contract_runtime::__private::Values::<#owned, _>::new(#written)).#read());
    if let Some(search) = invariants(owned).filter(|_| !starts_with_list(values.clone())) {
        domain = code!(__c::Domain::__keeping(#domain, |value| #search));
    }
    code!({
        use ::contract_runtime::__private::domains::{strings, vecs, *};
        #domain
    })
}

/// The search for a broken invariant in `value`, unless its type can hold none or is left to be inferred.
fn invariants(owned: &TokenStream) -> Option<TokenStream> {
    let is_open = |tokens: &[TokenTree], at| is_word(tokens.get(at), "_") && !is_punct(before(tokens, at, 1), '\'');
    let ty = syn::parse2(owned.clone()).ok().filter(|_| !any(owned, is_open))?;
    Search::All(&|_| false).within(&Probed::new(&code!((*value))), &ty)
}

/// Resolves `arbitrary()`, and each `vecs` whose elements a function may build.
pub fn with_builders(values: &TokenStream) -> TokenStream {
    rewrite(values, &mut |tokens, at| {
        let name = &tokens[at];
        if let Some(arguments) = call_of(tokens, at, "arbitrary").filter(|arguments| arguments.stream().is_empty()) {
            // The glob lets a function of the user's own win. It is in a block, so that it hides nothing else.
            let function = quote_spanned!(name.span()=> {
                use ::contract_runtime::__private::#name;
                { use self::*; #name }
            });
            return Some((2, quote_spanned!(name.span()=> (#function) #arguments)));
        }
        let arguments = call_of(tokens, at, "vecs").filter(|arguments| !starts_with_list(arguments.stream()))?;
        let arguments = regroup(arguments, with_builders(&arguments.stream()));
        let function = quote_spanned!(name.span()=> ::contract_runtime::__private::vecs_of);
        Some((2, quote!(#function #arguments)))
    })
}

fn starts_with_list(arguments: TokenStream) -> bool {
    let tokens = list(arguments);
    let first = tokens.first();
    matches!(first, None | Some(TokenTree::Literal(_))) || is_punct(first, '-') || is_group(first, Delimiter::Bracket)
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
        ty if types::is_named(ty, &["Path", "CStr"]) => code!(<#ty as __c::Lend>::Owned),
        other => other.to_token_stream(),
    }
}
