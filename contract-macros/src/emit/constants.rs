//! Announces the values of the constants that a procedure names, so that they are among its edges.
//!
//! The macro sees only names. It takes those that it can mention outside the body with no risk of an error.

use super::instance::Instance;
use super::shown;
use crate::model::{Procedure, home};
use crate::syntax::tokens::{any, before, has_word, is_path_separator, is_punct, is_word, list};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Constants that generic types often have, whose type the body may leave to inference.
const INFERRED: [&str; 9] = ["ZERO", "ONE", "EMPTY", "IDENTITY", "NEW", "INIT", "DEFAULT", "NONE", "NULL"];
const MOST: usize = 24;

fn is_constant(token: &TokenTree) -> bool {
    let name = token.to_string();
    matches!(token, TokenTree::Ident(_)) && name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
}

/// The paths that end in a constant's name and stand as values.
fn paths(tokens: &[TokenTree], in_macro: bool, found: &mut Vec<Vec<TokenTree>>) {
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
        let fields = matches!(tokens.get(at + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace && is_punct(list(group.stream()).get(1), ':'));
        let invoked = is_punct(tokens.get(at + 1), '!') && !is_punct(tokens.get(at + 2), '=');
        if !is_constant(token) || called || fields || invoked || is_path_separator(tokens, at + 1) {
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
        if !is_raw
            && !is_field
            && (start == at && !(start >= 2 && is_path_separator(tokens, start - 2))
                || start < at && !in_macro && !is_type)
        {
            found.push(tokens[start..=at].to_vec());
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

    pub fn constants(&self, instance: &Instance<'_>) -> TokenStream {
        let (code, mut found) = (self.code(), Vec::new());
        if !matches!(self.function.sig.safety, syn::Safety::Unsafe(_)) {
            paths(&list(&code), false, &mut found);
        }
        let (sig, generics) = (&self.function.sig, [&self.function.sig.generics, &self.home.generics]);
        let is_generic = |name: &String| generics.iter().any(|generics| home::names(generics).contains(name));
        let has_items = ["use", "mod", "struct", "enum", "type", "impl", "fn", "cfg", "cfg_attr"]
            .iter()
            .any(|word| has_word(&self.function.body, word));
        let (mut seen, mut bare, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for path in found {
            let (first, last, tokens) = (path[0].to_string(), &path[path.len() - 1], quote!(#(#path)*));
            let owner = before(&path, path.len() - 1, 3).map(ToString::to_string).unwrap_or_default();
            let takes_arguments = any(quote!(#sig #code), |tokens, at| {
                is_word(tokens.get(at), &owner) && is_punct(tokens.get(at + 1), '<')
            });
            let is_type = owner.starts_with(char::is_uppercase) && owner != "Self";
            let doubtful = is_type
                && (takes_arguments
                    || INFERRED.iter().any(|name| is_word(Some(last), name))
                    || ["NonZero", "Wrapping", "Saturating"].contains(&owner.as_str()));
            if seen.contains(&tokens.to_string()) || seen.len() == MOST {
                continue;
            }
            seen.push(tokens.to_string());
            match path.len() {
                1 if generics
                    .iter()
                    .any(|generics| generics.const_params().any(|constant| constant.ident == first)) =>
                {
                    values.push(tokens)
                }
                _ if is_generic(&first) => {}
                1 => bare.push(tokens),
                _ if has_items || doubtful || first.starts_with('$') => {}
                _ => values.push(instance.concrete(&tokens)),
            }
        }
        let announce = |value: &TokenStream| {
            let shown = shown(value);
            code!(setup.constant(#shown);)
        };
        let (values, announced) = (values.iter().map(announce), bare.iter().map(announce));
        // The glob finds a name if the module has it. One that is local to the body finds the fallback.
        let bare = (!bare.is_empty()).then(|| code!({ #(const #bare: () = ();)* { use self::*; #(#announced)* } }));
        quote!(#(#values)* #bare).into_token_stream()
    }
}
