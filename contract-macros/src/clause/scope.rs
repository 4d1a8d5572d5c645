//! Walks a clause knowing which names it binds, to refuse what cannot mean what it seems to.

use super::bindings;
use super::calls;
use super::name_of;
use crate::syntax::contract::in_our_words;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, Pat, Result, Stmt};

/// Checks the use of `old`, `implies`, `result` and `ret` in the clause `keyword = clause`.
pub fn check(keyword: &Ident, clause: &Expr, parameters: &[String]) -> Result<()> {
    Scope { keyword: keyword.to_string(), clause, parameters, bound: Vec::new(), in_old: None }.expression(clause)
}

struct Scope<'a> {
    keyword: String,
    clause: &'a Expr,
    parameters: &'a [String],
    bound: Vec<Ident>,
    /// Inside `old`, how many of `bound` were bound outside it.
    in_old: Option<usize>,
}

impl Scope<'_> {
    fn is_free(&self, name: &str) -> bool {
        !self.parameters.iter().any(|parameter| parameter == name)
            && !self.bound.iter().any(|bound| bound.unraw() == name)
    }

    fn all<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) -> Result<()> {
        expressions.into_iter().try_for_each(|expr| self.expression(expr))
    }

    fn within<'p>(
        &mut self,
        patterns: impl IntoIterator<Item = &'p Pat>,
        walk: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outer = self.bound.len();
        patterns.into_iter().for_each(|pattern| bindings(pattern, &mut self.bound));
        let outcome = walk(self);
        self.bound.truncate(outer);
        outcome
    }

    fn block(&mut self, block: &syn::Block) -> Result<()> {
        self.within([], |scope| {
            block.stmts.iter().try_for_each(|statement| match statement {
                Stmt::Local(local) => scope
                    .all(local.init.iter().map(|init| &*init.expr))
                    .map(|()| bindings(&local.pat, &mut scope.bound)),
                Stmt::Expr(expr, _) => scope.expression(expr),
                _ => Ok(()),
            })
        })
    }

    fn expression(&mut self, expr: &Expr) -> Result<()> {
        match expr {
            Expr::Path(_) => self.variable(expr),
            Expr::Call(call) => self.call(call),
            Expr::Closure(closure) => self.within(&closure.inputs, |scope| scope.expression(&closure.body)),
            Expr::Let(binding) => self.expression(&binding.expr).map(|()| bindings(&binding.pat, &mut self.bound)),
            Expr::Block(block) => self.block(&block.block),
            Expr::If(branch) => {
                self.within([], |scope| {
                    scope.expression(&branch.cond).and_then(|()| scope.block(&branch.then_branch))
                })?;
                self.all(branch.else_branch.iter().map(|(_, otherwise)| &**otherwise))
            }
            Expr::Match(cases) => {
                self.expression(&cases.expr)?;
                cases.arms.iter().try_for_each(|arm| self.within([&arm.pat], |scope| scope.expression(&arm.body)))
            }
            Expr::ForLoop(each) => {
                self.expression(&each.expr).and_then(|()| self.within([&*each.pat], |scope| scope.block(&each.body)))
            }
            Expr::Binary(binary) => self.all([&*binary.left, &binary.right]),
            Expr::Index(index) => self.all([&*index.expr, &index.index]),
            Expr::MethodCall(call) => self.all([&*call.receiver].into_iter().chain(&call.args)),
            Expr::Range(range) => self.all(range.start.iter().chain(&range.end).map(|end| &**end)),
            Expr::Array(array) => self.all(&array.elems),
            Expr::Tuple(tuple) => self.all(&tuple.elems),
            Expr::Struct(value) => self.all(value.fields.iter().map(|field| &field.expr)),
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                let subject = |input: ParseStream<'_>| Ok((input.parse()?, input.parse::<proc_macro2::TokenStream>()?));
                subject.parse2(call.mac.tokens.clone()).map_or(Ok(()), |(subject, _)| self.expression(&subject))
            }
            Expr::Macro(call) if self.in_old.is_some() && calls::all(expr).is_ok_and(|all| !all.is_empty()) => {
                Err(Error::new_spanned(
                    call,
                    "in `post`, `calls!` counts from the function's entry; write it without `old`",
                ))
            }
            Expr::Await(inner) => self.expression(&inner.base),
            Expr::Try(inner) => self.expression(&inner.expr),
            Expr::Cast(inner) => self.expression(&inner.expr),
            Expr::Field(inner) => self.expression(&inner.base),
            Expr::Group(inner) => self.expression(&inner.expr),
            Expr::Paren(inner) => self.expression(&inner.expr),
            Expr::Reference(inner) => self.expression(&inner.expr),
            Expr::Unary(inner) => self.expression(&inner.expr),
            Expr::Assign(assign) => match super::root(&assign.left) {
                Some(name) if self.bound.iter().any(|bound| bound.unraw() == name) => self.expression(&assign.right),
                _ => {
                    Err(Error::new_spanned(assign.eq_token, "a clause cannot change anything; to compare, write `==`"))
                }
            },
            _ => Ok(()),
        }
    }

    fn variable(&self, expr: &Expr) -> Result<()> {
        let name = name_of(expr);
        let binder = self.bound.iter().rposition(|bound| Some(bound.unraw().to_string()) == name);
        if let Some(name) = binder.filter(|at| *at < self.in_old.unwrap_or(0)).map(|at| &self.bound[at]) {
            let message = format!(
                "`old` is evaluated on entry, where `{name}` does not exist yet; \
                 take the whole value, as in `old(v)[{name}]`, or declare `forall({name}: ..)`"
            );
            return Err(Error::new_spanned(expr, message));
        }
        let message = match name.filter(|name| self.is_free(name)).as_deref() {
            Some("ret") if self.keyword == "post" => format!(
                "the returned value is called `result`: write `#[contract(post = {})]`",
                in_our_words(self.clause)
            ),
            Some("result") if self.in_old.is_some() => {
                "`result` has no value on entry; name it outside `old`".to_owned()
            }
            Some("result") if self.keyword != "post" => {
                format!("`result` exists only in `post`, not in `{}`", self.keyword)
            }
            _ => return Ok(()),
        };
        Err(Error::new_spanned(expr, message))
    }

    fn call(&mut self, call: &syn::ExprCall) -> Result<()> {
        let refuse = |message: &str| Err(Error::new_spanned(call, message));
        match name_of(&call.func).filter(|name| self.is_free(name)).as_deref() {
            Some("implies") if call.args.len() != 2 => refuse("`implies` takes two conditions: write `implies(a, b)`"),
            Some("old") if self.keyword != "post" && self.keyword != "cancelled" => {
                refuse(&format!("`old` exists only in `post`; in `{}`, write the expression itself", self.keyword))
            }
            Some("old") if self.in_old.is_some() => refuse("this is inside `old` already; write the expression itself"),
            Some("old") if call.args.len() != 1 => refuse("`old` takes one expression, as in `old(v.len())`"),
            Some("old") => {
                self.in_old = Some(self.bound.len());
                let outcome = self.all(&call.args);
                self.in_old = None;
                outcome
            }
            _ => self.all(&call.args),
        }
    }
}
