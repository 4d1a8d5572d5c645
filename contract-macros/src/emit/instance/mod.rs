//! An instance of a generic procedure: a type for each type parameter, `impl Trait` and `dyn Trait`.

pub mod bounds;
mod closures;
mod defaults;
mod followers;

use crate::model::contract::Instance as Given;
use crate::model::home::Home;
use crate::model::parameter::Parameter;
use crate::syntax::text::text;
use crate::syntax::tokens::{
    has_word, hidden, is_path_separator, is_punct, is_word, replace_word, rewrite, stands_alone,
};
use crate::syntax::types;
pub use bounds::trait_bounds;
use bounds::{is_familiar, item_of, suits_bytes, without_constraints};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::cell::{Cell, RefCell};
use syn::{GenericArgument, GenericParam, Generics, Type, WherePredicate};

/// The default for a `usize` const parameter.
const SMALL: u8 = 3;
const DEEPEST: u8 = 6;

pub struct Instance<'a> {
    home: &'a Home,
    /// The generics that get a type here. In a trait, the trait's own stay as they are.
    generics: Vec<&'a Generics>,
    given: Given,
    /// Type parameters that are left to be inferred from `inputs`.
    inferred: Vec<String>,
    /// Items that give each name its type or value.
    aliases: RefCell<Vec<TokenStream>>,
    /// Names whose type holds `Self` or a parameter of the enclosing block, which an alias cannot.
    substituted: Vec<(String, TokenStream)>,
    pub label: Vec<String>,
    /// The label before any parameter followed from another, if one has. Released tokens are sealed with it.
    pub sealed: String,
    /// The types that are known by an alias.
    pub named: Vec<TokenStream>,
    opaque: usize,
    /// The bounds of every `impl Trait` and `dyn Trait` among the parameters.
    opaque_bounds: Vec<syn::TraitBound>,
    /// The type parameters that an associated type has fixed.
    followers: Vec<Ident>,
    /// The parameters that are `&mut`, of those whose types have been asked for.
    mutable: Vec<Ident>,
    /// How many replacements are under way, one within another.
    depth: Cell<u8>,
}

