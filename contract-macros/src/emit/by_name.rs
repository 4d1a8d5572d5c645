//! Calls through the function's own name, which a repeated run makes so that a debugger stops there.

use crate::model::{Procedure, Purpose};
use crate::syntax::marks::Build;
use crate::syntax::outline::Surroundings;
use crate::syntax::tokens::unraw;
use crate::syntax::types;
use proc_macro2::TokenStream;

impl Procedure<'_> {
    /// The wrapper's path, if a check can call that in place of the body.
    pub fn wrapper_path(&self) -> Option<TokenStream> {
        let sig = &self.function.sig;
        let has_wrapper = self.build == Build::Test && self.binding.is_none() && sig.constness.is_none();
        // An opaque type is not the body's, and a foreign ABI may not unwind.
        let is_alike = !types::has_impl(&sig.output) && sig.abi.is_none() && self.desugared.is_none();
        // A call of a trait's method has the trait's signature, which may ask for more than the `impl` does.
        let is_direct = !self.home.is_trait() && self.home.implemented().is_none();
        let is_own = matches!(self.purpose, Purpose::Own) && !self.home.stands_in;
        if !(has_wrapper && is_alike && is_direct && is_own && self.is_testable()) {
            return None;
        }
        let path = self.own_path();
        if !(self.home.is_free() && self.is_shadowed()) {
            return Some(path);
        }
        // Where the source cannot be read, the function may stand in a block, which has no path.
        Surroundings::of(&sig.ident).filter(|it| matches!(it.holder(), None | Some("mod"))).map(|_| code!(self::#path))
    }

    /// Whether a variable has the function's name.
    fn is_shadowed(&self) -> bool {
        let name = self.name();
        let mut logical = self.contract.parts().flat_map(|(_, case)| &case.variables);
        name == "result"
            || logical.any(|(variable, _)| unraw(variable) == name)
            || self.parameters.iter().flat_map(|it| &it.names).any(|own| own.trim_start_matches("r#") == name)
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

    /// A driver's `call` of its own judge. A wrapper has no way to say that it was cancelled.
    pub(super) fn judge_by_name(
        &self,
        call: TokenStream,
        concrete: &dyn Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        let is_wanted = self.is_async() && self.contract.keyword("cancelled").is_none();
        let Some(path) = self.wrapper_path().filter(|_| is_wanted) else { return call };
        let named = self.polled(self.permitted(self.call(&concrete(&path), None, self.arguments())));
        code!((if __c::goes_by_name(&role) { __c::hand_over(role); __c::Some(#named) } else { #call }))
    }
}
