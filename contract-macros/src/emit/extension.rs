//! The trait that holds the generated functions of a trait's `impl`.

use crate::model::home::{Home, without_arguments};
use crate::syntax::tokens::{has_word, is_punct, rewrite};
use crate::syntax::types;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

impl Home {
    /// Wraps the generated `functions` of a trait's `impl` in a trait of their own, since they cannot join it.
    pub fn extension(
        &self,
        name: &syn::Ident,
        attrs: &TokenStream,
        functions: &[(TokenStream, TokenStream, TokenStream)],
    ) -> TokenStream {
        let (Some(own), Some(path)) = (self.own_type(), self.implemented()) else { return TokenStream::new() };
        let mut generics = self.generics.clone();
        // An `impl` header implies these, and a trait's does not.
        for argument in path.segments.iter().flat_map(types::arguments) {
            for lifetime in self
                .generics
                .lifetimes()
                .filter(|lifetime| types::lifetimes(argument).contains(&lifetime.lifetime.ident.to_string()))
            {
                let (lifetime, held) = (&lifetime.lifetime, self.generics.type_params().map(|ty| &ty.ident));
                let held = held
                    .filter(|ty| has_word(argument, &ty.to_string()))
                    .map(|ty| -> syn::WherePredicate { syn::parse_quote!(#ty: #lifetime) });
                generics.make_where_clause().predicates.extend(held);
            }
        }
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let maybe_unsized = self.generics.type_params().any(|ty| types::is_named(own, &[&ty.ident.to_string()]))
            && crate::syntax::tokens::any(quote!(#parameters #bounds), |tokens, at| is_punct(tokens.get(at), '?'));
        let is_sized = !maybe_unsized && !types::is_unsized(own);
        let sized = is_sized.then(|| code!(+ ::core::marker::Sized));
        let (quiet, bare) = (super::quiet(), without_arguments(path));
        let declarations = functions.iter().map(|(attrs, signature, _)| {
            let attrs = rewrite(attrs, &mut |tokens, at| match tokens.get(at + 1) {
                Some(TokenTree::Group(group))
                    if is_punct(tokens.get(at), '#') && !has_word(group, "cfg") && !has_word(group, "allow") =>
                {
                    Some((2, TokenStream::new()))
                }
                _ => None,
            });
            let signature = declared(signature);
            code!(#attrs #quiet #signature;)
        });
        let definitions = functions.iter().map(|(attrs, signature, body)| quote!(#attrs #signature #body));
        code! {
            #attrs #quiet #[allow(drop_bounds)]
            trait #name #parameters: #path #sized #bounds { #(#declarations)* }
            #attrs
            const _: () = {
                #[allow(unused_imports)]
                use #bare as _;
                impl #parameters #name #arguments for #own #bounds { #(#definitions)* }
            };
        }
    }
}

/// A signature without patterns, as a declaration needs it.
fn declared(signature: &TokenStream) -> TokenStream {
    let Ok(mut signature) = syn::parse2::<syn::Signature>(signature.clone()) else { return signature.clone() };
    for input in &mut signature.inputs {
        match input {
            syn::FnArg::Receiver(this) => this.mutability = None,
            syn::FnArg::Typed(typed) => *typed.pat = syn::parse_quote!(_),
        }
    }
    signature.into_token_stream()
}
