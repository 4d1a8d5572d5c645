//! Postconditions, with the `old` values and the logical variables that they need.

use super::clauses::{Form, all, applies};
use super::points::Points;
use super::probed::Probed;
use super::probes::if_owned;
use crate::clause::solve::{Solver, first_of};
use crate::clause::translate::Olds;
use crate::clause::translate::really_awaited;
use crate::clause::watch::watched;
use crate::clause::{conjuncts, steer};
use crate::clause::{name_of, steer::cannot_panic};
use crate::model::Procedure;
use crate::model::contract::Case;
use crate::model::contract::Condition;
use crate::syntax::tokens::{Names, hidden};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

/// Postconditions that hold under the same case, for the same logical variables.
pub struct Group<'a> {
    pub bit: Option<u32>,
    pub variables: Vec<&'a (Ident, syn::Type)>,
    guards: Vec<&'a Condition>,
    pub posts: Vec<&'a Condition>,
    pub olds: Olds,
}

pub struct Posts<'a> {
    procedure: &'a Procedure<'a>,
    pub groups: Vec<Group<'a>>,
}

impl<'a> Posts<'a> {
    pub fn new(procedure: &'a Procedure<'a>) -> Self {
        Self::of(procedure, 0, &|case| case.posts.iter().collect())
    }

