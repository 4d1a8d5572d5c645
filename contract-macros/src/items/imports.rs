//! `#[requires] use path::g;` and `#[provides] pub use inner::f;`

use super::marked::Marked;
use super::marker::{self, PROVIDER, from_within, look_up};
use super::requirement::not_provided;
use crate::emit::{quiet, refusal};
use crate::syntax::marks::Build;
use crate::syntax::text::text;
use crate::syntax::tokens::hidden;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Error, ItemUse, Result, UseTree};

/// Each imported function: its path, and its name here.
fn leaves(tree: &UseTree, prefix: &syn::Path, found: &mut Vec<(syn::Path, Ident)>) -> Result<()> {
    let extended = |segment: &Ident| {
        let mut path = prefix.clone();
        path.segments.push(segment.clone().into());
        path
    };
    match tree {
        UseTree::Path(step) => return leaves(&step.tree, &extended(&step.ident), found),
        UseTree::Group(group) => return group.items.iter().try_for_each(|tree| leaves(tree, prefix, found)),
        UseTree::Name(name) if name.ident != "self" => found.push((extended(&name.ident), name.ident.clone())),
        UseTree::Rename(name) if name.ident != "self" && name.rename != "_" => {
            found.push((extended(&name.ident), name.rename.clone()))
        }
        other => return Err(Error::new_spanned(other, "name each function, as in `use store::{get, put};`")),
    }
    Ok(())
}

pub fn expand(marked: &Marked, import: &ItemUse) -> Result<TokenStream> {
    let (marks, attrs, vis, mut found) = (&marked.marks, &marked.attrs, &import.vis, Vec::new());
    if let Some(contract) = marks.contracts.first() {
        return Err(contract.error(
            "a `use` takes its provider's contract; to assume another, \
            write `#[requires(from = path)] #[contract(..)] fn name(..);`",
        ));
    }
    marks.requires.iter().try_for_each(|mark| mark.expect_bare())?;
    leaves(&import.tree, &syn::Path { leading_colon: import.leading_colon, segments: Default::default() }, &mut found)?;
    if let (Some(_), Some(requires), Some((_, name))) = (&marks.provides, &marks.requires, found.first()) {
        return Err(requires
            .error(format!("a module cannot both provide and require `{name}`; keep one of the two attributes")));
    }
    let (checked, quiet) = (marked.build != Build::Plain, quiet());
    let mut items = if checked && marks.requires.is_some() { TokenStream::new() } else { quote!(#(#attrs)* #import) };
    for (path, name) in &found {
        let Some((module, target)) = marker::split(path) else { continue };
        let (found, missing) =
            (look_up(&module, PROVIDER, target, "MARKER"), refusal(&not_provided(&text(path)), target.span()));
        let (side, kind) =
            if marks.requires.is_some() { ("Uses", marker::REQUIREMENT) } else { ("Provides", PROVIDER) };
        let (inner, theirs, alias) =
            (from_within(vis), marker::name(PROVIDER, target), hidden(&format!("__contract_twin_{}", name.unraw())));
        let procedure = look_up(&module, PROVIDER, target, "procedure");
        items.extend(code!(#quiet const _: () = if (#found).is_empty() { #missing };));
        // An import cannot fall back, so the marker is imported only in builds that need its twin.
        let contents = match checked {
            false => code!(#inner use super::{#name as call, #name as twin};),
            true => {
                items.extend(code!(#quiet #vis use #module::#theirs::twin as #alias;));
                items.extend(marks.requires.as_ref().map(|_| quote!(#(#attrs)* #vis use self::#alias as #name;)));
                items.extend(marker::entry(
                    &name.unraw().to_string(),
                    side,
                    &code!({ #quiet let procedure = #procedure; procedure() }),
                ));
                code!(#inner use super::{#name as call, #alias as twin};)
            }
        };
        let getter = hidden(&format!("__contract_of_{}", name.unraw()));
        let described = cfg!(feature = "std").then(|| {
            let returns = code!(-> ::core::option::Option<&'static ::contract_runtime::__private::Procedure>);
            items.extend(code!(#quiet #[inline] fn #getter() #returns { (#procedure)() }));
            code!(#[inline] pub fn procedure() #returns { super::#getter() })
        });
        items.extend(marker::wrap(
            kind,
            name,
            vis,
            &code!(#contents #described pub const REEXPORTED: ::core::primitive::bool = true;),
        ));
    }
    Ok(items)
}
