//! What gives a judge its outcome: the body, or whatever the role has in its place.

use crate::model::Procedure;
use crate::model::Purpose;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::ToTokens;

impl Procedure<'_> {
    /// The call, in a general judge's own code. It may `return None`.
    pub fn outcome(&self, arguments: Vec<TokenStream>) -> TokenStream {
        // A linked judge gives nothing if it was dropped at a wait, and then this one must be dropped too.
        let dropped = self.is_async().then(|| {
            code!({
                __c::Yield::default().await;
                __c::not_dropped()
            })
        });
        self.general_subject(arguments, &|call| self.awaited(call), dropped.filter(|_| self.is_linkable()))
    }

    /// The same where nothing can be awaited.
    pub fn polled_outcome(&self, arguments: Vec<TokenStream>) -> TokenStream {
        self.general_subject(arguments, &|call| self.polled(call), None)
    }

    fn general_subject(
        &self,
        arguments: Vec<TokenStream>,
        finish: &dyn Fn(TokenStream) -> TokenStream,
        leave: Option<TokenStream>,
    ) -> TokenStream {
        let given = self.is_readable().then(|| finish(self.call(&self.path_of("given"), None, arguments.clone())));
        let call = self.subject(arguments, finish, given, &leave.unwrap_or_else(|| code!(return __c::None)));
        if self.never_returns() { code!(__c::given_never({ #call })) } else { call }
    }

    /// The call. `given` builds a denotation's outcome, and `leave` is for when another judge has no result.
    pub fn subject(
        &self,
        arguments: Vec<TokenStream>,
        finish: &dyn Fn(TokenStream) -> TokenStream,
        given: Option<TokenStream>,
        leave: &TokenStream,
    ) -> TokenStream {
        // A result that is not `Send` must be gone before `leave` waits.
        let or_leave = |call| code!(('judged: { if let __c::Some(result) = #call { break 'judged result; } #leave }));
        if self.home.is_trait() {
            return or_leave(finish(self.call(&self.path_of("inner"), Some(code!(role.inner())), arguments)));
        }
        let call = finish(self.permitted(self.call(&self.real_path(), None, arguments.clone())));
        let mut call = self.body_by_name(call, &arguments);
        if self.has_twin_route() {
            let asked = finish(self.permitted(self.call(&self.path_of("twin"), None, arguments.clone())));
            call = code!((if role.goes_to_twin() { #asked } else { #call }));
        }
        if let Some(given) = given {
            call = code!((if role.is_given() { #given } else { #call }));
        }
        if self.is_linkable() {
            let (pointer, linked) = (self.pointer_type(), or_leave(code!(judge(role.inner(), #(#arguments),*))));
            call = code!((match role.linked::<#pointer>() { __c::Some(judge) => #linked, __c::None => #call }));
        }
        call
    }

    /// Whether an outcome can be built from the label that a denotation has for it.
    pub fn is_readable(&self) -> bool {
        self.home.is_free() && !self.is_generic() && !self.never_returns() && !types::has_impl(self.result_type())
    }

    pub fn has_twin_route(&self) -> bool {
        use crate::syntax::contract::Binding::{Composed, From};
        matches!(self.binding, Some(Composed | From(_)))
    }

    /// The function that holds the body. A `const fn` keeps its own.
    pub fn real_path(&self) -> TokenStream {
        match &self.purpose {
            Purpose::Given { body, .. } => body.clone(),
            _ if self.function.sig.constness.is_some() => self.own_path(),
            _ => self.path_of("body"),
        }
    }

    /// The type of the judge as a function pointer, which is the same for all procedures of one signature.
    pub fn pointer_type(&self) -> TokenStream {
        let (lifetimes, types, result) = (
            self.function.sig.generics.lifetimes(),
            self.parameters.iter().map(|parameter| &parameter.ty),
            self.result_type(),
        );
        let names: Vec<_> = lifetimes.map(|lifetime| lifetime.lifetime.ident.to_string()).collect();
        let pointer = code!(fn(::contract_runtime::__private::Role, #(#types),*) -> ::core::option::Option<#result>);
        // Within the judge, the function's own lifetimes are in scope and cannot be declared again.
        let renamed = |name: &String| syn::Lifetime::new(&format!("'__{name}"), proc_macro2::Span::call_site());
        let pointer = names.iter().fold(pointer, |pointer, name| {
            types::without_lifetimes(pointer, std::slice::from_ref(name), &renamed(name).into_token_stream())
        });
        let declared = names.iter().map(renamed);
        code!(for<#(#declared),*> #pointer)
    }
}
