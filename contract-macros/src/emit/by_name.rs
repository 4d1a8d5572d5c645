//! Calls through the function's own name, which a repeated run makes so that a debugger stops there.

use crate::model::{Procedure, Purpose};
use crate::syntax::marks::Build;
use crate::syntax::types;
use proc_macro2::TokenStream;

impl Procedure<'_> {
    /// The wrapper's path, if a check can call that in place of the body.
    pub fn wrapper_path(&self) -> Option<TokenStream> {
        let sig = &self.function.sig;
        let has_wrapper = self.build == Build::Test && self.binding.is_none() && sig.constness.is_none();
        // An opaque type is not the body's, a foreign ABI may not unwind, and nobody may call `Drop::drop`.
        let is_alike = !types::has_impl(&sig.output) && sig.abi.is_none() && self.desugared.is_none();
        let is_callable = !self.home.is_trait() && (self.home.implemented().is_none() || sig.ident != "drop");
        let is_own = matches!(self.purpose, Purpose::Own) && !self.home.stands_in;
        // A parameter may have the function's name.
        let (module, path) = (self.home.is_free().then(|| code!(self::)), self.own_path());
        (has_wrapper && is_alike && is_callable && is_own && self.is_testable()).then(|| code!(#module #path))
    }

    /// A judge's `call` of the body. An `async` judge cannot await its own wrapper, so there the driver does this.
    pub(super) fn body_by_name(&self, call: TokenStream, arguments: &[TokenStream]) -> TokenStream {
        let path = match &self.purpose {
            Purpose::Given { wrapper, .. } => wrapper.clone(),
            _ => self.wrapper_path(),
        };
        let Some(path) = path.filter(|_| !self.is_async()) else { return call };
        let (description, named) = (self.description(), self.permitted(self.call(&path, None, arguments.to_vec())));
        code!((if __c::goes_by_name(&role) { __c::hand_over_body(&#description); #named } else { #call }))
    }

    /// A driver's `call` of its own judge. A trait's wrapper starts with another judge, and none can be cancelled.
    pub(super) fn judge_by_name(
        &self,
        call: TokenStream,
        concrete: &dyn Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        let is_direct = self.home.implemented().is_none() && self.contract.keyword("cancelled").is_none();
        let Some(path) = self.wrapper_path().filter(|_| self.is_async() && is_direct) else { return call };
        let named = self.polled(self.permitted(self.call(&concrete(&path), None, self.arguments())));
        code!((if __c::goes_by_name(&role) { __c::hand_over(role); __c::Some(#named) } else { #call }))
    }
}
