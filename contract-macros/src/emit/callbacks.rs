//! Has a stand-in call the closures that it is given.

use super::probed::Probed;
use crate::model::Procedure;
use crate::model::parameter::{Parameter, Passing};
use crate::syntax::text::text;
use crate::syntax::tokens::hidden;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{PathArguments, Type, TypeParamBound, WherePredicate};

/// The name of `Fn`, `FnMut` or `FnOnce`, and its arguments, if `bound` is one of those.
pub fn signature(bound: &syn::TraitBound) -> Option<(String, &syn::ParenthesizedGenericArguments)> {
    let last = bound.path.segments.last().filter(|_| bound.lifetimes.is_none())?;
    let (name, PathArguments::Parenthesized(arguments)) = (last.ident.to_string(), &last.arguments) else {
        return None;
    };
    ["Fn", "FnMut", "FnOnce"].contains(&name.as_str()).then_some((name, arguments))
}

/// A parameter that can be called.
struct Callable {
    is_once: bool,
    inputs: Vec<TokenStream>,
}

impl Procedure<'_> {
    fn callable(&self, parameter: &Parameter) -> Option<Callable> {
        let (generics, referent) = (&self.function.sig.generics, parameter.referent());
        let bounds: Vec<&TypeParamBound> = match types::inside(referent, &["Box", "Rc", "Arc"]).unwrap_or(referent) {
            Type::ImplTrait(opaque) => opaque.bounds.iter().collect(),
            Type::TraitObject(object) => object.bounds.iter().collect(),
            other => {
                let declared = generics.type_params().filter(|ty| ty.ident == text(other)).flat_map(|ty| &ty.bounds);
                let added =
                    generics.where_clause.iter().flat_map(|clause| &clause.predicates).filter_map(|it| match it {
                        WherePredicate::Type(it) if text(&it.bounded_ty) == text(other) => Some(&it.bounds),
                        _ => None,
                    });
                declared.chain(added.flatten()).collect()
            }
        };
        let (name, arguments) = bounds
            .into_iter()
            .find_map(|bound| if let TypeParamBound::Trait(bound) = bound { signature(bound) } else { None })?;
        let is_shared = parameter.passing == Passing::Copied || types::is_named(referent, &["Rc", "Arc"]);
        let is_callable = name == "Fn" || !is_shared && (name == "FnMut" || parameter.passing == Passing::Moved);
        let inputs = arguments.inputs.iter().map(ToTokens::to_token_stream).collect();
        (is_callable && parameter.pattern.is_none()).then_some(Callable { is_once: name == "FnOnce", inputs })
    }

    /// The closures that are taken by value, and so must be `mut` to be called.
    pub fn closures(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters
            .iter()
            .filter(|it| it.passing == Passing::Moved && self.calls_back() && self.callable(it).is_some())
    }

    pub fn is_callback(&self, parameter: &Parameter) -> bool {
        self.calls_back() && self.callable(parameter).is_some()
    }

    fn calls_back(&self) -> bool {
        self.home.stands_in || self.binding.is_some()
    }

    /// Calls each closure that can be called `once`, which takes it, or else each of the others.
    pub fn callbacks(&self, once: bool) -> TokenStream {
        let calls = self.parameters.iter().filter(|_| self.calls_back()).filter_map(|parameter| {
            let Callable { inputs, .. } = self.callable(parameter).filter(|callable| callable.is_once == once)?;
            let names: Vec<_> = (0..inputs.len()).map(|at| hidden(&format!("given_{at}"))).collect();
            let (variable, label) = (&parameter.variable, &parameter.label);
            let (shown, keyword) =
                (names.iter().map(|name| Probed::new(name).shown()), if once { quote!(if) } else { quote!(while) });
            Some(code!({
                let mut callback = __c::Callback::default();
                #keyword callback.again() {
                    #(let #names: #inputs = callback.argument(__c::Probe::<#inputs>::NEW.__draw());)*
                    callback.call(&mut role, #label, &[#(#shown),*]);
                    let _ = #variable(#(#names),*);
                    role.aside();
                }
            }))
        });
        calls.collect()
    }
}
