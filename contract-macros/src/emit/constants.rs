//! Announces the values of the constants that a procedure names, so that they are among its edges.
//!
//! The macro sees only names. It takes those that it can mention outside the body with no risk of an error.

use super::instance::Instance;
use super::probed::Probed;
use crate::model::parameter::Parameter;
use crate::model::{Procedure, home};
use crate::syntax::outline::Outline;
use crate::syntax::tokens::{any, before, has_word, is_path_separator, is_punct, is_word, list, stands_alone};
use crate::syntax::types;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

const MOST: usize = 24;

fn is_constant(token: &TokenTree) -> bool {
    let name = token.to_string();
    matches!(token, TokenTree::Ident(_)) && name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
}

/// A path that ends in a constant's name.
struct Mention {
    path: Vec<TokenTree>,
    /// What stands on the other side of a comparison with it.
    compared: Option<String>,
}

/// The tokens `n ==` before a path, or the like, give `n`.
fn compared(tokens: &[TokenTree], start: usize) -> Option<String> {
    let is_sign = |token: &&TokenTree| "=!<>".chars().any(|sign| is_punct(Some(token), sign));
    let signs = tokens[..start].iter().rev().take_while(is_sign).count();
    let assigns = signs == 1 && is_punct(before(tokens, start, 1), '=');
    let at = start.checked_sub(signs + 1).filter(|at| signs > 0 && !assigns && stands_alone(tokens, *at))?;
    Some(tokens[at].to_string())
}

/// Whether the braces after a name may hold fields, as in `Mode::IO { port }`, and not a block.
fn may_be_fields(token: Option<&TokenTree>) -> bool {
    let Some(TokenTree::Group(group)) = token else { return false };
    let inside = list(group.stream());
    let starts_field = is_punct(inside.get(1), ',') || is_punct(inside.get(1), ':') && !is_path_separator(&inside, 1);
    let is_pattern = is_punct(inside.first(), '.') || is_word(inside.first(), "ref") || is_word(inside.first(), "mut");
    group.delimiter() == Delimiter::Brace && (inside.len() < 2 || starts_field || is_pattern)
}

/// The paths that end in a constant's name and stand as values.
fn paths(tokens: &[TokenTree], in_macro: bool, found: &mut Vec<Mention>) {
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            // A `static mut` is named under `unsafe` or `addr_of!`.
            let skipped = is_word(before(tokens, at, 1), "unsafe")
                || is_punct(before(tokens, at, 1), '#')
                || before(tokens, at, 2).is_some_and(|name| name.to_string().starts_with("addr_of"));
            let is_macro = is_punct(before(tokens, at, 1), '!')
                && matches!(before(tokens, at, 2), Some(TokenTree::Ident(name)) if !["if", "while", "match", "return"].iter().any(|word| name == word));
            let known = ["assert", "assert_eq", "assert_ne", "debug_assert", "matches", "vec"]
                .iter()
                .any(|name| is_word(before(tokens, at, 2), name));
            if !skipped {
                paths(&list(group.stream()), in_macro || is_macro && !known, found);
            }
            continue;
        }
        let called =
            matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
        let invoked = is_punct(tokens.get(at + 1), '!') && !is_punct(tokens.get(at + 2), '=');
        if !is_constant(token) || called || invoked || is_path_separator(tokens, at + 1) {
            continue;
        }
        let mut start = at;
        while start >= 3 && is_path_separator(tokens, start - 2) && matches!(tokens[start - 3], TokenTree::Ident(_)) {
            start -= 3;
        }
        let previous = before(tokens, start, 1);
        let is_raw = is_word(before(tokens, start, 2), "raw");
        let is_type = is_punct(previous, ':')
            || is_word(previous, "as")
            || is_punct(previous, '<') && is_punct(tokens.get(at + 1), '>')
            || is_punct(before(tokens, start, 2), '-') && is_punct(previous, '>');
        let is_field = is_punct(previous, '.') && !is_punct(before(tokens, start, 2), '.');
        let compared = compared(tokens, start);
        let is_variant = compared.is_none() && may_be_fields(tokens.get(at + 1));
        let is_whole = !(start >= 2 && is_path_separator(tokens, start - 2));
        if !is_raw && !is_field && is_whole && (start == at || !in_macro && !is_type && !is_variant) {
            found.push(Mention { path: tokens[start..=at].to_vec(), compared });
        }
    }
}

