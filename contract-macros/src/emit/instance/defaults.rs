//! The type that a parameter is checked with where nothing names one.

use super::Instance;
use super::bounds::{self, first_type, is_iterator, is_one_of, item_of, suits_bytes, trait_bounds};
use crate::emit::common::refusal;
use crate::syntax::text::text;
use crate::syntax::tokens::{first_span, has_word, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericArgument, PredicateType, TraitBound, Type, WherePredicate};

/// What the model of an iterator has, beside the traits of iterators.
const ITEMS_HAVE: [&str; 8] = ["Clone", "Debug", "PartialEq", "Send", "Sync", "Sized", "Unpin", "Enumerate"];

/// A question to the compiler: which type is the first to meet some bounds?
pub struct Probe<'a> {
    /// What the bounds call the type.
    pub name: &'a Ident,
    /// Tells this question from another about the same name.
    pub tag: &'a str,
    pub bounds: &'a [TraitBound],
    /// The type is to have an `Error` that suits every trait of embedded-hal, and std's `Error` too.
    pub has_any_fault: bool,
}

fn vector(item: &dyn ToTokens, words: &str) -> (TokenStream, String) {
    (code!(::contract_runtime::__private::Vec<#item>), format!("Vec<{words}>"))
}

impl Instance<'_> {
    /// The type that a parameter with these bounds is checked with, and its name if the macro can know it.
    pub fn default_for(&mut self, name: &Ident, bounds: &[TraitBound]) -> (TokenStream, String) {
        if let Some(default) = self.spelt(name, bounds) {
            return default;
        }
        if bounds.iter().all(suits_bytes) && self.conversions(name).next().is_none() {
            return (quote!(::core::primitive::u8), "u8".to_owned());
        }
        (self.probed(&Probe { name, tag: "", bounds, has_any_fault: false }), String::new())
    }

    /// The default that the spelling of the bounds settles, if it does.
    pub(super) fn spelt(&mut self, name: &Ident, bounds: &[TraitBound]) -> Option<(TokenStream, String)> {
        let lending = self.borrowed_bounds().filter(|(owner, _)| *name == text(owner)).flat_map(|(_, bounds)| bounds);
        if let Some(bound) = { lending }.find(|bound| is_one_of(bound, &["IntoIterator"])) {
            return Some(match item_of(&bound) {
                Some(Type::Reference(item)) => vector(&item.elem, &text(&item.elem)),
                _ => vector(&quote!(u8), "u8"),
            });
        }
        if let Some(closure) = self.closure(name, bounds) {
            return Some((closure, String::new()));
        }
        for bound in bounds {
            let converts = is_one_of(bound, &["AsRef", "Into", "Borrow"]);
            match first_type(bound) {
                Some(target) if converts && types::is_named(target, &["str", "String", "Path", "PathBuf"]) => {
                    return Some((code!(::contract_runtime::__private::String), "String".to_owned()));
                }
                Some(Type::Slice(slice)) if converts => return Some(vector(&slice.elem, &text(&slice.elem))),
                Some(end) if is_one_of(bound, &["RangeBounds"]) => {
                    let (bound, words) = (quote!(::core::ops::Bound<#end>), format!("Bound<{}>", text(end)));
                    return Some((quote!((#bound, #bound)), format!("({words}, {words})")));
                }
                _ if is_iterator(bound) => return Some(self.iterator(name, bounds, bound)),
                _ if is_one_of(bound, &["Future", "IntoFuture"]) && cfg!(feature = "std") => {
                    let (output, _) = self.associated(name, bounds, "Output");
                    return Some((code!(::contract_runtime::__private::Ready<#output>), String::new()));
                }
                _ => {}
            }
        }
        None
    }

    /// The model of an iterator, or std's own type if the bounds ask for more than the model has.
    ///
    /// Both go by the name of std's, since replay tokens are sealed with that.
    fn iterator(&mut self, name: &Ident, bounds: &[TraitBound], first: &TraitBound) -> (TokenStream, String) {
        let (item, words) = self.associated(name, bounds, "Item");
        let (standard, words) = match is_one_of(first, &["IntoIterator"]) {
            true => vector(&item, &words),
            false => (code!(::contract_runtime::__private::IntoIter<#item>), format!("IntoIter<{words}>")),
        };
        let asked = [bounds, &self.bounds_of_member(name, bounds, "IntoIter")].concat();
        let is_modelled = asked.iter().all(|bound| is_iterator(bound) || is_one_of(bound, &ITEMS_HAVE));
        let is_exact = asked.iter().any(|bound| is_one_of(bound, &["ExactSizeIterator"]));
        let names_iterator = bounds.iter().flat_map(bounds::equalities).any(|it| it.ident == "IntoIter");
        // A trait's driver can draw only what an `impl` has announced, and that is a `Vec`.
        let is_announced = !self.home.is_trait() || !self.is_open(&self.concrete(&item));
        match is_modelled && is_announced && !names_iterator && cfg!(feature = "std") {
            true => (code!(::contract_runtime::__private::Items<#item, #is_exact>), words),
            false => (standard, words),
        }
    }

    /// The type that `bounds` give to `name::member`, or else the default for what they ask of that.
    fn associated(&mut self, name: &Ident, bounds: &[TraitBound], member: &str) -> (TokenStream, String) {
        let inner = hidden(&format!("{}{member}", name.unraw()));
        let Some(named) = bounds.iter().flat_map(bounds::equalities).find(|it| it.ident == member) else {
            let asked = self.bounds_of_member(name, bounds, member);
            let (ty, words) = self.default_for(&inner, &asked);
            return (ty, if words.is_empty() { "u8".to_owned() } else { words });
        };
        let (mut ty, mut count) = (named.ty.clone(), 0);
        types::edit_bounded(&mut ty, &mut |opaque| {
            if let Type::ImplTrait(_) = opaque {
                count += 1;
                *opaque =
                    Type::Verbatim(self.default_for(&hidden(&format!("{inner}{count}")), &bounds::within(opaque)).0);
            }
        });
        (ty.into_token_stream(), text(&named.ty))
    }

    /// What is asked of `name::member`, within `bounds` or in `where`.
    fn bounds_of_member(&self, name: &Ident, bounds: &[TraitBound], member: &str) -> Vec<TraitBound> {
        let within = bounds.iter().flat_map(bounds::arguments).filter_map(|argument| match argument {
            GenericArgument::Constraint(constraint) if constraint.ident == member => Some(&constraint.bounds),
            _ => None,
        });
        let is_member = |it: &&PredicateType| text(&it.bounded_ty).ends_with(&format!("::{member}"));
        let added = self.on_members(name).filter(is_member).map(|predicate| &predicate.bounds);
        trait_bounds(within.chain(added).flatten())
    }

    fn type_predicates(&self) -> impl Iterator<Item = &PredicateType> {
        self.predicates().filter_map(|predicate| if let WherePredicate::Type(it) = predicate { Some(it) } else { None })
    }

    /// The predicates such as `I::Error: Debug`.
    fn on_members(&self, name: &Ident) -> impl Iterator<Item = &PredicateType> {
        let starts = [format!("{name}::"), format!("<{name} as ")];
        self.type_predicates().filter(move |it| starts.iter().any(|start| text(&it.bounded_ty).starts_with(start)))
    }

    /// The predicates such as `I::Error: Into<E>`, where `name` is `E`.
    fn conversions(&self, name: &Ident) -> impl Iterator<Item = &PredicateType> {
        let name = name.to_string();
        self.type_predicates().filter(move |predicate| {
            let converts = |bound: &TraitBound| {
                is_one_of(bound, &["Into"]) && first_type(bound).is_some_and(|target| text(target) == name)
            };
            text(&predicate.bounded_ty).contains("::") && trait_bounds(&predicate.bounds).iter().any(converts)
        })
    }

    /// The first that fits of `StandIn`, `u8`, a type that it must be made from, and the models.
    pub(super) fn probed(&self, probe: &Probe<'_>) -> TokenStream {
        let Probe { name, tag, bounds, has_any_fault } = *probe;
        let advice = match name.to_string().starts_with("__") {
            true => "list values for the parameter with `#[contract(inputs(name = ..))]`".to_owned(),
            false => format!("choose one with `#[contract(with({name} = ..))]`"),
        };
        let message = format!(
            "a check needs a type that is `{}`, and neither `u8`, `StandIn` nor a model is; {advice}, \
             or put `#[requires]` on the trait to check against every lawful implementation{}",
            bounds.iter().map(text).collect::<Vec<_>>().join(" + "),
            hint(bounds),
        );
        // A predicate that names another parameter could lead in a circle.
        let is_own = |it: &&PredicateType| {
            self.type_parameters().all(|other| other.ident == *name || !has_word(it, &other.ident.to_string()))
        };
        let predicates: Vec<_> = self.on_members(name).filter(is_own).chain(self.conversions(name)).collect();
        let Some(prober) =
            self.prober(&format!("{tag}{}", name.unraw()), name, &quote!(#(#bounds)+*), &quote!(#(#predicates,)*))
        else {
            return quote!(::core::primitive::u8);
        };
        let written = |ty: &Type| types::with_static_lifetimes(self.concrete_with(ty, &quote!('static)));
        let is_nameable =
            |ty: &&Type| !has_word(ty, &name.to_string()) && !has_word(ty, "dyn") && !types::shows_borrow(ty);
        let sources = bounds.iter().filter(|bound| is_one_of(bound, &["From"])).filter_map(first_type);
        let sources =
            sources.chain(self.conversions(name).map(|it| &it.bounded_ty)).filter(is_nameable).take(2).map(written);
        let wants_error =
            predicates.iter().flat_map(|it| trait_bounds(&it.bounds)).any(|it| is_one_of(&it, &["Error"]));
        let error = bounds.iter().flat_map(bounds::equalities).find(|it| it.ident == "Error").map(|it| &it.ty);
        let error = match error.filter(is_nameable).map(written) {
            Some(error) => Some(quote!([#error])),
            None => (has_any_fault || wants_error).then(|| quote!(any)),
        };
        let (models, refusal) =
            (cfg!(feature = "std").then(|| code!(models #error)), refusal(&message, first_span(bounds.first())));
        code!(::contract_runtime::__first_fit! {
            #prober { #refusal } [::contract_runtime::StandIn, ::core::primitive::u8, #(#sources,)*] #models
        })
    }

    /// `StandIn` if it meets `bounds`, or else `u8` if `or_byte` and it does.
    ///
    /// Otherwise a constant in the type fails with `message`, after which the compiler says no more about the type.
    pub fn fitting(&self, name: &Ident, bounds: &TokenStream, or_byte: bool, message: &str) -> TokenStream {
        let (byte, refusal) = (or_byte.then(|| quote!(::core::primitive::u8,)), refusal(message, first_span(bounds)));
        match self.prober(&name.unraw().to_string(), name, bounds, &TokenStream::new()) {
            Some(prober) => {
                code!(::contract_runtime::__first_fit! { #prober { #refusal } [::contract_runtime::StandIn, #byte] })
            }
            None if or_byte => quote!(::core::primitive::u8),
            None => quote!(::contract_runtime::StandIn),
        }
    }

    /// Declares a type that tells whether its argument could be `name`, unless no item could name the bounds.
    fn prober(&self, tag: &str, name: &Ident, bounds: &TokenStream, predicates: &TokenStream) -> Option<Ident> {
        let (prober, candidate) = (hidden(&format!("__Fits{tag}")), hidden("__Candidate"));
        let written = |tokens| self.concrete_with(&self.renamed(tokens, name, &candidate), &quote!('static));
        let bounds = Some(written(bounds)).filter(|bounds| !self.is_open(bounds))?;
        let predicates = Some(written(predicates)).filter(|it| !it.is_empty() && !self.is_open(it)).into_iter();
        // An inherent constant is found only if its `impl`'s bounds hold. Otherwise the trait's is.
        self.declare(code! {
            struct #prober<#candidate>(#candidate);
            impl<#candidate: #bounds> #prober<#candidate> #(where #predicates)* { const FITS: ::core::primitive::bool = true; }
        });
        Some(prober)
    }
}

/// How to get a model, if the bounds look like embedded-hal's and its models are off.
fn hint(bounds: &[TraitBound]) -> &'static str {
    const HAL: [&str; 7] = ["I2c", "SpiBus", "SpiDevice", "InputPin", "OutputPin", "StatefulOutputPin", "DelayNs"];
    match bounds.iter().any(|bound| is_one_of(bound, &HAL)) && !cfg!(feature = "embedded-hal") {
        true => "; for embedded-hal 1, turn on the feature `embedded-hal` of contract-runtime in `[dev-dependencies]`",
        false => "",
    }
}
