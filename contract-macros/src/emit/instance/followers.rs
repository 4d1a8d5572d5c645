//! Type parameters that an associated type fixes, as `E` is in `I: I2c<Error = E>`.

use super::Instance;
use super::bounds::{self, is_iterator, is_one_of};
use super::defaults::Probe;
use crate::syntax::text::text;
use crate::syntax::tokens::{any, has_word, hidden, is_path_separator, is_word};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{AssocType, GenericArgument, TraitBound, Type};

impl Instance<'_> {
    /// Lets each type parameter fix others. Those that `with` names come first.
    pub(super) fn follow_parameters(&mut self) {
        let mut owners: Vec<Ident> = self.type_parameters().map(|ty| ty.ident.clone()).collect();
        owners.retain(|owner| !self.inferred.contains(&owner.to_string()));
        owners.sort_by_key(|owner| self.value_of(owner).is_none());
        for owner in owners {
            self.follow(&owner, &self.bounds(&owner));
        }
    }

    /// Gives the parameters that the `bounds` of `owner` fix their types, in place of their defaults.
    pub(super) fn follow(&mut self, owner: &Ident, bounds: &[TraitBound]) {
        let is_settled = self.value_of(owner).is_some() || self.followers.contains(owner);
        // The models of these take any type that they are asked for.
        let is_pliant = |bound: &TraitBound| is_iterator(bound) || is_one_of(bound, &["Future", "IntoFuture"]);
        if !is_settled && bounds.iter().any(is_pliant) {
            return;
        }
        let followers = |equality: &AssocType| self.fixed_by(equality, owner, is_settled);
        let is_kept = |argument: &GenericArgument| !matches!(argument, GenericArgument::AssocType(it) if !followers(it).is_empty());
        let loose = |bound: &TraitBound| TraitBound { path: bounds::keeping(&bound.path, is_kept), ..bound.clone() };
        let (loose, mut fixed): (Vec<TraitBound>, _) = (bounds.iter().map(loose).collect(), Vec::new());
        for (bound, loose) in bounds.iter().zip(&loose) {
            fixed.extend(bounds::equalities(bound).map(|equality| (loose, equality, followers(equality))));
        }
        fixed.retain(|(.., followers)| !followers.is_empty());
        if fixed.is_empty() || self.is_open(&quote!(#(#loose)+*)) {
            return;
        }
        // The owner's own type is found from its whole bounds, so it cannot be what they follow.
        let leader = if is_settled { Some(quote!(#owner)) } else { self.spelt(owner, &loose).map(|(ty, _)| ty) };
        let leader = leader.unwrap_or_else(|| {
            let has_any_fault = fixed.iter().flat_map(|(.., all)| all).any(|it| self.asks_much_of(it));
            self.probed(&Probe { name: owner, tag: "Leader", bounds: &loose, has_any_fault })
        });
        for (at, (bound, equality, followers)) in fixed.into_iter().enumerate() {
            for follower in &followers {
                if !self.followers.contains(follower) {
                    let projector = self.projector(&format!("Leader{at}"), owner, &quote!(#bound), &equality.ident);
                    let value = self.part(follower, &followers, &equality.ty, quote!(#projector<#leader>));
                    self.replace(follower.clone(), &value);
                }
            }
        }
    }

    /// The parameters that `equality` fixes, unless something else has. Only an owner that `is_settled` fixes one
    /// within another type, as in `Error = Fault<E>`: a default is found to fit that.
    fn fixed_by(&self, equality: &AssocType, owner: &Ident, is_settled: bool) -> Vec<Ident> {
        let (ty, spelling) = (&equality.ty, text(&equality.ty));
        let is_projection = |tokens: &[TokenTree], at: usize| {
            let is_parameter = self.type_parameters().any(|it| is_word(tokens.get(at), &it.ident.to_string()));
            is_word(tokens.get(at), "as") || is_parameter && is_path_separator(tokens, at + 1)
        };
        let is_pattern = is_settled && !any(ty, is_projection) && !types::has_impl(ty) && !has_word(ty, "Self");
        let is_fixed = |name: &&Ident| {
            let is_free = self.value_of(name).is_none() && !self.inferred.contains(&name.to_string());
            let is_named = **name == spelling || is_pattern && has_word(ty, &name.to_string());
            is_named && is_free && *name != owner && equality.generics.is_none() && !self.followers.contains(name)
        };
        self.type_parameters().map(|it| &it.ident).filter(is_fixed).cloned().collect()
    }

    /// The type that `name` has where `pattern`, which is open in `all`, is the type `whole`.
    fn part(&self, name: &Ident, all: &[Ident], pattern: &Type, whole: TokenStream) -> TokenStream {
        if *name == text(pattern) {
            return whole;
        }
        let picker = hidden(&format!("__Picks{}", name.unraw()));
        let declared = all.iter().map(|name| {
            // The pattern's own type may ask for these.
            let bounds = self.bounds(name).into_iter().filter(|bound| bounds::arguments(bound).next().is_none());
            quote!(#name: #(#bounds)+*)
        });
        let pattern = types::with_static_lifetimes(self.concrete_with(pattern, &quote!('static)));
        self.declare(
            code!(trait #picker { type Part; } impl<#(#declared),*> #picker for #pattern { type Part = #name; }),
        );
        code!(<#whole as #picker>::Part)
    }

    /// Whether it is to be the associated type of different traits, or an `Error` in its own right.
    fn asks_much_of(&self, follower: &Ident) -> bool {
        let named: Vec<TraitBound> = self.type_parameters().flat_map(|ty| self.bounds(&ty.ident)).collect();
        let fixes = |bound: &&TraitBound| bounds::equalities(bound).any(|it| *follower == text(&it.ty));
        let mut traits = named.iter().chain(&self.opaque_bounds).filter(fixes).map(|it| text(&it.path));
        let first = traits.next();
        traits.any(|other| Some(other) != first) || self.bounds(follower).iter().any(|it| is_one_of(it, &["Error"]))
    }

    fn replace(&mut self, name: Ident, value: &TokenStream) {
        let (spelling, declared, labelled) = (name.to_string(), format!("type {name} ="), format!("{name} = "));
        self.aliases.borrow_mut().retain(|item| !item.to_string().starts_with(&declared));
        self.substituted.retain(|(known, _)| *known != spelling);
        self.named.retain(|known| known.to_string() != spelling);
        if self.sealed.is_empty() {
            self.sealed = self.label.join(", ");
        }
        self.label.retain(|words| !words.starts_with(&labelled));
        self.alias(&name, value);
        self.followers.push(name);
    }
}
