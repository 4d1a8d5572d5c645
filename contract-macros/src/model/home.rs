//! Where a function stands: in a module, an `impl` block or a trait.

use super::instance::{Instance, check_instances};
use crate::syntax::text::text;
use crate::syntax::tokens::{before, is_punct, is_word, rewrite};
use crate::syntax::types;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericParam, Generics, ItemImpl, ItemTrait, Lifetime, Path, Result, Type};

#[derive(Default)]
pub struct Home {
    pub place: Place,
    /// The block's generics, with a name for each lifetime that its header leaves out.
    pub generics: Generics,
    /// What the block adds to a test's name, and to a report's.
    pub label: String,
    pub title: String,
    pub instances: Vec<Instance>,
    /// The associated types that the block defines, and whether each is generic.
    pub associated: Vec<(syn::Ident, bool)>,
    /// Those that its signatures name, which may be a supertrait's.
    pub inherited: Vec<String>,
    /// The trait's `&self` methods, if this is its `impl` for `StandIn`.
    pub observers: Vec<syn::Ident>,
    /// It is the `impl` of a trait for `StandIn`.
    pub stands_in: bool,
    /// All methods of that trait.
    pub methods: Vec<syn::Ident>,
    /// All of its functions, if it is `reachable`.
    pub steps: Vec<syn::Ident>,
    /// It is a required trait.
    pub is_required: bool,
    /// It is a trait that has `pure` methods to watch.
    pub has_getters: bool,
    /// What the block's `runtime` names.
    pub runtime: Option<syn::Expr>,
}

#[derive(Default)]
pub enum Place {
    #[default]
    Module,
    Inherent(Type),
    TraitImpl(Type, Path),
    Trait(syn::Ident),
}

/// The names of the type and const parameters.
pub fn names(generics: &Generics) -> Vec<String> {
    arguments(generics).iter().map(ToString::to_string).collect()
}

pub fn arguments(generics: &Generics) -> Vec<&syn::Ident> {
    fn name(parameter: &GenericParam) -> Option<&syn::Ident> {
        match parameter {
            GenericParam::Type(ty) => Some(&ty.ident),
            GenericParam::Const(constant) => Some(&constant.ident),
            GenericParam::Lifetime(_) => None,
        }
    }
    generics.params.iter().filter_map(name).collect()
}

impl Home {
    pub fn of_impl(head: &ItemImpl, instances: Vec<Instance>) -> Result<Self> {
        let (mut generics, generic, mut words) = (head.generics.clone(), names(&head.generics), Vec::new());
        check_instances(&instances, &generic)?;
        let own: Type = syn::parse2(name_lifetimes(&head.self_ty, &mut generics))?;
        types::words(&own, &generic, &mut words);
        if words.is_empty() {
            types::words(&own, &[], &mut words);
        }
        let title =
            types::last_segment(&own).map_or_else(|| text(&head.self_ty), |segment| segment.ident.unraw().to_string());
        let place = match &head.trait_ {
            None => Place::Inherent(own),
            Some((path, _)) => {
                path.segments
                    .last()
                    .into_iter()
                    .for_each(|segment| types::segment_words(segment, &generic, &mut words));
                Place::TraitImpl(own, syn::parse2(name_lifetimes(path, &mut generics))?)
            }
        };
        Ok(Self { place, generics, label: words.join("_"), title, instances, ..Self::default() })
    }

    pub fn of_trait(head: &ItemTrait) -> Self {
        let name = head.ident.unraw().to_string();
        Self {
            place: Place::Trait(head.ident.clone()),
            generics: head.generics.clone(),
            label: name.clone(),
            title: name,
            ..Self::default()
        }
    }

    pub fn is_free(&self) -> bool {
        matches!(self.place, Place::Module)
    }

    pub fn is_trait(&self) -> bool {
        matches!(self.place, Place::Trait(_))
    }

    pub fn own_type(&self) -> Option<&Type> {
        match &self.place {
            Place::Inherent(ty) | Place::TraitImpl(ty, _) => Some(ty),
            Place::Module | Place::Trait(_) => None,
        }
    }

    /// The path of an item of this block, from within it. A supertrait may have an item of the same name.
    pub fn member(&self, name: &syn::Ident, generic: Option<TokenStream>) -> TokenStream {
        let (_, arguments, _) = self.generics.split_for_impl();
        match &self.place {
            Place::Module => quote!(#name #generic),
            Place::Inherent(_) => quote!(Self::#name #generic),
            Place::TraitImpl(_, path) => quote!(<Self as #path>::#name #generic),
            Place::Trait(own) => quote!(<Self as #own #arguments>::#name #generic),
        }
    }

    pub fn implemented(&self) -> Option<&Path> {
        if let Place::TraitImpl(_, path) = &self.place { Some(path) } else { None }
    }
}

pub fn without_arguments(path: &Path) -> Path {
    let mut path = path.clone();
    path.segments.iter_mut().for_each(|segment| segment.arguments = syn::PathArguments::None);
    path
}

/// Gives each elided lifetime in an `impl` header a name, and declares it.
fn name_lifetimes(header: impl ToTokens, generics: &mut Generics) -> TokenStream {
    rewrite(header, &mut |tokens, at| {
        let mut fresh = || {
            let lifetime = Lifetime::new(&format!("'__elided{}", generics.params.len()), Span::call_site());
            generics.params.insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
            lifetime
        };
        match &tokens[at] {
            // The lifetimes in `Fn(&T)` are that bound's own.
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Parenthesis
                    && matches!(before(tokens, at, 1), Some(TokenTree::Ident(word)) if word != "mut") =>
            {
                Some((1, group.to_token_stream()))
            }
            token if is_punct(Some(token), '&') && !is_punct(tokens.get(at + 1), '\'') => {
                let lifetime = fresh();
                Some((1, quote!(&#lifetime)))
            }
            token if is_punct(Some(token), '\'') && is_word(tokens.get(at + 1), "_") => {
                Some((2, fresh().into_token_stream()))
            }
            _ => None,
        }
    })
}
