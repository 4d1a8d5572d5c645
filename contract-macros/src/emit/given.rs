//! Lets a denotation give a call its outcome: to answer from an environment, or to ask a contract about a pair.

use super::common::{Generated, bare_imports};
use crate::model::Procedure;
use proc_macro2::TokenStream;
use quote::quote;

impl Procedure<'_> {
    /// Starts a general judge: looks the call up in the environment.
    pub(super) fn consult(&self) -> Option<TokenStream> {
        let arguments = self.shown_arguments();
        self.home.is_free().then(|| code!(if role.is_given() { __c::consult(&mut role, #arguments); }))
    }

    /// A function that takes the place of the body, and builds the outcome from its label.
    pub fn given(&self) -> Option<Generated> {
        if !self.is_readable() || self.is_plain() {
            return None;
        }
        let (imports, ty, count) = (bare_imports(), self.result_type(), self.mutable().count());
        let changes = self.mutable().map(|parameter| {
            let argument = self.argument(parameter);
            let (place, probe, exchange) = (&argument.place, argument.probe(), argument.exchange(&code!(changed)));
            code!(let mut changed = outcome.change(&#place, #probe.__redraw(), #probe.__format()); #exchange)
        });
        let probe = self.probe_type(&ty);
        let body = code!({
            #imports
            let mut outcome = __c::Given::outcome::<#ty>(#count);
            let result = outcome.result(#probe.__draw(), #probe.__format());
            #(#changes)*
            result
        });
        Some((self.quiet_attributes(), self.signature_like(&self.item("given"), None, &quote!(-> #ty)), body))
    }
}
