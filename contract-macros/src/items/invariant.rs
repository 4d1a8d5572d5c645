//! `#[contract(invariant = ..)]` on a struct or an enum.

use super::marked::Marked;
use crate::clause::{scope, translate::Translator};
use crate::emit::description::clause;
use crate::emit::probes::{Probed, broken};
use crate::emit::{docs, imports, quiet, runtime};
use crate::syntax::contract::{Value, Written, clauses};
use crate::syntax::item::{is_named, only};
use crate::syntax::marks::Mark;
use crate::syntax::tokens::{first_span, has_word, hidden};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Fields, Generics, Result};

/// What a type's `#[contract]` attributes say.
#[derive(Default)]
pub struct Invariants {
    pub clauses: Vec<Written>,
    pub bounds: Vec<syn::WherePredicate>,
}

impl Invariants {
    pub fn new(marks: &[Mark]) -> Result<Self> {
        let mut invariants = Self::default();
        for clause in marks.iter().map(clauses).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            match &clause.value {
                Value::Bounds(bounds) => invariants.bounds.extend(bounds.iter().cloned()),
                Value::Expression(expr) if clause.keyword == "invariant" => {
                    scope::check(&clause.keyword, expr, &[])?;
                    invariants.clauses.push(clause);
                }
                _ => return Err(clause.misplaced("a type", "`invariant = ..` and `bounds(..)`")),
            }
        }
        match marks.first() {
            Some(mark) if invariants.clauses.is_empty() => Err(mark.error(
                "on a type, write `#[contract(invariant = ..)]`; methods take `#[contract]` on their `impl` block",
            )),
            _ => Ok(invariants),
        }
    }

    pub fn bounded(&self, generics: &Generics) -> Generics {
        let mut generics = generics.clone();
        generics.make_where_clause().predicates.extend(self.bounds.iter().cloned());
        generics
    }
}

pub fn expand(marked: &Marked, input: &DeriveInput) -> Result<TokenStream> {
    marked.marks.contracts_only(
        "a type takes `#[contract(invariant = ..)]`, and its methods take attributes on their `impl` block",
    )?;
    let invariants = Invariants::new(&marked.marks.contracts)?;
    let (name, generics, runtime, quiet, imports) =
        (&input.ident, invariants.bounded(&input.generics), runtime(), quiet(), imports());
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let checks = invariants.clauses.iter().filter_map(|written| {
        let Value::Expression(expr) = &written.value else { return None };
        let (holds, clause) = (
            Translator { parameters: &[], renames_self: false, qualified: None }.plain(expr),
            clause(&written.text(), first_span(expr)),
        );
        let holds = code!(__c::evaluate(|| -> ::core::primitive::bool { #holds }));
        Some(if cfg!(feature = "std") { code!(if !#holds { return __c::Some(&#clause); }) } else { quote!(#holds;) })
    });
    // The clauses' `self` must be the one that is declared here, also where a macro wrote it.
    let mut this = None;
    invariants
        .clauses
        .iter()
        .filter_map(|written| if let Value::Expression(expr) = &written.value { Some(expr) } else { None })
        .for_each(|expr| {
            crate::syntax::tokens::each(expr, &mut |tokens, at| {
                this = this.take().or_else(|| Some(tokens[at].clone()).filter(|token| token.to_string() == "self"))
            });
        });
    let this = this.map_or_else(|| quote!(self), |this| quote!(#this));
    let implementation = match cfg!(feature = "std") {
        true => code! {
            impl #parameters #runtime::Invariant for #name #arguments #bounds {
                #[inline]
                fn broken(&#this) -> #runtime::Option<&'static #runtime::Clause> { #imports #(#checks)* __c::None }
            }
        },
        false => {
            code! {
                impl #parameters #name #arguments #bounds { #quiet fn __contract_clauses(&#this) { #imports
                #(#checks)* } }
            }
        }
    };
    let (attrs, item, docs) =
        (&marked.attrs, &marked.item, docs::section("", invariants.clauses.iter().map(|clause| (clause, None))));
    let inspection = inspection(input, Some(&invariants));
    Ok(quote!(#(#attrs)* #docs #item #quiet #implementation #inspection))
}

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

/// The search for a broken invariant, in the type's fields and then in the type itself.
pub fn inspection(input: &DeriveInput, invariants: Option<&Invariants>) -> Option<TokenStream> {
    let packed = input.attrs.iter().any(|attribute| is_named(attribute, &["repr"]) && has_word(attribute, "packed"));
    let mut any = invariants.is_some();
    let arms: Vec<_> = constructors(input)
        .into_iter()
        .filter(|_| !packed)
        .map(|(path, attrs, fields)| {
            let searched = fields.members().zip(fields).enumerate().filter_map(|(at, (member, field))| {
                let (name, conditions) = (hidden(&format!("field_{at}")), only(&field.attrs, &["cfg"]));
                let search = broken(&Probed::new(&code!((*#name))), &field.ty, &|_| false)?;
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
    let (name, runtime, quiet, imports) = (&input.ident, runtime(), quiet(), imports());
    let mut generics =
        invariants.map_or_else(|| input.generics.clone(), |invariants| invariants.bounded(&input.generics));
    let searchable = input
        .generics
        .type_params()
        .map(|ty| &ty.ident)
        .map(|ty| -> syn::WherePredicate { syn::parse_quote!(#ty: #runtime::Inspect) });
    generics.make_where_clause().predicates.extend(searchable);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let own = if invariants.is_some() { code!(__c::Invariant::broken(self)) } else { code!(__c::None) };
    cfg!(feature = "std").then(|| {
        code! {
            #quiet
            impl #parameters #runtime::Inspect for #name #arguments #bounds {
                const ANY: ::core::primitive::bool = #any;

                #[inline]
                fn inspect(&self) -> #runtime::Option<&'static #runtime::Clause> {
                    #imports
                    match self { #(#arms)* _ => {} }
                    #own
                }
            }
        }
    })
}
