//! The judge: a function with the procedure's signature that evaluates its clauses around a call.
//!
//! It returns `None` where its role rejects the input. Monitors, tests, stand-ins and `check!` all go through it.

use super::clauses::{Around, Form, all, applies};
use super::common::{Generated, imports};
use super::posts::Posts;
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::model::parameter::Parameter;
use crate::model::parameter::Passing;
use crate::syntax::item::only;
use crate::syntax::types::has_impl;
use proc_macro2::TokenStream;
use quote::quote;

impl Procedure<'_> {
    pub fn judge_signature(&self, name: &proc_macro2::Ident, role: TokenStream) -> TokenStream {
        self.signature_with(name, code!(#role: ::contract_runtime::__private::Role))
    }

    fn signature_with(&self, name: &proc_macro2::Ident, role: TokenStream) -> TokenStream {
        let result = self.result_type();
        self.signature_like(name, Some(role), &code!(-> ::core::option::Option<#result>))
    }

    pub fn judge_attributes(&self) -> TokenStream {
        let (quiet, tracked) = (self.quiet_attributes(), only(&self.function.attrs, &["track_caller"]));
        quote!(#quiet #tracked)
    }

    pub fn judge(&self) -> Generated {
        let (body, inline) =
            if self.is_plain() { (self.plain_judge(), None) } else { (self.general_judge(), self.inlined()) };
        let (attrs, name) = (self.judge_attributes(), self.item("judge"));
        if self.home.is_trait() || self.home.implemented().is_some() || has_impl(&self.function.sig.output) {
            return (quote!(#attrs #inline), self.judge_signature(&name, code!(mut role)), quote!({ #body }));
        }
        // Generic code has a codegen unit of its own, which an edit of a body leaves as it is.
        let signature = self.signature_with(&name, code!(role: impl ::contract_runtime::__private::IntoRole));
        (quote!(#attrs #inline), signature, code!({ let mut role = role.into_role(); #body }))
    }

    fn general_judge(&self) -> TokenStream {
        let (description, result) = (self.description(), self.translator().result());
        let (imports, receiver, reach) = (imports(), self.bind_receiver(), self.bind_reach(&code!(role.reach())));
        let (resume, consult) = (self.is_async().then(|| code!(role.resume();)), self.consult());
        let lendable = self
            .parameters
            .iter()
            .filter(|parameter| matches!(parameter.passing, Passing::MaybeMutable | Passing::Pinned))
            .chain(self.closures())
            .map(|parameter| &parameter.variable);
        let (met, unchecked) = (self.met(&code!(!role.is_off()), Form::Awaiting), self.outcome(self.arguments()));
        let refused = if self.contract.keyword("pre").is_some() { self.shown_arguments() } else { quote!(&[]) };
        let mut posts = Posts::new(self);
        let (panics, stand_in) = (self.panics(), self.stand_in(&mut posts));
        let (frames, purity, invariants) = (self.frames(true), self.purity(), self.argument_invariants());
        let of_result = self.broken(&self.result(&result), &self.result_type());
        let of_result = of_result.map(|broken| code!(role.keeps(#broken, "the result")));
        let checks = posts.checks(true, Form::Awaiting);
        let (olds, entry, copies) = (posts.olds(), posts.entry(true), self.copies());
        let call = self.outcome(self.parameters.iter().map(|parameter| parameter.lend()).collect());
        let missed = self.has_panics().then(|| {
            code!(match panics {
                __c::Some(index) => {
                    role.at(index);
                    false
                }
                __c::None => true,
            })
        });
        let returned = self.has_panics().then(|| code!(role.returned();));
        let conditions =
            missed.into_iter().chain(invariants.checks.clone()).chain(of_result).chain(frames.checks).chain(checks);
        let holds = all(conditions.map(|condition| quote!((#condition))));
        let before = [copies, invariants.before, frames.before, purity.before].into_iter().collect::<TokenStream>();
        let before = (!before.is_empty()).then(|| code!(role.aside(); #before));
        let shown = |parameter: &Parameter| {
            if parameter.is_available_after() { self.argument(parameter).shown() } else { code!(&__c::Unknown) }
        };
        let arguments: Vec<_> = self.parameters.iter().map(shown).collect();
        let breach_with = |result: TokenStream| code!(__c::breach(&mut role, &[#(#arguments),*], #result));
        let breach = breach_with(self.result(&result).shown());
        let (before_drop, call) = self.cancellable(call, &invariants.checks, &breach_with);
        let (before_use, consumers) = self.consumers(&breach_with);
        let (earlier, later, waits) = (self.counters(true), self.counters(false), self.wait_before());
        let midway = self.wait_midway();
        let permitted = self.is_watched().then(|| {
            let changes = self.changes();
            code!(if role.is_subject() { if let __c::Some(places) = #changes { __c::may_change(&role, places); } })
        });
        // Another contract may excuse the outcome, and still owe `pure`.
        let pure = purity
            .checks
            .iter()
            .map(|check| code!(role.aside(); if #check { role.done(); } else if #breach { return __c::None; }));
        let consulted =
            (self.is_linkable() && self.contract.pure_cases() != 0).then(|| code!(let met = role.consulted(met);));
        code! {
                    #imports #receiver
                    role.begin(&#description);
                    #resume #reach #waits #consult #earlier
                    #(let mut #lendable = #lendable;)*
                    let met: ::core::primitive::u32 = #met;
                    #consulted
                    if met == 0 {
                        return if __c::passes_by(&mut role, #refused) { __c::Some(#unchecked) } else { __c::None };
                    }
                    if !role.admit(met) {
                        return __c::None;
                    }
                    #later #panics
        #midway
        #olds
        #stand_in #entry #before_drop #before_use #permitted #before role.call();
                    let #result = #call;
                    #resume #returned
                    role.aside();
                    if #holds {
                        role.accept();
                    } else if #breach {
                        return __c::None;
                    }
                    #(#pure)* #consumers __c::Some(#result)
                }
    }

    /// Binds `panics` to the clause that says that this call must panic, if one does.
    fn panics(&self) -> TokenStream {
        let branches = self
            .contract
            .parts()
            .flat_map(|(bit, case)| case.panics.iter().map(move |panics| (applies(bit), panics)))
            .map(|(applies, panics)| {
                let (index, clause) = (panics.index, self.translator().plain(&panics.expr));
                let holds = self.with_patterns(
                    &panics.names,
                    code!(__c::evaluate(|| -> ::core::primitive::bool { #clause })),
                    false,
                );
                code!(if #applies && { role.at(#index); #holds } { __c::Some(#index) } else)
            });
        match self.has_panics() {
            true => code!(let panics = #(#branches)* { __c::None }; role.expect_panic(panics.is_some());),
            false if self.is_linkable() => code!(role.expect_return();),
            false => TokenStream::new(),
        }
    }

    /// Copies the by-value arguments that `post` names, since the body takes them.
    fn copies(&self) -> TokenStream {
        let is_needed = |parameter: &&Parameter| {
            let named = |post: &Condition| {
                parameter
                    .names
                    .iter()
                    .any(|name| post.names.has_now(name) || parameter.pattern.is_some() && post.names.has(name))
            };
            parameter.passing == Passing::Moved && self.contract.on_exit().any(named)
        };
        let copies = self.parameters.iter().filter(is_needed).map(|parameter| {
            let (name, copy) = (parameter.local("copy"), self.copy_of(parameter, &parameter.variable));
            code!(let mut #name = #copy;)
        });
        copies.collect()
    }

    /// That the `&mut` arguments keep their invariants. One that was broken on entry is not this call's doing.
    fn argument_invariants(&self) -> Around {
        let mut around = Around::default();
        let pinned = self.parameters.iter().filter(|parameter| parameter.passing == Passing::Pinned);
        for parameter in self.changeable().chain(pinned).filter(|parameter| !parameter.lent) {
            let Some(broken) = self.broken(&self.argument(parameter), parameter.referent()) else { continue };
            let (held, holder) = (parameter.local("held"), format!("`{}`", parameter.label));
            around.before.extend(code!(let #held = role.is_subject() || #broken.is_none();));
            around.checks.push(code!(!#held || role.keeps(#broken, #holder)));
        }
        around
    }
}
