//! The sweep: nested loops over every input that `inputs` lists.

use super::arguments::Drawn;
use super::points::Points;
use crate::model::Procedure;
use crate::syntax::tokens::{any, before, hidden, is_group, is_punct};
use crate::syntax::types;
use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::ToTokens;

fn may_call(expr: &syn::Expr) -> bool {
    any(expr, |tokens, at| {
        let previous = before(tokens, at, 1);
        let follows_name =
            matches!(previous, Some(TokenTree::Ident(_) | TokenTree::Group(_))) || is_punct(previous, '>');
        is_group(tokens.get(at), Delimiter::Parenthesis) && follows_name
            || is_punct(previous, '!')
                && matches!(before(tokens, at, 2), Some(TokenTree::Ident(_)))
                && !is_punct(tokens.get(at), '=')
    })
}

impl Procedure<'_> {
    /// The loops. `known` parts of `pre` are tried in the outer ones, and `call` calls the judge.
    pub fn sweep(&self, draws: &[Drawn<'_>], known: u8, call: &TokenStream) -> TokenStream {
        let is_reused = |drawn: &Drawn<'_>| drawn.is_lendable() || types::is_scalar(&drawn.parameter.ty);
        let bind = |drawn: &Drawn<'_>| {
            let (lent, copy) = (drawn.parameter.local("lent"), drawn.parameter.local("drawn"));
            if is_reused(drawn) {
                return drawn.view(&code!(*#lent));
            }
            let view = drawn.view(&copy);
            code! {
                let __c::Some(clone) = __c::Probe::of(#lent).__clone() else { return sweep.decline() };
                let mut #copy = clone(#lent);
                #view
            }
        };
        // A call may take or change what the outer loops hold.
        let fresh = draws.iter().rev().skip(1).filter(|drawn| !is_reused(drawn)).map(bind);
        let run = self.direct_run(known).unwrap_or_else(|| {
            let returned = self.note_kind(&code!(result));
            code! {
                let role = sweep.ready(#known);
                if let __c::Some(result) = #call { runs += 1; #returned } else { rejected += 1 }
                if !sweep.is_clean() {
                    return;
                }
            }
        });
        draws.iter().enumerate().rev().fold(code!(#(#fresh)* #run), |inner, (level, drawn)| {
            let is_innermost = level + 1 == draws.len();
            let (domain, index, lent) = (drawn.domains.first(), drawn.parameter.index, drawn.parameter.local("lent"));
            let (cursor, count) = (hidden(&format!("cursor_{level}")), hidden(&format!("count_{level}")));
            let (lane, level, levels) =
                (hidden(&format!("lane_{level}")), Literal::usize_unsuffixed(level), draws.len());
            let early = drawn.early.iter().map(|(_, clause)| clause);
            let (bound, is_watched) = (bind(drawn), is_innermost && self.stays_watched());
            let (watch, aside) = is_watched.then(|| (code!(#lane.watch();), code!(#lane.aside();))).unzip();
            code! {
                let mut domain = #domain;
                let __c::Some(#lane) = sweep.start(#level, #levels, #index, &mut domain) else { return };
                let (mut #cursor, mut #count) = (__c::Domain::cursor(domain), 0);
                let (mut runs, mut rejected) = (0, 0);
                #watch
                while let __c::Some(#lent) = __c::Cursor::step(&mut #cursor) {
                    #count += 1;
                    if #lane.mark(#count) {
                        let owned = sweep.enter(#level, runs, rejected);
                        runs = 0;
                        rejected = 0;
                        if !owned { continue; }
                    }
                    #bound
                    #(if !#early { rejected += 1; continue; })*
                    #inner
                }
                #aside
                if !sweep.finish(#level, runs, rejected) {
                    return;
                }
            }
        })
    }

    /// Tells the sweep whether `result` is `Ok` or `Some`, if it may be.
    fn note_kind(&self, result: &dyn ToTokens) -> Option<TokenStream> {
        let ty = self.result_type();
        (!types::is_standard(&ty) || types::is_named(&ty, &["Option"]))
            .then(|| code!(sweep.returned(__c::gave(&#result, __c::Probe::of(&#result).__classify()));))
    }

    /// Whether monitors can stay on throughout the innermost loop, since only the body calls anything there.
    fn stays_watched(&self) -> bool {
        let (common, domains) = (&self.contract.common, self.contract.inputs.iter().map(|list| &list.values));
        let clauses = common.pres.iter().chain(&common.posts).map(|clause| &clause.expr);
        self.runs_directly()
            && self.parameters.iter().all(|parameter| types::is_standard(&parameter.ty))
            && !clauses.chain(domains).any(may_call)
    }

    /// One run without the judge, which still repeats and explains any failure.
    fn direct_run(&self, known: u8) -> Option<TokenStream> {
        if !self.runs_directly() {
            return None;
        }
        let (posts, translator) = (&self.contract.common.posts, self.translator());
        let (result, conjuncts) = (translator.result(), self.pre_conjuncts());
        let pres = conjuncts.iter().skip(known.into()).map(|(_, conjunct)| translator.plain(conjunct));
        let (points, indices, returned) =
            (Points::of(self), posts.iter().map(|post| post.index), self.note_kind(&result));
        let checks = posts
            .iter()
            .map(|post| post.matched(&result, translator.plain(points.marked(post, post.expr.to_token_stream()))));
        let (role, reached) =
            (!points.is_empty()).then(|| (code!(let role = __c::Points::none();), code!(sweep.reached(role);))).unzip();
        let arguments = self.arguments();
        let call = self.permitted(self.call(&self.real_path(), None, arguments));
        let lane = hidden(&format!("lane_{}", self.parameters.len() - 1));
        let (watch, aside) = (!self.stays_watched()).then(|| (code!(#lane.watch();), code!(#lane.aside();))).unzip();
        Some(code! {
            #(if !__c::evaluate(#[inline(always)] || -> ::core::primitive::bool { #pres }) { rejected += 1; continue; })*
            #watch
            let #result = #call;
            #aside
            #role
            #(if !__c::evaluate(#[inline(always)] || -> ::core::primitive::bool { #checks }) {
                return sweep.fail(#indices, &__c::see(&#result).__shown());
            })*
            #reached
            #returned
            runs += 1;
        })
    }
}
