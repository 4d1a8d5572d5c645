//! The function that callers see in a test build, and the one that holds its body.

use super::clauses::Form;
use super::common::Generated;
use super::common::imports;
use crate::model::Procedure;
use crate::syntax::compiler;
use crate::syntax::item::{Function, is_named, only, relax};
use crate::syntax::marks::Build;
use crate::syntax::tokens::has_word;
use crate::syntax::tokens::hidden;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{ToTokens, quote};

impl Procedure<'_> {
    /// The user's signature, around a call of the judge. `entry` is the function that gives the role.
    pub fn wrapper(&self, entry: &str, judge: &dyn Fn(Vec<TokenStream>) -> TokenStream) -> Function {
        let (mut function, mut arguments) = (self.written(), Vec::new());
        relax(&mut function.attrs);
        // Another macro's attribute may name the parameters.
        for (parameter, input) in self.parameters.iter().zip(&mut function.sig.inputs) {
            let name = &parameter.variable;
            match input {
                syn::FnArg::Receiver(this) => {
                    this.mutability = None;
                    arguments.push(this.self_token.to_token_stream());
                }
                syn::FnArg::Typed(typed) => {
                    *typed.pat = syn::parse_quote!(#name);
                    typed.attrs.retain(|attribute| is_named(attribute, &["allow"]));
                    arguments.push(name.into_token_stream());
                }
            }
        }
        let (description, entry, judged) = (self.description(), hidden(entry), judge(arguments));
        let finished = code!(::contract_runtime::__private::finish(#judged));
        let finished = if self.never_returns() { code!(match #finished {}) } else { finished };
        let body = self.in_future(&code!(let role = ::contract_runtime::__private::#entry(&#description);), &finished);
        function.attrs.extend(self.never_returns().then(|| syn::parse_quote!(#[allow(unreachable_code)])));
        // With the user's span the function is still theirs to lints, but coverage would count it beside its body.
        let mut braces = Group::new(Delimiter::Brace, body);
        let own = self.function.body.as_ref().map_or(function.sig.ident.span(), |body| body.span());
        braces.set_span(if compiler::measures_coverage() { Span::mixed_site() } else { own });
        Function { body: Some(braces.into()), ..function }
    }

    /// The body of a wrapper. As an `async fn` it would `enter`, and give what is `finished`.
    fn in_future(&self, enter: &TokenStream, finished: &TokenStream) -> TokenStream {
        let body = code!(#enter #finished);
        let Some(desugared) = &self.desugared else { return body };
        // Within a trait, nothing says that the judge's future is `Send`.
        let future = match desugared.is_lazy && !self.home.is_trait() {
            true => code!(async move { #body }),
            false if self.bodiless => {
                code!(::core::future::ready(::contract_runtime::__private::wait(async move { #body })))
            }
            false => {
                let output = &self.function.sig.output;
                let is_sendable = !has_word(output, "Rc") && (!has_word(output, "dyn") || has_word(output, "Send"));
                let answered =
                    (desugared.is_boxed && is_sendable && (self.provided || self.binding.is_some())).then(|| {
                        code!(if role.is_answered() {
                            return __c::Box::pin(::core::future::ready(__c::wait(async move { #finished })));
                        })
                    });
                let (imports, eager) = (imports(), self.eager());
                return code!(#imports #enter #answered #eager);
            }
        };
        if desugared.is_boxed { code!(::contract_runtime::__private::Box::pin(#future)) } else { future }
    }

    /// Monitors `pre` alone, where the call cannot be put off until its future is polled.
    fn eager(&self) -> TokenStream {
        let (description, receiver, reach) =
            (self.description(), self.bind_receiver(), self.bind_reach(&code!(role.reach())));
        let (counters, met, arguments) =
            (self.counters(true), self.met(&code!(!role.is_off()), Form::Closure), self.shown_arguments());
        let call = self.permitted(self.call(&self.path_of("body"), None, self.arguments()));
        code! {
            #receiver
            #[allow(unused, clippy::all, clippy::pedantic)]
            {
                let mut role = role;
                role.begin(&#description);
                #reach #counters
                let met: ::core::primitive::u32 = #met;
                if met == 0 { __c::passes_by(&mut role, #arguments); }
                if role.stands_in() { __c::can_stand_in(&mut role, false); }
                role.call();
            }
            #call
        }
    }

    /// What callers see in a build with monitors. A `const fn` cannot have any.
    pub fn monitored(&self, tested: bool) -> Function {
        let mut function = match self.function.sig.constness {
            Some(_) => self.function.clone(),
            None => self.wrapper("enter", &|arguments| self.call_own_judge(arguments)),
        };
        if tested && self.build == Build::Test {
            // Its test uses it as much as a written one would, but by way of the judge.
            function.attrs.push(syn::parse_quote!(#[allow(dead_code)]));
        }
        function
    }

    /// A call of this procedure's own judge, from its wrapper.
    pub fn call_own_judge(&self, arguments: Vec<TokenStream>) -> TokenStream {
        self.awaited(self.call(&self.path_of("judge"), Some(code!(role)), arguments))
    }

    /// The user's body, under its own patterns, so that exits and drops are as they were.
    pub fn body(&self) -> Option<Generated> {
        let (mut sig, mut attrs) = (self.written().sig, self.function.attrs.clone());
        let body = self.function.body.as_ref().filter(|_| sig.constness.is_none())?;
        relax(&mut attrs);
        (sig.ident, sig.abi) = (self.item("body"), None);
        let kept =
            only(&attrs, &["cfg", "allow", "warn", "deny", "forbid", "track_caller", "target_feature", "inline"]);
        let deprecated = (!only(&attrs, &["deprecated"]).is_empty()).then(|| quote!(deprecated,));
        Some((
            code!(#kept #[doc(hidden)] #[allow(#deprecated dead_code, clippy::all, clippy::pedantic)]),
            sig.into_token_stream(),
            body.to_token_stream(),
        ))
    }
}
