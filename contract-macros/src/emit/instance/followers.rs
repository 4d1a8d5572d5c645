//! Type parameters that an associated type fixes, as `E` is in `I: I2c<Error = E>`.

use super::Instance;
use super::bounds::{self, is_iterator, is_one_of};
use super::defaults::Probe;
use crate::syntax::text::text;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{AssocType, GenericArgument, TraitBound};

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
        let fixed = bounds.iter().flat_map(bounds::equalities).filter_map(|it| Some((it, self.follower(owner, it)?)));
        let fixed: Vec<(&AssocType, Ident)> = fixed.collect();
        let is_kept = |argument: &GenericArgument| match argument {
            GenericArgument::AssocType(equality) => self.follower(owner, equality).is_none(),
            _ => true,
        };
        let loose = |bound: &TraitBound| TraitBound { path: bounds::keeping(&bound.path, is_kept), ..bound.clone() };
        let loose: Vec<TraitBound> = bounds.iter().map(loose).collect();
        let all = quote!(#(#loose)+*);
        if fixed.is_empty() || self.is_open(&all) {
            return;
        }
        // The owner's own type is found from its whole bounds, so it cannot be what they follow.
        let leader = match is_settled {
            true => quote!(#owner),
            false => {
                let has_any_fault = fixed.iter().any(|(_, follower)| self.asks_much_of(follower));
                self.probed(&Probe { name: owner, tag: "Leader", bounds: &loose, has_any_fault })
            }
        };
        for (equality, follower) in fixed {
            let projector = self.projector("Leader", owner, &all, &equality.ident);
            self.replace(follower, &quote!(#projector<#leader>));
        }
    }

    /// The parameter that `equality` fixes, unless something else has.
    fn follower(&self, owner: &Ident, equality: &AssocType) -> Option<Ident> {
        let name = &self.type_parameters().find(|ty| ty.ident == text(&equality.ty))?.ident;
        let is_fixed = self.value_of(name).is_some() || self.inferred.contains(&name.to_string());
        (name != owner && !is_fixed && equality.generics.is_none() && !self.followers.contains(name))
            .then(|| name.clone())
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
        self.label.retain(|words| !words.starts_with(&labelled));
        self.alias(&name, value);
        self.followers.push(name);
    }
}
