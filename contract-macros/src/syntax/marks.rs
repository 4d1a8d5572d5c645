//! Gathers our attributes on an item.
//!
//! Each attribute only leaves a mark at the end of the item's attributes, and the first mark then expands them all.
//! So their order does not matter, none swallows another and makes its import unused, and the mark can say what
//! kind of build this is, which a macro cannot see for itself.

use super::text::text;
use super::tokens::{is_word, list};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Meta, Result};

const OURS: [&str; 4] = ["contract", "provides", "requires", "ensures"];
/// The argument of an attribute that its `impl` block or trait has already dealt with.
const DONE: &str = "__done";

/// The kind of build.
#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    /// Clauses are only type-checked.
    Plain,
    /// Monitors and stand-ins, for the tests of another crate.
    Instrumented,
    Test,
}

/// One of our attributes.
#[derive(Clone)]
pub struct Mark {
    pub name: Ident,
    pub arguments: TokenStream,
}

impl Parse for Build {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        match input.parse::<Ident>()?.to_string().as_str() {
            "plain" => Ok(Self::Plain),
            "instrumented" => Ok(Self::Instrumented),
            _ => Ok(Self::Test),
        }
    }
}

impl ToTokens for Build {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Plain => quote!(plain),
            Self::Instrumented => quote!(instrumented),
            Self::Test => quote!(test),
        });
    }
}

impl Parse for Mark {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (name, arguments);
        name = input.parse()?;
        syn::parenthesized!(arguments in input);
        Ok(Self { name, arguments: arguments.parse()? })
    }
}

impl ToTokens for Mark {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { name, arguments } = self;
        tokens.extend(quote!(#name(#arguments)));
    }
}

impl Mark {
    /// The attribute that expands this mark.
    pub fn attribute(&self, build: Build) -> TokenStream {
        quote!(#[::contract_runtime::__private::expand(#build #self)])
    }

    /// The attributes that expand this mark in whatever build this is.
    pub fn deferred(&self) -> TokenStream {
        let builds = match cfg!(feature = "instrument") {
            true => vec![
                (quote!(test), Build::Test),
                (quote!(all(not(test), debug_assertions)), Build::Instrumented),
                (quote!(not(any(test, debug_assertions))), Build::Plain),
            ],
            false => vec![(quote!(test), Build::Test), (quote!(not(test)), Build::Plain)],
        };
        let each = |(condition, build): (TokenStream, Build)| quote!(#[cfg_attr(#condition, ::contract_runtime::__private::expand(#build #self))]);
        builds.into_iter().map(each).collect()
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.name.span(), message)
    }

    /// The error for a mark that takes no arguments here.
    pub fn expect_bare(&self) -> Result<()> {
        match self.arguments.is_empty() {
            true => Ok(()),
            false => Err(Error::new_spanned(
                &self.arguments,
                format!("write `#[{}]` here, without `({})`", self.name, text(&self.arguments)),
            )),
        }
    }
}

pub fn split_attributes(item: TokenStream) -> (Vec<Attribute>, TokenStream) {
    let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_outer)?, input.parse()?));
    split.parse2(item.clone()).unwrap_or((Vec::new(), item))
}

pub fn defer(name: &str, arguments: TokenStream, item: TokenStream) -> TokenStream {
    if is_word(list(&arguments).first(), DONE) {
        return item;
    }
    let deferred = Mark { name: Ident::new(name, Span::call_site()), arguments }.deferred();
    let (attributes, rest) = split_attributes(item);
    // A macro such as `async_trait` would hide an `impl` block's methods, so there the marks follow our last attribute.
    let is_block =
        list(&rest).iter().take(4).any(|token| is_word(Some(token), "impl") || is_word(Some(token), "trait"));
    let after = |is_block| {
        if is_block {
            attributes
                .iter()
                .rposition(|attribute| written(attribute).is_some() || left(attribute).is_some())
                .map_or(0, |at| at + 1)
        } else {
            attributes.len()
        }
    };
    let (first, last) = attributes.split_at(after(is_block));
    quote!(#(#first)* #deferred #(#last)* #rest)
}

/// The mark that an attribute has left.
pub fn left(attribute: &Attribute) -> Option<Mark> {
    let segments = &attribute.path().segments;
    let is_mark = segments.len() == 3 && segments[1].ident == "__private" && segments[2].ident == "expand";
    attribute
        .parse_args_with(|input: ParseStream<'_>| input.parse::<Build>().and_then(|_| input.parse()))
        .ok()
        .filter(|_| is_mark)
}

/// One of our attributes as the user wrote it, on a member of a block.
pub fn written(attribute: &Attribute) -> Option<Mark> {
    from_meta(&attribute.meta)
}

pub fn from_meta(meta: &Meta) -> Option<Mark> {
    let name = &meta.path().segments.last()?.ident;
    let arguments = match meta {
        Meta::List(list) => list.tokens.clone(),
        Meta::NameValue(pair) => pair.value.to_token_stream(),
        Meta::Path(_) => TokenStream::new(),
    };
    let tokens = list(&arguments);
    // `contract` may have been imported under another name.
    let renamed = ["pre", "post", "invariant"].iter().any(|word| is_word(tokens.first(), word))
        && super::tokens::is_punct(tokens.get(1), '=');
    match OURS.iter().any(|ours| name == ours) {
        _ if is_word(tokens.first(), DONE) => None,
        true => Some(Mark { name: name.clone(), arguments }),
        false => renamed.then(|| Mark { name: Ident::new("contract", name.span()), arguments }),
    }
}

/// Takes the marks that other attributes have left.
pub fn take_left(attributes: &mut Vec<Attribute>) -> Vec<Mark> {
    let mut marks = Vec::new();
    attributes.retain(|attribute| left(attribute).map(|mark| marks.push(mark)).is_none());
    marks
}

/// Takes our attributes from a member. Each stays, with no effect, so that its import is still used.
pub fn take_written(attributes: &mut [Attribute]) -> Vec<Mark> {
    let take = |attribute: &mut Attribute| {
        let (mark, path, done) = (written(attribute)?, attribute.path(), Ident::new(DONE, Span::call_site()));
        attribute.meta = syn::parse2(quote!(#path(#done))).ok()?;
        Some(mark)
    };
    attributes.iter_mut().filter_map(take).collect()
}
