//! The points in posts that a check may never get to: refutable patterns, and the right sides of `implies`.

use crate::clause::translate::implication;
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::syntax::text::text;
use crate::syntax::tokens::{each, rewrite};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Pat;

/// They are told apart by the bits of a word.
const MOST: usize = 63;

#[derive(Default)]
pub struct Points {
    pub patterns: Vec<String>,
    /// The left sides of `implies`.
    pub conditions: Vec<String>,
}

impl Points {
    pub fn of(procedure: &Procedure<'_>) -> Self {
        let (mut points, posts) = (Self::default(), || procedure.contract.posts());
        let add = |known: &mut Vec<String>, room: usize, new: String| {
            if known.len() < room && !known.contains(&new) {
                known.push(new);
            }
        };
        posts().filter_map(Condition::refutable).for_each(|pattern| add(&mut points.patterns, MOST, text(pattern)));
        let is_special = !procedure.variables.iter().any(|name| name == "implies");
        for post in posts().filter(|post| is_special && post.names.has("implies")) {
            each(&post.expr, &mut |tokens, at| {
                if let Some((condition, _)) = implication(tokens, at) {
                    add(&mut points.conditions, MOST - points.patterns.len(), text(condition));
                }
            });
        }
        points
    }

    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty() && self.conditions.is_empty()
    }

    /// `clause`, which is that of `post`, with each point telling `role` when it is reached.
    pub fn marked(&self, post: &Condition, clause: TokenStream) -> TokenStream {
        let clause = if self.conditions.is_empty() { clause } else { self.implications(&clause) };
        match post.refutable().and_then(|pattern| self.patterns.iter().position(|known| *known == text(pattern))) {
            Some(at) => reaching(at, &clause),
            None => clause,
        }
    }

    fn implications(&self, clause: &dyn ToTokens) -> TokenStream {
        rewrite(clause, &mut |tokens, at| {
            let ((condition, consequence), word) = (implication(tokens, at)?, &tokens[at]);
            let point = self.patterns.len() + self.conditions.iter().position(|known| *known == text(&condition))?;
            let (condition, consequence) =
                (self.implications(&condition), reaching(point, &self.implications(&consequence)));
            Some((2, quote!(#word(#condition, #consequence))))
        })
    }
}

fn reaching(point: usize, clause: &TokenStream) -> TokenStream {
    let point = point as u32;
    code!(({ role.got_to(#point); #clause }))
}

impl Condition {
    /// `clause`, with the pattern of `post = |pattern| ..` bound to `result`. It is true where that does not match.
    pub fn matched(&self, result: &Ident, clause: TokenStream) -> TokenStream {
        // The flag keeps the last arm reachable, whatever the pattern.
        match (self.refutable(), &self.pattern) {
            (Some(Pat::Type(syn::PatType { pat, ty, .. })), _) => {
                code!(({ let typed: #ty = &#result; match (typed, true) { (#pat, true) => #clause, _ => true } }))
            }
            (Some(pattern), _) => code!((match (&#result, true) { (#pattern, true) => #clause, _ => true })),
            (None, Some(pattern)) => code!({ let #pattern = &#result; #clause }),
            (None, None) => clause,
        }
    }
}
