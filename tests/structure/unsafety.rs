//! The rules for unsafe code.

use crate::sources::{QUOTING_MACROS, ROOT_FILE, Sources};
use proc_macro2::{TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token};

/// Where the keywords are, if there are too many or they are in too many files.
pub fn excess(packages: &[Sources], most_keywords: usize, most_files: usize) -> Option<String> {
    let mut total = 0;
    let mut places = Vec::new();
    for sources in packages {
        for (file, text) in &sources.files {
            let count = keywords(text.parse().unwrap());
            if count > 0 {
                total += count;
                places.push(format!("{}/src/{file}: {count}", sources.package));
            }
        }
    }
    let limit = format!("the limit is {most_keywords} in {most_files}");
    let message = format!("{total} `unsafe` in {} files, and {limit}:\n{}", places.len(), places.join("\n"));
    (total > most_keywords || places.len() > most_files).then_some(message)
}

fn keywords(tokens: TokenStream) -> usize {
    let tokens = Vec::from_iter(tokens);
    let count = |at: usize| match &tokens[..=at] {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_)]
            if bang.as_char() == '!' && (name == "Token" || QUOTING_MACROS.iter().any(|quoting| name == quoting)) =>
        {
            0
        }
        [.., TokenTree::Group(group)] => keywords(group.stream()),
        [.., TokenTree::Ident(word)] => usize::from(word == "unsafe"),
        _ => 0,
    };
    (0..tokens.len()).map(count).sum()
}

/// Whether the crate's root denies or forbids `unsafe_code`.
pub fn is_denied(sources: &Sources) -> bool {
    let denies = |attribute: &Attribute| {
        let lints = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
        (attribute.path().is_ident("deny") || attribute.path().is_ident("forbid"))
            && lints.is_ok_and(|lints| lints.iter().any(|lint| lint.is_ident("unsafe_code")))
    };
    sources.parse(ROOT_FILE).attrs.iter().any(denies)
}
