//! Settles the `cfg` conditions inside an item that decide what its contract is.
//!
//! The compiler settles only those on the item itself. For one on a member or a parameter, the item is emitted
//! twice, once for each answer, and the compiler drops one before it is expanded.

use super::marks::from_meta;
use super::tokens::{is_punct, is_word, list, regroup};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Token;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

/// An unsettled condition, and the item where it holds and where it does not.
pub fn split(item: &TokenStream) -> Option<(TokenStream, [TokenStream; 2])> {
    let mut condition = None;
    let holds = settle(item.clone(), Place::Item, true, &mut condition)?;
    let fails = settle(item.clone(), Place::Item, false, &mut condition)?;
    Some((condition?, [holds, fails]))
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Item,
    Members,
    Parameters,
}

/// The tokens where `condition` holds, or where it does not. `None` if they do not depend on it.
///
/// Without a `condition`, the first that is found becomes it.
fn settle(tokens: TokenStream, place: Place, holds: bool, condition: &mut Option<TokenStream>) -> Option<TokenStream> {
    let tokens = list(tokens);
    let is_block =
        place == Place::Item && !tokens.iter().any(|token| is_word(Some(token), "fn") || is_word(Some(token), "mod"));
    let mut output = Vec::new();
    let mut copied = 0;
    let mut in_signature = false;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let start = at;
        at += 1;
        in_signature = in_signature || is_word(Some(token), "fn");
        let replacement = match (token, tokens.get(at)) {
            (_, Some(TokenTree::Group(attribute))) if is_punct(Some(token), '#') && place != Place::Item => {
                at += 1;
                let Some((found, attributes)) = conditional(attribute.stream(), place) else { continue };
                if condition.get_or_insert_with(|| found.clone()).to_string() != found.to_string() {
                    continue;
                }
                if !holds && place == Place::Parameters {
                    at = parameter_end(&tokens, at);
                }
                if holds { list(attributes) } else { Vec::new() }
            }
            (TokenTree::Group(group), _) => {
                let inner = match group.delimiter() {
                    Delimiter::Brace if is_block && at == tokens.len() => Place::Members,
                    Delimiter::Parenthesis if std::mem::take(&mut in_signature) => Place::Parameters,
                    _ => continue,
                };
                let Some(settled) = settle(group.stream(), inner, holds, condition) else { continue };
                vec![regroup(group, settled)]
            }
            _ => continue,
        };
        output.extend_from_slice(&tokens[copied..start]);
        output.extend(replacement);
        copied = at;
    }
    (copied > 0).then(|| {
        output.extend_from_slice(&tokens[copied..]);
        output.into_iter().collect()
    })
}

/// The condition of an attribute that matters here, and what the attribute is where that holds.
fn conditional(attribute: TokenStream, place: Place) -> Option<(TokenStream, TokenStream)> {
    let tokens = list(attribute);
    let [name, TokenTree::Group(arguments)] = &tokens[..] else { return None };
    if place == Place::Parameters {
        return is_word(Some(name), "cfg").then(|| (arguments.stream(), TokenStream::new()));
    }
    let arguments = is_word(Some(name), "cfg_attr").then(|| list(arguments.stream()))?;
    let comma = arguments.iter().position(|token| is_punct(Some(token), ','))?;
    let metas = Punctuated::<syn::Meta, Token![,]>::parse_terminated
        .parse2(arguments[comma + 1..].iter().cloned().collect())
        .ok()?;
    let ours = |meta: &syn::Meta| from_meta(meta).is_some() || conditional(meta.to_token_stream(), place).is_some();
    let attributes = metas.iter().map(|meta| quote!(#[#meta])).collect();
    metas.iter().any(ours).then(|| (arguments[..comma].iter().cloned().collect(), attributes))
}

/// The position after the comma that ends the parameter at `at`.
fn parameter_end(tokens: &[TokenTree], at: usize) -> usize {
    let rest = |input: syn::parse::ParseStream<'_>| {
        input.parse::<syn::FnArg>()?;
        input.parse::<Option<Token![,]>>()?;
        input.parse::<TokenStream>()
    };
    rest.parse2(tokens[at..].iter().cloned().collect()).map_or(tokens.len(), |rest| tokens.len() - list(rest).len())
}
