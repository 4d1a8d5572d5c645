//! The search for a broken invariant, led by how a type is written.

use super::probed::Probed;
use crate::clause::solve::first_of;
use crate::syntax::tokens::has_word;
use crate::syntax::types;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::{GenericArgument, PathArguments, Type};

/// What a search is for.
pub enum Search<'a> {
    /// Every invariant. It is told which types the driver has announced.
    All(&'a dyn Fn(&Type) -> bool),
    /// Those that do not lie within a value of one of these type parameters.
    Apart(&'a [&'a Ident]),
    /// The values of one type parameter, which are handed to the closure `search`.
    Parameter(&'a Ident),
}

/// The types that `ty` holds, each with its position among the arguments that are not lifetimes.
fn held(ty: &Type) -> Vec<(usize, &Type)> {
    let all: Vec<Option<&Type>> = match (types::peel(ty), types::last_segment(ty).map(|last| &last.arguments)) {
        (Type::Reference(syn::TypeReference { elem, .. }), _)
        | (Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }), _) => vec![Some(elem)],
        (Type::Tuple(tuple), _) => tuple.elems.iter().map(Some).collect(),
        (_, Some(PathArguments::AngleBracketed(list))) => {
            let arguments = list.args.iter().filter(|argument| !matches!(argument, GenericArgument::Lifetime(_)));
            arguments.map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }).collect()
        }
        _ => Vec::new(),
    };
    let is_visible = |ty: &&Type| !matches!(types::peel(ty), Type::TraitObject(_) | Type::Never(_));
    all.into_iter().enumerate().filter_map(|(at, ty)| Some((at, ty.filter(is_visible)?))).collect()
}

fn is_parameter(ty: &Type, name: &Ident) -> bool {
    matches!(types::peel(ty), Type::Path(path) if path.qself.is_none() && path.path.is_ident(name))
}

impl Search<'_> {
    /// The first find in `value`, a place of type `ty`, as an `Option`. `None` if there can be none.
    pub fn within(&self, value: &Probed, ty: &Type) -> Option<TokenStream> {
        let Type::Tuple(tuple) = types::peel(ty) else { return self.held_in(value, ty) };
        first_of(tuple.elems.iter().enumerate().filter_map(|(at, part)| {
            let (whole, at) = (&value.place, syn::Index::from(at));
            self.within(&Probed::declared(&quote!((#whole).#at), self.is_declared(part)), part)
        }))
    }

    fn is_declared(&self, ty: &Type) -> bool {
        matches!(self, Self::All(is_declared) if is_declared(ty))
    }

    /// The same where an alias may have given the place another type than the one that is written.
    fn held_in(&self, value: &Probed, ty: &Type) -> Option<TokenStream> {
        let place = &value.place;
        match self {
            Self::Parameter(name) if is_parameter(ty, name) => {
                return Some(code!(__c::Written::<#name, _>::of(&#place).__search(&#place, &mut *search)));
            }
            Self::Parameter(name) if has_word(ty, &name.to_string()) => return self.parts(place, ty),
            Self::Parameter(_) => return None,
            Self::Apart(names) if names.iter().any(|name| is_parameter(ty, name)) => return None,
            _ if types::is_standard(ty) => return None,
            _ => {}
        }
        let probe = value.probe();
        let whole = code!(__c::broken(&#place, #probe.__search(), __c::Beside::of(&#place).__search()));
        Some(match self.parts(place, ty) {
            Some(parts) => code!((match #whole { __c::None if !#probe.__is_searchable() => #parts, found => found })),
            None => whole,
        })
    }

    fn parts(&self, place: &TokenStream, ty: &Type) -> Option<TokenStream> {
        let is_declared = self.is_declared(ty);
        first_of(held(ty).into_iter().filter_map(|(at, part)| {
            let (at, search) =
                (Literal::usize_unsuffixed(at), self.held_in(&Probed::declared(&code!((*part)), is_declared), part)?);
            Some(code!(__c::Parts::<_, #at>::of(&#place).__find(&#place, |part| #search)))
        }))
    }
}
