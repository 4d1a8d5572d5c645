//! `#[derive(Enumerate)]`

use super::inspection::{constructors, inspection};
use super::invariant::Invariants;
use super::structure::structure;
use crate::emit::domains::domain;
use crate::emit::{imports, quiet};
use crate::syntax::item::is_named;
use crate::syntax::marks::{left, written};
use crate::syntax::tokens::{any, first_span, has_word, is_path_separator, is_word, with_visible_groups};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Error, Expr, Field, Fields, Result, Token};

const FORM: &str = "write `#[enumerate(values = 0..=3)]`, on a field";
/// How deep the search for a base case looks.
const DEPTH: u32 = 8;

fn values(field: &Field) -> Result<Option<Expr>> {
    let mut attributes = field.attrs.iter().filter(|attribute| is_named(attribute, &["enumerate"]));
    let (Some(attribute), second) = (attributes.next(), attributes.next()) else { return Ok(None) };
    let parse = |input: ParseStream<'_>| {
        input
            .parse::<syn::Ident>()
            .ok()
            .filter(|word| word == "values" && second.is_none())
            .ok_or_else(|| input.error(""))?;
        let (_, values, _) = (input.parse::<Token![=]>()?, input.parse()?, input.parse::<Option<Token![,]>>()?);
        Ok(Some(values))
    };
    let arguments = attribute.meta.require_list().map(|list| with_visible_groups(list.tokens.clone()));
    arguments
        .and_then(|arguments| parse.parse2(arguments))
        .map_err(|_| Error::new_spanned(second.unwrap_or(attribute), FORM))
}

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let (name, quiet) = (&input.ident, quiet());
    let marks: Vec<_> = input
        .attrs
        .iter()
        .filter_map(|attribute| left(attribute).or_else(|| written(attribute)))
        .filter(|mark| mark.name == "contract")
        .collect();
    // A mistake in the invariant is its own attribute's to report.
    let invariants = Invariants::new(&marks).unwrap_or_default();
    let (mut generics, built) = (invariants.bounded(&input.generics), build(&input, !invariants.clauses.is_empty()));
    let drawn: Vec<&Field> = constructors(&input)
        .iter()
        .flat_map(|(.., fields)| *fields)
        .filter(|field| {
            values(field).is_ok_and(|values| values.is_none()) && !types::is_named(&field.ty, &["PhantomData"])
        })
        .collect();
    for ty in input.generics.type_params().map(|ty| &ty.ident) {
        let is_used = |field: &&Field, projected| {
            any(&field.ty, |tokens, at| {
                is_word(tokens.get(at), &ty.to_string()) && is_path_separator(tokens, at + 1) == projected
            })
        };
        let projections = drawn
            .iter()
            .filter(|field| is_used(field, true) && !has_word(&field.ty, &name.to_string()))
            .map(|field| field.ty.to_token_stream());
        let needed = drawn
            .iter()
            .any(|field| is_used(field, false))
            .then(|| ty.to_token_stream())
            .into_iter()
            .chain(projections);
        generics
            .make_where_clause()
            .predicates
            .extend(needed.map(|ty| -> syn::WherePredicate { syn::parse_quote!(#ty: ::contract_runtime::Enumerate) }));
    }
    // A set or a map asks more of its keys than `Enumerate`.
    let keyed = drawn.iter().filter(|field| {
        let is_keyed =
            ["BTreeSet", "BTreeMap", "HashSet", "HashMap", "BinaryHeap"].iter().any(|name| has_word(&field.ty, name));
        is_keyed
            && input.generics.type_params().any(|ty| has_word(&field.ty, &ty.ident.to_string()))
            && !has_word(&field.ty, &name.to_string())
            && !has_word(&field.ty, "Self")
    });
    generics.make_where_clause().predicates.extend(
        keyed
            .map(|field| &field.ty)
            .map(|ty| -> syn::WherePredicate { syn::parse_quote!(#ty: ::contract_runtime::Enumerate) }),
    );
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let unbuilt = || {
        code!(
            fn enumerate(_: &mut ::contract_runtime::Source) -> ::core::option::Option<Self> {
                ::core::option::Option::None
            }
        )
    };
    let (error, functions) = match built {
        Ok(functions) if cfg!(feature = "std") => (None, functions),
        Ok(_) => (None, unbuilt()),
        Err(error) => (Some(error.into_compile_error()), unbuilt()),
    };
    let inspection = (marks.is_empty() && error.is_none()).then(|| inspection(&input, &input.generics, false));
    let structure = error.is_none().then(|| structure(&input));
    Ok(code! {
        #error #quiet impl #parameters ::contract_runtime::Enumerate for #name #arguments #bounds {
        #functions } #inspection
        #structure
    })
}

fn build(input: &DeriveInput, has_invariant: bool) -> Result<TokenStream> {
    if let Data::Union(union) = &input.data {
        return Err(Error::new_spanned(
            union.union_token,
            "a union does not say which field it holds, so `Enumerate` cannot be derived; implement it by hand, \
             or use an enum",
        ));
    }
    let constructors = constructors(input);
    if let Some(misplaced) = input
        .attrs
        .iter()
        .chain(constructors.iter().flat_map(|(_, attrs, _)| *attrs))
        .find(|attribute| is_named(attribute, &["enumerate"]))
    {
        return Err(Error::new_spanned(misplaced, FORM));
    }
    let (mut built, mut ends) = (Vec::new(), Vec::new());
    for (path, _, fields) in &constructors {
        let (mut drawn, mut nested) = (Vec::new(), Vec::new());
        for (member, field) in fields.members().zip(*fields) {
            let (ty, values) = (&field.ty, values(field)?);
            let draw = values
                .as_ref()
                .map(|values| domain(&ty.to_token_stream(), &values.to_token_stream()))
                .map(|domain| code!(__c::narrowed(#domain, source)));
            let typed = quote_spanned!(first_span(ty)=> <#ty as ::contract_runtime::Enumerate>);
            let draw = draw.unwrap_or_else(|| code!(#typed::__draw(source)));
            drawn.push(code!(#member: match #draw { __c::Some(value) => value, __c::None => return __c::None }));
            nested.extend((values.is_none() && !surely_ends(ty)).then(|| code!(#typed::ends_within(depth - 1))));
        }
        built.push(code!(__c::Some(#path { #(#drawn),* })));
        ends.push(nested);
    }
    let (count, numbers, imports) = (built.len(), (0..built.len()).collect::<Vec<_>>(), imports());
    let conditions: Vec<_> = ends.iter().map(|nested| quote!((true #(&& #nested)*))).collect();
    let simplest = constructors
        .iter()
        .position(|(.., fields)| matches!(fields, Fields::Unit))
        .or_else(|| ends.iter().position(Vec::is_empty));
    let base = simplest.map_or_else(
        || code!('base: { for depth in 1..=#DEPTH { #(if #conditions { break 'base #numbers; })* } 0 }),
        |at| quote!(#at),
    );
    let value = match &input.data {
        Data::Struct(_) => quote!(#(#built)*),
        _ => code!(match source.__variant(#count, #base) { #(__c::Some(#numbers) => #built,)* _ => __c::None }),
    };
    let recursive = constructors.iter().flat_map(|(.., fields)| *fields).any(|field| {
        ["Box", "Rc", "Arc", "Self", &input.ident.to_string()].iter().any(|word| has_word(&field.ty, word))
    });
    let enumerate = match has_invariant {
        true => code!(__c::valid(source, |source| #value, |value| __c::Invariant::broken(value).is_none(), #recursive)),
        false => code!(source.__group(|source| #value)),
    };
    let gaps = complete();
    Ok(code! {
        #gaps

        #[inline]
        fn enumerate(source: &mut ::contract_runtime::Source) -> ::core::option::Option<Self> { #imports #enumerate }

        #[inline]
        fn ends_within(depth: ::core::primitive::u32) -> ::core::primitive::bool { #imports depth > 0 && (false #(|| #conditions)*) }
    })
}

/// Says that an `impl Enumerate` leaves out nothing but what it tells its source of.
pub fn complete() -> TokenStream {
    code!(
        const GAPS: ::contract_runtime::__private::Gaps = ::contract_runtime::__private::Gaps::NONE;
    )
}

/// Whether the type has a value that holds no other derived type.
fn surely_ends(ty: &syn::Type) -> bool {
    types::is_standard(ty)
        || types::is_named(
            ty,
            &["Vec", "Option", "VecDeque", "BTreeMap", "BTreeSet", "HashMap", "HashSet", "PhantomData"],
        )
}
