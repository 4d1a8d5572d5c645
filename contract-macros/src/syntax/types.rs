//! What can be told about a type from how it is written.

use super::tokens::{any, before, each, is_punct, is_spelt, is_word, rewrite};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, PathSegment, Type};

const INTEGERS: [&str; 12] = ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];
/// Endings of the names of types that borrow, for where the lifetime is left out.
const BORROWERS: [&str; 12] =
    ["Iter", "Mut", "Drain", "Entry", "Guard", "Ref", "Cow", "Chars", "Keys", "Values", "Lines", "Formatter"];

pub fn peel(ty: &Type) -> &Type {
    match ty {
        Type::Group(inner) => peel(&inner.elem),
        Type::Paren(inner) => peel(&inner.elem),
        _ => ty,
    }
}

pub fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

pub fn is_named(ty: &Type, names: &[&str]) -> bool {
    match (last_segment(ty), names) {
        (None, _) => false,
        (Some(segment), [name]) => is_spelt(&segment.ident, name),
        (Some(segment), _) => names.contains(&segment.ident.to_string().as_str()),
    }
}

pub fn arguments(segment: &PathSegment) -> Vec<&Type> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return Vec::new() };
    list.args
        .iter()
        .filter_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None })
        .collect()
}

/// The `T` of `Wrapper<T, ..>`, for one of the given wrappers.
pub fn inside<'a>(ty: &'a Type, wrappers: &[&str]) -> Option<&'a Type> {
    arguments(last_segment(ty).filter(|_| is_named(ty, wrappers))?).first().map(|inner| peel(inner))
}

pub fn is_integer(ty: &Type) -> bool {
    is_named(ty, &INTEGERS)
}

/// A `Copy` type with no parts.
pub fn is_scalar(ty: &Type) -> bool {
    is_integer(ty) || is_named(ty, &["bool", "char", "f32", "f64"]) || is_unit(ty)
}

