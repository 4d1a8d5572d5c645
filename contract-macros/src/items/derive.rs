//! `#[derive(Enumerate)]`

pub mod markers;
mod needs;
mod steering;

use super::inspection::{constructors, inspection};
use super::invariant::Invariants;
use super::structure::structure;
use crate::emit::domains::domain;
use crate::emit::{imports, quiet, runtime};
use crate::syntax::contract::Written;
use crate::syntax::item::is_named;
use crate::syntax::marks::{left, written};
use crate::syntax::outline::Outline;
use crate::syntax::tokens::{first_span, has_word, with_visible_groups};
use crate::syntax::types;
use needs::Needs;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Data, DeriveInput, Error, Expr, Fields, Result, Token};

const FORM: &str = "write `#[enumerate(values = 0..=3)]` or `#[enumerate(values = Self::new)]`, once, \
                    on a field or on the type";
/// How deep the search for a base case looks.
const DEPTH: u32 = 8;

/// What becomes of a field whose type has no values.
#[derive(Clone, Copy, PartialEq)]
enum Lacking {
    IsRefused,
    /// It compiles. Users turn on the features that give other crates' types their values only for tests.
    IsTolerated,
}

fn values(attrs: &[Attribute]) -> Result<Option<Expr>> {
    let mut attributes = attrs.iter().filter(|attribute| is_named(attribute, &["enumerate"]));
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
    let built = functions(&input, &invariants.clauses);
    let mut generics = invariants.bounded(&input.generics);
    generics.make_where_clause().predicates.extend(needs(&input).predicates());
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

/// The types that must have values for this one to have them.
fn needs(input: &DeriveInput) -> Needs<'_> {
    let mut needs = Needs::new(input);
    let whole = values(&input.attrs).ok().flatten();
    for field in constructors(input).into_iter().flat_map(|(.., fields)| fields) {
        match values(&field.attrs).ok().flatten().as_ref().or(whole.as_ref()) {
            Some(values) => needs.build(&field.ty, values),
            None => needs.draw(&field.ty),
        }
    }
    needs
}

