//! The part of a judge that answers a call from the contract.
//!
//! It is a closure that builds one candidate outcome, puts it in place, tries `post`, and takes it out again
//! unless it is the answer.

use super::frame::Place;
use super::judge::{all, applies};
use super::posts::Posts;
use super::{broken, digest, probe, shown};
use crate::clause::solve::{Equality, Solver, equated, field_root, first_of};
use crate::clause::{dereferenced, name_of, peel};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::model::parameter::Passing;
use crate::syntax::tokens::{Names, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

/// A place that a stand-in may change.
struct Slot {
    place: TokenStream,
    /// The place as a clause would write it.
    written: String,
    name: Ident,
    prepare: TokenStream,
    /// Its type is known to borrow nothing.
    owned: bool,
    /// It is the state of a `StandIn`, which every call replaces.
    fresh: bool,
    /// The place is an `Option<&mut T>`, and what may change is the `T`.
    optional: bool,
}

impl Slot {
    fn probe(&self) -> TokenStream {
        let place = &self.place;
        if self.optional { code!(__c::Probe::within(&#place)) } else { probe(place) }
    }

    /// Draws a new value, or none to keep the old one.
    fn redraw(&self) -> TokenStream {
        let (place, probe, may_stay) = (&self.place, self.probe(), !self.fresh);
        let redraw = |value: &TokenStream| code!(attempt.redraw(#probe.__redraw(), &#value, #may_stay)?);
        if !self.optional {
            return redraw(place);
        }
        let inner = redraw(&code!(**inner));
        code!(match &#place { __c::Some(inner) => #inner, __c::None => __c::None })
    }

    fn exchange(&self) -> TokenStream {
        let Self { place, name, .. } = self;
        match self.optional {
            true => code!(if let __c::Some(inner) = &mut #place { __c::exchange(&mut **inner, &mut #name); }),
            false => code!(__c::exchange(&mut #place, &mut #name);),
        }
    }
}

/// What a solver is to look for.
struct Wanted<'a> {
    is_place: &'a dyn Fn(&Expr, &Condition) -> bool,
    /// Variables that have no value yet.
    unknown: &'a [String],
    write: &'a dyn Fn(&Equality<'_>) -> TokenStream,
}

fn spelling(tokens: impl ToTokens) -> String {
    tokens.into_token_stream().to_string().replace(' ', "")
}

fn is_result(place: &Expr, post: &Condition) -> bool {
    match &post.pattern {
        None => name_of(place).as_deref() == Some("result"),
        Some(pattern) => dereferenced(place).and_then(name_of).is_some_and(|name| name == spelling(pattern)),
    }
}

impl Posts<'_> {
    /// An `Option` of the value that the posts give to a place.
    fn solve(&mut self, procedure: &Procedure<'_>, wanted: &Wanted<'_>) -> Option<TokenStream> {
        let mut found = Vec::new();
        let unknown: Vec<String> = wanted.unknown.iter().cloned().chain(procedure.pattern_names()).collect();
        for group in self.groups.iter_mut().filter(|group| group.variables.is_empty()) {
            for post in &group.posts {
                let mut bound = Vec::new();
                post.pattern.iter().for_each(|pattern| crate::clause::scope::bindings(pattern, &mut bound));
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
                    (applies(group.bit), procedure.translator().with_olds(solved, &mut group.olds, post.index));
                found.push(code!((if #applies { #solved } else { __c::None })));
            }
        }
        first_of(found)
    }
}

impl Procedure<'_> {
    fn borrows_nothing(&self, ty: &syn::Type) -> bool {
        !types::may_borrow(ty)
            && (self.home.generics.lifetimes().next().is_none() || !crate::syntax::tokens::has_word(ty, "Self"))
    }

    fn slots(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        for parameter in self.changeable() {
            let (fresh, label) = (self.getters.is_some() && parameter.is_receiver(), &parameter.label);
            let listed =
                self.contract.common.modifies.as_ref().map(|(_, listed)| self.places(listed, parameter, "slot"));
            let whole = listed.as_ref().is_none_or(|places| places.iter().any(|(place, _)| place.is_whole()));
            let mut add = |place: Option<&Place>, written| {
                slots.push(Slot {
                    place: place.map_or_else(|| parameter.place(), |place| place.within(&parameter.place())),
                    written,
                    name: hidden(&format!("new_{}", slots.len())),
                    prepare: place.map(|place| place.prepare.clone()).unwrap_or_default(),
                    owned: place.is_none() && self.borrows_nothing(parameter.referent()),
                    fresh,
                    optional: parameter.passing == Passing::MaybeMutable,
                });
            };
            match listed.filter(|_| !whole) {
                Some(places) => places.iter().for_each(|(place, written)| add(Some(place), spelling(written))),
                None if fresh && self.contract.common.pure.is_some() => {}
                None => add(None, format!("*{label}")),
            }
        }
        slots
    }

    fn mutable_names(&self) -> Vec<String> {
        self.changeable().flat_map(|parameter| parameter.names.clone()).collect()
    }

    fn solved_result(&self, posts: &mut Posts<'_>, unknown: &[String], method: &str) -> Option<TokenStream> {
        let (ty, method) = (self.result_type(), hidden(method));
        let write = |equality: &Equality<'_>| {
            let solve = equality.solve(&code!(__c::Probe::<#ty>::NEW));
            code!(#solve.#method())
        };
        let is_place = |place: &Expr, post: &Condition| {
            is_result(place, post) && (post.pattern.is_some() || !self.variables.iter().any(|name| name == "result"))
        };
        posts.solve(self, &Wanted { is_place: &is_place, unknown, write: &write }).filter(|_| self.borrows_nothing(&ty))
    }

    fn solved_place(
        &self,
        posts: &mut Posts<'_>,
        written: &str,
        owned: bool,
        unknown: &[String],
    ) -> Option<TokenStream> {
        let method = hidden(if owned { "__boxed" } else { "__plain" });
        let write = |equality: &Equality<'_>| {
            let solve = equality.solve(&probe(equality.place));
            code!(#solve.#method())
        };
        posts.solve(self, &Wanted { is_place: &|place, _| spelling(place) == written, unknown, write: &write })
    }

    /// Whether equalities may leave a single outcome, which spares the search.
    pub fn is_solvable(&self) -> bool {
        let (mut posts, mutable) = (Posts::new(self), self.mutable_names());
        let unknown = [&mutable[..], &["result".to_owned()]].concat();
        (types::is_unit(&self.result_type()) || self.solved_result(&mut posts, &unknown, "__value").is_some())
            && self
                .slots()
                .iter()
                .all(|slot| slot.fresh || self.solved_place(&mut posts, &slot.written, slot.owned, &mutable).is_some())
    }

    pub fn stand_in(&self, posts: &mut Posts<'_>) -> TokenStream {
        let (description, ty) = (self.description(), self.result_type());
        let is_pinned = self.parameters.iter().any(|parameter| parameter.passing == Passing::Pinned);
        if is_pinned || types::has_impl(&ty) {
            return code!(if role.stands_in() { let _ = role.stand_in(&#description, met, false); });
        }
        let (slots, mutable) = (self.slots(), self.mutable_names());
        let early = self.solved_result(posts, &[&mutable[..], &["result".to_owned()]].concat(), "__value");
        let solved: Vec<_> =
            slots.iter().map(|slot| self.solved_place(posts, &slot.written, slot.owned, &mutable)).collect();
        let redraws = slots.iter().zip(&solved).filter(|(_, solved)| solved.is_none()).map(|(slot, _)| slot.probe());
        let has_result = early.is_some() || !self.contract.outputs.is_empty() || self.never_returns();
        let attempt = self.attempt(posts, &slots, early, &solved);
        let arguments = self.parameters.iter().map(|parameter| {
            let (place, names) = (parameter.place(), || parameter.names.iter());
            let in_posts = self
                .contract
                .parts()
                .flat_map(|(_, case)| case.posts.iter().chain(&case.guards))
                .any(|clause| names().any(|name| clause.names.has(name)));
            let elsewhere =
                self.contract.outputs.iter().chain(
                    self.contract.parts().flat_map(|(_, case)| case.modifies.iter().flat_map(|(_, places)| places)),
                );
            let matters = in_posts
                || parameter.is_changeable()
                || elsewhere.map(Names::of).any(|found| names().any(|name| found.has(name)));
            let (shown, digest) = (shown(&place), digest(&place));
            code!(__c::Argument { shown: #shown, digest: #digest, matters: #matters })
        });
        let describe = code!(answering.describe(&[#(#arguments),*]););
        let panic =
            self.has_panics().then(|| code!(if let __c::Some(index) = panics { #describe answering.panic(index); }));
        let prepare = slots.iter().map(|slot| &slot.prepare);
        code! {
            if role.stands_in() {
                role.aside(&#description);
                #(#prepare)*
                let built = (#has_result || __c::Probe::<#ty>::NEW.__draw().is_some()) #(&& #redraws.__redraw().is_some())*;
                if let __c::Some(answering) = &mut role.stand_in(&#description, met, built) {
                    #panic
                    let mut answer = __c::None;
                    loop {
                        if answering.wants_arguments() { #describe }
                        if answering.answer(&mut |attempt| #attempt) {
                            return answer;
                        }
                    }
                }
            }
        }
    }

    fn attempt(
        &self,
        posts: &mut Posts<'_>,
        slots: &[Slot],
        early: Option<TokenStream>,
        solved: &[Option<TokenStream>],
    ) -> TokenStream {
        let (description, ty, result) = (self.description(), self.result_type(), self.translator().result());
        let outputs = self.contract.outputs.iter().map(|values| self.translator().plain(values)).enumerate().map(
            |(at, values)| {
                let domain = super::arguments::domain(&ty.to_token_stream(), &values);
                code!(__c::Some(#at) => attempt.listed(#domain)?,)
            },
        );
        let count = self.contract.outputs.len();
        let listed = (count > 0).then(|| code!(if attempt.is_listed() { match attempt.one_of(#count) { #(#outputs)* _ => return __c::None } } else));
        let suggested = self.getters.as_ref().and(self.contract.common.pure).map(|_| code!(attempt.suggested::<#ty>()));
        let known = first_of(suggested.into_iter().chain(early.clone())).unwrap_or_else(|| code!(__c::None));
        // A real result that borrowed from the copies could not leave the closure.
        let has_real = !self.bodiless && !self.is_trusted() && self.parameters.iter().all(|parameter| !parameter.lent);
        let again = self.again().filter(|_| has_real);
        let wholes: Vec<_> = self
            .mutable()
            .filter(|_| again.is_some())
            .map(|parameter| (parameter.place(), parameter.local("whole"), parameter.local("again")))
            .collect();
        let (whole_names, copies): (Vec<_>, Vec<_>) = wholes.iter().map(|(_, whole, again)| (whole, again)).unzip();
        let real = again.map(|(again, bound, arguments)| {
            let call = self.subject(arguments, true);
            code!(if attempt.is_real() {
                let #bound = #again else { return __c::None };
                let real = #call;
                #(#whole_names = __c::Some(#copies);)*
                real
            } else)
        });
        let draws = slots.iter().zip(solved).map(|(slot, solved)| {
            let (name, redraw) = (&slot.name, slot.redraw());
            let solved = solved.clone().unwrap_or_else(|| code!(__c::None));
            code!(let mut #name = match #solved {
                _ if attempt.is_real() => __c::None,
                __c::None => #redraw,
                solved => solved,
            };)
        });
        let mut exchanges: Vec<_> = wholes
            .iter()
            .map(|(place, name, _)| code!(__c::exchange(&mut #place, &mut #name);))
            .chain(slots.iter().map(Slot::exchange))
            .collect();
        let exchanged = exchanges.clone();
        let repairs = self.repairs(posts, slots, solved, early.is_some(), &mut exchanges);
        let (frames, undo) = (self.frames(false), exchanges.iter().rev());
        let places = self
            .changeable()
            .map(|parameter| (parameter.label.as_str(), parameter.place(), parameter.referent().clone()));
        let places: Vec<_> = [("", result.to_token_stream(), ty.clone())].into_iter().chain(places).collect();
        let invariants =
            places.iter().filter_map(|(_, place, ty)| broken(place, ty)).map(|broken| code!(#broken.is_none()));
        let holds =
            all(invariants.chain(frames.checks).chain(posts.checks(false)).map(|condition| quote!((#condition))));
        let parts = places.iter().map(|(label, place, _)| {
            let (shown, digest) = (shown(place), digest(place));
            code!((#label, #shown, #digest))
        });
        let (entry, frames) = (posts.entry(false), frames.before);
        code!({
            role.aside(&#description);
            #(let mut #whole_names = __c::None;)*
            let mut #result: #ty = #real #listed {
                match #known { __c::Some(known) => known, __c::None => attempt.draw(__c::Probe::<#ty>::NEW.__draw())? }
            };
            #(#draws)*
            if !attempt.built() {
                return __c::None;
            }
            #entry #frames #(#exchanged)* #repairs
            let lawful = attempt.is_proven() || __c::Attempt::guard(|| __c::Some(#holds)) == __c::Some(true);
            if lawful && attempt.wants_outcome() {
                attempt.report(&[#(#parts),*]);
            }
            if attempt.keeps(lawful) {
                answer = __c::Some(#result);
            } else {
                #(#undo)*
            }
            __c::Some(lawful)
        })
    }

    /// Applies the equalities that need the rest of the candidate first. `undo` gets what takes them back.
    fn repairs(
        &self,
        posts: &mut Posts<'_>,
        slots: &[Slot],
        solved: &[Option<TokenStream>],
        has_result: bool,
        undo: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let (result, mutable, owned_result) =
            (self.translator().result(), self.mutable_names(), self.borrows_nothing(&self.result_type()));
        let is_getter = |call: &syn::ExprMethodCall| {
            let is_this = |getter: &&crate::syntax::item::Function| {
                getter.sig.ident == call.method
                    && matches!(&getter.sig.output, syn::ReturnType::Type(_, ty) if !types::may_borrow(ty))
            };
            name_of(&call.receiver).as_deref() == Some("self")
                && self.getters.iter().flatten().any(is_this)
                && slots.iter().any(|slot| slot.fresh)
        };
        let is_place = |place: &Expr| match (place, field_root(place)) {
            (Expr::MethodCall(call), _) => is_getter(call),
            (_, Some(root)) if root == "result" => owned_result && !self.variables.contains(&root),
            (_, Some(root)) => self.mutable().any(|parameter| parameter.label == root),
            _ => dereferenced(place)
                .and_then(name_of)
                .is_some_and(|name| self.mutable().any(|parameter| parameter.label == name)),
        };
        let mut done: Vec<String> = slots
            .iter()
            .zip(solved)
            .filter(|(_, solved)| solved.is_some())
            .map(|(slot, _)| slot.written.clone())
            .collect();
        let places: Vec<Expr> = self.contract.posts().flat_map(|post| equated(&post.expr, &is_place)).collect();
        let mut repairs = TokenStream::new();
        for place in places {
            let written = spelling(&place);
            if done.contains(&written) {
                continue;
            }
            done.push(written.clone());
            if matches!(peel(&place), Expr::MethodCall(_)) {
                repairs.extend(self.suggestion(posts, &written));
                continue;
            }
            let Some(solved) = self.solved_place(posts, &written, false, &[]) else { continue };
            let parameter =
                self.mutable().find(|parameter| crate::clause::root(&place).as_ref() == Some(&parameter.label));
            let (whole, place, name) = (
                parameter.map_or_else(|| result.to_token_stream(), |parameter| parameter.place()),
                self.translator().plain(&place),
                hidden(&format!("repair_{}", done.len())),
            );
            let apply = code!(#name.apply(&mut #whole););
            repairs.extend(code! {
                let mut #name = __c::Attempt::guard(|| __c::Some(__c::Repair::new(&#place, #solved))).unwrap_or(__c::Repair::NONE);
                #apply
            });
            undo.extend(parameter.map(|_| apply));
        }
        let late = (!has_result && !mutable.is_empty())
            .then(|| self.solved_result(posts, &["result".to_owned()], "__value"))
            .flatten();
        repairs.extend(
            late.map(|late| code!(if let __c::Some(solved) = __c::Attempt::guard(|| #late) { #result = solved; })),
        );
        repairs
    }

    /// Gives a `pure` method of the new state the value that an equality has for it.
    fn suggestion(&self, posts: &mut Posts<'_>, written: &str) -> Option<TokenStream> {
        let write = |equality: &Equality<'_>| {
            let call = equality.place;
            let (probe, solve) =
                (code!(__c::Probe::returned_by(|| #call)), equality.solve(&code!(__c::Probe::returned_by(|| #call))));
            code! {
                ({ let value = #solve.__value(); attempt.suggest(value, #probe.__clone()); let _ = #call;
                __c::Some(()) })
            }
        };
        let solved = posts
            .solve(self, &Wanted { is_place: &|place, _| spelling(place) == written, unknown: &[], write: &write })?;
        Some(code!(__c::Attempt::guard(|| #solved);))
    }
}
