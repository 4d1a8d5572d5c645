//! Evaluates single clauses, and the preconditions as a whole.

use crate::clause::calls;
use crate::clause::translate::really_awaited;
use crate::clause::{conjuncts, watch::watched};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::model::parameter::Passing;
use crate::syntax::tokens::{Names, any, before, is_punct, is_word};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Expr;

/// Macros that are known not to leave the function that they stand in.
const HARMLESS: [&str; 4] = ["matches", "vec", "format", "cfg"];

/// How a clause is written into generated code.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// In a closure, from which it can neither change nor take an argument.
    Closure,
    /// As it is, unless it might leave the function. That compiles faster.
    Bare,
    /// In a closure, unless it awaits. This is for the code of an `async` judge itself.
    Awaiting,
    /// As it is, so that it can use up the result.
    Consuming,
}

/// Statements before the call, and conditions after it.
#[derive(Default)]
pub struct Around {
    pub before: TokenStream,
    pub checks: Vec<TokenStream>,
}

/// Whether the call is in the case with this bit. The common part has none.
pub fn applies(bit: Option<u32>) -> TokenStream {
    bit.map_or_else(|| quote!(true), |bit| code!((met & #bit != 0)))
}

pub fn all(conditions: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    conditions.into_iter().reduce(|first, second| quote!(#first && #second)).unwrap_or_else(|| quote!(true))
}

/// Whether `tokens` call a macro that may hold anything.
pub fn has_strange_macro(tokens: &dyn ToTokens) -> bool {
    any(tokens, |tokens, at| {
        let is_call = is_punct(before(tokens, at, 1), '!') && matches!(tokens[at], TokenTree::Group(_));
        let name = before(tokens, at, 2).filter(|name| is_call && matches!(name, TokenTree::Ident(_)));
        name.is_some() && !HARMLESS.iter().any(|harmless| is_word(name, harmless))
    })
}

fn may_leave(expr: &Expr) -> bool {
    any(expr, |tokens, at| is_word(tokens.get(at), "return") || is_punct(tokens.get(at), '?'))
        || has_strange_macro(expr)
}

impl Procedure<'_> {
    /// Inlining speeds up a sweep. Anywhere else it only slows down the build.
    pub fn inlined(&self) -> Option<TokenStream> {
        (self.is_named() && !self.is_async()).then(|| code!(#[inline(always)]))
    }

    /// The value of `clause`, which was written as `expr`, after the statements `start`.
    pub fn evaluated(&self, start: &TokenStream, expr: &Expr, clause: &TokenStream, form: Form) -> TokenStream {
        let awaited =
            (form == Form::Awaiting && self.is_async() && !may_leave(&syn::Expr::Verbatim(calls::without(expr))))
                .then(|| really_awaited(clause))
                .flatten();
        if form == Form::Bare && !may_leave(expr) || form == Form::Consuming || awaited.is_some() {
            let clause = awaited.as_ref().unwrap_or(clause);
            // A statement, so that its temporaries end as they would in a closure.
            return code!(({ #start let holds: ::core::primitive::bool = #clause; holds }));
        }
        let inline = self.inlined();
        code!(({ #start __c::evaluate(#inline || -> ::core::primitive::bool { #clause }) }))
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
    pub fn on_entry(&self, index: usize, expr: &Expr, form: Form) -> TokenStream {
        let holds = self.evaluated(&code!(role.at(#index);), expr, &self.translator().plain(watched(expr)), form);
        self.with_patterns(&Names::of(expr), holds, false)
    }

    /// The mask of the cases that the call meets, which is 0 unless clauses are `wanted`.
    pub fn met(&self, wanted: &TokenStream, form: Form) -> TokenStream {
        let early = self.parameters.len() > 1;
        let common = self.pre_conjuncts().into_iter().enumerate().map(|(at, (pre, conjunct))| {
            let holds = pre.if_counted(self.on_entry(pre.index, conjunct, form));
            match u8::try_from(at) {
                Ok(at) if early => code!((role.known > #at || #holds)),
                _ => holds,
            }
        });
        let cases = self.contract.parts().filter_map(|(bit, case)| {
            let (bit, holds) =
                (bit?, all(case.pres.iter().map(|pre| pre.if_counted(self.on_entry(pre.index, &pre.expr, form)))));
            Some(code!((if #holds { #bit } else { 0 })))
        });
        let cases = cases.reduce(|first, second| quote!(#first | #second)).unwrap_or_else(|| quote!(1));
        code!(if #wanted #(&& #common)* { #cases } else { 0 })
    }

    pub fn has_panics(&self) -> bool {
        self.contract.keyword("panics").is_some()
    }

    /// Binds the names in the patterns of parameters around `clause`, if it has any of them.
    pub fn with_patterns(&self, names: &Names, clause: TokenStream, after_call: bool) -> TokenStream {
        self.with_patterns_or(names, clause, after_call, &|label| code!(__c::skip(&role, #label, "`Clone`")))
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
                    let again = self.copy_of(parameter, &code!(*value));
                    let copied = if after_call {
                        code!(#copy.as_ref().and_then(|value| #again))
                    } else {
                        self.copy_of(parameter, variable)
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
}
