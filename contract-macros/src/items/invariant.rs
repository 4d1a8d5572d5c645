//! `#[contract(invariant = ..)]` on a struct or an enum.

use super::inspection::inspection;
use super::marked::Marked;
use crate::clause::{scope, translate::Translator};
use crate::emit::description::clause;
use crate::emit::{docs, imports, quiet, runtime};
use crate::syntax::contract::{Value, Written, clauses};
use crate::syntax::marks::Mark;
use crate::syntax::tokens::first_span;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Generics, Result};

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
            Some(mark) if invariants.clauses.is_empty() && invariants.bounds.is_empty() => Err(mark.error(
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
    let inspection = inspection(input, &generics, true);
    Ok(quote!(#(#attrs)* #docs #item #quiet #implementation #inspection))
}
