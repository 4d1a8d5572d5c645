//! Asks what a value's type can do, without adding a bound.
//!
//! Generic code looks the answer up at run time. For a type with a lifetime that is sound only if the driver has
//! announced that very type, so a probe says whether its type is one of those: `reach` is then in scope.

use super::probed::{Probed, reaching};
use super::search::Search;
use crate::model::Procedure;
use crate::model::home;
use crate::model::parameter::Parameter;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

/// `solution`, an `Option` of a value for a `ty`. It is dropped if `ty` hides a lifetime, which it might not outlive.
pub fn if_owned(ty: &Type, solution: TokenStream) -> TokenStream {
    ownership(ty).map_or_else(|| solution.clone(), |probe| code!(#probe.__owned(#solution)))
}

/// Whether `ty`, which shows no lifetime, hides none either.
pub fn is_owned(ty: &Type) -> TokenStream {
    ownership(ty).map_or_else(|| quote!(true), |probe| code!(#probe.__is_owned()))
}

fn ownership(ty: &Type) -> Option<TokenStream> {
    (!types::is_standard(ty) && !types::is_unsized(ty)).then(|| code!(__c::Ownership::<fn(&()) -> #ty>::NEW))
}

impl Procedure<'_> {
    /// Whether its generated code may have to look up what a type can do.
    fn looks_up(&self) -> bool {
        self.home.is_trait() || self.is_generic()
    }

    /// Binds `reach` to `value`, if a probe may need it.
    pub fn bind_reach(&self, value: &TokenStream) -> Option<TokenStream> {
        self.looks_up().then(|| code!(let reach = #value;))
    }

    /// Whether every lifetime in `ty` is one of a type parameter or of `Self`, which are all announced.
    fn is_transparent(&self, ty: &Type) -> bool {
        let is_parameter = |name: &syn::Ident| {
            let declares = |generics| home::names(generics).iter().any(|known| name == known);
            name == "Self" || declares(&self.function.sig.generics) || declares(&self.home.generics)
        };
        match types::peel(ty) {
            Type::Slice(syn::TypeSlice { elem, .. }) | Type::Array(syn::TypeArray { elem, .. }) => {
                self.is_transparent(elem)
            }
            Type::Tuple(tuple) => tuple.elems.iter().all(|part| self.is_transparent(part)),
            Type::Path(path)
                if path.qself.is_none() && path.path.segments.first().is_some_and(|it| is_parameter(&it.ident)) =>
            {
                path.path.segments.iter().all(|segment| segment.arguments.is_none())
            }
            ty if types::is_named(ty, &["Vec", "Option", "Result", "Box"]) => {
                types::last_segment(ty).into_iter().flat_map(types::arguments).all(|part| self.is_transparent(part))
            }
            ty => types::is_scalar(ty) || types::is_named(ty, &["str", "String"]),
        }
    }

    /// Whether a probe of `ty`, which is written in the signature or in `forall`, may find any announced type.
    fn is_declared(&self, ty: &Type) -> bool {
        // A trait cannot announce the types that name `Self`, and an `impl` can only if its method is not generic.
        let is_announced = !self.home.is_trait() && self.home.implemented().is_none() && !types::has_impl(ty);
        self.looks_up() && (is_announced || self.is_transparent(ty))
    }

    /// A probe of `written`, which stands for the declared type `ty`.
    pub fn probe_as(&self, ty: &Type, written: &dyn ToTokens) -> TokenStream {
        reaching(code!(__c::Probe::<#written>::NEW), self.is_declared(ty))
    }

    pub fn probe_type(&self, ty: &Type) -> TokenStream {
        self.probe_as(ty, ty)
    }

    /// The value of an argument, behind its reference if it has one.
    pub fn argument(&self, parameter: &Parameter) -> Probed {
        let ty = parameter.referent();
        // The type that stands in for an `impl Trait` is announced as a type parameter's is.
        let declared = self.is_declared(ty) || matches!(ty, Type::ImplTrait(_));
        Probed::declared(&parameter.place(), declared)
    }

    /// A place of the result's type.
    pub fn result(&self, place: &dyn ToTokens) -> Probed {
        Probed::declared(place, self.is_declared(&self.result_type()))
    }

    pub fn broken(&self, value: &Probed, ty: &Type) -> Option<TokenStream> {
        Search::All(&|part| self.looks_up() && self.is_transparent(part)).within(value, ty)
    }

    /// A copy of `value`, which is a by-value argument, as an `Option`.
    pub fn copy_of(&self, parameter: &Parameter, value: &dyn ToTokens) -> TokenStream {
        let (probe, index) = (self.argument(parameter).like(value).probe(), parameter.index);
        code!(#probe.__copy(&#value, &role, #index))
    }

    /// A copy of what a `&mut` argument refers to, as an `Option` of a box.
    pub fn boxed(&self, parameter: &Parameter) -> TokenStream {
        let (probe, place, index) = (self.argument(parameter).probe(), parameter.place(), parameter.index);
        code!((match #probe.__boxed() {
            __c::Some(boxed) => __c::Some(boxed(&#place)),
            __c::None => #probe.__rebuilt(&role, #index),
        }))
    }

    /// Whether `parameter` is the receiver of a method of `StandIn`.
    pub fn is_state(&self, parameter: &Parameter) -> bool {
        self.getters.is_some() && parameter.is_receiver()
    }

    /// The arguments, as a slice that a stand-in can describe.
    pub fn argument_values(&self) -> TokenStream {
        let is_pure = self.contract.pure_cases() != 0;
        let values = self.parameters.iter().map(|parameter| {
            let (argument, ty) = (self.argument(parameter), parameter.referent());
            let (place, probe, value) = (&argument.place, argument.probe(), argument.value());
            match is_pure && !types::is_standard(ty) && self.borrows_nothing(ty) && !self.is_state(parameter) {
                true => code!(&__c::Comparable(#value, &#place, #probe.__equal(), #probe.__boxed(), #probe.__is_shareable())),
                false => value,
            }
        });
        quote!(&[#(#values),*])
    }

    /// The arguments, as a slice that can be printed.
    pub fn shown_arguments(&self) -> TokenStream {
        let shown = self.parameters.iter().map(|parameter| self.argument(parameter).shown());
        quote!(&[#(#shown),*])
    }
}