    /// The clauses that `pick` takes from each case. The names of their `old` values count from `first`.
    pub fn of(procedure: &'a Procedure<'a>, first: usize, pick: &dyn Fn(&'a Case) -> Vec<&'a Condition>) -> Self {
        let (common, mut groups) = (&procedure.contract.common, Vec::new());
        for (bit, case) in procedure.contract.parts() {
            let own = Some(case).filter(|_| bit.is_some());
            let guards: Vec<_> = common.guards.iter().chain(own.into_iter().flat_map(|case| &case.guards)).collect();
            let variables = common.variables.iter().chain(own.into_iter().flat_map(|case| &case.variables));
            let names = |conditions: &[&Condition], name: &Ident| {
                conditions.iter().any(|condition| condition.names.has(&name.unraw().to_string()))
            };
            let (logical, plain): (Vec<_>, Vec<_>) = pick(case)
                .into_iter()
                .partition(|post| !guards.is_empty() || variables.clone().any(|(name, _)| names(&[post], name)));
            let variables = variables.filter(|(name, _)| names(&logical, name) || names(&guards, name)).collect();
            for (variables, guards, posts) in [(Vec::new(), Vec::new(), plain), (variables, guards, logical)] {
                if !posts.is_empty() {
                    groups.push(Group {
                        bit,
                        variables,
                        guards,
                        posts,
                        olds: Olds { prefix: first + groups.len(), ..Olds::default() },
                    });
                }
            }
        }
        Self { procedure, groups }
    }

    /// The cases whose logical variables must meet their `pre` in some run.
    pub fn guarded(&self) -> u32 {
        let bit = |group: &Group<'_>| group.bit.or(self.procedure.contract.cases.is_empty().then_some(1));
        self.groups.iter().filter(|group| !group.guards.is_empty()).filter_map(bit).fold(0, |sum, bit| sum | bit)
    }

    /// The conditions that say that the posts hold. A stand-in still has its arguments, and a judge has made the call.
    pub fn checks(&mut self, after_call: bool, form: Form) -> Vec<TokenStream> {
        let procedure = self.procedure;
        let (translator, result) = (procedure.translator(), procedure.translator().result());
        let points = if after_call { Points::of(procedure) } else { Points::default() };
        let is_one_of_several = after_call && procedure.is_linkable() && form != Form::Consuming;
        let group = |group: &mut Group<'_>| {
            let posts = all(group.posts.iter().map(|post| {
                let (index, clause) = (post.index, points.marked(post, watched(&post.expr)));
                let clause = post.matched(&result, translator.with_olds(clause, &mut group.olds, index));
                let holds = match is_one_of_several {
                    true => code!(({ role.at(#index); role.allows(&|| -> ::core::primitive::bool { #clause }) })),
                    false => procedure.evaluated(&code!(role.at(#index);), &post.expr, &clause, form),
                };
                post.if_counted(procedure.with_patterns(&post.names, holds, after_call))
            }));
            let (applies, held, bound) = (applies(group.bit), group.held(), group.bound());
            match group.variables.is_empty() {
                true if group.bit.is_none() => posts,
                true => code!((!#applies || #posts)),
                false => {
                    let (name, whole) = (&group.variables[0].0, group.whole());
                    let (label, shown) = (name.unraw().to_string(), Probed::new(name).shown());
                    let refuted = after_call.then(|| code!(if #whole { __c::refuted_by(&role, #label, #shown); }));
                    code!(('all: { for #bound in #held { if !(#posts) { #refuted break 'all false; } } true }))
                }
            }
        };
        self.groups.iter_mut().map(group).collect()
    }

    /// Takes the `old` values that name no logical variable. This comes after every call of `checks`.
    pub fn olds(&self) -> TokenStream {
        self.groups
            .iter()
            .filter(|group| group.variables.is_empty())
            .map(|group| self.take(group, &applies(group.bit), self.procedure.is_async()))
            .collect()
    }

    fn take(&self, group: &Group<'_>, applies: &TokenStream, may_await: bool) -> TokenStream {
        let olds = group.olds.taken.iter().enumerate().map(|(at, (value, clause))| {
            let taken = match syn::parse2(value.clone()).is_ok_and(|value| cannot_panic(&value)) {
                true => code!(__c::Old::Taken((#value).__clone_for_old())),
                false if may_await && really_awaited(value).is_some() => {
                    let value = really_awaited(value);
                    code!(__c::Taking::new(async { (#value).__clone_for_old() }).await)
                }
                false => code!(__c::Old::catch(|| (#value).__clone_for_old())),
            };
            let (name, taken) = (
                group.olds.name(at),
                self.procedure.with_patterns_or(&Names::of(value), taken, false, &|_| code!(__c::Old::Unused)),
            );
            code!(let #name = if #applies { role.at(#clause); #taken } else { __c::Old::Unused };)
        });
        olds.collect()
    }

    /// Lists the values of the logical variables that meet their `pre`, each with its `old` values.
    pub fn entry(&self, is_judge: bool) -> TokenStream {
        let procedure = self.procedure;
        let group = |group: &Group<'_>| {
            let (held, applies, olds, bit) =
                (group.held(), applies(group.bit), self.take(group, &quote!(true), false), group.bit.unwrap_or(1));
            let guards =
                all(group.guards.iter().map(|guard| procedure.on_entry(guard.index, &guard.expr, Form::Closure)));
            let (names, old_names) = (
                group.variables.iter().map(|(name, _)| name),
                (0..group.olds.taken.len()).map(|at| group.olds.name(at)),
            );
            let met = (is_judge && !group.guards.is_empty()).then(|| code!(__c::guard_met(&role, #bit);));
            let innermost =
                code!(if #guards { #met #olds #held.push((#(__c::Clone::clone(&#names),)* #(#old_names,)*)); });
            let loops = group.variables.iter().enumerate().rev().fold(innermost, |inner, (at, (name, ty))| {
                let (label, solved, probe) =
                    (name.unraw().to_string(), self.solved(group, at), procedure.probe_type(ty));
                let mut values = code!(__c::logical::<#ty>(&role, #label, #solved, #probe.__draw(), #probe.__format()));
                if let Some(range) = self.range(group).filter(|_| is_judge) {
                    let whole = group.whole();
                    values = code!((match __c::all_within(&role, #probe.__integer(), #range) {
                        __c::Some(all) => { #whole = true; all }
                        __c::None => #values,
                    }));
                }
                code! { role.aside();
                    for #name in #values { #inner }
                }
            });
            let whole = group.whole();
            code!(let (mut #held, mut #whole) = (__c::Vec::new(), false); if #applies { #loops })
        };
        self.groups.iter().filter(|group| !group.variables.is_empty()).map(group).collect()
    }

    /// The range that the first guards leave for a group's only variable, if they bound it from above.
    fn range(&self, group: &Group<'_>) -> Option<TokenStream> {
        let [(name, ty)] = group.variables[..] else { return None };
        let name = name.unraw().to_string();
        let unknown: Vec<String> = self.procedure.pattern_names().chain([name.clone()]).collect();
        let parts =
            group.guards.iter().flat_map(|guard| conjuncts(&guard.expr)).take_while(|part| steer::is_harmless(part));
        let ranges = parts.filter_map(|part| steer::range(part, &name));
        let ranges: Vec<_> = ranges.filter(|range| !range.of_length && range.path().is_empty()).collect();
        let limit = |end: &steer::End| {
            let is_known =
                |expr: &syn::Expr| cannot_panic(expr) && !unknown.iter().any(|name| Names::of(expr).has(name));
            let (expr, offset) = end.as_ref().filter(|(expr, _)| is_known(expr))?;
            let (value, offset) = (self.procedure.translator().plain(expr), i128::from(*offset));
            Some(code!(__c::Limit::<#ty, _>::new(&(#value)).__plus(#offset)))
        };
        let least = ranges.iter().find_map(|range| limit(&range.least)).unwrap_or_else(|| code!(__c::None));
        let most =
            ranges.iter().find_map(|range| limit(&range.most)).filter(|_| crate::syntax::types::is_integer(ty))?;
        Some(code!(__c::Range { of_length: false, least: #least, most: #most }))
    }

    /// The one value that a guard such as `k == n` leaves for the variable at `at`.
    fn solved(&self, group: &Group<'_>, at: usize) -> TokenStream {
        let (name, ty) = group.variables[at];
        let unknown: Vec<String> = group.variables[at..]
            .iter()
            .map(|(name, _)| name.unraw().to_string())
            .chain(self.procedure.pattern_names())
            .collect();
        let solver = Solver {
            is_wanted: &|place| name_of(place).is_some_and(|found| name.unraw() == found),
            is_known: &|expr| !unknown.iter().any(|name| Names::of(expr).has(name)),
            write: &|equality| {
                let solve = equality.solve(&code!(__c::Probe::<#ty>::NEW));
                if_owned(ty, code!(#solve.__value()))
            },
        };
        let solved = first_of(group.guards.iter().filter_map(|guard| solver.solve(&guard.expr)))
            .filter(|_| !crate::syntax::types::shows_borrow(ty));
        solved.map_or_else(
            || code!(__c::None),
            |solved| {
                let solved = self.procedure.translator().plain(solved);
                code!(__c::guard(|| #solved))
            },
        )
    }
}

impl Group<'_> {
    fn held(&self) -> Ident {
        hidden(&format!("held_{}_values", self.olds.prefix))
    }

    /// The variable that says whether all values are held.
    fn whole(&self) -> Ident {
        hidden(&format!("held_{}_whole", self.olds.prefix))
    }

    fn bound(&self) -> TokenStream {
        let names = self.variables.iter().map(|(name, _)| name.to_token_stream());
        let olds = (0..self.olds.taken.len()).map(|at| self.olds.name(at));
        quote!((#(#names,)* #(#olds,)*))
    }
}
