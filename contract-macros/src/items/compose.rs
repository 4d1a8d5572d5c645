//! `compose!(a, b)`

use super::marker::COMPOSED;
use crate::emit::{quiet, runtime};
use crate::syntax::text::text;
use crate::syntax::tokens::hidden;
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Path, Result, Token};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let list =
        |input: ParseStream<'_>| Punctuated::<Path, Token![,]>::parse_terminated_with(input, Path::parse_mod_style);
    let modules = list
        .parse2(input)
        .map_err(|error| Error::new(error.span(), "`compose!` lists modules, as in `compose!(evens, odds);`"))?;
    let (mut imports, mut names) = (Vec::new(), Vec::new());
    for (at, module) in modules.iter().enumerate() {
        if modules.iter().take(at).any(|earlier| text(earlier) == text(module)) {
            return Err(Error::new_spanned(module, format!("`{}` is listed twice; keep one", text(module))));
        }
        let (first, rest) = (
            module.segments.first().map(|first| first.ident.to_string()).unwrap_or_default(),
            module.segments.iter().skip(1),
        );
        imports.push(match first.as_str() {
            _ if module.leading_colon.is_some() || first.ends_with("crate") => quote!(#module),
            "self" => quote!(super #(::#rest)*),
            _ => quote!(super::#module),
        });
        names.extend(
            module
                .segments
                .last()
                .into_iter()
                .flat_map(|last| [last.ident.to_string(), last.ident.unraw().to_string()]),
        );
    }
    let (name, quiet, runtime) = (hidden(COMPOSED), quiet(), runtime());
    Ok(code! {
        #quiet
        mod #name {
            #(pub(super) use #imports::*;)*

            pub(super) const fn __lists(marker: &::core::primitive::str, requirer: &::core::primitive::str) -> ::core::primitive::bool {
                #runtime::same_parent(::core::module_path!(), requirer) && (false #(|| #runtime::declared_in(marker, #names))*)
            }
        }
    })
}
