//! The judge: a function with the procedure's signature that evaluates its clauses around a call.
//!
//! It returns `None` where its role rejects the input. Monitors, tests, stand-ins and `check!` all go through it.

use super::posts::Posts;
use super::{Generated, broken, imports, shown};
use crate::clause::{conjuncts, watch::watched};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::model::parameter::Passing;
use crate::syntax::item::only;
use crate::syntax::tokens::Names;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;

/// Whether the call is in the case with this bit. The common part has none.
pub fn applies(bit: Option<u32>) -> TokenStream {
    bit.map_or_else(|| quote!(true), |bit| code!((met & #bit != 0)))
}

pub fn all(conditions: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    conditions.into_iter().reduce(|first, second| quote!(#first && #second)).unwrap_or_else(|| quote!(true))
}

impl Procedure<'_> {
    pub fn judge_signature(&self, name: &proc_macro2::Ident, role: TokenStream) -> TokenStream {
        let result = self.result_type();
        self.signature_like(
            name,
            Some(code!(#role: ::contract_runtime::__private::Role)),
            &code!(-> ::core::option::Option<#result>),
        )
    }

    pub fn judge_attributes(&self) -> TokenStream {
        let (quiet, tracked) = (self.quiet_attributes(), only(&self.function.attrs, &["track_caller"]));
        quote!(#quiet #tracked)
    }

    pub fn judge(&self) -> Generated {
        let (description, result) = (self.description(), self.translator().result());
        let (imports, receiver, resume) =
            (imports(), self.bind_receiver(), self.is_async().then(|| code!(role.resume();)));
        let moved = self.arguments();
        let unchecked = self.subject(moved, false);
        let mut posts = Posts::new(self);
        let (pre, panics, stand_in) = (self.pre(&unchecked), self.panics(), self.stand_in(&mut posts));
        let (frames, purity) = (self.frames(true), self.purity());
        let (checks, invariants) = (posts.checks(true), self.invariants());
        let (olds, entry, copies) = (posts.olds(), posts.entry(true), self.copies());
        let call = self.subject(self.parameters.iter().map(|parameter| parameter.lend()).collect(), false);
        let lendable = self
            .parameters
            .iter()
            .filter(|parameter| matches!(parameter.passing, Passing::MaybeMutable | Passing::Pinned))
            .map(|parameter| &parameter.variable);
        let missed = self.has_panics().then(
            || code!(match panics { __c::Some(index) => { role.at(&#description, index); false } __c::None => true }),
        );
        let returned = self.has_panics().then(|| code!(role.returned();));
        let conditions =
            missed.into_iter().chain(invariants.checks).chain(frames.checks).chain(checks).chain(purity.checks);
        let (holds, before) =
            (all(conditions.map(|condition| quote!((#condition)))), [invariants.before, frames.before, purity.before]);
        let arguments = self.parameters.iter().map(|parameter| match parameter.is_available_after() {
            true => shown(&parameter.place()),
            false => code!(__c::Shown::UNKNOWN),
        });
        let (result_shown, consult) = (shown(&result), self.consult());
        let body = code!({
            #imports #receiver #resume #consult
            #(let mut #lendable = #lendable;)*
            if role.is_off() {
                return __c::Some(#unchecked);
            }
            #pre #panics #olds #stand_in #entry
            role.aside(&#description);
            #copies #(#before)*
            role.done();
            let #result = #call;
            #resume #returned
            role.aside(&#description);
            if #holds {
                role.accept();
            } else if role.breach(&#description, &[#(#arguments),*], #result_shown) {
                return __c::None;
            }
            __c::Some(#result)
        });
        let (attrs, inline) = (self.judge_attributes(), self.inlined());
        (quote!(#attrs #inline), self.judge_signature(&self.item("judge"), code!(mut role)), body)
    }

    /// Inlining speeds up a sweep. Anywhere else it only slows down the build.
    pub fn inlined(&self) -> Option<TokenStream> {
        (self.is_named() && !self.is_async()).then(|| code!(#[inline(always)]))
    }

    /// What gives the outcome: the body, or whatever the role's route has in its place. It may `return None`.
    pub fn subject(&self, arguments: Vec<TokenStream>, polled: bool) -> TokenStream {
        let finish = |call| if polled { self.polled(call) } else { self.awaited(call) };
        let or_leave = |call| code!((match #call { __c::Some(result) => result, __c::None => return __c::None }));
        if self.home.is_trait() {
            return or_leave(finish(self.call(&self.path_of("inner"), Some(code!(role.inner())), arguments)));
        }
        let dictated = self.call_dictated(arguments.clone()).map(finish);
        let mut call = finish(self.permitted(self.call(&self.real_path(), None, arguments.clone())));
        if self.has_twin_route() {
            let asked = finish(self.permitted(self.call(&self.path_of("twin"), None, arguments.clone())));
            call = code!((if role.goes_to_twin() { #asked } else { #call }));
        }
        if let Some(dictated) = dictated {
            call = code!((if role.is_dictated() { #dictated } else { #call }));
        }
        if self.is_linkable() {
            let (pointer, linked) = (self.pointer_type(), or_leave(code!(judge(role.inner(), #(#arguments),*))));
            call = code!((match if role.is_routed() { role.linked::<#pointer>() } else { __c::None } {
                __c::Some(judge) => #linked,
                __c::None => #call,
            }));
        }
        if self.never_returns() { code!(__c::given_never({ #call })) } else { call }
    }

    pub fn has_twin_route(&self) -> bool {
        use crate::syntax::contract::Binding::{Composed, From};
        matches!(self.binding, Some(Composed | From(_)))
    }

    /// The function that holds the body. A `const fn` keeps its own.
    pub fn real_path(&self) -> TokenStream {
        if self.function.sig.constness.is_some() { self.own_path() } else { self.path_of("body") }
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

    /// The operands of `&&` in the common `pre` clauses, each with its clause.
    pub fn pre_conjuncts(&self) -> Vec<(&Condition, &Expr)> {
        self.contract
            .common
            .pres
            .iter()
            .flat_map(|pre| conjuncts(&pre.expr).into_iter().map(move |conjunct| (pre, conjunct)))
            .collect()
    }

    /// Evaluates a clause on entry, where the arguments are all still there.
    pub fn on_entry(&self, index: usize, expr: &Expr) -> TokenStream {
        let (description, clause) = (self.description(), self.translator().plain(watched(expr)));
        let inline = self.inlined();
        let holds = code!(role.holds(&#description, #index, #inline || -> ::core::primitive::bool { #clause }));
        self.with_patterns(&Names::of(expr), holds, false)
    }

    fn pre(&self, unchecked: &TokenStream) -> TokenStream {
        let early = self.parameters.len() > 1;
        let common = self.pre_conjuncts().into_iter().enumerate().map(|(at, (pre, conjunct))| {
            let holds = self.on_entry(pre.index, conjunct);
            u8::try_from(at)
                .ok()
                .filter(|_| early)
                .map_or_else(|| holds.clone(), |at| code!((role.known > #at || #holds)))
        });
        let cases = self.contract.parts().filter_map(|(bit, case)| {
            let (bit, holds) = (bit?, all(case.pres.iter().map(|pre| self.on_entry(pre.index, &pre.expr))));
            Some(code!((if #holds { #bit } else { 0 })))
        });
        let (common, cases) =
            (all(common), cases.reduce(|first, second| quote!(#first | #second)).unwrap_or_else(|| quote!(1)));
        let (description, arguments) =
            (self.description(), self.parameters.iter().map(|parameter| shown(&parameter.place())));
        let refusal = self.contract.keyword("pre").map(|_| {
            code! {
                if met == 0 {
                    if role.rejects() {
                        return __c::None;
                    }
                    role.refuse(&#description, &[#(#arguments),*]);
                    return if role.stands_in() { __c::None } else { __c::Some(#unchecked) };
                }
            }
        });
        code! {
            let met: ::core::primitive::u32 = if #common { #cases } else { 0 };
            #refusal
            if !role.admit(met) {
                return __c::None;
            }
        }
    }

    pub fn has_panics(&self) -> bool {
        self.contract.keyword("panics").is_some()
    }

    /// Binds `panics` to the clause that says that this call must panic, if one does.
    fn panics(&self) -> TokenStream {
        let description = self.description();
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
                code!(if #applies && { role.at(&#description, #index); #holds } { __c::Some(#index) } else)
            });
        match self.has_panics() {
            true => code!(let panics = #(#branches)* { __c::None }; role.expect_panic(panics.is_some());),
            false if self.is_linkable() => code!(role.expect_return();),
            false => TokenStream::new(),
        }
    }

    /// Binds the names in the patterns of parameters around `clause`, if it has any of them.
    pub fn with_patterns(&self, names: &Names, clause: TokenStream, after_call: bool) -> TokenStream {
        self.with_patterns_or(names, clause, after_call, &|label| code!(role.skip(#label, "`Clone`")))
    }

    pub fn with_patterns_or(
        &self,
        names: &Names,
        clause: TokenStream,
        after_call: bool,
        otherwise: &dyn Fn(&str) -> TokenStream,
    ) -> TokenStream {
        let needed = self.parameters.iter().filter(|parameter| parameter.names.iter().any(|name| names.has(name)));
        needed.fold(clause, |clause, parameter| {
            let (variable, copy, skip) = (&parameter.variable, parameter.local("copy"), otherwise(&parameter.label));
            let is_now = parameter.names.iter().any(|name| names.has_now(name));
            match (&parameter.pattern, parameter.passing) {
                (None, Passing::Moved) if after_call && is_now => code!((match #copy.take() {
                    __c::Some(#variable) => { let holds = #clause; #copy = __c::Some(#variable); holds }
                    __c::None => #skip,
                })),
                (None, _) => clause,
                (Some(pattern), Passing::Moved) => {
                    let again = parameter.copy_of(&code!(*value));
                    let copied = if after_call {
                        code!(#copy.as_ref().and_then(|value| #again))
                    } else {
                        parameter.copy_of(variable)
                    };
                    code!((match #copied { __c::Some(#pattern) => #clause, __c::None => #skip }))
                }
                (Some(_), _) if after_call && !is_now => clause,
                (Some(pattern), _) => {
                    let lent =
                        if parameter.passing == Passing::Mutable { code!(&mut *#variable) } else { parameter.lend() };
                    code!(({ let #pattern = #lent; #clause }))
                }
            }
        })
    }

    /// Copies the by-value arguments that `post` names, since the body takes them.
    fn copies(&self) -> TokenStream {
        let is_needed = |parameter: &&crate::model::parameter::Parameter| {
            let named = |post: &Condition| {
                parameter
                    .names
                    .iter()
                    .any(|name| post.names.has_now(name) || parameter.pattern.is_some() && post.names.has(name))
            };
            parameter.passing == Passing::Moved && self.contract.posts().any(named)
        };
        let copies = self.parameters.iter().filter(is_needed).map(|parameter| {
            let (name, copy) = (parameter.local("copy"), parameter.copy_of(&parameter.variable));
            code!(let mut #name = #copy;)
        });
        copies.collect()
    }

    /// That the result and the `&mut` arguments keep their invariants. One that was broken on entry is not this call's
    /// doing.
    fn invariants(&self) -> Around {
        let mut around = Around::default();
        let pinned = self.parameters.iter().filter(|parameter| parameter.passing == Passing::Pinned);
        for parameter in self.changeable().chain(pinned).filter(|parameter| !parameter.lent) {
            let Some(broken) = broken(&parameter.place(), parameter.referent()) else { continue };
            let (held, holder) = (parameter.local("held"), format!("`{}`", parameter.label));
            around.before.extend(code!(let #held = role.is_subject() || #broken.is_none();));
            around.checks.push(code!(!#held || role.keeps(#broken, #holder)));
        }
        let broken = broken(&self.translator().result(), &self.result_type());
        around.checks.extend(broken.map(|broken| code!(role.keeps(#broken, "the result"))));
        around
    }
}

/// Statements before the call, and conditions after it.
#[derive(Default)]
pub struct Around {
    pub before: TokenStream,
    pub checks: Vec<TokenStream>,
}
