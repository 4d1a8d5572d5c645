//! The function that lets the compiler check the clauses in a plain build. Nothing calls it.

use super::{Generated, imports};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::syntax::tokens::{any, is_path_separator, is_punct, is_word};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;

/// Whether a domain names something that only a test build is likely to have.
pub fn needs_test_build(values: &syn::Expr) -> bool {
    any(values, |tokens, at| {
        let proptest =
            ["proptest", "prop"].iter().any(|root| is_word(tokens.get(at), root)) && is_path_separator(tokens, at + 1);
        proptest || !cfg!(feature = "std") && is_word(tokens.get(at), "vec") && is_punct(tokens.get(at + 1), '!')
    })
}

impl Procedure<'_> {
    pub fn typecheck(&self) -> Option<Generated> {
        let (contract, translator) = (&self.contract, self.translator());
        contract.written.first()?;
        let result = translator.result();
        let clause = |condition: &Condition| {
            let (pattern, expr) = (condition.pattern.iter(), translator.plain(&condition.expr));
            code!(__c::clause(&|| -> ::core::primitive::bool { #(let #pattern = &#result;)* #expr });)
        };
        let declared = |variables: &[(syn::Ident, syn::Type)]| {
            variables.iter().map(|(name, ty)| code!(let #name: #ty = __c::any();)).collect::<TokenStream>()
        };
        let common = declared(&contract.common.variables);
        let parts = contract.parts().map(|(_, case)| {
            let conditions = [&case.pres, &case.guards, &case.panics, &case.posts].into_iter().flatten().map(clause);
            let (variables, places) = (
                declared(&case.variables),
                case.modifies.iter().flat_map(|(_, places)| places).map(|place| translator.plain(place)),
            );
            code!({ #variables #(#conditions)* #(let _ = &#places;)* })
        });
        let domains = contract.inputs.iter().map(|(_, values)| values).chain(&contract.outputs);
        let domains = domains.filter(|values| !needs_test_build(values)).map(|values| translator.plain(values));
        let instances = contract.instances.iter().chain(&self.home.instances).flatten().map(|(name, argument)| {
            let mut types = self.function.sig.generics.type_params().chain(self.home.generics.type_params());
            if types.any(|ty| ty.ident == *name) {
                code!(let _: ::core::marker::PhantomData<#argument>;)
            } else {
                code!(let _ = #argument;)
            }
        });
        let patterns = self.parameters.iter().filter_map(|parameter| {
            let (pattern, variable) = (parameter.pattern.as_ref()?, &parameter.variable);
            Some(code!(let #pattern = #variable;))
        });
        let (imports, receiver, outcome, budget) =
            (imports(), self.bind_receiver(), self.any_result(), contract.budget.iter());
        let domains: Vec<_> = domains.collect();
        let domains = (!domains.is_empty()).then(|| {
            code!({
                use __c::domains::{strings, vecs};
                #(#[allow(overflowing_literals)] let _ = || { let _ = #domains; };)*
            })
        });
        let body = code!({
            #imports #receiver
            let #result = #outcome;
            #(#patterns)* #common #(#parts)* #domains #(#instances)*
            #(let _: ::core::primitive::u64 = #budget;)*
        });
        Some((self.quiet_attributes(), self.signature_like(&self.item("clauses"), None, &TokenStream::new()), body))
    }

    /// A value of the result's type.
    fn any_result(&self) -> TokenStream {
        let ty = self.result_type();
        if !types::has_impl(&ty) {
            return code!(__c::any::<#ty>());
        } else if self.contract.posts().next().is_none() {
            return quote!(());
        }
        // Only a call has an opaque type. The branch that makes it does not come back, so it moves nothing.
        let arguments = self.arguments();
        let call = self.awaited(self.permitted(self.call(&self.own_path(), None, arguments)));
        code!({
            let mut slot = __c::None;
            if false {
                slot = __c::Some(#call);
                loop {}
            }
            slot.unwrap()
        })
    }
}
