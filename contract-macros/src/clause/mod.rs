//! Reads the expressions in clauses.

pub mod calls;
pub mod consume;
pub mod scope;
pub mod solve;
pub mod steer;
pub mod translate;
pub mod watch;

use syn::{BinOp, Expr};
use syn::{Ident, Pat};

pub fn peel(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => peel(&inner.expr),
        Expr::Group(inner) => peel(&inner.expr),
        _ => expr,
    }
}

/// The operands of `&&`, in order.
pub fn conjuncts(expr: &Expr) -> Vec<&Expr> {
    match peel(expr) {
        Expr::Binary(binary) if matches!(binary.op, BinOp::And(_)) => {
            [conjuncts(&binary.left), conjuncts(&binary.right)].concat()
        }
        other => vec![other],
    }
}

/// The name that `expr` is, if it is a bare one.
pub fn name_of(expr: &Expr) -> Option<String> {
    match peel(expr) {
        Expr::Path(path) if path.qself.is_none() => {
            path.path.get_ident().map(|name| syn::ext::IdentExt::unraw(name).to_string())
        }
        _ => None,
    }
}

/// The operands of `implies(a, b)`.
pub fn implication(expr: &Expr) -> Option<(&Expr, &Expr)> {
    match expr {
        Expr::Call(call) if name_of(&call.func).as_deref() == Some("implies") && call.args.len() == 2 => {
            Some((&call.args[0], &call.args[1]))
        }
        _ => None,
    }
}

/// The operand of `*`.
pub fn dereferenced(expr: &Expr) -> Option<&Expr> {
    match peel(expr) {
        Expr::Unary(unary) if matches!(unary.op, syn::UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

/// The variable that a place such as `self.items[0]` or `*count` lies in.
pub fn root(place: &Expr) -> Option<String> {
    match peel(place) {
        Expr::Field(field) => root(&field.base),
        Expr::Index(index) => root(&index.expr),
        other => dereferenced(other).map_or_else(|| name_of(other), root),
    }
}

/// A block's statements and its final expression.
pub fn tail(block: &syn::Block) -> Option<(&[syn::Stmt], &Expr)> {
    match block.stmts.split_last()? {
        (syn::Stmt::Expr(last, None), statements) => Some((statements, last)),
        _ => None,
    }
}

/// The future of `future.await`, or else `expr` itself.
pub fn unawaited(expr: &Expr) -> &Expr {
    if let Expr::Await(awaited) = peel(expr) { peel(&awaited.base) } else { peel(expr) }
}

/// The variables that a pattern binds.
pub fn bindings(pattern: &Pat, found: &mut Vec<Ident>) {
    let mut all = |patterns: &mut dyn Iterator<Item = &Pat>| patterns.for_each(|pattern| bindings(pattern, found));
    match pattern {
        Pat::Ident(binding) => {
            all(&mut binding.subpat.iter().map(|(_, inner)| &**inner));
            found.extend((!binding.ident.to_string().starts_with(char::is_uppercase)).then(|| binding.ident.clone()));
        }
        Pat::Guard(inner) => bindings(&inner.pat, found),
        Pat::Paren(inner) => bindings(&inner.pat, found),
        Pat::Reference(inner) => bindings(&inner.pat, found),
        Pat::Type(inner) => bindings(&inner.pat, found),
        Pat::Or(or) => all(&mut or.cases.iter().take(1)),
        Pat::Slice(slice) => all(&mut slice.elems.iter()),
        Pat::Tuple(tuple) => all(&mut tuple.elems.iter()),
        Pat::TupleStruct(tuple) => all(&mut tuple.elems.iter()),
        Pat::Struct(fields) => all(&mut fields.fields.iter().map(|field| &*field.pat)),
        _ => {}
    }
}