/// The items of the `impl`.
fn functions(input: &DeriveInput, invariants: &[Written]) -> Result<TokenStream> {
    let is_plain = |field: &syn::Field| {
        types::is_standard(&field.ty) && !field.attrs.iter().any(|attribute| is_named(attribute, &["enumerate"]))
    };
    let needs_no_feature = values(&input.attrs)?.is_none()
        && constructors(input).into_iter().flat_map(|(.., fields)| fields).all(is_plain);
    let mut common = complete();
    common.extend(cycle(input));
    let mut strict = Vec::from(build(input, invariants, Lacking::IsRefused)?);
    strict.extend(has_parts(input).then(|| {
        code!(
            const HAS_PARTS: ::core::primitive::bool = true;
        )
    }));
    // Our snapshots must not depend on the features of whatever is built beside them.
    if needs_no_feature || cfg!(all(feature = "instrument", not(test))) {
        return Ok(quote!(#common #(#strict)*));
    }
    let lenient = build(input, invariants, Lacking::IsTolerated)?;
    Ok(code!(#common #(#[cfg(test)] #strict)* #(#[cfg(not(test))] #lenient)*))
}

fn is_recursive(input: &DeriveInput) -> bool {
    let mut fields = constructors(input).into_iter().flat_map(|(.., fields)| fields);
    fields.any(|field| {
        ["Box", "Rc", "Arc", "Self", &input.ident.to_string()].iter().any(|word| has_word(&field.ty, word))
    })
}

/// Whether its fields can be steered. A recursive type with an invariant is built from a table, in which they are fixed.
fn has_parts(input: &DeriveInput) -> bool {
    let has_contract = input.attrs.iter().any(|attribute| left(attribute).or_else(|| written(attribute)).is_some());
    matches!(input.data, Data::Struct(_))
        && values(&input.attrs).is_ok_and(|it| it.is_none())
        && !(has_contract && is_recursive(input))
}

/// The function that fills a large buffer by copying, for a type that derives `Copy`.
fn cycle(input: &DeriveInput) -> Option<TokenStream> {
    let runtime = runtime();
    Outline::around(input.ident.span()).filter(|file| file.derives(&input.ident, "Copy"))?;
    Some(code! {
        fn __cycle<__Nest: #runtime::Nest>(
            items: &mut #runtime::Vec<__Nest::Of<Self>>,
            from: ::core::primitive::usize,
            len: ::core::primitive::usize,
        ) -> ::core::primitive::bool {
            use #runtime::Uncopied as _;
            #runtime::Derived::<Self>::__cycle::<__Nest>(items, from, len)
        }
    })
}

/// The functions `enumerate` and `ends_within`.
fn build(input: &DeriveInput, invariants: &[Written], lacking: Lacking) -> Result<[TokenStream; 2]> {
    let constructors = constructors(input);
    let whole = values(&input.attrs)?;
    let on_variants = constructors.iter().flat_map(|(_, attrs, _)| *attrs);
    let on_fields = constructors.iter().flat_map(|(.., fields)| *fields).flat_map(|field| &field.attrs);
    let is_ours = |attribute: &&Attribute| is_named(attribute, &["enumerate"]);
    if let Some(misplaced) = { on_variants }.find(is_ours) {
        return Err(Error::new_spanned(misplaced, FORM));
    }
    if let Some(idle) = { on_fields }.find(is_ours).filter(|_| whole.is_some()) {
        return Err(Error::new_spanned(
            idle,
            "`values` on the type takes the place of its fields, so this has no effect; remove one of the two",
        ));
    }
    let (value, ends) = match (&whole, &input.data) {
        (Some(values), _) => (narrowed(&code!(Self), values), quote!(true)),
        (None, Data::Union(union)) => {
            return Err(Error::new_spanned(
                union.union_token,
                "a union does not say which field it holds, so `Enumerate` cannot be derived; implement it by hand, \
                 or use an enum",
            ));
        }
        (None, _) => from_fields(input, invariants, lacking)?,
    };
    let recursive = whole.is_none() && is_recursive(input);
    let enumerate = match !invariants.is_empty() {
        true => code!(__c::valid(source, |source| #value, |value| __c::Invariant::broken(value).is_none(), #recursive)),
        false => code!(source.__group(|source| #value)),
    };
    let mut imports = imports();
    if lacking == Lacking::IsTolerated {
        imports.extend(code!(
            use __c::{AsUnavailable as _, Unavailable as _};
        ));
    }
    Ok([
        code! {
            #[inline]
            fn enumerate(source: &mut ::contract_runtime::Source) -> ::core::option::Option<Self> { #imports #enumerate }
        },
        code! {
            #[inline]
            fn ends_within(depth: ::core::primitive::u32) -> ::core::primitive::bool { #imports depth > 0 && #ends }
        },
    ])
}

fn narrowed(ty: &TokenStream, values: &Expr) -> TokenStream {
    let domain = domain(ty, &values.to_token_stream());
    code!(__c::narrowed(#domain, source))
}

/// An expression that draws each field, and one that says whether some value ends within `depth`.
fn from_fields(input: &DeriveInput, invariants: &[Written], lacking: Lacking) -> Result<(TokenStream, TokenStream)> {
    let is_steered = lacking == Lacking::IsRefused && has_parts(input);
    let constructors = constructors(input);
    let (mut built, mut ends) = (Vec::new(), Vec::new());
    for (path, _, fields) in &constructors {
        let (mut drawn, mut nested, mut members) = (Vec::new(), Vec::new(), Vec::new());
        for (member, field) in fields.members().zip(*fields) {
            let (ty, values) = (&field.ty, values(&field.attrs)?);
            let (typed, ends_within) = match lacking {
                Lacking::IsRefused => {
                    (quote_spanned!(first_span(ty)=> <#ty as ::contract_runtime::Enumerate>), code!(ends_within))
                }
                Lacking::IsTolerated => (code!(__c::Field::<#ty>), code!(__ends_within)),
            };
            let draw = match &values {
                Some(values) => narrowed(&ty.to_token_stream(), values),
                None if is_steered => {
                    let narrowings = steering::narrowings(invariants, &members, &member, ty);
                    let name = crate::syntax::text::text(&member).replace("r#", "");
                    code!({ #narrowings #typed::__field(source, &aims, #name) })
                }
                None => code!(#typed::__draw(source)),
            };
            let local = steering::local(members.len());
            drawn.push(
                code!(let #local: #ty = match #draw { __c::Some(value) => value, __c::None => return __c::None };),
            );
            members.push(member);
            nested.extend((values.is_none() && !surely_ends(ty)).then(|| code!(#typed::#ends_within(depth - 1))));
        }
        let (aims, locals) =
            (is_steered.then(|| code!(let aims = source.__aims();)), (0..members.len()).map(steering::local));
        built.push(code!({ #aims #(#drawn)* __c::Some(#path { #(#members: #locals),* }) }));
        ends.push(nested);
    }
    let (count, numbers) = (built.len(), (0..built.len()).collect::<Vec<_>>());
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
    Ok((value, quote!((false #(|| #conditions)*))))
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
