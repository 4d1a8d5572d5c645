//! Narrows a parameter to the range that a part of `pre` leaves for it, before that part's turn has come.

use super::instance::Instance;
use crate::clause::steer::{End, Range, cannot_panic, is_arithmetic, is_harmless};
use crate::model::Procedure;
use crate::model::parameter::Parameter;
use crate::syntax::tokens::Names;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

pub struct Steering<'a> {
    pub procedure: &'a Procedure<'a>,
    pub instance: &'a Instance<'a>,
    /// The parameters that are drawn already.
    pub ready: &'a [&'a Parameter],
    /// The parts of `pre` that come before the range, and that have not been tried.
    pub untried: Vec<&'a Expr>,
    pub can_evaluate: &'a dyn Fn(&Expr) -> bool,
}

impl Steering<'_> {
    /// A statement that narrows the next draw, which is of the type `owned`.
    pub fn narrowing(&self, range: &Range, parameter: &Parameter, owned: &TokenStream) -> TokenStream {
        let of_length = range.of_length;
        let measured = if of_length { quote!(::core::primitive::usize) } else { owned.clone() };
        let end = |end: &End, nothing: i128| {
            let (expr, offset) = end.as_ref().filter(|(expr, _)| {
                (self.can_evaluate)(expr)
                    && (of_length || types::is_integer(parameter.referent()) || is_arithmetic(expr))
            })?;
            let (value, offset) = (self.written(expr), i128::from(*offset));
            let limit = code!(__c::Limit::<#measured, _>::new(&(#value)).__plus(#offset));
            if cannot_panic(expr) {
                return Some(limit);
            }
            let guards = if is_arithmetic(expr) { Vec::new() } else { self.guards()? };
            Some(code!(__c::guard(|| { #(if !(#guards) { return __c::Some(#nothing); })* #limit })))
        };
        match (end(&range.least, i128::MAX), end(&range.most, -i128::MAX)) {
            (None, None) => TokenStream::new(),
            (least, most) => {
                let [least, most] = [least, most].map(|end| end.unwrap_or_else(|| code!(__c::None)));
                let in_order = self.untried.iter().all(|earlier| is_harmless(earlier));
                code!(run.narrow(__c::Probe::<#owned>::NEW.__shape(), #of_length, #least, #most, #in_order);)
            }
        }
    }

    fn written(&self, expr: &Expr) -> TokenStream {
        self.instance.concrete(&self.procedure.translator().plain(expr))
    }

    /// What must hold before a bound may call anything, since a call need not end outside `pre`. `None` if some of
    /// that cannot be told yet.
    fn guards(&self) -> Option<Vec<TokenStream>> {
        let is_about_ready = |earlier: &&&Expr| {
            let names = Names::of(earlier);
            self.ready.iter().flat_map(|parameter| &parameter.names).any(|name| names.has(name))
        };
        let guards = self.untried.iter().filter(is_about_ready);
        guards.map(|earlier| (self.can_evaluate)(earlier).then(|| self.written(earlier))).collect()
    }
}
