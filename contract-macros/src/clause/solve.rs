//! Solves the equalities in a postcondition, so that a stand-in need not search for what the contract dictates.

use super::{implication, name_of, peel, root, tail};
use crate::syntax::tokens::{any, is_punct, is_word};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr};

/// An equality between the wanted place and a value.
pub struct Equality<'a> {
    pub place: &'a Expr,
    value: &'a Expr,
    place_first: bool,
}

pub struct Solver<'a> {
    pub is_wanted: &'a dyn Fn(&Expr) -> bool,
    /// Whether an expression can be evaluated before the place has its value.
    pub is_known: &'a dyn Fn(&dyn quote::ToTokens) -> bool,
    /// Writes an `Option` of the solution.
    pub write: &'a dyn Fn(&Equality<'_>) -> TokenStream,
}

impl Equality<'_> {
    /// A `Solve` of the value, for the type that `probe` is of.
    pub fn solve(&self, probe: &TokenStream) -> TokenStream {
        let value = self.value;
        // A variable or a constant must be borrowed, while a unit variant may not be `Clone`.
        let is_variant = matches!(peel(value), Expr::Path(path) if path.path.segments.last().is_some_and(|last| {
            let name = last.ident.to_string();
            name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
        }));
        let is_place = matches!(peel(value), Expr::Path(_) | Expr::Field(_) | Expr::Index(_) | Expr::Macro(_))
            || super::dereferenced(value).is_some();
        let (value, operand) =
            if is_place && !is_variant { (quote!(&(#value)), code!(*value)) } else { (quote!(#value), code!(value)) };
        let comparison = if self.place_first { code!(*place == #operand) } else { code!(#operand == *place) };
        code!(__c::Solve::new(#probe, #value, |place, value| #comparison))
    }
}

impl Solver<'_> {
    /// An `Option` of the value that `clause` gives the place, or `None` if it has no such equality.
    pub fn solve(&self, clause: &Expr) -> Option<TokenStream> {
        // These would leave the wrong closure.
        let leaves = any(clause, |tokens, at| is_word(tokens.get(at), "return") || is_punct(tokens.get(at), '?'));
        if leaves { None } else { self.part(clause) }
    }

    fn part(&self, expr: &Expr) -> Option<TokenStream> {
        let (expr, none) = (peel(expr), || code!(__c::None));
        if let Some((condition, consequence)) = implication(expr) {
            return self
                .part(consequence)
                .filter(|_| (self.is_known)(condition))
                .map(|solved| code!((if (#condition) { #solved } else { __c::None })));
        }
        match expr {
            Expr::Binary(binary) => {
                let (left, right) = (&*binary.left, &*binary.right);
                match binary.op {
                    BinOp::And(_) => first_of(self.part(left).into_iter().chain(self.part(right))),
                    BinOp::Or(_) if (self.is_known)(left) => {
                        self.part(right).map(|solved| code!((if (#left) { __c::None } else { #solved })))
                    }
                    BinOp::Eq(_) => [(left, right, true), (right, left, false)]
                        .into_iter()
                        .find(|(place, value, _)| (self.is_wanted)(peel(place)) && (self.is_known)(value))
                        .map(|(place, value, place_first)| {
                            (self.write)(&Equality { place: peel(place), value, place_first })
                        }),
                    _ => None,
                }
            }
            Expr::If(branch) if (self.is_known)(&branch.cond) => {
                let (then, otherwise) = (self.block(&branch.then_branch), self.part(&branch.else_branch.as_ref()?.1));
                then.as_ref().or(otherwise.as_ref())?;
                let (keyword, condition, then, otherwise) =
                    (&branch.if_token, &branch.cond, then.unwrap_or_else(none), otherwise.unwrap_or_else(none));
                Some(quote!((#keyword #condition { #then } else { #otherwise })))
            }
            Expr::Match(cases)
                if (self.is_known)(&cases.expr) && cases.arms.iter().all(|arm| (self.is_known)(&arm.pat)) =>
            {
                let solved: Vec<_> = cases.arms.iter().map(|arm| self.part(&arm.body)).collect();
                solved.iter().flatten().next()?;
                let (scrutinee, patterns) = (&cases.expr, cases.arms.iter().map(|arm| &arm.pat));
                let solved = solved.into_iter().map(|arm| arm.unwrap_or_else(none));
                Some(quote!((match #scrutinee { #(#patterns => #solved,)* })))
            }
            Expr::Block(inner) if inner.label.is_none() => self.block(&inner.block),
            _ => None,
        }
    }

    fn block(&self, block: &syn::Block) -> Option<TokenStream> {
        let (statements, last) =
            tail(block).filter(|(statements, _)| statements.iter().all(|statement| (self.is_known)(statement)))?;
        self.part(last).map(|solved| quote!(({ #(#statements)* #solved })))
    }
}

/// The first of some `Option` expressions that is `Some`.
pub fn first_of(options: impl IntoIterator<Item = TokenStream>) -> Option<TokenStream> {
    options.into_iter().reduce(|first, second| code!((match #first { __c::None => #second, solved => solved })))
}

/// The operands of the equalities in `clause` that `is_wanted` accepts.
pub fn equated(clause: &Expr, is_wanted: &dyn Fn(&Expr) -> bool) -> Vec<Expr> {
    let found = std::cell::RefCell::new(Vec::new());
    let write = |equality: &Equality<'_>| {
        found.borrow_mut().push(equality.place.clone());
        TokenStream::new()
    };
    Solver { is_wanted, is_known: &|_| true, write: &write }.solve(clause);
    found.into_inner()
}

/// The variable that a chain of fields such as `self.span.lo` starts from.
pub fn field_root(place: &Expr) -> Option<String> {
    match peel(place) {
        Expr::Field(field) => field_root(&field.base).or_else(|| name_of(&field.base)).and(root(place)),
        _ => None,
    }
}
