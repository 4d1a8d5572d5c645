//! The ways in which a subject's judge ends without a result: its future is dropped, or a `post` uses the result up.

use super::clauses::{Form, all};
use super::posts::Posts;
use crate::model::Procedure;
use crate::model::contract::Condition;
use proc_macro2::TokenStream;

/// No contract has this many groups of posts, so their `old` values have other names.
const APART: usize = 100;

impl Procedure<'_> {
    /// What to do before `call`, and the call where it may be dropped. `kept` are the checks of the invariants.
    pub fn cancellable(
        &self,
        call: TokenStream,
        kept: &[TokenStream],
        breach: &dyn Fn(TokenStream) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        if self.contract.keyword("cancelled").is_none() {
            return (TokenStream::new(), call);
        }
        let mut posts = Posts::of(self, APART, &|case| case.cancelled.iter().collect());
        let holds = all(kept.iter().cloned().chain(posts.checks(true, Form::Awaiting)).map(|check| code!((#check))));
        let (olds, entry, breach) = (posts.olds(), posts.entry(true), breach(code!(&__c::Unknown)));
        let call = code!('call: {
            if let __c::Some(result) = __c::Cancellable::new(&role, async { __c::Some(#call) }).await {
                break 'call result?;
            }
            role.resume();
            __c::cancelled(&mut role);
            if #holds { role.accept(); } else { #breach; }
            return __c::None;
        });
        (code!(#olds #entry), call)
    }

    pub fn consuming(&self) -> Vec<&Condition> {
        self.contract.parts().flat_map(|(_, case)| &case.consuming).collect()
    }

    /// What to do before the call, and statements that give the result to one of the posts that consume it.
    pub fn consumers(&self, breach: &dyn Fn(TokenStream) -> TokenStream) -> (TokenStream, TokenStream) {
        let (consuming, result, breach) = (self.consuming(), self.translator().result(), breach(code!(&__c::Unknown)));
        let (mut before, mut arms, count) = (TokenStream::new(), TokenStream::new(), consuming.len());
        for (at, own) in consuming.into_iter().enumerate() {
            let mut posts = Posts::of(self, APART * (at + 2), &|case| {
                case.consuming.iter().filter(|it| it.index == own.index).collect()
            });
            let holds = all(posts.checks(true, Form::Consuming));
            before.extend([posts.olds(), posts.entry(true)]);
            arms.extend(code!(__c::Some(#at) => {
                role.aside();
                let mut #result = #result;
                if #holds { role.done(); } else { #breach; }
                return __c::None;
            }));
        }
        (before, if count == 0 { arms } else { code!(match role.consumer(#count) { #arms _ => {} }) })
    }
}
