//! Finds the ranges that a precondition leaves for a parameter or for its length.

use super::implication;
use super::{dereferenced, name_of, peel};
use crate::syntax::tokens::has_word;
use syn::parse::{ParseStream, Parser};
use syn::{BinOp, Expr, RangeLimits, Token, UnOp};

/// One end of a range: an expression, plus one or minus one if the end is excluded.
pub type End = Option<(Expr, i8)>;

pub struct Range {
    /// The parameter, or a field or a cell of it.
    pub place: Expr,
    pub of_length: bool,
    pub least: End,
    pub most: End,
}

/// The range that one operand of `&&` in a `pre` sets for `name`.
pub fn range(conjunct: &Expr, name: &str) -> Option<Range> {
    let measure = |expr: &Expr| measure(expr, name);
    match peel(conjunct) {
        Expr::Binary(binary) => {
            let flipped = measure(&binary.left).is_none();
            let (subject, other) = if flipped { (&binary.right, &binary.left) } else { (&binary.left, &binary.right) };
            let end = |offset| Some(((**other).clone(), offset));
            let (least, most) = match (binary.op, flipped) {
                (BinOp::Eq(_), _) => (end(0), end(0)),
                (BinOp::Lt(_), false) | (BinOp::Gt(_), true) => (None, end(-1)),
                (BinOp::Le(_), false) | (BinOp::Ge(_), true) => (None, end(0)),
                (BinOp::Gt(_), false) | (BinOp::Lt(_), true) => (end(1), None),
                (BinOp::Ge(_), false) | (BinOp::Le(_), true) => (end(0), None),
                _ => return None,
            };
            let (place, of_length) = measure(subject)?;
            Some(Range { place, of_length, least, most })
        }
        Expr::MethodCall(call) if call.method == "contains" && call.args.len() == 1 => {
            match (peel(&call.receiver), peel(&call.args[0])) {
                (Expr::Range(range), Expr::Reference(argument)) => Some(spanned_by(range, measure(&argument.expr)?)),
                (Expr::Range(range), argument) => Some(spanned_by(range, measure(argument)?)),
                _ => None,
            }
        }
        Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => match peel(&not.expr) {
            Expr::MethodCall(call) if call.method == "is_empty" => {
                let (place, _) = measure(&call.receiver).filter(|(_, of_length)| !of_length)?;
                Some(Range { place, of_length: true, least: Some((syn::parse_quote!(1), 0)), most: None })
            }
            _ => None,
        },
        Expr::Macro(call) if call.mac.path.is_ident("matches") => {
            let operands = |input: ParseStream<'_>| {
                Ok((input.parse::<Expr>()?, input.parse::<Token![,]>()?, syn::Pat::parse_single(input)?))
            };
            match operands.parse2(call.mac.tokens.clone()).ok()? {
                (subject, _, syn::Pat::Range(range)) => Some(spanned_by(&range, measure(&subject)?)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The place in the parameter that `expr` is, and whether it is the length of that.
fn measure(expr: &Expr, name: &str) -> Option<(Expr, bool)> {
    fn is_within(place: &Expr, name: &str) -> bool {
        match peel(place) {
            Expr::Field(field) => is_within(&field.base, name),
            Expr::Index(cell) => {
                matches!(peel(&cell.index), Expr::Lit(_) | Expr::Path(_)) && is_within(&cell.expr, name)
            }
            other => name_of(dereferenced(other).unwrap_or(other)).is_some_and(|found| found == name),
        }
    }
    match peel(expr) {
        Expr::MethodCall(call) if call.method == "len" && call.args.is_empty() => {
            is_within(&call.receiver, name).then(|| (peel(&call.receiver).clone(), true))
        }
        other => is_within(other, name).then(|| (other.clone(), false)),
    }
}

impl Range {
    /// The fields and the indices that lead to the place, outermost first.
    pub fn path(&self) -> Vec<Result<&syn::Member, &Expr>> {
        let (mut path, mut place) = (Vec::new(), &self.place);
        loop {
            let (step, base) = match peel(place) {
                Expr::Field(field) => (Ok(&field.member), &field.base),
                Expr::Index(cell) => (Err(&*cell.index), &cell.expr),
                _ => return path,
            };
            path.insert(0, step);
            place = base;
        }
    }
}

fn spanned_by(range: &syn::ExprRange, (place, of_length): (Expr, bool)) -> Range {
    let last = if matches!(range.limits, RangeLimits::HalfOpen(_)) { -1 } else { 0 };
    Range {
        place,
        of_length,
        least: range.start.as_deref().map(|start| (start.clone(), 0)),
        most: range.end.as_deref().map(|end| (end.clone(), last)),
    }
}

/// Whether `expr` is arithmetic on literals, variables and constants, whose type needs no context.
pub fn is_arithmetic(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Binary(binary) => is_arithmetic(&binary.left) && is_arithmetic(&binary.right),
        Expr::Unary(unary) => is_arithmetic(&unary.expr),
        Expr::Lit(_) | Expr::Field(_) | Expr::Cast(_) => true,
        Expr::Path(path) => path.path.segments.last().is_some_and(|last| {
            let name = last.ident.to_string();
            !(name.contains(char::is_uppercase) && name.contains(char::is_lowercase))
        }),
        other => cannot_panic(other),
    }
}

pub fn cannot_panic(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Field(field) => cannot_panic(&field.base),
        Expr::Unary(unary) => {
            matches!(*unary.expr, Expr::Lit(_)) || !matches!(unary.op, UnOp::Neg(_)) && cannot_panic(&unary.expr)
        }
        Expr::MethodCall(call) => {
            ["len", "is_empty", "clone", "to_vec"].iter().any(|name| call.method == name)
                && cannot_panic(&call.receiver)
        }
        _ => false,
    }
}

/// Whether a condition only holds one cell of the parameter `name`, at a literal index, to harmless bounds.
pub fn bounds_a_cell(expr: &Expr, name: &str) -> bool {
    range(expr, name).is_some_and(|range| {
        let is_fixed = |step: &Result<_, &Expr>| step.err().is_none_or(|index| matches!(peel(index), Expr::Lit(_)));
        let ends = [&range.least, &range.most];
        range.path().iter().all(is_fixed) && ends.into_iter().flatten().all(|(end, _)| is_harmless(end))
    })
}

/// Methods of std that return for any arguments.
const TOTAL: &str = "len is_empty is_some is_none is_ok is_err is_sorted is_ascii is_finite is_nan is_power_of_two \
    is_multiple_of contains contains_key starts_with ends_with abs_diff unsigned_abs min max count_ones is_char_boundary \
    checked_add checked_sub checked_mul checked_div saturating_add saturating_sub saturating_mul wrapping_add \
    wrapping_sub wrapping_mul";

/// Whether a condition surely has a value, so that nothing is missed where it is not tried.
pub fn is_harmless(expr: &Expr) -> bool {
    let is_number = |expr: &Expr| matches!(peel(expr), Expr::Lit(lit) if !matches!(&lit.lit, syn::Lit::Int(it) if it.base10_digits() == "0"));
    match peel(expr) {
        Expr::Binary(binary) => match binary.op {
            BinOp::Div(_) | BinOp::Rem(_) => is_harmless(&binary.left) && is_number(&binary.right),
            // The compiler refuses arithmetic on literals that overflows.
            BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Shl(_) | BinOp::Shr(_) => {
                is_number(&binary.left) && is_number(&binary.right)
            }
            _ => is_harmless(&binary.left) && is_harmless(&binary.right),
        },
        Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. }) => is_harmless(expr),
        Expr::Range(range) => range.start.iter().chain(&range.end).all(|end| is_harmless(end)),
        Expr::MethodCall(call) => {
            TOTAL.split(' ').any(|name| call.method == name)
                && is_harmless(&call.receiver)
                && call.args.iter().all(is_harmless)
        }
        Expr::Macro(call) if call.mac.path.is_ident("matches") => {
            let subject =
                |input: ParseStream<'_>| Ok((input.parse::<Expr>()?, input.parse::<proc_macro2::TokenStream>()?));
            subject
                .parse2(call.mac.tokens.clone())
                .is_ok_and(|(subject, rest)| is_harmless(&subject) && !has_word(rest, "if"))
        }
        other => implication(other)
            .map_or_else(|| cannot_panic(other), |(left, right)| is_harmless(left) && is_harmless(right)),
    }
}
