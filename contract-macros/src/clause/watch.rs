//! Rewrites a clause so that it can tell which of its parts is false, and with what operands.

use super::{implication, peel, tail};
use crate::syntax::text::text;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{BinOp, Expr};

/// Methods whose closure's being false makes the call false.
const QUANTIFIERS: [&str; 5] = ["all", "is_some_and", "is_ok_and", "is_err_and", "is_none_or"];

/// An expression of the same value as `expr`, which reports to `role` when it is false.
pub fn watched(expr: &Expr) -> TokenStream {
    let expr = peel(expr);
    if let Some((condition, consequence)) = implication(expr) {
        let consequence = watched(consequence);
        return code!((if (#condition) { #consequence } else { true }));
    }
    match expr {
        Expr::Binary(binary) => {
            let (left, operator, right) = (&binary.left, &binary.op, &binary.right);
            match operator {
                BinOp::And(_) | BinOp::Or(_) => {
                    let (left, right) = (watched(left), watched(right));
                    quote!((#left #operator #right))
                }
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) => {
                    let (whole, symbol) = (text(expr), text(operator));
                    code!((match (&(#left), &(#right)) {
                        (left, right) => *left #operator *right || role.is_listening() && role.saw(#whole, __c::Some((
                            __c::Shown::new(left, __c::Probe::of(left).__format()),
                            #symbol,
                            __c::Shown::new(right, __c::Probe::of(right).__format()),
                        ))),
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
        Expr::If(branch) => match (&branch.else_branch, block(&branch.then_branch)) {
            (Some((_, otherwise)), Some(then)) => {
                let (keyword, condition, otherwise) = (&branch.if_token, &branch.cond, watched(otherwise));
                quote!((#keyword #condition #then else { #otherwise }))
            }
            _ => leaf(expr),
        },
        Expr::Block(inner) if inner.label.is_none() => {
            block(&inner.block).map_or_else(|| leaf(expr), |block| quote!((#block)))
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

fn block(block: &syn::Block) -> Option<TokenStream> {
    let (statements, last) = tail(block)?;
    let last = watched(last);
    Some(quote!({ #(#statements)* #last }))
}

fn leaf(expr: &Expr) -> TokenStream {
    if matches!(expr, Expr::Lit(_) | Expr::Return(_)) {
        return expr.to_token_stream();
    }
    let whole = text(expr);
    code!(((#expr) || role.is_listening() && role.saw(#whole, __c::None)))
}
