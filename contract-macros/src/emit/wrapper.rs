//! The function that callers see in a test build, and the one that holds its body.

use super::common::Generated;
use crate::model::Procedure;
use crate::syntax::item::{Function, only, relax};
use crate::syntax::marks::Build;
use crate::syntax::tokens::hidden;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};

impl Procedure<'_> {
    /// The user's signature, around a call of the judge. `entry` is the function that gives the role.
    pub fn wrapper(&self, entry: &str, judge: &dyn Fn(Vec<TokenStream>) -> TokenStream) -> Function {
        let (mut function, mut arguments) = (self.function.clone(), Vec::new());
        relax(&mut function.attrs);
        for (index, input) in function.sig.inputs.iter_mut().enumerate() {
            let name = hidden(&format!("argument_{index}"));
            match input {
                syn::FnArg::Receiver(this) => {
                    this.mutability = None;
                    arguments.push(this.self_token.to_token_stream());
                }
                syn::FnArg::Typed(typed) => {
                    *typed.pat = syn::parse_quote!(#name);
                    typed.attrs.clear();
                    arguments.push(name.into_token_stream());
                }
            }
        }
        let (description, entry, judged) = (self.description(), hidden(entry), judge(arguments));
        let finished = code!(::contract_runtime::__private::finish(#judged));
        let finished = if self.never_returns() { code!(match #finished {}) } else { finished };
        let body = code!(let role = ::contract_runtime::__private::#entry(&#description); #finished);
        function.attrs.extend(self.never_returns().then(|| syn::parse_quote!(#[allow(unreachable_code)])));
        // The braces keep the user's span, so that the function is still theirs to lints.
        let mut braces = Group::new(Delimiter::Brace, body);
        braces.set_span(self.function.body.as_ref().map_or(function.sig.ident.span(), |body| body.span()));
        Function { body: Some(braces.into()), ..function }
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
        let (mut sig, mut attrs) = (self.function.sig.clone(), self.function.attrs.clone());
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
