//! The function that lets the compiler check the clauses in a plain build. Nothing calls it.

use super::common::{Generated, imports};
use super::domains::{owned_form, with_builders};
use super::names::needs_test_build;
use crate::clause::calls;
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::syntax::compiler::is_editor;
use crate::syntax::tokens::{any, call_of, has_word, is_group, is_path_separator, is_punct, is_word, list, rewrite};
use crate::syntax::types;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

/// Without the engine, brings into scope what stands for the methods of `alloc` and `std`.
pub fn fallbacks() -> Option<TokenStream> {
    (!cfg!(feature = "std")).then(|| {
        code!(
            use ::contract_runtime::__private::fallbacks::*;
        )
    })
}

/// Without the engine, `functions` return placeholders. This gives each call of one its real type, if the crate has it.
fn with_real_types(expr: &dyn ToTokens, functions: &[&str]) -> TokenStream {
    if cfg!(feature = "std") {
        return expr.to_token_stream();
    }
    let may_be_pattern = any(expr, is_method_given_a_borrow);
    rewrite(expr, &mut |tokens, at| {
        let end = functions.iter().find_map(|function| end_of_call(tokens, at, function))?;
        let name = &tokens[at];
        let rest = with_real_types(&tokens[at + 1..end].iter().cloned().collect::<TokenStream>(), functions);
        let needs_string = is_punct(tokens.get(end), '.') || is_punct(tokens.get(end), '+');
        // With the call's span, a type error points at the call.
        let span = name.span();
        let pattern = (may_be_pattern && !needs_string).then(|| quote_spanned!(span=> .__as_pattern()));
        let owned = quote_spanned!(span=> .__owned(|__items| __items.to_vec(), |__text| __text.repeat(1)));
        Some((end - at, quote!(#name #rest #owned #pattern)))
    })
}

/// Whether the tokens at `at` are like `.starts_with(&`.
fn is_method_given_a_borrow(tokens: &[TokenTree], at: usize) -> bool {
    let Some(TokenTree::Group(arguments)) = tokens.get(at + 2) else { return false };
    is_punct(tokens.get(at), '.') && is_punct(list(arguments.stream()).first(), '&')
}

/// The position after the call of `function` that starts at `at`, with or without a turbofish.
fn end_of_call(tokens: &[TokenTree], at: usize, function: &str) -> Option<usize> {
    if call_of(tokens, at, function).is_some() {
        return Some(at + 2);
    }
    if !(is_word(tokens.get(at), function) && is_path_separator(tokens, at + 1) && is_punct(tokens.get(at + 3), '<')) {
        return None;
    }
    let is_last =
        |last: &usize| is_punct(tokens.get(last - 1), '>') && is_group(tokens.get(*last), Delimiter::Parenthesis);
    (at + 4..tokens.len()).find(is_last).map(|last| last + 1)
}

/// A statement that type-checks the domain `values`. If it is a function, it may infer from `ty` what it returns.
fn check_domain(values: &syn::Expr, written: &TokenStream, ty: &syn::Type) -> TokenStream {
    let written = with_builders(&with_real_types(written, &["vecs", "strings"]));
    let is_nameable = !types::has_impl(ty) && !types::shows_borrow(ty) && !has_word(ty, "dyn") && !has_word(ty, "fn");
    let has_owned_form = cfg!(feature = "std") || !types::is_unsized(ty);
    let may_be_function = matches!(values, syn::Expr::Closure(_) | syn::Expr::Path(_));
    let check = match may_be_function && is_nameable && has_owned_form && !matches!(ty, syn::Type::Never(_)) {
        true => {
            let owned = if types::is_unsized(ty) { owned_form(ty) } else { ty.to_token_stream() };
            code! {
                use __c::inference::{Always as _, IfOk as _, IfSome as _};
                (&&&&__c::inference::Giving::<#owned, _>::new(&#written)).__infer();
            }
        }
        false => code!(let _ = #written;),
    };
    code!(#[allow(overflowing_literals)] let _ = || { #check };)
}

/// In an editor, puts `items` where no name can be seen from outside.
pub fn out_of_sight(items: TokenStream) -> TokenStream {
    if is_editor() { code!(const _: () = { #items };) } else { items }
}

impl Procedure<'_> {
    pub fn typecheck(&self) -> Option<Generated> {
        let contract = &self.contract;
        contract.written.first()?;
        let translator = self.translator();
        let result = translator.result();
        let copying: &[&str] = if self.variables.iter().any(|name| name == "old") { &[] } else { &["old"] };
        let plain = |expr: &syn::Expr| translator.plain(with_real_types(&calls::without(expr), copying));
        let clause = |condition: &Condition| {
            let expr = condition.matched(&result, plain(&condition.expr));
            code!(__c::clause(&|| -> ::core::primitive::bool { #expr });)
        };
        let declared = |variables: &[(syn::Ident, syn::Type)]| {
            variables.iter().map(|(name, ty)| code!(let #name: #ty = __c::any();)).collect::<TokenStream>()
        };
        let common = declared(&contract.common.variables);
        let parts = contract.parts().map(|(_, case)| {
            let variables = declared(&case.variables);
            let conditions = [&case.pres, &case.guards, &case.panics, &case.posts, &case.cancelled]
                .into_iter()
                .flatten()
                .map(clause);
            let places = case.modifies.iter().flat_map(|(_, places)| places).map(plain);
            let consuming = case.consuming.iter().map(|post| plain(&post.expr));
            code!({
                #variables #(#conditions)* #(let _ = &#places;)*
                #({ let mut #result = __c::like(&#result); let _: ::core::primitive::bool = #consuming; })*
            })
        });
        let result_type = self.result_type();
        let inputs = contract.inputs.iter().map(|list| (&list.values, self.parameters[list.parameter].referent()));
        let domains: Vec<_> = inputs
            .chain(contract.outputs.iter().map(|values| (values, &result_type)))
            .filter(|(values, _)| !needs_test_build(values))
            .map(|(values, ty)| check_domain(values, &plain(values), ty))
            .collect();
        let domains = (!domains.is_empty()).then(|| code!({ use __c::domains::{strings, vecs}; #(#domains)* }));
        let instances = contract.instances.iter().chain(&self.home.instances).flatten().map(|(name, argument)| {
            let mut types = self.function.sig.generics.type_params().chain(self.home.generics.type_params());
            if types.any(|ty| ty.ident == *name) {
                code!(let _: ::core::marker::PhantomData<#argument>;)
            } else {
                code!(let _ = #argument;)
            }
        });
        let patterns = self.parameters.iter().filter_map(|parameter| {
            let pattern = parameter.pattern.as_ref()?;
            let variable = &parameter.variable;
            Some(code!(let #pattern = #variable;))
        });
        let imports = imports();
        let fallbacks = fallbacks();
        let receiver = self.bind_receiver().filter(|_| !is_editor());
        let outcome = self.any_result();
        let budget = contract.budget.iter();
        let body = code!({
            #imports #fallbacks #receiver
            let #result = #outcome;
            #(#patterns)* #common #(#parts)* #domains #(#instances)*
            #(let _: ::core::primitive::u64 = #budget;)*
        });
        let signature = self.signature_like(&self.item("clauses"), None, &TokenStream::new());
        Some((self.quiet_attributes(), if is_editor() { self.without_receiver(signature) } else { signature }, body))
    }

    /// What has no `self` is not offered after a dot.
    fn without_receiver(&self, signature: TokenStream) -> TokenStream {
        let Some(receiver) = self.parameters.first().filter(|first| first.is_receiver()) else { return signature };
        let Ok(mut parsed) = syn::parse2::<syn::Signature>(signature.clone()) else { return signature };
        let (variable, ty) = (&receiver.variable, &receiver.ty);
        parsed.inputs[0] = syn::parse_quote!(#variable: #ty);
        if self.home.is_trait() {
            parsed.generics.make_where_clause().predicates.push(syn::parse_quote!(Self: ::core::marker::Sized));
        }
        parsed.into_token_stream()
    }

    /// In an editor, an empty twin of the test, so that there is something to click. Cargo runs the real one.
    pub fn editor_test(&self) -> Option<TokenStream> {
        is_editor().then(|| {
            let span = proc_macro2::Span::mixed_site().located_at(self.function.sig.ident.span());
            let (name, conditions) = (syn::Ident::new(&format!("contract_{}", self.label()), span), self.conditions());
            code!(#conditions #[::core::prelude::v1::test] #[allow(non_snake_case)] fn #name() {})
        })
    }

    /// A value of the result's type.
    fn any_result(&self) -> TokenStream {
        let ty = self.result_type();
        if !types::has_impl(&ty) {
            return code!(__c::any::<#ty>());
        } else if self.contract.on_exit().next().is_none() {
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
