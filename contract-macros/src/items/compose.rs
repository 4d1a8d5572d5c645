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
    let runtime = runtime();
    let (mut imports, mut offered, mut picked) = (Vec::new(), Vec::new(), code!(()));
    for (at, module) in modules.iter().enumerate() {
        if modules.iter().take(at).any(|earlier| text(earlier) == text(module)) {
            return Err(Error::new_spanned(module, format!("`{}` is listed twice; keep one", text(module))));
        }
        let (first, rest) = (
            module.segments.first().map(|first| first.ident.to_string()).unwrap_or_default(),
            module.segments.iter().skip(1),
        );
        let path = match first.as_str() {
            _ if module.leading_colon.is_some() || first.ends_with("crate") => quote!(#module),
            "self" => quote!(super #(::#rest)*),
            _ => quote!(super::#module),
        };
        let (alias, label) =
            (hidden(&format!("module_{at}")), module.segments.last().map(|last| last.ident.unraw().to_string()));
        let found = |member: TokenStream| {
            code! {
                { use #runtime::missing as $marker; { use self::$composed::#alias::*; $marker::#member } }
            }
        };
        let (marker, member) = (found(code!(MARKER)), found(code!($member)));
        imports.push(code!(pub(super) use #path::{self as #alias};));
        offered.push(code!(#runtime::declared_in(#marker, #label)));
        picked =
            code!(#runtime::Pick::<{ ($index == #at) as ::core::primitive::usize }>::of((#picked, #member, (), ())));
    }
    let (name, quiet) = (hidden(COMPOSED), quiet());
    // Each module is searched on its own, so that two providers are an error in our words.
    Ok(code! {
        #quiet
        mod #name {
            #(#imports)*
            pub(super) const MARKER: &::core::primitive::str = ::core::module_path!();

            macro_rules! __search {
                (offers $composed:ident $marker:ident) => { &[#(#offered),*] };
                (pick $composed:ident $marker:ident $member:ident $index:expr) => { #picked };
            }
            pub(super) use __search as search;
        }
    })
}
