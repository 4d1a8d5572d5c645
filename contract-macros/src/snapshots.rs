//! Each `snapshots/NAME.rs` expands to the code stored beside it, so that a change to generated code shows in a diff.

use crate::items;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::path::Path;
use std::{env, fs};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Item, Meta};

const REWRITE: &str = "REWRITE_SNAPSHOTS";
/// The name of an exported macro ends in a hash, which depends on what this process has expanded before.
const HASH_DIGITS: std::ops::RangeInclusive<usize> = 10..=16;

macro_rules! snapshots {
    ($($test:ident: $sample:literal in $build:ident;)*) => {$(
        #[test]
        #[cfg_attr(any(not(feature = "std"), feature = "report"), ignore = "needs `std` without `report`")]
        fn $test() {
            compare(stringify!($test), &expand_file($sample, &quote!($build)));
        }
    )*};
}

snapshots! {
    plain: "plain" in test;
    plain_in_production: "plain" in plain;
    mutable: "mutable" in test;
    cases: "cases" in test;
    listed: "listed" in test;
    generic: "generic" in test;
    asynchronous: "asynchronous" in test;
    methods: "methods" in test;
    invariant: "invariant" in test;
    required_function: "required_function" in test;
    required_trait: "required_trait" in test;
    provided: "provided" in test;
    statements: "statements" in test;
}

fn folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots"))
}

fn expand_file(sample: &str, build: &TokenStream) -> String {
    let source = fs::read_to_string(folder().join(format!("{sample}.rs"))).unwrap();
    let items = syn::parse_file(&source).unwrap().items;
    let expansion: TokenStream = items.iter().map(|item| expand_item(item, build)).collect();
    let file = syn::parse2(expansion.clone()).unwrap_or_else(|error| panic!("{error} in:\n{expansion}"));
    without_hashes(&prettyplease::unparse(&file))
}

/// Calls the expanders as the compiler would, once. Macros that they emit stay as they are.
fn expand_item(item: &Item, build: &TokenStream) -> TokenStream {
    if let Item::Macro(call) = item {
        let expand = if call.mac.path.is_ident("compose") { items::compose::expand } else { items::statement::expand };
        return expand(call.mac.tokens.clone()).unwrap();
    }
    let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_outer)?, input.parse::<TokenStream>()?));
    let (attributes, rest) = split.parse2(item.to_token_stream()).unwrap();
    let (derives, ours): (Vec<_>, Vec<_>) = attributes.iter().partition(|it| it.path().is_ident("derive"));
    let marks: Vec<_> = ours.into_iter().map(|attribute| mark(attribute, build)).collect();
    let (first, others) = marks.split_first().expect("an attribute of ours");
    let marked = quote!(#(#derives)* #(#[::contract_runtime::__private::instrument(#others)])* #rest);
    let mut expansion = items::expand(first.clone(), marked);
    if !derives.is_empty() {
        expansion.extend(derive_in(&expansion));
    }
    expansion
}

fn mark(attribute: &Attribute, build: &TokenStream) -> TokenStream {
    match &attribute.meta {
        Meta::Path(name) => quote!(#build #name()),
        meta => quote!(#build #meta),
    }
}

/// The derive sees the type as the attribute has left it.
fn derive_in(expansion: &TokenStream) -> TokenStream {
    let items = syn::parse2::<syn::File>(expansion.clone()).unwrap().items;
    let declared = items.iter().find(|item| matches!(item, Item::Struct(_) | Item::Enum(_))).expect("a type");
    items::derive::expand(declared.to_token_stream()).unwrap()
}

fn without_hashes(code: &str) -> String {
    let mask = |piece: &str| {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let is_hash = HASH_DIGITS.contains(&word.len()) && word.chars().all(|digit| digit.is_ascii_hexdigit());
        if is_hash { piece.replacen(word, "HASH", 1) } else { piece.to_owned() }
    };
    code.split_inclusive(|letter: char| !letter.is_alphanumeric()).map(mask).collect()
}

fn compare(name: &str, expansion: &str) {
    assert!(!expansion.contains("compile_error"), "the sample is refused:\n{expansion}");
    let path = folder().join(format!("{name}.expanded.rs"));
    if env::var_os(REWRITE).is_some() {
        fs::write(&path, expansion).unwrap();
    }
    let stored = fs::read_to_string(&path).unwrap_or_default();
    let shared = stored.lines().zip(expansion.lines()).take_while(|(before, now)| before == now).count();
    assert!(
        stored.lines().eq(expansion.lines()),
        "the expansion differs from {}:{}\nstored: {}\n   now: {}\n\
         If that is meant, rewrite the snapshots and read their diff:\n\
         {REWRITE}=1 cargo test -p contract-macros --features std --lib snapshots",
        path.display(),
        shared + 1,
        stored.lines().nth(shared).unwrap_or("(the end)"),
        expansion.lines().nth(shared).unwrap_or("(the end)"),
    );
}
