//! Tells whether a `post` uses up the iterator that is returned.

use crate::syntax::sources::Sources;
use crate::syntax::tokens::{any, has_word, is_punct, is_word, stands_alone};
use crate::syntax::types;
use syn::{Expr, Type};

/// The methods of `Iterator` that take it or advance it.
const CONSUMING: &str = "all any by_ref chain cloned collect copied count enumerate eq filter filter_map find find_map \
    flat_map flatten fold for_each is_sorted is_sorted_by is_sorted_by_key last map map_while max max_by max_by_key min \
    min_by min_by_key ne next next_back nth partition peekable position product reduce rev scan skip skip_while \
    step_by sum take take_while try_fold unzip zip";

const ITERATORS: [&str; 8] = ["Iter", "IterMut", "Chars", "Drain", "Keys", "Lines", "Values", "Range"];

/// Whether `post` consumes `result`, which is a `ty`.
pub fn consumes(post: &Expr, ty: &Type) -> bool {
    let is_iterator = || match types::last_segment(ty) {
        Some(last) if last.ident != "Box" => {
            let (name, sources) = (last.ident.to_string(), Sources::around(last.ident.span()));
            let is_own = sources.has(&format!("struct {name}"));
            sources.has(&format!("Iterator for {name}")) || !is_own && ITERATORS.iter().any(|end| name.ends_with(end))
        }
        _ if matches!(types::peel(ty), Type::Tuple(_) | Type::Reference(_)) => false,
        _ => ["Iterator", "DoubleEndedIterator", "ExactSizeIterator"].iter().any(|name| has_word(ty, name)),
    };
    let uses_up = any(post, |tokens, at| {
        is_word(tokens.get(at), "result")
            && stands_alone(tokens, at)
            && is_punct(tokens.get(at + 1), '.')
            && CONSUMING.split_whitespace().any(|method| is_word(tokens.get(at + 2), method))
            && (matches!(tokens.get(at + 3), Some(proc_macro2::TokenTree::Group(_)))
                || is_punct(tokens.get(at + 3), ':'))
    });
    uses_up && is_iterator()
}
