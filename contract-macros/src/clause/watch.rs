//! Rewrites a clause so that it can tell which of its parts is false, and with what operands.

use super::{implication, peel, tail};
use crate::syntax::text::text;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};

/// Methods whose closure's being false makes the call false.
const QUANTIFIERS: [&str; 5] = ["all", "is_some_and", "is_ok_and", "is_err_and", "is_none_or"];

/// What it means for the clause if a part of it is false.
#[derive(Clone, Copy)]
enum Weight {
    /// The clause is false.
    Decisive,
    /// An alternative may make up for it.
    Tentative,
}

/// An expression of the same value as `expr`, which reports to `role` when it is false.
pub fn watched(expr: &Expr) -> TokenStream {
    part(expr, Weight::Decisive)
}

fn part(expr: &Expr, weight: Weight) -> TokenStream {
    let (expr, watched, leaf) = (peel(expr), |expr: &Expr| part(expr, weight), |expr: &Expr| leaf(expr, weight));
    if let Some((condition, consequence)) = implication(expr) {
        let consequence = watched(consequence);
        return code!(implies(#condition, #consequence));
    }
    match expr {
        Expr::Binary(binary) => {
            let (left, operator, right) = (&binary.left, &binary.op, &binary.right);
            match operator {
                BinOp::And(_) | BinOp::Or(_) => {
                    let first = if matches!(operator, BinOp::Or(_)) { Weight::Tentative } else { weight };
                    let (left, right) = (part(left, first), watched(right));
                    quote!((#left #operator #right))
                }
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) => {
                    let (whole, symbol) = (text(expr), text(operator));
                    let report = if matches!(weight, Weight::Decisive) { code!(saw) } else { code!(glimpsed) };
                    code!((match (&(#left), &(#right)) {
                        (left, right) => match (*left #operator *right, role.gauges) {
                            (true, false) => true,
                            (holds, _) => role.#report(holds, #whole, &__c::see(left).__shown(), #symbol, &__c::see(right).__shown()),
                        },
                    }))
                }
                _ => leaf(expr),
            }
        }
        Expr::Match(cases) if cases.attrs.is_empty() => {
            let scrutinee = &cases.expr;
            let arms = cases.arms.iter().map(|arm| {
                let (attrs, pattern, body) = (&arm.attrs, &arm.pat, watched(&arm.body));
                quote!(#(#attrs)* #pattern => #body,)
            });
            quote!((match #scrutinee { #(#arms)* }))
        }
        Expr::If(branch) => match (&branch.else_branch, block(&branch.then_branch, weight)) {
            (Some((_, otherwise)), Some(then)) => {
                let (keyword, condition, otherwise) = (&branch.if_token, &branch.cond, watched(otherwise));
                quote!((#keyword #condition #then else { #otherwise }))
            }
            _ => leaf(expr),
        },
        Expr::Block(inner) if inner.label.is_none() => {
            block(&inner.block, weight).map_or_else(|| leaf(expr), |block| quote!((#block)))
        }
        Expr::MethodCall(call) if QUANTIFIERS.iter().any(|name| call.method == name) && call.args.len() == 1 => {
            match &call.args[0] {
                Expr::Closure(closure)
                    if closure.capture.is_none() && matches!(closure.output, syn::ReturnType::Default) =>
                {
                    let (receiver, method, inputs, body) =
                        (&call.receiver, &call.method, &closure.inputs, watched(&closure.body));
                    quote!(#receiver.#method(|#inputs| #body))
                }
                _ => leaf(expr),
            }
        }
        _ => leaf(expr),
    }
}

fn block(block: &syn::Block, weight: Weight) -> Option<TokenStream> {
    let (statements, last) = tail(block)?;
    let last = part(last, weight);
    Some(quote!({ #(#statements)* #last }))
}

fn leaf(expr: &Expr, weight: Weight) -> TokenStream {
    match (expr, weight) {
        (Expr::Lit(_) | Expr::Return(_), _) => expr.to_token_stream(),
        (_, Weight::Tentative) => quote!((#expr)),
        (_, Weight::Decisive) => {
            let whole = text(expr);
            code!(((#expr) || role.denied(#whole)))
        }
    }
}