pub fn is_unit(ty: &Type) -> bool {
    matches!(peel(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

/// Whether the type is made of the standard library's scalars, text and containers alone.
pub fn is_standard(ty: &Type) -> bool {
    match peel(ty) {
        Type::Reference(inner) => is_standard(&inner.elem),
        Type::Slice(inner) => is_standard(&inner.elem),
        Type::Array(inner) => is_standard(&inner.elem),
        Type::Tuple(tuple) => tuple.elems.iter().all(is_standard),
        ty => {
            is_scalar(ty) || is_named(ty, &["str", "String"]) || inside(ty, &["Vec", "Option"]).is_some_and(is_standard)
        }
    }
}

pub fn is_unsized(ty: &Type) -> bool {
    matches!(peel(ty), Type::Slice(_) | Type::TraitObject(_)) || is_named(ty, &["str", "Path", "OsStr", "CStr"])
}

pub fn has_impl(ty: impl ToTokens) -> bool {
    super::tokens::has_word(ty, "impl")
}

/// The lifetimes that are written out, without their apostrophes.
pub fn lifetimes(tokens: impl ToTokens) -> Vec<String> {
    let mut found = Vec::new();
    each(tokens, &mut |tokens, at| found.extend(is_punct(before(tokens, at, 1), '\'').then(|| tokens[at].to_string())));
    found
}

/// Whether the type has a lifetime that elision fills in, or a name that suggests one.
pub fn has_elided_lifetime(ty: &Type) -> bool {
    any(ty, |tokens, at| match &tokens[at] {
        TokenTree::Punct(punct) => punct.as_char() == '&' && !is_punct(tokens.get(at + 1), '\''),
        TokenTree::Ident(name) if name == "_" => is_punct(before(tokens, at, 1), '\''),
        TokenTree::Ident(name) => {
            let written = is_punct(tokens.get(at + 1), '<') && is_punct(tokens.get(at + 2), '\'');
            let name = name.to_string();
            !written && name != "IntoIter" && BORROWERS.iter().any(|ending| name.ends_with(ending))
        }
        _ => false,
    })
}

/// Whether the type is written with a reference or a lifetime. Only the compiler knows whether it hides one.
pub fn shows_borrow(ty: &Type) -> bool {
    any(ty, |tokens, at| is_punct(tokens.get(at), '&') || is_punct(tokens.get(at), '\''))
}

/// Replaces the named lifetimes, which mean nothing outside their item.
pub fn without_lifetimes(tokens: impl ToTokens, names: &[String], replacement: &TokenStream) -> TokenStream {
    if names.is_empty() {
        return tokens.into_token_stream();
    }
    rewrite(tokens, &mut |tokens, at| {
        let named = is_punct(tokens.get(at), '\'') && names.iter().any(|name| is_word(tokens.get(at + 1), name));
        named.then(|| (2, replacement.clone()))
    })
}

/// Fills in the elided lifetimes, which an alias cannot have. Those of a function's signature stay.
pub fn with_static_lifetimes(ty: TokenStream) -> TokenStream {
    let is_signature =
        |word: Option<&TokenTree>| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| is_word(word, name));
    rewrite(ty, &mut |tokens, at| match &tokens[at] {
        // An expression in braces is no part of the type.
        TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::Brace => Some((1, quote!(#group))),
        _ if is_signature(tokens.get(at)) => Some((tokens.len() - at, tokens[at..].iter().cloned().collect())),
        _ if is_punct(tokens.get(at), '&') && !is_punct(tokens.get(at + 1), '\'') => Some((1, quote!(&'static))),
        _ if is_punct(tokens.get(at), '\'') && is_word(tokens.get(at + 1), "_") => Some((2, quote!('static))),
        _ => None,
    })
}

/// The type as it can stand in an expression or a pattern, such as `Pile::<T>`.
pub fn as_expression(ty: &Type) -> TokenStream {
    let Type::Path(path) = peel(ty) else { return ty.to_token_stream() };
    let mut path = path.clone();
    for segment in &mut path.path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token = Some(Default::default());
        }
    }
    quote!(#path)
}

/// Calls `edit` on each `impl Trait` and `dyn Trait` within a type, outermost only.
pub fn edit_bounded(ty: &mut Type, edit: &mut dyn FnMut(&mut Type)) {
    match ty {
        Type::ImplTrait(_) | Type::TraitObject(_) => edit(ty),
        Type::Group(inner) => edit_bounded(&mut inner.elem, edit),
        Type::Paren(inner) => edit_bounded(&mut inner.elem, edit),
        Type::Reference(inner) => edit_bounded(&mut inner.elem, edit),
        Type::Slice(inner) => edit_bounded(&mut inner.elem, edit),
        Type::Array(inner) => edit_bounded(&mut inner.elem, edit),
        Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| edit_bounded(part, edit)),
        Type::Path(path) => {
            for segment in &mut path.path.segments {
                let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
                for argument in &mut list.args {
                    if let GenericArgument::Type(inner) = argument {
                        edit_bounded(inner, edit);
                    }
                }
            }
        }
        _ => {}
    }
}

/// The words that a type adds to a test's name. The names in `generic` add none.
pub fn words(ty: &Type, generic: &[String], found: &mut Vec<String>) {
    match peel(ty) {
        Type::Reference(inner) => {
            found.push(if inner.mutability.is_some() { "mut" } else { "ref" }.to_owned());
            words(&inner.elem, generic, found);
        }
        Type::Slice(inner) => {
            found.push("slice".to_owned());
            words(&inner.elem, generic, found);
        }
        Type::Tuple(tuple) if !tuple.elems.is_empty() => {
            tuple.elems.iter().for_each(|part| words(part, generic, found))
        }
        Type::Path(path) => {
            path.path.segments.last().into_iter().for_each(|segment| segment_words(segment, generic, found))
        }
        other => token_words(other, generic, found),
    }
}

pub fn segment_words(segment: &PathSegment, generic: &[String], found: &mut Vec<String>) {
    token_words(&segment.ident, generic, found);
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return };
    for argument in &list.args {
        match argument {
            GenericArgument::Type(inner) => words(inner, generic, found),
            other => token_words(other, generic, found),
        }
    }
}

fn token_words(tokens: impl ToTokens, generic: &[String], found: &mut Vec<String>) {
    each(tokens, &mut |tokens, at| {
        if matches!(tokens[at], TokenTree::Ident(_) | TokenTree::Literal(_)) && !is_punct(before(tokens, at, 1), '\'') {
            let word: String = tokens[at]
                .to_string()
                .trim_start_matches("r#")
                .chars()
                .filter(|c| c.is_alphanumeric() || *c == '_')
                .collect();
            found.extend((!generic.contains(&word) && !["Self", "dyn", ""].contains(&word.as_str())).then_some(word));
        }
    });
}
