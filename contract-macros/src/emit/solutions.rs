//! The places that a stand-in fills, and the values that equalities in `post` dictate for them.

use super::clauses::applies;
use super::frame::Place;
use super::posts::Posts;
use super::probed::Probed;
use super::probes::{if_owned, is_owned};
use crate::clause::root;
use crate::clause::solve::equated;
use crate::clause::solve::{Equality, Solver, first_of};
use crate::clause::{dereferenced, name_of};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::model::parameter::Passing;
use crate::syntax::tokens::{Names, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Type};

/// A place that a stand-in may change.
pub struct Slot {
    place: Probed,
    /// The place as a clause would write it.
    pub written: String,
    /// The variable that holds its new value.
    pub name: Ident,
    pub prepare: TokenStream,
    /// Its type, if that is known and shows no borrow.
    owned: Option<Type>,
    /// It is the state of a `StandIn`, which every call replaces.
    pub fresh: bool,
    /// The place is an `Option<&mut T>`, and what may change is the `T`.
    optional: bool,
    /// Whether a case that applies lets nothing in the parameter change.
    pub frozen: TokenStream,
    /// The position of the parameter.
    pub parameter: usize,
}

impl Slot {
    fn probe(&self) -> TokenStream {
        let place = &self.place.place;
        if self.optional { code!(__c::Probe::inside(&#place)) } else { self.place.probe() }
    }

    /// Whether it can be given a value, if `post` has a solution for it or not.
    pub fn is_fillable(&self, is_solved: bool) -> TokenStream {
        let probe = self.probe();
        match (is_solved, &self.owned) {
            (false, _) => code!(#probe.__redraw().is_some()),
            (true, None) => quote!(true),
            (true, Some(ty)) => {
                let is_owned = is_owned(ty);
                code!((#is_owned || #probe.__redraw().is_some()))
            }
        }
    }

    /// Draws a new value, or none to keep the old one.
    pub fn redraw(&self) -> TokenStream {
        let (place, probe) = (&self.place.place, self.probe());
        if self.fresh {
            return code!(__c::Some(attempt.successor(&#place, &changes)?));
        }
        let redraw = |value: &TokenStream| code!(attempt.redraw(#probe.__redraw(), &#value)?);
        if !self.optional {
            return redraw(place);
        }
        let inner = redraw(&code!(**inner));
        code!(match &#place { __c::Some(inner) => #inner, __c::None => __c::None })
    }

    /// Puts the new value in place, or the second time, takes it out again.
    pub fn exchange(&self) -> TokenStream {
        if !self.optional {
            return self.place.exchange(&self.name);
        }
        let (place, exchange) = (&self.place.place, Probed::new(&code!(**inner)).exchange(&self.name));
        code!(if let __c::Some(inner) = &mut #place { #exchange })
    }
}

/// What a solver is to look for.
pub struct Wanted<'a> {
    pub is_place: &'a dyn Fn(&Expr, &Condition) -> bool,
    /// Variables that have no value yet.
    pub unknown: &'a [String],
    pub write: &'a dyn Fn(&Equality<'_>) -> TokenStream,
}

pub fn spelling(tokens: impl ToTokens) -> String {
    tokens.into_token_stream().to_string().replace(' ', "")
}

fn is_result(place: &Expr, post: &Condition) -> bool {
    match &post.pattern {
        None => name_of(place).as_deref() == Some("result"),
        Some(pattern) => dereferenced(place).and_then(name_of).is_some_and(|name| name == spelling(pattern)),
    }
}

impl Procedure<'_> {
    /// An `Option` of the value that the posts give to a place.
    pub fn solve(&self, posts: &mut Posts<'_>, wanted: &Wanted<'_>) -> Option<TokenStream> {
        let mut found = Vec::new();
        let unknown: Vec<String> = wanted.unknown.iter().cloned().chain(self.pattern_names()).collect();
        for group in posts.groups.iter_mut().filter(|group| group.variables.is_empty()) {
            // Whether a pattern matches is not known until the result is.
            for post in group.posts.iter().filter(|post| post.refutable().is_none() && post.counts.is_empty()) {
                let mut bound = Vec::new();
                post.pattern.iter().for_each(|pattern| crate::clause::bindings(pattern, &mut bound));
                let is_known = |expr: &dyn ToTokens| {
                    let names = Names::of(expr);
                    !unknown.iter().any(|name| names.has_now(name))
                        && !bound.iter().any(|name| names.has(&name.to_string()))
                };
                let solver = Solver {
                    is_wanted: &|place| (wanted.is_place)(place, post),
                    is_known: &is_known,
                    write: wanted.write,
                };
                let Some(solved) = solver.solve(&post.expr) else { continue };
                let (applies, solved) =
                    (applies(group.bit), self.translator().with_olds(solved, &mut group.olds, post.index));
                found.push(code!((if #applies { #solved } else { __c::None })));
            }
        }
        first_of(found)
    }

    /// Whether `ty` shows no borrow, not even through `Self`.
    pub fn borrows_nothing(&self, ty: &syn::Type) -> bool {
        !types::shows_borrow(ty)
            && (self.home.generics.lifetimes().next().is_none() || !crate::syntax::tokens::has_word(ty, "Self"))
    }

    pub fn slots(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for parameter in self.changeable().filter(|it| !self.is_callback(it)) {
            let (fresh, label) =
                (self.is_state(parameter) && types::is_named(parameter.referent(), &["Self"]), &parameter.label);
            let listed =
                self.contract.common.modifies.as_ref().map(|(_, listed)| self.places(listed, parameter, "slot"));
            let whole = listed.as_ref().is_none_or(|places| places.iter().any(|(place, _)| place.is_whole()));
            let mut add = |place: Option<&Place>, written| {
                slots.push(Slot {
                    place: place.map_or_else(
                        || self.argument(parameter),
                        |place| Probed::new(&place.within(&parameter.place())),
                    ),
                    written,
                    name: hidden(&format!("new_{}", slots.len())),
                    prepare: place.map(|place| place.prepare.clone()).unwrap_or_default(),
                    owned: Some(parameter.referent()).filter(|ty| place.is_none() && self.borrows_nothing(ty)).cloned(),
                    fresh,
                    optional: parameter.passing == Passing::MaybeMutable,
                    frozen: self.frozen(parameter),
                    parameter: parameter.index,
                });
            };
            match listed.filter(|_| !whole) {
                Some(places) => places.iter().for_each(|(place, written)| add(Some(place), spelling(written))),

                None => add(None, format!("*{label}")),
            }
        }
        slots
    }

    /// Where a case's frame cannot be compared for want of a copy, a stand-in takes only the listed fields from the
    /// value that it drew. For each such case: what sets that value aside, and what exchanges the fields.
    pub fn projections(&self) -> Vec<(TokenStream, TokenStream)> {
        let of_slot = |slot: Slot| {
            let (parameter, drawn) = (&self.parameters[slot.parameter], slot.name);
            self.projected(parameter).into_iter().map(move |(part, places)| {
                let (name, copies) = (parameter.local(&format!("projected_{part}")), parameter.local(&format!("frame_{part}")));
                let (now, new) = (places.iter().map(|it| it.within(&parameter.place())), places.iter().map(|it| it.within(&code!((**new)))));
                (
                    code!(let mut #name = match &#copies { __c::Some((__c::None, ..)) => #drawn.take(), _ => __c::None };),
                    code!(if let __c::Some(new) = &mut #name { #(__c::Swap::swap_with(&mut #now, &mut #new);)* }),
                )
            })
        };
        self.slots().into_iter().flat_map(of_slot).collect()
    }

    pub fn mutable_names(&self) -> Vec<String> {
        self.changeable()
            .flat_map(|parameter| parameter.names.clone())
            .chain(self.changes_shared().then(|| "self".to_owned()))
            .collect()
    }

    /// An `Option` of the result that the posts dictate, without naming what is `unknown`.
    pub fn solved_result(&self, posts: &mut Posts<'_>, unknown: &[String]) -> Option<TokenStream> {
        let ty = self.result_type();
        let write = |equality: &Equality<'_>| {
            let solve = equality.solve(&code!(__c::Probe::<#ty>::NEW));
            if_owned(&ty, code!(#solve.__value()))
        };
        let is_place = |place: &Expr, post: &Condition| {
            is_result(place, post) && (post.pattern.is_some() || !self.variables.iter().any(|name| name == "result"))
        };
        let solved = self.solve(posts, &Wanted { is_place: &is_place, unknown, write: &write });
        solved.filter(|_| self.borrows_nothing(&ty))
    }

    /// An `Option` of a box of the value that the posts give to the place that is `written` so.
    ///
    /// Unless its type is known to be `owned`, only a type that surely borrows nothing has a solution.
    pub fn solved_place(
        &self,
        posts: &mut Posts<'_>,
        written: &str,
        owned: Option<&Type>,
        unknown: &[String],
    ) -> Option<TokenStream> {
        let method = hidden(if owned.is_some() { "__boxed" } else { "__plain" });
        let write = |equality: &Equality<'_>| {
            let solve = equality.solve(&Probed::new(equality.place).probe());
            owned.into_iter().fold(code!(#solve.#method()), |solved, ty| if_owned(ty, solved))
        };
        self.solve(posts, &Wanted { is_place: &|place, _| spelling(place) == written, unknown, write: &write })
    }

    pub fn solved_slot(&self, posts: &mut Posts<'_>, slot: &Slot, unknown: &[String]) -> Option<TokenStream> {
        self.solved_place(posts, &slot.written, slot.owned.as_ref(), unknown)
    }

    /// Whether a stand-in may take some part of its outcome from an equality.
    pub fn equates(&self) -> bool {
        let mutable = self.mutable_names();
        let is_equated = |post: &Condition| {
            let is_outcome = |name: String| name == "result" || post.pattern.is_some() || mutable.contains(&name);
            !equated(&post.expr, &|place| root(place).is_some_and(is_outcome)).is_empty()
        };
        self.getters.is_some() && self.contract.pure_cases() != 0 || self.contract.posts().any(is_equated)
    }

    /// Whether equalities may leave a single outcome, which spares the search.
    pub fn is_solvable(&self) -> bool {
        let (mut posts, mutable) = (Posts::new(self), self.mutable_names());
        let unknown = [&mutable[..], &["result".to_owned()]].concat();
        (types::is_unit(&self.result_type()) || self.solved_result(&mut posts, &unknown).is_some())
            && self.slots().iter().all(|slot| slot.fresh || self.solved_slot(&mut posts, slot, &mutable).is_some())
    }
}
