//! `#[contract] mod spec { .. }`

use super::marked::Marked;
use super::traits::exported_name;
use crate::emit::{conformance, quiet};
use crate::syntax::item::{Block, Function, Member, only};
use crate::syntax::marks::{Mark, written};
use crate::syntax::tokens::{any, hidden, is_word};
use crate::syntax::types::has_impl;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Result;

/// The macro by which `check!` learns what a specification provides. Its name is what a user reads when it is not
/// there.
pub const LISTING: &str = "__the_right_side_must_be_a_contract_mod";

pub fn expand(marked: &Marked) -> Result<TokenStream> {
    let marks = &marked.marks;
    marks.contracts_only("any module is a component as it is, so put it on the module's functions")?;
    // It is a specification all the same, or each function without a body would be a mistake too.
    let mistake = marks.contracts.iter().try_for_each(Mark::expect_bare).err().map(syn::Error::into_compile_error);
    let mut block = Block::<syn::ItemMod>::parse(marked.item.clone()).map_err(|_| {
        syn::Error::new(Span::call_site(), "a specification is an inline module: write `#[contract] mod name { .. }`")
    })?;
    let specified = Mark { name: Ident::new("specified", Span::call_site()), arguments: TokenStream::new() }.deferred();
    let (mut listed, mut signatures) = (Vec::new(), Vec::new());
    for member in &mut block.members {
        let Member::Function(function) = member else { continue };
        let is_ours = |attribute: &syn::Attribute| {
            any(attribute, |tokens, at| {
                ["contract", "provides", "requires"].iter().any(|name| is_word(tokens.get(at), name))
            })
        };
        if function.body.is_none() || function.attrs.iter().any(is_ours) {
            let provided = function.attrs.iter().filter_map(written).any(|mark| mark.name == "provides");
            // What `check!` cannot see from outside, or cannot compare, is left to its test.
            if provided
                && !matches!(function.vis, syn::Visibility::Inherited)
                && only(&function.attrs, &["cfg"]).is_empty()
            {
                let (name, comparable) = (&function.sig.ident, is_comparable(&function.sig));
                listed.push(quote!(#name #comparable));
                signatures.extend(comparable.then(|| signature(function)));
            }
            function.attrs.extend(syn::parse::Parser::parse2(syn::Attribute::parse_outer, specified.clone())?);
        }
    }
    let (members, attrs, exported, listing) =
        (&block.members, &marked.attrs, exported_name(&block.head.ident), hidden(LISTING));
    let module = block.with(code! {
        #(#members)* #(#signatures)*
        #[doc(hidden)] #[macro_export] #[allow(non_local_definitions)]
        macro_rules! #exported {
            ($($rest:tt)*) => { ::contract_runtime::__private::covers! { [#(#listed)*] $($rest)* } };
        }
        #[doc(hidden)] #[allow(unused_imports, unreachable_pub)]
        pub use #exported as #listing;
    });
    Ok(quote!(#mistake #(#attrs)* #module))
}

fn is_comparable(sig: &syn::Signature) -> bool {
    let is_simple =
        |parameter: &syn::GenericParam| matches!(parameter, syn::GenericParam::Lifetime(own) if own.bounds.is_empty());
    sig.asyncness.is_none() && sig.receiver().is_none() && sig.generics.params.iter().all(is_simple) && !has_impl(sig)
}

pub fn signature_name(procedure: &Ident) -> Ident {
    super::marker::name("signature", procedure)
}

/// A function that takes the left side's function, if that has the same signature.
fn signature(function: &Function) -> TokenStream {
    let (Function { vis, sig, .. }, name, quiet) = (function, signature_name(&function.sig.ident), quiet());
    let (syn::Signature { safety, abi, output, .. }, lifetimes) = (sig, sig.generics.lifetimes().collect::<Vec<_>>());
    if conformance::needs_pointer(sig) {
        let types = conformance::parameter_types(sig);
        return code!(#quiet #vis fn #name(_: for<#(#lifetimes),*> #safety #abi fn(#(#types),*) #output) {});
    }
    let conforms = conformance::declare(vis, &name, sig, "specified");
    code! {
        #[allow(dead_code, non_camel_case_types)] #conforms
        #quiet #vis fn #name<__Way>(_: impl for<#(#lifetimes),*> #name<#(#lifetimes,)* __Way>) {}
    }
}
