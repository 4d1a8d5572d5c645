//! Lives with other attribute macros, which may copy an item's attributes to items of their own.

use super::item::is_named;
use super::tokens::{is_punct, is_word, list, regroup, rewrite};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;

/// Whether it may be a macro.
pub fn is_macro(attribute: &Attribute) -> bool {
    let inert = ["doc", "cfg", "allow", "warn", "deny", "forbid", "expect", "must_use", "deprecated"];
    !is_named(attribute, &inert)
}

/// A condition that is false, and that nobody would write.
fn never() -> TokenStream {
    quote!(any(any(), any(any())))
}

/// Edits what stands in the brackets of each attribute of a block's members.
fn edit_members(block: TokenStream, edit: &dyn Fn(TokenStream) -> Option<TokenStream>) -> TokenStream {
    let mut tokens = list(&block);
    let Some(TokenTree::Group(braces)) = tokens.pop() else { return block };
    let members = rewrite(braces.stream(), &mut |tokens, at| match &tokens[at] {
        TokenTree::Group(group) => {
            let edited = (at > 0 && is_punct(tokens.get(at - 1), '#')).then(|| edit(group.stream())).flatten();
            Some((1, edited.map_or_else(|| tokens[at].clone(), |edited| regroup(group, edited)).into()))
        }
        _ => None,
    });
    tokens.push(regroup(&braces, members));
    tokens.into_iter().collect()
}

/// Makes the members' attributes that are ours inert, so that copies of them do nothing.
pub fn stow(block: TokenStream, is_ours: fn(&syn::Meta) -> bool) -> TokenStream {
    let never = never();
    edit_members(block, &|meta| syn::parse2(meta.clone()).ok().filter(is_ours).map(|_| quote!(cfg_attr(#never, #meta))))
}

/// Undoes `stow`.
pub fn unstow(block: TokenStream) -> TokenStream {
    let spelling = |tokens: &[TokenTree]| tokens.iter().map(ToString::to_string).collect::<String>().replace(' ', "");
    edit_members(block, &|meta| {
        let [name, TokenTree::Group(arguments)] = &list(meta)[..] else { return None };
        let arguments = is_word(Some(name), "cfg_attr").then(|| list(arguments.stream()))?;
        let (condition, rest) = arguments.split_at_checked(3)?;
        (spelling(&condition[..2]) == spelling(&list(never()))).then(|| rest.iter().cloned().collect())
    })
}

/// Whether another macro has made `item`, and copied the user's `attribute` to it: its name and its body are not in
/// the source, and the attribute is.
pub fn is_copy(attribute: &Ident, item: &TokenStream) -> bool {
    let tokens = list(item);
    let is_made = |name: &TokenTree| name.span().source_text().is_some_and(|text| text != name.to_string());
    let named = tokens
        .iter()
        .position(|it| ["fn", "struct", "mod", "trait", "impl"].iter().any(|kind| is_word(Some(it), kind)));
    let is_renamed = match named {
        Some(at) if is_word(tokens.get(at), "impl") => {
            let is_type = |it: &&TokenTree| matches!(it, TokenTree::Ident(name) if name.to_string().starts_with(char::is_uppercase));
            tokens.iter().filter(is_type).any(is_made)
        }
        Some(at) => tokens.get(at + 1).is_some_and(is_made),
        None => false,
    };
    let is_written = || {
        let text = attribute.span().source_text().unwrap_or_default();
        let path = text.trim_start_matches(['#', '[']).split(['(', ']']).next().unwrap_or_default();
        path.rsplit("::").next().is_some_and(|name| attribute == name.trim())
    };
    let has_own_body = || {
        let mut last = tokens.last().cloned();
        while let Some(TokenTree::Group(group)) =
            last.as_ref().filter(|it| super::tokens::is_group(Some(it), proc_macro2::Delimiter::None))
        {
            last = group.stream().into_token_stream().into_iter().last();
        }
        last.and_then(|last| last.span().source_text()).is_none_or(|text| text.starts_with(['{', ';', '$']))
    };
    is_renamed && is_written() && !has_own_body()
}
