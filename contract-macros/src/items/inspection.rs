//! The search for broken invariants in a struct or an enum.

use crate::emit::probed::Probed;
use crate::emit::search::Search;
use crate::emit::{imports, quiet, runtime};
use crate::syntax::item::{is_named, only};
use crate::syntax::tokens::{has_word, hidden};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput, Fields, GenericParam, Generics};

/// Each way to build the type: its path, and its fields.
pub fn constructors(input: &DeriveInput) -> Vec<(TokenStream, &[syn::Attribute], &Fields)> {
    match &input.data {
        Data::Struct(data) => vec![(quote!(Self), &[], &data.fields)],
        Data::Enum(data) => data
            .variants
            .iter()
            .map(|variant| {
                let name = &variant.ident;
                (quote!(Self::#name), &variant.attrs[..], &variant.fields)
            })
            .collect(),
        Data::Union(_) => Vec::new(),
    }
}

/// The fields of such a type cannot be borrowed.
pub fn is_packed(input: &DeriveInput) -> bool {
    input.attrs.iter().any(|attribute| is_named(attribute, &["repr"]) && has_word(attribute, "packed"))
}

/// A statement that returns the first find in the fields. `None` if there can be none.
fn in_fields(input: &DeriveInput, search: &Search<'_>) -> Option<TokenStream> {
    let mut any = false;
    let arms: Vec<_> = constructors(input)
        .into_iter()
        .map(|(path, attrs, fields)| {
            let searched = fields.members().zip(fields).enumerate().filter_map(|(at, (member, field))| {
                let (name, conditions) = (hidden(&format!("field_{at}")), only(&field.attrs, &["cfg"]));
                let search = search.within(&Probed::new(&code!((*#name))), &field.ty)?;
                Some((
                    quote!(#conditions #member: #name,),
                    code!(#conditions if let found @ __c::Some(_) = #search { return found; }),
                ))
            });
            let (patterns, searches): (Vec<_>, Vec<_>) = searched.unzip();
            any |= !patterns.is_empty();
            let conditions = only(attrs, &["cfg"]);
            quote!(#conditions #path { #(#patterns)* .. } => { #(#searches)* })
        })
        .collect();
    (any && !is_packed(input)).then(|| code!(match self { #(#arms)* _ => {} }))
}

/// Searches the fields, and then the type itself if it `has_invariant`.
pub fn inspection(input: &DeriveInput, generics: &Generics, has_invariant: bool) -> Option<TokenStream> {
    if !cfg!(feature = "std") {
        return None;
    }
    let (name, runtime, quiet, imports) = (&input.ident, runtime(), quiet(), imports());
    let own = if has_invariant { code!(__c::Invariant::broken(self)) } else { code!(__c::None) };
    let found = code!(#runtime::Option<&'static #runtime::Clause>);
    let names: Vec<_> = generics.type_params().map(|ty| &ty.ident).collect();
    let mut searchable = generics.clone();
    let predicates = names.iter().map(|ty| -> syn::WherePredicate { syn::parse_quote!(#ty: #runtime::Inspect) });
    searchable.make_where_clause().predicates.extend(predicates);
    let ((parameters, arguments, bounds), all) = (generics.split_for_impl(), &searchable.where_clause);
    let fields = in_fields(input, &Search::All(&|_| false));
    let any = has_invariant || fields.is_some();
    // Where one argument is opaque, the rest of the type is searched apart, and so is each other argument.
    let partly = (!names.is_empty()).then(|| {
        let fields = in_fields(input, &Search::Apart(&names));
        code!(#quiet impl #parameters #runtime::Partly for #name #arguments #bounds {
            #[inline]
            fn inspect_partly(&self) -> #found { #imports #fields #own }
        })
    });
    let positions = generics.params.iter().filter(|parameter| !matches!(parameter, GenericParam::Lifetime(_)));
    let holds = positions.enumerate().filter_map(|(at, parameter)| {
        let GenericParam::Type(syn::TypeParam { ident, .. }) = parameter else { return None };
        let (at, fields) = (Literal::usize_unsuffixed(at), in_fields(input, &Search::Parameter(ident))?);
        Some(code!(#quiet impl #parameters #runtime::Holds<#at> for #name #arguments #bounds {
            type Part = #ident;

            #[inline]
            fn find(&self, search: &mut dyn ::core::ops::FnMut(&#ident) -> #found) -> #found { #imports #fields __c::None }
        }))
    });
    Some(code! {
        #quiet
        impl #parameters #runtime::Inspect for #name #arguments #all {
            const ANY: ::core::primitive::bool = #any;

            #[inline]
            fn inspect(&self) -> #found { #imports #fields #own }
        }
        #partly
        #(#holds)*
    })
}
