//! An instance of a generic procedure: a type for each type parameter, `impl Trait` and `dyn Trait`.

use super::common::{refusal, runtime};
use crate::model::contract::Instance as Given;
use crate::model::home::Home;
use crate::model::parameter::Parameter;
use crate::syntax::text::text;
use crate::syntax::tokens::{
    first_span, has_word, hidden, is_path_separator, is_punct, is_word, replace_word, rewrite,
};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::cell::{Cell, RefCell};
use syn::ext::IdentExt;
use syn::{GenericArgument, GenericParam, Generics, Type, TypeParamBound, WherePredicate};

/// Traits that `u8` has, whose methods need no import or are operators.
const FAMILIAR: &str = "Clone Copy Debug Display Default Eq PartialEq Ord PartialOrd Send Sync Sized \
                        Unpin ToString Enumerate";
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
    /// The types that are known by an alias.
    pub named: Vec<TokenStream>,
    opaque: usize,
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

pub fn trait_bounds<'b>(bounds: impl IntoIterator<Item = &'b TypeParamBound>) -> Vec<syn::TraitBound> {
    let required = |bound: &TypeParamBound| {
        if let TypeParamBound::Trait(bound) = bound { bound.maybe.is_none().then(|| bound.clone()) } else { None }
    };
    bounds.into_iter().filter_map(required).collect()
}

