//! Turns pages of the manual into rustdoc's modules. Their links are written for a repository, so each is rewritten.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::path::Path;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Result, Token};

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let pages = Punctuated::<Ident, Token![,]>::parse_terminated.parse2(input)?;
    let names = Vec::from_iter(pages.iter().map(Ident::to_string));
    let folder = Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("docs");
    let modules = pages.iter().map(|page| {
        // The folder is a symbolic link, which a checkout on Windows may lack.
        let text = std::fs::read_to_string(folder.join(format!("{page}.md")))
            .map_or_else(|_| format!("See `docs/{page}.md` in the repository."), |text| relinked(&text, &names));
        quote!(#[doc = #text] pub mod #page {})
    });
    Ok(modules.collect())
}

/// A link to one of `pages` leads to its module. Of one to any other file only the text is left, and of an image nothing.
fn relinked(text: &str, pages: &[String]) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once("](") {
        let (Some((lead, label)), Some((target, tail))) = (before.rsplit_once('['), after.split_once(')')) else {
            break;
        };
        let page = target.split_once(".md").filter(|(page, _)| pages.iter().any(|known| known == page));
        out += &match (lead.strip_suffix('!'), page) {
            (Some(lead), _) => lead.to_owned(),
            (None, Some((page, anchor))) => format!("{lead}[{label}](crate::manual::{page}{anchor})"),
            _ if target.starts_with('#') || target.contains("://") => format!("{lead}[{label}]({target})"),
            _ => format!("{lead}{label}"),
        };
        rest = tail;
    }
    out + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_link_leads_out_of_the_manual_to_a_file() {
        let text = "`v[0]` [a](values.md#limits) [b](#here) [c](../examples/driver.rs) [d](other.md) ![e](report.png).";
        let relinked = super::relinked(text, &["values".to_owned()]);
        assert_eq!(relinked, "`v[0]` [a](crate::manual::values#limits) [b](#here) c d .");
    }
}
