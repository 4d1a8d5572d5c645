//! Equalities in `post` that a stand-in can apply only once the rest of its candidate is built.

use super::posts::Posts;
use super::probed::Probed;
use super::solutions::{Slot, Wanted, spelling};
use crate::clause::solve::{Equality, equated, field_root};
use crate::clause::{dereferenced, name_of, peel};
use crate::model::Procedure;
use crate::syntax::tokens::hidden;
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
        let is_fresh = slots.iter().any(|slot| slot.fresh);
        let is_place = |place: &Expr| match (place, field_root(place)) {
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
            if let Expr::MethodCall(call) = peel(&place) {
                repairs.extend(self.suggestion(posts, call, &written));
                continue;
            }
            let Some(solved) = self.solved_place(posts, &written, None, &[]) else { continue };
            let parameter =
                self.mutable().find(|parameter| crate::clause::root(&place).as_ref() == Some(&parameter.label));
            let whole = parameter.map_or_else(|| self.result(&result), |parameter| self.argument(parameter));
            let name = hidden(&format!("repair_{}", done.len()));
            let apply = exchange_field(&whole, &place, &name);
            repairs.extend(code!(let mut #name = __c::guard(|| #solved); #apply));
            undo.extend(parameter.map(|_| apply));
        }
        let late =
            (!has_result && !mutable.is_empty()).then(|| self.solved_result(posts, &["result".to_owned()])).flatten();
        repairs.extend(late.map(|late| code!(if let __c::Some(solved) = __c::guard(|| #late) { #result = solved; })));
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
                __c::Ownership::<fn(&()) -> #ty>::NEW.__suggest(attempt, #method, value, #probe.__clone());
                let _ = #call;
                __c::Some(())
            }))
        };
        let solved = self
            .solve(posts, &Wanted { is_place: &|place, _| spelling(place) == written, unknown: &[], write: &write })?;
        Some(code!(__c::guard(|| #solved);))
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