fn vector(item: &Type) -> (TokenStream, String) {
    (code!(::contract_runtime::__private::Vec<#item>), format!("Vec<{}>", text(item)))
}

/// `T` in `Iterator<Item = T>`.
fn item_of(bound: &syn::TraitBound) -> Option<Type> {
    let syn::PathArguments::AngleBracketed(list) = &bound.path.segments.last()?.arguments else { return None };
    list.args
        .iter()
        .find_map(|argument| if let GenericArgument::AssocType(item) = argument { Some(item.ty.clone()) } else { None })
}

/// `Add<u8>` for `Add<u8, Output = T>`.
fn without_constraints(path: &syn::Path) -> syn::Path {
    let mut path = path.clone();
    if let Some(syn::PathArguments::AngleBracketed(list)) = path.segments.last_mut().map(|last| &mut last.arguments) {
        let is_plain =
            |argument: &_| !matches!(argument, GenericArgument::AssocType(_) | GenericArgument::Constraint(_));
        list.args = std::mem::take(&mut list.args).into_iter().filter(is_plain).collect();
    }
    path
}

fn suits_bytes(bound: &syn::TraitBound) -> bool {
    FAMILIAR.split(' ').chain(["Hash"]).any(|name| is_one_of(bound, &[name]))
}

fn is_one_of(bound: &syn::TraitBound, names: &[&str]) -> bool {
    bound.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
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
            named: Vec::new(),
            opaque: 0,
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
        if self.is_open(&value) {
            self.substituted.push((name.to_string(), value));
        } else {
            self.declare(quote!(type #name = #value;));
            self.named.push(name.to_token_stream());
        }
    }

    /// `owner::member`, where `member` is an associated type of one of `bounds` or of a supertrait. Only a type
    /// parameter can be followed by such a name, so the path goes through a generic alias.
    fn projection(&self, owner: &Ident, bounds: &TokenStream, member: &TokenTree) -> TokenStream {
        let (alias, this) = (hidden(&format!("__{owner}{member}").replace('#', "")), hidden("__Owner"));
        let bounds = self.concrete_with(&self.renamed(bounds, owner, &this), &quote!('static));
        self.declare(code!(#[allow(type_alias_bounds)] type #alias<#this: #bounds> = #this::#member;));
        let owner = self.concrete(owner);
        quote!(#alias::<#owner>)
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
        let declared = self.type_parameters().filter(|ty| ty.ident == *name).flat_map(|ty| &ty.bounds);
        let added = self.predicates().filter_map(|predicate| match predicate {
            WherePredicate::Type(predicate) if *name == text(&predicate.bounded_ty) => Some(&predicate.bounds),
            _ => None,
        });
        trait_bounds(declared.chain(added.flatten()))
    }

    /// Whether a clause that names something of this type means the same for the instance as for the parameter.
    pub fn is_familiar(&self, tokens: &dyn ToTokens) -> bool {
        let strange = |ty: &syn::TypeParam| {
            has_word(tokens, &ty.ident.to_string())
                && !self.bounds(&ty.ident).iter().all(|bound| is_one_of(bound, &Vec::from_iter(FAMILIAR.split(' '))))
        };
        let through_self = has_word(tokens, "Self")
            && self.home.own_type().is_some_and(|own| has_word(own, "Self") || !self.is_familiar(own));
        !(has_word(tokens, "impl") || has_word(tokens, "dyn") || through_self || self.type_parameters().any(strange))
    }

    /// The type that a parameter with these bounds is checked with, and its name if the macro can know it.
    pub fn default_for(&mut self, name: &Ident, bounds: &[syn::TraitBound]) -> (TokenStream, String) {
        let argument = |bound: &syn::TraitBound| {
            bound.path.segments.last().and_then(|last| types::arguments(last).first().map(|ty| (*ty).clone()))
        };
        let lending = self.borrowed_bounds().filter(|(owner, _)| *name == text(owner)).flat_map(|(_, bounds)| bounds);
        if let Some(bound) = { lending }.find(|bound| is_one_of(bound, &["IntoIterator"])) {
            return match item_of(&bound) {
                Some(Type::Reference(item)) => vector(&item.elem),
                _ => vector(&syn::parse_quote!(u8)),
            };
        }
        // A trait's own driver must compile. It has no values of this type, and says so if it is run.
        if let Some((_, signature)) =
            bounds.iter().find_map(super::callbacks::signature).filter(|_| self.home.is_trait())
        {
            return (quote!(fn #signature), String::new());
        }
        for bound in bounds {
            let item = item_of(bound);
            let (converts, byte) = (is_one_of(bound, &["AsRef", "Into", "Borrow"]), || syn::parse_quote!(u8));
            match argument(bound) {
                Some(target) if converts && types::is_named(&target, &["str", "String", "Path", "PathBuf"]) => {
                    return (code!(::contract_runtime::__private::String), "String".to_owned());
                }
                Some(Type::Slice(slice)) if converts => return vector(&slice.elem),
                Some(end) if is_one_of(bound, &["RangeBounds"]) => {
                    let (bound, words) = (quote!(::core::ops::Bound<#end>), format!("Bound<{}>", text(&end)));
                    return (quote!((#bound, #bound)), format!("({words}, {words})"));
                }
                _ if is_one_of(bound, &["IntoIterator"]) => {
                    return vector(&item.unwrap_or_else(byte));
                }
                _ if is_one_of(bound, &["Iterator", "ExactSizeIterator", "DoubleEndedIterator"]) => {
                    let item = item.unwrap_or_else(byte);
                    return (
                        code!(::contract_runtime::__private::IntoIter<#item>),
                        format!("IntoIter<{}>", text(item)),
                    );
                }
                _ => {}
            }
        }
        if bounds.iter().all(suits_bytes) {
            return (quote!(::core::primitive::u8), "u8".to_owned());
        }
        let is_opaque = name.to_string().starts_with("__Opaque");
        let advice = match is_opaque {
            true => "list values for the parameter with `#[contract(inputs(name = ..))]`".to_owned(),
            false => format!("choose one with `#[contract(with({name} = ..))]`"),
        };
        let message = format!(
            "a check needs a type that is `{}`, and neither `u8` nor `StandIn` is; {advice}, \
             or put `#[requires]` on the trait to check against every lawful implementation",
            bounds.iter().map(text).collect::<Vec<_>>().join(" + ")
        );
        (self.fitting(name, &quote!(#(#bounds)+*), true, &message), String::new())
    }

    /// `StandIn` if it meets `bounds`, or else `u8` if `or_byte` and it does.
    ///
    /// Otherwise a constant in the type fails with `message`, after which the compiler says no more about the type.
    pub fn fitting(&self, name: &Ident, bounds: &TokenStream, or_byte: bool, message: &str) -> TokenStream {
        let (prober, candidate, runtime) =
            (hidden(&format!("__Fits{}", name.unraw())), hidden("__Candidate"), runtime());
        let refusal = refusal(message, first_span(bounds));
        let bounds = self.concrete_with(&self.renamed(bounds, name, &candidate), &quote!('static));
        if self.is_open(&bounds) {
            return if or_byte { quote!(::core::primitive::u8) } else { quote!(::contract_runtime::StandIn) };
        }
        // An inherent constant is found only if its `impl`'s bounds hold. Otherwise the trait's is.
        self.declare(code! {
            struct #prober<#candidate>(#candidate);
            impl<#candidate: #bounds> #prober<#candidate> { const FITS: ::core::primitive::bool = true; }
        });
        code!(<#runtime::Fits<{
            use #runtime::Unfit as _;
            let byte = #or_byte && #prober::<::core::primitive::u8>::FITS;
            if #prober::<::contract_runtime::StandIn>::FITS { true } else if byte { false } else { #refusal }
        }> as #runtime::Instantiate>::Type)
    }

    /// The type of a parameter's value, with a type for each `impl Trait`, and for a `dyn Trait` behind its pointer.
    pub fn type_of(&mut self, parameter: &Parameter, listed: bool) -> Type {
        let mut ty = parameter.ty.clone();
        let referent = parameter.reference().map(|reference| types::peel(&reference.elem));
        let pointee = types::inside(&ty, &["Box", "Rc", "Arc"]).filter(|_| !listed).or(referent).unwrap_or(&ty);
        let is_object = matches!(pointee, Type::TraitObject(_));
        types::edit_bounded(&mut ty, &mut |bounded| {
            let bounds = match bounded {
                Type::ImplTrait(opaque) => trait_bounds(&opaque.bounds),
                Type::TraitObject(object) if is_object => trait_bounds(&object.bounds),
                _ => return,
            };
            let name = hidden(&format!("__Opaque{}", self.opaque));
            self.opaque += 1;
            *bounded = if listed { syn::parse_quote!(_) } else { syn::parse_quote!(#name) };
            if !listed {
                let (value, _) = self.default_for(&name, &bounds);
                self.alias(&name, &value);
            }
        });
        ty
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
