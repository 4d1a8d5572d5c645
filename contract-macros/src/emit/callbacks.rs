//! Has a stand-in call the closures that it is given.

use super::domains::owned_form;
use super::instance::bounds;
use super::probed::Probed;
use crate::clause::calls::{Callee, Counted};
use crate::model::parameter::{Parameter, Passing};
use crate::model::{Procedure, Purpose};
use crate::syntax::text::text;
use crate::syntax::tokens::{has_word, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{TraitBound, Type};

/// A parameter that can be called.
struct Callable {
    is_once: bool,
    inputs: Vec<Type>,
}

impl Procedure<'_> {
    /// The bound that makes the parameter a closure, or a pointer to one.
    fn closure_bound(&self, parameter: &Parameter) -> Option<TraitBound> {
        let referent = parameter.referent();
        let all = match types::inside(referent, &["Box", "Rc", "Arc"]).unwrap_or(referent) {
            opaque @ (Type::ImplTrait(_) | Type::TraitObject(_)) => bounds::within(opaque),
            Type::Path(_) if !self.is_generic() => return None,
            other => bounds::of_parameter(&[&self.home.generics, &self.function.sig.generics], &text(other)),
        };
        all.into_iter().find(|bound| bounds::signature(bound).is_some())
    }

    /// Whether the parameter is a closure. Under `given` its bounds are gone, and the contract's word is taken.
    pub fn is_closure(&self, parameter: &Parameter) -> bool {
        self.closure_bound(parameter).is_some()
            || matches!(self.purpose, Purpose::Given { .. }) && self.counts_of(parameter).next().is_some()
    }

    /// The parameter whose calls are `counted`, if it is one.
    pub fn counted_parameter(&self, counted: &Counted) -> Option<&Parameter> {
        let Callee::Function(path) = &counted.callee else { return None };
        self.parameters.iter().find(|parameter| parameter.pattern.is_none() && path.is_ident(&parameter.variable))
    }

    fn counts_of(&self, parameter: &Parameter) -> impl Iterator<Item = &Counted> {
        let counts = self.contract.on_exit().flat_map(|condition| &condition.counts);
        counts.filter(|counted| self.counted_parameter(counted).is_some_and(|it| it.index == parameter.index))
    }

    fn callable(&self, parameter: &Parameter) -> Option<Callable> {
        let bound = self.closure_bound(parameter)?;
        let (name, signature) = bounds::signature(&bound)?;
        let is_shared = parameter.passing == Passing::Copied || types::is_named(parameter.referent(), &["Rc", "Arc"]);
        let is_callable = name == "Fn" || !is_shared && (name == "FnMut" || parameter.passing == Passing::Moved);
        // The lifetimes of a `for<..>` mean nothing outside it.
        let mut own = types::lifetimes(signature);
        own.retain(|name| {
            name != "static"
                && ![&self.home.generics, &self.function.sig.generics]
                    .iter()
                    .any(|it| it.lifetimes().any(|it| it.lifetime.ident == name))
        });
        let elided = |ty: &Type| syn::parse2(types::without_lifetimes(ty, &own, &quote!('_))).ok();
        let inputs = bounds::inputs(signature).iter().map(elided).collect::<Option<_>>()?;
        (is_callable && parameter.pattern.is_none()).then_some(Callable { is_once: name == "FnOnce", inputs })
    }

    /// The closures that are taken by value, and so must be `mut` to be called.
    pub fn closures(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|it| it.passing == Passing::Moved && self.is_callback(it))
    }

    pub fn is_callback(&self, parameter: &Parameter) -> bool {
        self.callable(parameter).is_some()
    }

    /// Calls the closures whose turn is `after` the answer, or else the others. One that can be called only once is
    /// taken by the call, and one whose calls the contract counts must wait to hear how many.
    pub fn callbacks(&self, after: bool) -> TokenStream {
        let calls = self.parameters.iter().filter_map(|parameter| {
            let Callable { inputs, is_once } = self.callable(parameter)?;
            let counter = self.counts_of(parameter).find(|it| !it.has_patterns()).map(|counted| &counted.counter);
            if after != (is_once || counter.is_some()) {
                return None;
            }
            let callback = match counter {
                Some(counter) => code!(__c::Callback::counted(#counter, #is_once)),
                None => code!(__c::Callback::default()),
            };
            let names: Vec<_> = (0..inputs.len()).map(|at| hidden(&format!("given_{at}"))).collect();
            let (variable, label) = (&parameter.variable, &parameter.label);
            let drawn = names.iter().zip(&inputs).map(|(name, ty)| argument(name, ty));
            let shown = names.iter().zip(&inputs).map(|(name, ty)| match types::peel(ty) {
                Type::Reference(_) => Probed::new(&quote!(*#name)).shown(),
                _ => Probed::new(name).shown(),
            });
            let keyword = if is_once { quote!(if) } else { quote!(while) };
            Some(code!({
                let mut callback = #callback;
                #keyword callback.again() {
                    #(#drawn)*
                    callback.call(&mut role, #label, &[#(#shown),*]);
                    let _ = #variable(#(#names),*);
                    role.aside();
                }
            }))
        });
        calls.collect()
    }
}

/// Binds `name` to any `ty`. What is only lent is drawn as its owner, which generic code can look up.
fn argument(name: &Ident, ty: &Type) -> TokenStream {
    let is_lent = |reference: &syn::TypeReference| reference.lifetime.as_ref().is_none_or(|it| it.ident == "_");
    match types::peel(ty) {
        Type::Reference(reference) if is_lent(reference) && !has_word(ty, "dyn") => {
            let (owned, mutability) = (owned_form(types::peel(&reference.elem)), reference.mutability);
            code! {
                let mut owner = callback.argument(__c::Probe::<#owned>::NEW.__draw_boxed());
                let #name: #ty = &#mutability *owner;
            }
        }
        _ => code!(let #name: #ty = callback.argument(__c::Probe::<#ty>::NEW.__draw());),
    }
}