impl Procedure<'_> {
    /// The body and the clauses.
    pub fn code(&self) -> TokenStream {
        let conditions = self
            .contract
            .parts()
            .flat_map(|(_, case)| [&case.pres, &case.guards, &case.panics, &case.posts])
            .flatten()
            .map(|condition| &condition.expr);
        let body = &self.function.body;
        quote!(#body #(; #conditions)*)
    }

    /// Whether the constant of a type can be named away from its use, which may be what infers the type's arguments.
    fn is_settled(&self, owner: &str, compared: Option<&str>) -> bool {
        let is_bare = |tokens: &[TokenTree], at: usize| {
            is_word(tokens.get(at), owner) && !is_punct(tokens.get(at + 1), '<') && !is_path_separator(tokens, at + 1)
        };
        let settles = |parameter: &Parameter| {
            let is_bound = has_word(&parameter.ty, "dyn") || types::has_impl(&parameter.ty);
            !is_bound && any(&parameter.ty, is_bare)
                || compared == Some(&parameter.label) && types::is_scalar(&parameter.ty)
        };
        ["Self", "Duration"].contains(&owner)
            || self.parameters.iter().any(settles)
            || Outline::around(self.function.sig.ident.span()).is_some_and(|file| file.has_plain_type(owner))
    }

    pub fn constants(&self, instance: &Instance<'_>) -> TokenStream {
        let mut found = Vec::new();
        if !matches!(self.function.sig.safety, syn::Safety::Unsafe(_)) {
            paths(&list(self.code()), false, &mut found);
        }
        let generics = [&self.function.sig.generics, &self.home.generics];
        let is_generic = |name: &String| generics.iter().any(|generics| home::names(generics).contains(name));
        let is_const = |name: &String| generics.iter().flat_map(|it| it.const_params()).any(|it| it.ident == name);
        // Within such a body a path may mean something else, or nothing.
        let has_items = || {
            let words = ["use", "mod", "struct", "enum", "type", "impl", "fn", "cfg", "cfg_attr"];
            any(&self.function.body, |tokens, at| words.iter().any(|word| is_word(tokens.get(at), word)))
        };
        let announce = |value: &dyn ToTokens| {
            let shown = Probed::new(value).shown();
            code!(__c::constant(setup, #shown);)
        };
        // The glob finds the name if the module has such a value. Anything else finds the fallback.
        let look_up = |module: TokenStream, name: &TokenTree| {
            let announced = announce(name);
            code!({ const #name: () = (); { use #module::*; #announced } })
        };
        let statement = |Mention { path, compared }: &Mention| {
            let (first, name, whole) = (path[0].to_string(), path.last()?, quote!(#(#path)*));
            let Some(owner) = before(path, path.len() - 1, 3).map(ToString::to_string) else {
                return if is_const(&first) { Some(announce(name)) } else { Some(look_up(quote!(self), name)) };
            };
            let is_scalar = syn::parse_str(&owner).is_ok_and(|ty| types::is_scalar(&ty));
            if is_generic(&first) || first.starts_with('$') || has_items() {
                None
            } else if is_scalar || owner.starts_with("c_") || owner.ends_with("_t") {
                Some(announce(&whole))
            } else if owner.starts_with(char::is_uppercase) {
                self.is_settled(&owner, compared.as_deref()).then(|| announce(&instance.concrete(&whole)))
            } else {
                Some(look_up(path[..path.len() - 3].iter().cloned().collect(), name))
            }
        };
        let mut seen = std::collections::BTreeSet::new();
        found.iter().filter_map(statement).filter(|statement| seen.insert(statement.to_string())).take(MOST).collect()
    }
}
