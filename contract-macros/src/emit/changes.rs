//! Which getters a trait's method may change.

use super::clauses::applies;
use super::probed::Probed;
use crate::clause::peel;
use crate::model::Procedure;
use crate::model::Purpose;
use crate::model::parameter::Passing;
use crate::syntax::tokens::{call_of, each, hidden, is_punct, is_word, rewrite, unraw};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// The methods that `clause` calls on `self`.
fn called(clause: &dyn ToTokens) -> Vec<String> {
    let mut found = Vec::new();
    each(clause, &mut |tokens, at| {
        if let [this, dot, TokenTree::Ident(method), TokenTree::Group(_), ..] = &tokens[at..]
            && is_word(Some(this), "self")
            && is_punct(Some(dot), '.')
        {
            found.push(unraw(method));
        }
    });
    found
}

impl Procedure<'_> {
    /// How the receiver is passed, if this is a trait's method that borrows it.
    fn borrowed_receiver(&self) -> Option<Passing> {
        let first = self.parameters.first().filter(|_| self.home.is_trait() || self.home.stands_in)?;
        (first.is_receiver()
            && crate::syntax::types::is_named(first.referent(), &["Self"])
            && first.reference().is_some())
        .then_some(first.passing)
    }

    pub fn shares_receiver(&self) -> bool {
        self.borrowed_receiver() == Some(Passing::Copied)
    }

    /// The methods that the posts call both inside and outside `old`.
    fn related(&self) -> Vec<String> {
        let (mut then, mut now) = (Vec::new(), Vec::new());
        // A call that is dropped may have changed whatever it would have changed.
        let is_dropped = matches!(self.purpose, Purpose::Dropped);
        for post in self.contract.parts().flat_map(|(_, case)| if is_dropped { &case.cancelled } else { &case.posts }) {
            let rest = rewrite(&post.expr, &mut |tokens, at| {
                then.extend(called(call_of(tokens, at, "old")?));
                Some((2, TokenStream::new()))
            });
            now.extend(called(&rest));
        }
        then.retain(|method| now.contains(method));
        then.dedup();
        then
    }

    fn lists_changes(&self) -> bool {
        self.contract.parts().any(|(_, case)| case.changes.as_ref().is_some_and(|places| !places.is_empty()))
    }

    /// Whether it is a `&self` method of `StandIn` that may change the state.
    pub fn changes_shared(&self) -> bool {
        self.home.stands_in
            && self.shares_receiver()
            && (self.lists_changes() || self.contract.pure_cases() == 0 && !self.related().is_empty())
    }

    /// Whether a check of a real `impl` is to look at the getters before and after the call.
    pub fn is_watched(&self) -> bool {
        let is_bounded = self.lists_changes() || self.home.is_required && self.shares_receiver();
        self.home.has_getters && self.borrowed_receiver().is_some() && !self.parameters[0].lent && is_bounded
    }

    /// An `Option` of the places that the call may change, where `None` is all of them.
    pub fn changes(&self) -> TokenStream {
        let related = self.related();
        let unlisted = match self.shares_receiver() {
            true => code!(__c::Some(__c::Vec::from([#(__c::every_place(#related)),*]))),
            false => code!(__c::None),
        };
        // A case says more than the common part does.
        self.contract.parts().fold(unlisted, |otherwise, (bit, case)| {
            let Some(listed) = &case.changes else { return otherwise };
            let places: Option<Vec<_>> = listed.iter().map(|place| self.getter_place(place)).collect();
            let places =
                places.map_or_else(|| code!(__c::None), |places| code!(__c::Some(__c::Vec::from([#(#places),*]))));
            let applies = applies(bit);
            code!((if #applies { #places } else { #otherwise }))
        })
    }

    fn getter_place(&self, place: &Expr) -> Option<TokenStream> {
        let Expr::MethodCall(call) = place else { return None };
        let (method, name) = (&call.method, unraw(&call.method));
        if call.args.iter().any(|argument| matches!(peel(argument), Expr::Infer(_))) {
            return Some(code!(__c::every_place(#name)));
        }
        let names: Vec<_> = (0..call.args.len()).map(|at| hidden(&format!("key_{at}"))).collect();
        let keys = call.args.iter().map(|argument| self.translator().plain(argument));
        let values = names.iter().map(|name| Probed::new(&code!(*#name)).value());
        let this = &call.receiver;
        let typed = self.translator().plain(code!(#this.#method(#(__c::like(#names)),*)));
        Some(code!(match (#(&(#keys),)*) {
            (#(#names,)*) => {
                if false { let _ = #typed; }
                __c::place(#name, &[#(#values),*])
            }
        }))
    }
}
