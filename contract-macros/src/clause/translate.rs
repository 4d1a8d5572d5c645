//! Turns the words that are special in clauses into plain Rust.

use super::calls;
use crate::syntax::tokens::{any, has_word};
use crate::syntax::tokens::{call_of, hidden, is_group, is_path_separator, is_punct, is_word, rewrite, stands_alone};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

/// What the receiver is called in clauses, since `self` cannot be bound again.
pub fn receiver() -> Ident {
    hidden("__self")
}

/// The expressions under `old`, each with the clause that it first stands in.
#[derive(Default)]
pub struct Olds {
    pub taken: Vec<(TokenStream, usize)>,
    /// Tells these from the olds of other cases.
    pub prefix: usize,
}

impl Olds {
    pub fn name(&self, at: usize) -> Ident {
        hidden(&format!("old_{}_{at}", self.prefix))
    }
}

pub struct Translator<'a> {
    /// The parameters, whose names win over the special ones.
    pub parameters: &'a [String],
    pub renames_self: bool,
    /// A trait and its `&self` methods, whose calls must name it: `StandIn` has every such trait's methods at once.
    pub qualified: Option<(&'a syn::Path, &'a [Ident])>,
}

impl Translator<'_> {
    fn is_special(&self, word: &str) -> bool {
        !self.parameters.iter().any(|parameter| parameter == word)
    }

    /// The variable that holds what was returned.
    pub fn result(&self) -> Ident {
        if self.is_special("result") { Ident::new("result", Span::call_site()) } else { hidden("result") }
    }

    /// A clause with no `old`, or one that is only type-checked.
    pub fn plain(&self, tokens: impl ToTokens) -> TokenStream {
        self.translate(tokens, &mut |value, _, span| quote_spanned!(span=> (#value).__clone_for_old()))
    }

    /// A postcondition, whose `old` values are added to `olds`.
    pub fn with_olds(&self, tokens: impl ToTokens, olds: &mut Olds, clause: usize) -> TokenStream {
        self.translate(tokens, &mut |value, indexed, _| {
            let at =
                olds.taken.iter().position(|(known, _)| known.to_string() == value.to_string()).unwrap_or_else(|| {
                    olds.taken.push((value, clause));
                    olds.taken.len() - 1
                });
            let name = olds.name(at);
            if indexed { code!((*#name.get())) } else { code!(__c::Clone::clone(#name.get())) }
        })
    }

    fn translate(
        &self,
        tokens: impl ToTokens,
        old: &mut dyn FnMut(TokenStream, bool, Span) -> TokenStream,
    ) -> TokenStream {
        rewrite(tokens, &mut |tokens, at| {
            let TokenTree::Ident(word) = &tokens[at] else { return None };
            let span = word.span();
            if let Some(arguments) = calls::at(tokens, at) {
                let counter = calls::counter(arguments);
                return Some((3, code!(#counter.get())));
            }
            // Most clauses are evaluated where nothing can be awaited. `really_awaited` is for the others.
            if is_word(tokens.get(at), "await") {
                return Some((1, quote_spanned!(span=> __awaited())));
            }
            if let Some(arguments) = call_of(tokens, at, "old").filter(|_| self.is_special("old")) {
                let indexed = is_group(tokens.get(at + 2), Delimiter::Bracket);
                return Some((2, old(self.plain(arguments.stream()), indexed, span)));
            }
            if let Some((condition, consequence)) = implication(tokens, at).filter(|_| self.is_special("implies")) {
                let (condition, consequence) = (self.translate(&condition, old), self.translate(&consequence, old));
                return Some((2, quote_spanned!(span=> (if (#condition) { #consequence } else { true }))));
            }
            if let Some((path, methods)) = self.qualified.filter(|_| word == "self")
                && let [_, dot, TokenTree::Ident(method), TokenTree::Group(arguments), ..] = &tokens[at..]
                && is_punct(Some(dot), '.')
                && methods.contains(method)
            {
                let (this, arguments) = (receiver(), self.translate(arguments.stream(), old));
                return Some((4, code!(<Self as #path>::#method(&#this, #arguments))));
            }
            let mut renamed = match () {
                () if self.renames_self && is_word(tokens.get(at), "self") && !is_path_separator(tokens, at + 1) => {
                    receiver()
                }
                // A macro's caller may write `result` where the macro wrote the attribute.
                () if word == "result" && self.is_special("result") && stands_alone(tokens, at) => self.result(),
                () => return None,
            };
            renamed.set_span(renamed.span().located_at(span));
            Some((1, renamed.into_token_stream()))
        })
    }
}

/// The operands, if the tokens at `at` are `implies(a, b)`.
pub fn implication(tokens: &[TokenTree], at: usize) -> Option<(Expr, Expr)> {
    let operands =
        Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call_of(tokens, at, "implies")?.stream()).ok()?;
    <[Expr; 2]>::try_from(Vec::from_iter(operands)).ok().map(Into::into)
}

/// A translated clause that awaits as any code does, so that other tasks run meanwhile. `None` if it awaits nothing,
/// or may do so in a closure.
pub fn really_awaited(clause: &TokenStream) -> Option<TokenStream> {
    let has_closure = any(clause, |tokens, at| {
        let starts = at == 0 || is_punct(tokens.get(at - 1), ',') || is_word(tokens.get(at - 1), "move");
        starts && is_punct(tokens.get(at), '|') && tokens[at..].iter().any(|rest| has_word(rest, "__awaited"))
    });
    (has_word(clause, "__awaited") && !has_closure).then(|| {
        rewrite(clause, &mut |tokens, at| is_word(tokens.get(at), "__awaited").then(|| (2, code!(__in_clause().await))))
    })
}
