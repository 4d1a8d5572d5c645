//! The judge of a plain contract, of which the engine holds all but the clauses themselves.

use super::clauses::{Form, all};
use super::common::bare_imports;
use super::posts::Posts;
use super::probes::is_owned;
use crate::clause::solve::{equated, field_root};
use crate::model::Procedure;
use crate::model::parameter::Passing;
use crate::syntax::item::only;
use crate::syntax::tokens::{has_word, is_spelt};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;

const KEYWORDS: [&str; 9] = ["untested", "replay", "pre", "post", "inputs", "budget", "with", "modular", "trusted"];

impl Procedure<'_> {
    /// Whether its clauses are `pre` and `post` alone, on arguments that are still there after the call.
    pub fn has_plain_clauses(&self) -> bool {
        let is_known = |keyword| KEYWORDS.iter().any(|word| is_spelt(keyword, word));
        self.contract.written.iter().all(|(clause, _)| is_known(&clause.keyword))
            && self.contract.posts().all(|post| post.names.old.is_empty())
            && self
                .parameters
                .iter()
                .all(|parameter| parameter.passing == Passing::Copied && parameter.pattern.is_none())
            && !self.is_async()
            && !self.contract.counts_calls()
            && self.consuming().is_empty()
            && !self.contract.pres().chain(self.contract.posts()).any(|clause| has_word(&clause.expr, "await"))
            && !self.parameters.iter().any(|parameter| self.is_callback(parameter))
    }

    /// Whether a sweep can run it without the judge, which would cost more than a short body.
    pub fn runs_directly(&self) -> bool {
        self.has_plain_clauses()
            && self.contract.cases.is_empty()
            && self.home.is_free()
            && !self.is_generic()
            && types::is_standard(&self.result_type())
            && ["modular", "trusted"].iter().all(|word| self.contract.keyword(word).is_none())
    }

    /// Whether the engine's judge serves. A sweep is faster through a general one, which can be inlined.
    pub fn is_plain(&self) -> bool {
        let output = &self.function.sig.output;
        let is_field = |place: &syn::Expr| field_root(place).is_some_and(|root| root == "result");
        self.has_plain_clauses()
            && !self.home.is_trait()
            && self.getters.is_none()
            && !(self.never_returns() || has_word(output, "impl") || has_word(output, "mut"))
            && only(&self.function.attrs, &["track_caller"]).is_empty()
            && (!self.is_named() || self.runs_directly())
            && self
                .contract
                .posts()
                .all(|post| equated(&post.expr, &is_field).is_empty() && post.bound_places().is_empty())
    }

    pub(super) fn plain_judge(&self) -> TokenStream {
        let (description, ty, result) = (self.description(), self.result_type(), self.translator().result());
        let (imports, receiver, reach) = (bare_imports(), self.bind_receiver(), self.bind_reach(&code!(role.reach())));
        let (met, arguments) = (self.met(&code!(role.begin(&#description)), Form::Bare), self.argument_values());
        let call = self.subject(self.arguments(), &|call| call, None, &code!(return true));
        let mut posts = Posts::new(self);
        let solved = self.solved_result(&mut posts, &["result".to_owned()]);
        let solves = if solved.is_some() { is_owned(&ty) } else { quote!(false) };
        let solve = solved.map_or_else(|| code!(_ => {}), |solved| code!(__c::Ask::Solve(slot) => *slot = #solved,));
        let invariant = self.broken(&self.result(&result), &ty).map(|broken| code!(role.keeps(#broken, "the result")));
        let holds = all(invariant.into_iter().chain(posts.checks(true, Form::Bare)));
        let succeeded = self.success(&code!(__c::Probe::<#ty>::NEW));
        code! {
            #imports #receiver #reach
            let met: ::core::primitive::u32 = #met;
            __c::judge(role, met, #arguments, __c::Output::<#ty>::NEW.__returns(), #succeeded, #solves, &|role, ask| {
                match ask {
                    __c::Ask::Call(slot) => *slot = __c::Some(#call),
                    __c::Ask::Check(slot) => if let __c::Some(#result) = slot.take() {
                        let holds = #holds;
                        *slot = __c::Some(#result);
                        return holds;
                    },
                    #solve
                }
                true
            })
        }
    }

    /// What tells a successful result from others, given a `probe` of its type.
    pub fn success(&self, probe: &TokenStream) -> TokenStream {
        let ty = self.result_type();
        let has_none = types::is_standard(&ty) && !types::is_named(&ty, &["bool", "Option"]);
        if has_none { code!(__c::None) } else { code!(#probe.__classify()) }
    }
}
