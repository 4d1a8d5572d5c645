//! Narrows a parameter to the range that a part of `pre` leaves for it, before that part's turn has come.

use super::instance::Instance;
use crate::clause::steer::{self, End, Range, cannot_panic, is_arithmetic, is_harmless};
use crate::model::Procedure;
use crate::model::parameter::Parameter;
use crate::syntax::tokens::Names;
use crate::syntax::types;
use proc_macro2::TokenStream;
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
        let path = range.path();
        // A cell that is missing is missing whatever the others hold, so steering them hides no panic.
        let is_excused =
            |earlier: &Expr| !of_length && !path.is_empty() && steer::bounds_a_cell(earlier, &parameter.label);
        let in_order = self.untried.iter().all(|earlier| is_harmless(earlier) || is_excused(earlier));
        // A check that was complete without steering a part must not lose that claim by it.
        let is_known = |step: &Result<_, &Expr>| step.err().is_none_or(self.can_evaluate);
        if !(path.is_empty() || in_order && path.iter().all(is_known)) {
            return TokenStream::new();
        }
        let steps = path.iter().map(|step| step.map_or_else(|index| code!([#index]), |member| code!(.#member)));
        let limit_of = match (of_length, &path[..]) {
            (true, _) => code!(__c::Limit::<::core::primitive::usize, _>::new),
            (false, []) => code!(__c::Limit::<#owned, _>::new),
            _ => code!(__c::Limit::of),
        };
        let part = (!of_length && !path.is_empty())
            .then(|| self.instance.concrete(&code!(|whole: &#owned| &whole #(#steps)*,)));
        let end = |end: &End, nothing: i128| {
            let (expr, offset) = end.as_ref().filter(|(expr, _)| {
                (self.can_evaluate)(expr)
                    && (of_length || path.is_empty() && types::is_integer(parameter.referent()) || is_arithmetic(expr))
            })?;
            let (value, offset) = (self.written(expr), i128::from(*offset));
            let limit = code!(#limit_of(#part &(#value)).__plus(#offset));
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
                let probe = code!(__c::Probe::<#owned>::NEW);
                if path.is_empty() {
                    return code!(run.narrow(#probe.__shape(), #of_length, #least, #most, #in_order););
                }
                let (steps, range) = (
                    path.iter().map(|step| self.step(*step)),
                    code!(__c::Range { of_length: #of_length, least: #least, most: #most }),
                );
                code!(run.narrow_part(#probe.__has_parts(), &[#(#steps),*], #range);)
            }
        }
    }

    /// An `Option` of a step to a part. An index that is no `usize` has none.
    fn step(&self, step: Result<&syn::Member, &Expr>) -> TokenStream {
        match step {
            Ok(member) => {
                let name = crate::syntax::text::text(member).replace("r#", "");
                code!(__c::Some(__c::Step::Field(#name)))
            }
            Err(index) => {
                let index = self.written(index);
                code!(__c::Limit::<::core::primitive::usize, _>::new(&(#index)).__plus(0).map(|at| __c::Step::Cell(at as _)))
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