/// Each way to combine a block's instances with a function's own. The function's win.
pub fn combinations(home: &Home, own: &[Given]) -> Vec<Given> {
    let or_default = |instances: &[Given]| if instances.is_empty() { vec![Vec::new()] } else { instances.to_vec() };
    let mut all: Vec<Given> = Vec::new();
    for outer in or_default(&home.instances) {
        for mut instance in or_default(own) {
            let inherited: Vec<_> =
                outer.iter().filter(|(name, _)| instance.iter().all(|(own, _)| own != name)).cloned().collect();
            instance.splice(0..0, inherited);
            let spelling = |instance: &Given| {
                instance.iter().map(|(name, value)| quote!(#name #value).to_string()).collect::<Vec<_>>()
            };
            if all.iter().all(|known| spelling(known) != spelling(&instance)) {
                all.push(instance);
            }
        }
    }
    all
}

impl<'a> Instance<'a> {
    /// `types` are those of the parameters, each with whether `inputs` names it.
    pub fn new(home: &'a Home, generics: Vec<&'a Generics>, given: Given, types: &[(&Type, bool)]) -> Self {
        let mut instance = Self {
            home,
            generics,
            given,
            inferred: Vec::new(),
            aliases: RefCell::default(),
            substituted: Vec::new(),
            label: Vec::new(),
            sealed: String::new(),
            named: Vec::new(),
            opaque: 0,
            opaque_bounds: types.iter().flat_map(|(ty, _)| bounds::within(ty)).collect(),
            followers: Vec::new(),
            mutable: Vec::new(),
            depth: Cell::new(0),
        };
        let parameters: Vec<&GenericParam> = instance.generics.iter().flat_map(|generics| &generics.params).collect();
        instance.inferred = instance.left_to_inputs(types);
        for parameter in parameters {
            match parameter {
                GenericParam::Type(ty) if !instance.inferred.contains(&ty.ident.to_string()) => {
                    let (name, value) =
                        (&ty.ident, instance.value_of(&ty.ident).map(|value| (value.to_token_stream(), text(value))));
                    let (value, words) = value.unwrap_or_else(|| instance.default_for(name, &instance.bounds(name)));
                    instance.alias(name, &value);
                    instance.label.extend((!words.is_empty()).then(|| format!("{name} = {words}")));
                }
                GenericParam::Const(constant) => {
                    let (name, ty) = (&constant.ident, &constant.ty);
                    let small = if types::is_named(ty, &["bool"]) {
                        quote!(true)
                    } else if types::is_named(ty, &["char"]) {
                        quote!('a')
                    } else {
                        proc_macro2::Literal::u8_unsuffixed(SMALL).into_token_stream()
                    };
                    let value = instance.value_of(name).map_or(small, ToTokens::to_token_stream);
                    instance.declare(quote!(const #name: #ty = #value;));
                    instance.label.push(format!("{name} = {}", text(value)));
                }
                _ => {}
            }
        }
        instance.follow_parameters();
        instance
    }

    /// The type parameters that the listed values decide: such as `F` in `f: F`, and with it `U` in `F: Fn() -> U`.
    fn left_to_inputs(&self, types: &[(&Type, bool)]) -> Vec<String> {
        let open = || self.type_parameters().map(|ty| &ty.ident).filter(|name| self.value_of(name).is_none());
        let is_in = |name: &Ident, wanted| {
            types.iter().any(|(ty, listed)| *listed == wanted && has_word(ty, &name.to_string()))
        };
        let is_strange = |name: &Ident| !self.bounds(name).iter().all(suits_bytes);
        let listed: Vec<&Ident> = open().filter(|name| is_in(name, true) && is_strange(name)).collect();
        let opaque = types.iter().filter(|(ty, listed)| *listed && types::has_impl(ty)).map(|(ty, _)| ty);
        let bounds = listed.iter().flat_map(|name| self.bounds(name));
        let bounds = quote!(#(#opaque)* #(#bounds)*);
        let is_drawn = |name: &Ident| {
            let in_own = self.home.own_type().is_some_and(|own| has_word(own, &name.to_string()));
            is_in(name, false) || in_own && types.iter().any(|(ty, listed)| !listed && has_word(ty, "Self"))
        };
        let follows = |name: &&Ident| !is_drawn(name) && has_word(&bounds, &name.to_string());
        // In `&'a C: IntoIterator<Item = E>`, `E` borrows from the argument, so no alias can name it.
        let lent: Vec<_> = self.borrowed_bounds().flat_map(|(_, bounds)| bounds).collect();
        let is_lent = |name: &&Ident| {
            !is_drawn(name) && !is_in(name, true) && lent.iter().filter_map(item_of).any(|item| *name == &text(item))
        };
        listed
            .iter()
            .copied()
            .chain(open().filter(|name| follows(name) || is_lent(name)))
            .map(Ident::to_string)
            .collect()
    }

    /// Each `C` in a predicate such as `&'a C: IntoIterator`, with the bounds.
    fn borrowed_bounds(&self) -> impl Iterator<Item = (&Type, Vec<syn::TraitBound>)> {
        self.predicates().filter_map(|predicate| match predicate {
            WherePredicate::Type(syn::PredicateType { bounded_ty: Type::Reference(reference), bounds, .. }) => {
                Some((&*reference.elem, trait_bounds(bounds)))
            }
            _ => None,
        })
    }

    /// The items that the tokens from `concrete` need in scope.
    pub fn aliases(&self) -> TokenStream {
        self.aliases.borrow().iter().cloned().collect()
    }

    fn declare(&self, item: TokenStream) {
        let (mut aliases, spelling) = (self.aliases.borrow_mut(), item.to_string());
        if aliases.iter().all(|known| known.to_string() != spelling) {
            aliases.push(item);
        }
    }

    fn is_within_block(&self) -> bool {
        !self.generics.iter().any(|generics| std::ptr::eq(*generics, &self.home.generics))
    }

    /// Whether an item declared here could not name these tokens.
    fn is_open(&self, tokens: &TokenStream) -> bool {
        let outer = crate::model::home::names(&self.home.generics).into_iter().chain(["Self".to_owned()]);
        self.is_within_block() && outer.into_iter().any(|name| has_word(tokens, &name))
    }

    fn alias(&mut self, name: &Ident, value: &TokenStream) {
        let value = types::with_static_lifetimes(self.concrete_with(value, &quote!('static)));
        if self.is_open(&value) || self.is_inferred(&value) {
            self.substituted.push((name.to_string(), value));
        } else {
            self.declare(quote!(type #name = #value;));
            self.named.push(name.to_token_stream());
        }
    }

    /// `owner::member`, where `member` is an associated type of one of `bounds` or of a supertrait. Only a type
    /// parameter can be followed by such a name, so the path goes through a generic alias.
    fn projection(&self, owner: &Ident, bounds: &TokenStream, member: &TokenTree) -> TokenStream {
        let (alias, owner) = (self.projector("", owner, bounds, member), self.concrete(owner));
        quote!(#alias::<#owner>)
    }

    /// Declares that alias. `tag` tells it from one with other bounds.
    fn projector(&self, tag: &str, owner: &Ident, bounds: &TokenStream, member: &dyn ToTokens) -> Ident {
        let (alias, this) = (hidden(&format!("__{tag}{owner}{}", text(member)).replace('#', "")), hidden("__Owner"));
        let bounds = self.concrete_with(&self.renamed(bounds, owner, &this), &quote!('static));
        self.declare(code!(#[allow(type_alias_bounds)] type #alias<#this: #bounds> = #this::#member;));
        alias
    }

    /// `bounds` with `new` for `name`, if that is a type parameter. In `type Error: Error` it is not.
    fn renamed(&self, bounds: &TokenStream, name: &Ident, new: &Ident) -> TokenStream {
        let is_parameter = name == "Self" || self.type_parameters().any(|ty| ty.ident == *name);
        if is_parameter { replace_word(bounds, &name.to_string(), new) } else { bounds.clone() }
    }

    fn predicates(&self) -> impl Iterator<Item = &WherePredicate> {
        self.generics.iter().flat_map(|generics| &generics.where_clause).flat_map(|clause| &clause.predicates)
    }

    fn type_parameters(&self) -> impl Iterator<Item = &syn::TypeParam> {
        self.generics.iter().flat_map(|generics| generics.type_params())
    }

    fn value_of(&self, name: &Ident) -> Option<&GenericArgument> {
        self.given.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    fn bounds(&self, name: &Ident) -> Vec<syn::TraitBound> {
        bounds::of_parameter(&self.generics, &name.to_string())
    }

    /// Whether a clause that names something of this type means the same for the instance as for the parameter.
    pub fn is_familiar(&self, tokens: &dyn ToTokens) -> bool {
        let strange = |ty: &syn::TypeParam| {
            has_word(tokens, &ty.ident.to_string()) && !self.bounds(&ty.ident).iter().all(is_familiar)
        };
        let through_self = has_word(tokens, "Self")
            && self.home.own_type().is_some_and(|own| has_word(own, "Self") || !self.is_familiar(own));
        !(has_word(tokens, "impl") || has_word(tokens, "dyn") || through_self || self.type_parameters().any(strange))
    }

    /// The type of a parameter's value, with a type for each `impl Trait`, and for a `dyn Trait` behind its pointer.
    pub fn type_of(&mut self, parameter: &Parameter, listed: bool) -> Type {
        let mut ty = parameter.ty.clone();
        if matches!(types::peel(self.resolved(&ty)), Type::Reference(reference) if reference.mutability.is_some()) {
            self.mutable.push(parameter.variable.clone());
        }
        let referent = parameter.reference().map(|reference| types::peel(&reference.elem));
        let pointee = types::inside(&ty, &["Box", "Rc", "Arc"]).filter(|_| !listed).or(referent).unwrap_or(&ty);
        let is_object = matches!(pointee, Type::TraitObject(_));
        types::edit_bounded(&mut ty, &mut |bounded| {
            if !is_object && matches!(bounded, Type::TraitObject(_)) {
                return;
            }
            let bounds = bounds::within(bounded);
            let name = hidden(&format!("__Opaque{}", self.opaque));
            self.opaque += 1;
            *bounded = if listed { syn::parse_quote!(_) } else { syn::parse_quote!(#name) };
            if !listed {
                self.follow(&name, &bounds);
                let (value, _) = self.default_for(&name, &bounds);
                self.alias(&name, &value);
            }
        });
        ty
    }

    /// Whether the parameter's type is one of our choosing.
    pub fn has_default(&self, parameter: &Parameter) -> bool {
        let is_chosen = |name: &Ident| self.value_of(name).is_some() || self.inferred.contains(&name.to_string());
        !types::last_segment(parameter.referent()).is_some_and(|last| is_chosen(&last.ident))
    }

    /// What `with` gives for `ty`, if it is a type parameter, so that `&T` with `T = str` is seen to be `&str`.
    pub fn resolved<'t>(&'t self, ty: &'t Type) -> &'t Type {
        match types::last_segment(ty).and_then(|last| self.value_of(&last.ident)) {
            Some(GenericArgument::Type(value)) => types::peel(value),
            _ => match self.home.own_type() {
                Some(own) if types::is_named(ty, &["Self"]) => types::peel(own),
                _ => ty,
            },
        }
    }

    /// The tokens as they must be written outside the procedure's block, in an expression.
    pub fn concrete(&self, tokens: &dyn ToTokens) -> TokenStream {
        self.concrete_with(tokens, &quote!('_))
    }

    fn concrete_with(&self, tokens: &dyn ToTokens, lifetime: &TokenStream) -> TokenStream {
        // Bounds may name each other's associated types in a circle.
        if self.depth.get() == DEEPEST {
            return tokens.to_token_stream();
        }
        self.depth.set(self.depth.get() + 1);
        let own = self.home.own_type().filter(|_| !self.is_within_block());
        let replaced = rewrite(tokens, &mut |tokens, at| {
            let TokenTree::Ident(word) = &tokens[at] else { return None };
            let member = tokens.get(at + 3).filter(|_| is_path_separator(tokens, at + 1));
            let is_type = |name: String| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
            let replacement = match (own, member) {
                _ if at >= 2 && is_path_separator(tokens, at - 2) => return None,
                (Some(own), Some(member)) if word == "Self" => match self.home.implemented() {
                    Some(path)
                        if self.home.associated.iter().any(|(name, _)| is_word(Some(member), &name.to_string())) =>
                    {
                        self.concrete_with(&quote!(<#own as #path>), lifetime)
                    }
                    Some(path) if self.home.inherited.contains(&member.to_string()) => {
                        return Some((4, self.projection(word, &path.to_token_stream(), member)));
                    }
                    _ if types::last_segment(own).is_some() => self.concrete_with(&types::as_expression(own), lifetime),
                    _ => self.concrete_with(&quote!(<#own>), lifetime),
                },
                (Some(own), None) if word == "Self" => self.concrete_with(&types::as_expression(own), lifetime),
                // On a `&mut`, lookup would find the method of `InputPin` before the model's own.
                _ if is_word(tokens.get(at + 2), "is_high")
                    && self.mutable.contains(word)
                    && stands_alone(tokens, at) =>
                {
                    quote!((*#word))
                }
                _ if self.inferred.contains(&word.to_string()) => quote!(_),
                (_, Some(member)) if is_type(member.to_string()) => {
                    let bounds = self.bounds(word);
                    let first = &bounds.iter().find(|bound| !suits_bytes(bound))?.path;
                    let all = quote!(#(#bounds)+*);
                    if !self.is_open(&all) && !is_punct(tokens.get(at + 4), '<') {
                        return Some((4, self.projection(word, &all, member)));
                    }
                    let (word, first) = (self.concrete(word), without_constraints(first));
                    quote!(<#word as #first>)
                }
                _ => self.substituted.iter().find(|(name, _)| word == name)?.1.clone(),
            };
            Some((1, replacement))
        });
        self.depth.set(self.depth.get() - 1);
        let lifetimes: Vec<String> = self
            .generics
            .iter()
            .flat_map(|generics| generics.lifetimes())
            .map(|lifetime| lifetime.lifetime.ident.to_string())
            .collect();
        types::without_lifetimes(replaced, &lifetimes, lifetime)
    }

    pub fn is_inferred(&self, tokens: &TokenStream) -> bool {
        crate::syntax::tokens::any(tokens, |tokens, at| {
            is_word(tokens.get(at), "_") && !is_punct(crate::syntax::tokens::before(tokens, at, 1), '\'')
        })
    }

    /// Announces what each of `types` can do, and each alias, alone and in the usual containers.
    pub fn registrations(&self, types: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let sized = |name: &&TokenStream| {
            syn::parse2((*name).clone()).is_ok_and(|ty| {
                !matches!(self.resolved(&ty), Type::Slice(_)) && !types::is_named(self.resolved(&ty), &["str"])
            })
        };
        let contained = self
            .named
            .iter()
            .filter(sized)
            .flat_map(|name| [code!(__c::Vec<#name>), quote!([#name]), code!(__c::Option<#name>)]);
        let mut seen = std::collections::BTreeSet::new();
        let all = self.named.iter().cloned().chain(contained).chain(types.into_iter().map(|ty| self.concrete(&ty)));
        // In a trait, less is known of `Self` and its like than the `impl` announces, and this would hide that.
        let all = all.filter(|ty| !self.is_open(ty));
        let (inferred, named): (Vec<_>, Vec<_>) = all.partition(|ty| self.is_inferred(ty));
        let distinct = named.into_iter().filter(|ty| !types::has_impl(ty) && seen.insert(ty.to_string()));
        let partial = (!inferred.is_empty()).then(|| code!(setup.partial();));
        distinct.map(|ty| code!(__c::register!(setup, #ty);)).chain(partial).collect()
    }
}
