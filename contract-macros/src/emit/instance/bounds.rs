//! Reads the bounds of a type parameter.

use crate::syntax::text::text;
use crate::syntax::types;
use syn::{GenericArgument, Generics, PathArguments, TraitBound, Type, TypeParamBound, WherePredicate};

/// Traits that `u8` has, whose methods need no import or are operators.
const FAMILIAR: &str = "Clone Copy Debug Display Default Eq PartialEq Ord PartialOrd Send Sync Sized \
                        Unpin ToString Enumerate";

pub fn trait_bounds<'b>(bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> Vec<TraitBound> {
    let required = |bound: &TypeParamBound| {
        if let TypeParamBound::Trait(bound) = bound { bound.maybe.is_none().then(|| bound.clone()) } else { None }
    };
    bounds.into_iter().filter_map(required).collect()
}

/// Those of the type that is spelt `name`, where it is declared and in `where`.
pub fn of_parameter(generics: &[&Generics], name: &str) -> Vec<TraitBound> {
    let declared =
        generics.iter().flat_map(|it| it.type_params()).filter(|ty| ty.ident == name).flat_map(|ty| &ty.bounds);
    let predicates = generics.iter().flat_map(|it| &it.where_clause).flat_map(|clause| &clause.predicates);
    let added = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) if name == text(&predicate.bounded_ty) => Some(&predicate.bounds),
        _ => None,
    });
    trait_bounds(declared.chain(added.flatten()))
}

/// Those of each `impl Trait` and `dyn Trait` in `ty`.
pub fn within(ty: &Type) -> Vec<TraitBound> {
    let mut bounds = Vec::new();
    types::edit_bounded(&mut ty.clone(), &mut |bounded| match bounded {
        Type::ImplTrait(opaque) => bounds.extend(trait_bounds(&opaque.bounds)),
        Type::TraitObject(object) => bounds.extend(trait_bounds(&object.bounds)),
        _ => {}
    });
    bounds
}

pub fn is_one_of(bound: &TraitBound, names: &[&str]) -> bool {
    bound.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

pub fn is_familiar(bound: &TraitBound) -> bool {
    FAMILIAR.split(' ').any(|name| is_one_of(bound, &[name]))
}

pub fn suits_bytes(bound: &TraitBound) -> bool {
    is_familiar(bound) || is_one_of(bound, &["Hash"])
}

pub fn is_iterator(bound: &TraitBound) -> bool {
    is_one_of(bound, &["IntoIterator", "Iterator", "ExactSizeIterator", "DoubleEndedIterator", "FusedIterator"])
}

/// The name of `Fn`, `FnMut` or `FnOnce`, and its arguments, if `bound` is one of those.
pub fn signature(bound: &TraitBound) -> Option<(String, &syn::ParenthesizedGenericArguments)> {
    let last = bound.path.segments.last()?;
    let (name, PathArguments::Parenthesized(arguments)) = (last.ident.to_string(), &last.arguments) else {
        return None;
    };
    ["Fn", "FnMut", "FnOnce"].contains(&name.as_str()).then_some((name, arguments))
}

/// The types of a closure's arguments.
pub fn inputs(signature: &syn::ParenthesizedGenericArguments) -> Vec<Type> {
    signature.inputs.iter().filter_map(|input| syn::parse2(quote::quote!(#input)).ok()).collect()
}

/// What stands between its angle brackets.
pub fn arguments(bound: &TraitBound) -> impl Iterator<Item = &GenericArgument> {
    let list = bound.path.segments.last().and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    list.into_iter().flatten()
}

/// `T` in `From<T>`.
pub fn first_type(bound: &TraitBound) -> Option<&Type> {
    arguments(bound).find_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None })
}

/// Each `Error = E` in it.
pub fn equalities(bound: &TraitBound) -> impl Iterator<Item = &syn::AssocType> {
    arguments(bound).filter_map(|argument| if let GenericArgument::AssocType(it) = argument { Some(it) } else { None })
}

/// `T` in `Iterator<Item = T>`.
pub fn item_of(bound: &TraitBound) -> Option<Type> {
    equalities(bound).next().map(|item| item.ty.clone())
}

/// `path` with only those of its last arguments that are `wanted`.
pub fn keeping(path: &syn::Path, wanted: impl Fn(&GenericArgument) -> bool) -> syn::Path {
    let mut path = path.clone();
    if let Some(last) = path.segments.last_mut()
        && let PathArguments::AngleBracketed(list) = &mut last.arguments
    {
        list.args = std::mem::take(&mut list.args).into_iter().filter(wanted).collect();
        if list.args.is_empty() {
            last.arguments = PathArguments::None;
        }
    }
    path
}

/// `Add<u8>` for `Add<u8, Output = T>`.
pub fn without_constraints(path: &syn::Path) -> syn::Path {
    keeping(path, |argument| !matches!(argument, GenericArgument::AssocType(_) | GenericArgument::Constraint(_)))
}
