//! What lets a denotation dictate a call's outcome: to answer from an environment, or to ask a contract about a pair.

use super::{Generated, imports, probe, shown};
use crate::model::Procedure;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;

impl Procedure<'_> {
    fn takes_dictation(&self) -> bool {
        self.home.is_free() && !self.is_generic() && !self.never_returns() && !types::has_impl(self.result_type())
    }

    /// Starts a judge: looks the call up in the environment.
    pub(super) fn consult(&self) -> Option<TokenStream> {
        let (description, arguments) =
            (self.description(), self.parameters.iter().map(|parameter| shown(&parameter.place())));
        self.home.is_free().then(|| {
            let readable = self.takes_dictation();
            code!(if role.is_dictated() { role.consult(&#description, &[#(#arguments),*], #readable); })
        })
    }

    pub(super) fn call_dictated(&self, arguments: Vec<TokenStream>) -> Option<TokenStream> {
        self.takes_dictation().then(|| self.call(&self.path_of("dictated"), Some(code!(role)), arguments))
    }

    /// A function that takes the place of the body, and builds the outcome from its label.
    pub fn dictated(&self) -> Option<Generated> {
        let (imports, ty, count) = (imports(), self.result_type(), self.mutable().count());
        let changes = self.mutable().map(|parameter| {
            let (place, probe) = (parameter.place(), probe(&parameter.place()));
            code! {
                let mut changed = outcome.change(&#place, #probe.__redraw(), #probe.__format());
                __c::exchange(&mut #place, &mut changed);
            }
        });
        let body = code!({
            #imports
            let mut outcome = role.outcome::<#ty>(#count);
            let result = outcome.result(__c::Probe::<#ty>::NEW.__draw(), __c::Probe::<#ty>::NEW.__format());
            #(#changes)*
            result
        });
        let role = code!(role: ::contract_runtime::__private::Role);
        let signature = self.signature_like(&self.item("dictated"), Some(role), &quote!(-> #ty));
        self.takes_dictation().then(|| (self.quiet_attributes(), signature, body))
    }
}
