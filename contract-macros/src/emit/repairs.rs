//! Equalities in `post` that a stand-in can apply only once the rest of its candidate is built.

use super::clauses::applies;
use super::posts::Posts;
use super::probed::Probed;
use super::solutions::{Slot, Wanted, spelling};
use crate::clause::solve::Solver;
use crate::clause::solve::{Equality, equated, field_root};
use crate::clause::{bindings, unawaited};
use crate::clause::{dereferenced, name_of, peel};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::syntax::tokens::hidden;
use crate::syntax::tokens::{Names, any, is_punct, is_word};
use crate::syntax::tokens::{has_word, unraw};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Member};

impl Procedure<'_> {
    /// Applies the equalities that need the rest of the candidate first. `undo` gets what takes them back.
    pub fn repairs(
        &self,
        posts: &mut Posts<'_>,
        slots: &[Slot],
        solved: &[Option<TokenStream>],
        has_result: bool,
        undo: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let (result, mutable, owned_result) =
            (self.translator().result(), self.mutable_names(), self.borrows_nothing(&self.result_type()));
        let is_fresh = slots.iter().any(|slot| slot.fresh) || self.changes_shared();
        let is_place = |place: &Expr| match (unawaited(place), field_root(place)) {
            (Expr::MethodCall(call), _) => is_fresh && self.getter_result(call).is_some(),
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
            if let Expr::MethodCall(call) = unawaited(&place) {
                repairs.extend(self.suggestion(posts, call, &written));
                continue;
            }
            let Some(solved) = self.solved_place(posts, &written, None, &[]) else { continue };
            let parameter =
                self.mutable().find(|parameter| crate::clause::root(&place).as_ref() == Some(&parameter.label));
            let whole = parameter.map_or_else(|| self.result(&result), |parameter| self.argument(parameter));
            let name = hidden(&format!("repair_{}", done.len()));
            let apply = exchange_field(&whole, &place, &name);
            let frozen = parameter.map(|parameter| self.frozen(parameter)).into_iter();
            repairs.extend(code!(let mut #name = __c::guard(|| #(if #frozen { __c::None } else)* { #solved }); #apply));
            undo.extend(parameter.map(|_| apply));
        }
        let late =
            (!has_result && !mutable.is_empty()).then(|| self.solved_result(posts, &["result".to_owned()])).flatten();
        repairs.extend(late.map(|late| code!(if let __c::Some(solved) = __c::guard(|| #late) { #result = solved; })));
        repairs.extend(owned_result.then(|| self.repairs_under_patterns(posts)));
        repairs
    }

    /// Applies the equalities for what a refutable pattern binds, where the candidate matches it.
    fn repairs_under_patterns(&self, posts: &mut Posts<'_>) -> TokenStream {
        let (mut repairs, result, unknown) =
            (TokenStream::new(), self.translator().result(), Vec::from_iter(self.pattern_names()));
        for group in posts.groups.iter_mut().filter(|group| group.variables.is_empty()) {
            for (post, (binding, place)) in
                group.posts.iter().flat_map(|post| post.bound_places().into_iter().map(move |it| (post, it)))
            {
                let write = |equality: &Equality<'_>| {
                    let solve = equality.solve(&Probed::new(equality.place).probe());
                    code!(#solve.__plain())
                };
                let is_known = &|expr: &dyn ToTokens| !unknown.iter().any(|name| Names::of(expr).has(name));
                let solver =
                    Solver { is_wanted: &|other| spelling(other) == spelling(&place), is_known, write: &write };
                let Some(solved) = solver.solve(&post.expr) else { continue };
                let (solved, name) =
                    (self.translator().with_olds(solved, &mut group.olds, post.index), hidden("repair"));
                let (applies, pattern, apply) = (
                    applies(group.bit),
                    &post.pattern,
                    exchange_field(&Probed::new(&quote!((*#binding))), &place, &name),
                );
                repairs.extend(code! {
                    let mut #name = __c::guard(|| match (&#result, #applies) { (#pattern, true) => #solved, _ => __c::None });
                    if let (#pattern, true) = (&mut #result, true) { #apply }
                });
            }
        }
        repairs
    }

    /// The type of `call`, if it is of a `pure` method of `StandIn` that shows no borrow.
    fn getter_result(&self, call: &syn::ExprMethodCall) -> Option<&syn::Type> {
        let getter = self.getters.iter().flatten().find(|getter| getter.sig.ident == call.method)?;
        let syn::ReturnType::Type(_, ty) = &getter.sig.output else { return None };
        (name_of(&call.receiver).as_deref() == Some("self") && !types::shows_borrow(ty)).then_some(ty)
    }

    /// Gives a `pure` method of the new state the value that an equality has for it.
    fn suggestion(&self, posts: &mut Posts<'_>, getter: &syn::ExprMethodCall, written: &str) -> Option<TokenStream> {
        let (ty, method) = (self.getter_result(getter)?, unraw(&getter.method));
        // The value would go to the inner call.
        if has_word(&getter.args, &method) {
            return None;
        }
        // The method's own type parameters mean nothing here.
        let is_generic =
            self.getters.iter().flatten().any(|it| it.sig.ident == getter.method && !it.sig.generics.params.is_empty());
        let ty = if is_generic || types::has_impl(ty) { quote!(()) } else { ty.to_token_stream() };
        let write = |equality: &Equality<'_>| {
            let call = equality.place;
            let probe = code!(__c::Probe::returned_by(|| #call));
            let solve = equality.solve(&probe);
            code!(({
                let value = #solve.__value();
                __c::Ownership::<fn(&()) -> #ty>::NEW.__suggest(attempt, #method, value, #probe.__clone(), #probe.__is_shareable());
                let _ = #call;
                __c::Some(())
            }))
        };
        let solved = self
            .solve(posts, &Wanted { is_place: &|place, _| spelling(place) == written, unknown: &[], write: &write })?;
        Some(code!(__c::guard(|| #solved);))
    }
}

impl Condition {
    /// The places that equalities name in what a refutable pattern binds, each with that variable.
    pub fn bound_places(&self) -> Vec<(Ident, Expr)> {
        // The pattern must match a `&mut` of the result too.
        let is_plain = |pattern: &&syn::Pat| {
            !any(pattern, |tokens, at| {
                is_punct(tokens.get(at), '&') || is_punct(tokens.get(at), '@') || is_word(tokens.get(at), "ref")
            }) && !matches!(pattern, syn::Pat::Type(_))
        };
        let mut bound = Vec::new();
        self.refutable()
            .filter(is_plain)
            .filter(|_| self.counts.is_empty())
            .into_iter()
            .for_each(|pattern| bindings(pattern, &mut bound));
        let binding = |place: &Expr| {
            let name = field_root(place).or_else(|| dereferenced(place).and_then(name_of))?;
            bound.iter().find(|bound| unraw(bound) == name).cloned()
        };
        let places = if bound.is_empty() { Vec::new() } else { equated(&self.expr, &|place| binding(place).is_some()) };
        places.into_iter().filter_map(|place| Some((binding(&place)?, place))).collect()
    }
}

/// Exchanges `value` with `place`, which is `whole` or lies in it by way of fields, if safe code may write there.
fn exchange_field(whole: &Probed, place: &Expr, value: &Ident) -> TokenStream {
    let (mut members, mut rest) = (Vec::new(), peel(place));
    while let Expr::Field(field) = rest {
        members.insert(0, &field.member);
        rest = peel(&field.base);
    }
    if members.is_empty() {
        return whole.exchange(value);
    }
    let (whole, exchange) = (&whole.place, Probed::new(&code!(*field)).exchange(value));
    let absents: Vec<Ident> = (0..members.len()).map(|at| hidden(&format!("absent_{at}"))).collect();
    let declarations = members.iter().enumerate().map(|(at, member)| {
        let (absent, path) = (&absents[at], &members[..=at]);
        let fields = match member {
            Member::Named(name) => code!({ #name: __Field }),
            Member::Unnamed(index) => {
                let before = std::iter::repeat_n(quote!(()), index.index as usize);
                code!((#(#before,)* __Field);)
            }
        };
        code!(let #absent = {
            #[allow(non_snake_case)]
            struct __Absent<__Field: ?::core::marker::Sized> #fields
            fn __absent<'__a, __Field: ?::core::marker::Sized>(_: &__Field) -> __c::Option<&'__a mut __Absent<__Field>> {
                __c::None
            }
            if false { __absent(&#whole #(.#path)*) } else { __c::None }
        };)
    });
    code!({
        #(#declarations)*
        let holder = __c::Some(&mut #whole);
        #(let holder = match __c::Fields::of(&holder).__writable(holder, #absents) {
            __c::Some(holder) => __c::Some(&mut holder.#members),
            __c::None => __c::None,
        };)*
        if let __c::Some(field) = holder { #exchange }
    })
}
