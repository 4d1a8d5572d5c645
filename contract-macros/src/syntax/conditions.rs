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
    let holds = settle(item.clone(), Place::Item, true, &mut condition);
    condition.clone().map(|found| (found, [holds, settle(item.clone(), Place::Item, false, &mut condition)]))
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Item,
    Members,
    Parameters,
}

fn settle(tokens: TokenStream, place: Place, holds: bool, condition: &mut Option<TokenStream>) -> TokenStream {
    let (tokens, mut output, mut at) = (list(tokens), TokenStream::new(), 0);
    let is_block =
        place == Place::Item && !tokens.iter().any(|token| is_word(Some(token), "fn") || is_word(Some(token), "mod"));
    let mut in_signature = false;
    while let Some(token) = tokens.get(at) {
        at += 1;
        in_signature |= is_word(Some(token), "fn");
        match (token, tokens.get(at)) {
            (_, Some(TokenTree::Group(attribute))) if is_punct(Some(token), '#') && place != Place::Item => {
                at += 1;
                let same = |found: &TokenStream| {
                    condition.get_or_insert_with(|| found.clone()).to_string() == found.to_string()
                };
                match conditional(attribute.stream(), place).filter({
                    let mut same = same;
                    move |(found, _)| same(found)
                }) {
                    None => output.extend([token.clone(), attribute.clone().into()]),
                    Some((_, attributes)) if holds => output.extend(attributes),
                    Some(_) if place == Place::Parameters => at = parameter_end(&tokens, at),
                    Some(_) => {}
                }
            }
            (TokenTree::Group(group), _) => {
                let inner = match group.delimiter() {
                    Delimiter::Brace if is_block && at == tokens.len() => Some(Place::Members),
                    Delimiter::Parenthesis
                        if std::mem::take(&mut in_signature)
                            && list(group.stream()).iter().any(|token| is_punct(Some(token), '#')) =>
                    {
                        Some(Place::Parameters)
                    }
                    _ => None,
                };
                output.extend([inner.map_or_else(
                    || token.clone(),
                    |inner| regroup(group, settle(group.stream(), inner, holds, condition)),
                )]);
            }
            _ => output.extend([token.clone()]),
        }
    }
    output
}

/// The condition of an attribute that matters here, and what the attribute is where that holds.
fn conditional(attribute: TokenStream, place: Place) -> Option<(TokenStream, TokenStream)> {
    let tokens = list(attribute);
    let [name, TokenTree::Group(arguments)] = &tokens[..] else { return None };
    if place == Place::Parameters {
        return is_word(Some(name), "cfg").then(|| (arguments.stream(), TokenStream::new()));
    }
    let arguments = list(arguments.stream());
    let comma =
        arguments.iter().position(|token| is_punct(Some(token), ',')).filter(|_| is_word(Some(name), "cfg_attr"))?;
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
