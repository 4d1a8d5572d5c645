//! Lets the engine see into a type that derives `Enumerate`, field by field.

use super::derive::markers::holds;
use super::inspection::{constructors, is_packed};
use crate::emit::{quiet, runtime};
use crate::syntax::outline::Outline;
use crate::syntax::tokens::{any, hidden, is_path_separator, is_word, unraw};
use crate::syntax::types;
use proc_macro2::TokenStream;
use syn::{Data, DeriveInput, Fields};

pub fn structure(input: &DeriveInput) -> Option<TokenStream> {
    if !cfg!(feature = "std") || is_packed(input) {
        return None;
    }
    let (name, runtime, quiet, constructors) = (&input.ident, runtime(), quiet(), constructors(input));
    let mut generics = input.generics.clone();
    let fields =
        || constructors.iter().flat_map(|(.., fields)| *fields).filter(|it| !types::is_named(&it.ty, &["PhantomData"]));
    for ty in input.generics.type_params().map(|ty| &ty.ident) {
        let word = ty.to_string();
        if fields().any(|field| {
            any(&field.ty, |tokens, at| is_word(tokens.get(at), &word) && !is_path_separator(tokens, at + 1))
                && holds(&field.ty, ty)
        }) {
            generics.make_where_clause().predicates.push(syn::parse_quote!(#ty: #runtime::Structure));
        }
    }
    let variants = patterns(input);
    let arms = constructors.iter().enumerate().map(|(index, (path, _, fields))| {
        let names = |side: &str| (0..fields.len()).map(|at| hidden(&format!("{side}_{at}"))).collect::<Vec<_>>();
        let (members, mine, theirs): (Vec<_>, _, _) = (fields.members().collect(), names("mine"), names("theirs"));
        let start = if variants.is_empty() { code!(record(strict)) } else { code!(variant(variants, #index, strict)) };
        code!((#path { #(#members: #mine),* }, #path { #(#members: #theirs),* }, true) => {
            visitor.#start #(&& #runtime::field!(visitor, #mine, #theirs))*
        })
    });
    let ((parameters, arguments, bounds), strict) = (generics.split_for_impl(), is_strict(input));
    Some(code! {
        #quiet
        impl #parameters #runtime::Structure for #name #arguments #bounds {
            #[inline]
            fn visit(&self, other: &Self, visitor: &mut #runtime::Visitor) -> ::core::primitive::bool {
                let (variants, strict): (&[&::core::primitive::str], _) = (&[#(#variants),*], #strict);
                // The flag keeps the last arm reachable.
                match (self, other, true) { #(#arms)* _ => false }
            }
        }
    })
}

/// The variants of an enum, as patterns.
fn patterns(input: &DeriveInput) -> Vec<String> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let pattern = |variant: &syn::Variant| {
        let fields = match &variant.fields {
            fields if fields.is_empty() => "",
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => "(_)",
            Fields::Unnamed(_) => "(..)",
            _ => " { .. }",
        };
        unraw(&variant.ident) + fields
    };
    data.variants.iter().map(pattern).collect()
}

/// Whether the type surely has no `==` that leaves anything out.
fn is_strict(input: &DeriveInput) -> TokenStream {
    let runtime = runtime();
    match Outline::around(input.ident.span()).is_some_and(|file| file.derives(&input.ident, "PartialEq")) {
        true => code!(true),
        // An `impl` may ask more of the parameters than is known here.
        false if input.generics.type_params().next().is_some() => code!(false),
        false => code!(!#runtime::Probe::<Self>::NEW.__has_equality()),
    }
}
