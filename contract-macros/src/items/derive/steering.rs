//! Narrows a field to the range that the type's invariant leaves for it, given the fields before.

use crate::clause::steer::{self, End};
use crate::clause::{conjuncts, peel};
use crate::syntax::contract::{Value, Written};
use crate::syntax::text::text;
use crate::syntax::tokens::{has_word, hidden, is_punct, is_word, rewrite};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Ident, Member, Type};

/// The variable that holds the field at `at` once it is drawn.
pub fn local(at: usize) -> Ident {
    hidden(&format!("field_{at}"))
}

/// Statements that narrow the next draw, which is of `member`, a `ty`. The `earlier` fields are drawn already.
pub fn narrowings(invariants: &[Written], earlier: &[Member], member: &Member, ty: &Type) -> TokenStream {
    let parts = invariants.iter().flat_map(|clause| match &clause.value {
        Value::Expression(expr) => conjuncts(expr),
        _ => Vec::new(),
    });
    let mut narrowings = TokenStream::new();
    for part in parts {
        if let Some(range) =
            steer::range(part, "self").filter(|range| matches!(range.path()[..], [Ok(own)] if own == member))
        {
            let (of_length, usize) = (range.of_length, code!(::core::primitive::usize));
            let measured = if of_length { usize } else { ty.to_token_stream() };
            let ends = [&range.least, &range.most].map(|end| limit(end, earlier, &measured));
            if ends.iter().any(Option::is_some) {
                let [least, most] = ends.map(|end| end.unwrap_or_else(|| code!(__c::None)));
                let range = code!(__c::Range { of_length: #of_length, least: #least, most: #most });
                narrowings
                    .extend(code!(if source.__steers() { source.__narrow(__c::Probe::<#ty>::NEW.__shape(), #range); }));
            }
        }
        // What follows would be tried before a part that may panic.
        if !steer::is_harmless(part) {
            break;
        }
    }
    narrowings
}

/// An `Option` of one end, if that can be worked out from the `earlier` fields.
fn limit(end: &End, earlier: &[Member], measured: &TokenStream) -> Option<TokenStream> {
    let (expr, offset) = end.as_ref().filter(|(expr, _)| is_formula(expr))?;
    let value = rewrite(expr, &mut |tokens, at| {
        let name =
            tokens.get(at + 2).filter(|_| is_word(tokens.get(at), "self") && is_punct(tokens.get(at + 1), '.'))?;
        let position = earlier.iter().position(|member| text(member) == name.to_string())?;
        Some((3, local(position).into_token_stream()))
    });
    let offset = i128::from(*offset);
    let limit = code!(__c::Limit::<#measured, _>::new(&(#value)).__plus(#offset));
    (!has_word(&value, "self")).then(|| if steer::cannot_panic(expr) { limit } else { code!(__c::guard(|| #limit)) })
}

/// Whether it is arithmetic, with conversions such as `usize::from(n)`.
fn is_formula(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Binary(binary) => is_formula(&binary.left) && is_formula(&binary.right),
        Expr::Cast(cast) => is_formula(&cast.expr),
        Expr::Call(call) => {
            let function = text(&call.func);
            let target = function.strip_suffix("::from").and_then(|target| syn::parse_str(target).ok());
            target.is_some_and(|target| crate::syntax::types::is_integer(&target)) && call.args.iter().all(is_formula)
        }
        other => steer::is_arithmetic(other),
    }
}
