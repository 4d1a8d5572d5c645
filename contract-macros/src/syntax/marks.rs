//! Gathers our attributes on an item.
//!
//! Each attribute only leaves a mark at the end of the item's attributes, and the first mark then expands them all.
//! So their order does not matter, none swallows another and makes its import unused, and the mark can say what
//! kind of build this is, which a macro cannot see for itself.

use super::neighbours;
use super::text::text;
use super::tokens::{is_group, is_punct, is_word, list};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Meta, Result};

const ATTRIBUTES: [&str; 4] = ["contract", "provides", "requires", "ensures"];
/// The argument of an attribute that its `impl` block or trait has already dealt with.
const HANDLED: &str = "__done";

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
        quote!(#[::contract_runtime::__private::instrument(#build #self)])
    }

    /// The attributes that expand this mark in whatever build this is.
    pub fn deferred(&self) -> TokenStream {
        // mockall copies a trait's attributes to fields and statements, but for those with this name.
        let expand = quote!(::contract_runtime::__private::instrument);
        let mark = self.to_token_stream();
        if cfg!(feature = "instrument") {
            quote! {
                #[cfg_attr(test, #expand(test #mark))]
                #[cfg_attr(all(not(test), debug_assertions), #expand(instrumented #mark))]
                #[cfg_attr(not(any(test, debug_assertions)), #expand(plain #mark))]
            }
        } else {
            quote!(#[cfg_attr(test, #expand(test #mark))] #[cfg_attr(not(test), #expand(plain #mark))])
        }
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

/// The number of tokens that the outer attributes take. `None` if a macro's invisible group may hide more.
fn attributes_length(tokens: &[TokenTree]) -> Option<usize> {
    let mut at = 0;
    while is_punct(tokens.get(at), '#') && is_group(tokens.get(at + 1), Delimiter::Bracket) {
        at += 2;
    }
    (!is_group(tokens.get(at), Delimiter::None)).then_some(at)
}

pub fn split_attributes(item: TokenStream) -> (Vec<Attribute>, TokenStream) {
    let mut tokens = list(item.clone());
    // The parser copies all that it is given, so it is kept from the body.
    let split = match attributes_length(&tokens) {
        Some(0) => return (Vec::new(), item),
        Some(length) => {
            let rest = tokens.split_off(length).into_iter().collect();
            Attribute::parse_outer.parse2(tokens.into_iter().collect()).map(|attributes| (attributes, rest))
        }
        None => {
            let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_outer)?, input.parse()?));
            split.parse2(item.clone())
        }
    };
    split.unwrap_or((Vec::new(), item))
}

/// Whether an item with no attributes is an `impl` block or a trait.
fn is_block(item: &[TokenTree]) -> bool {
    item.iter().take(4).any(|token| is_word(Some(token), "impl") || is_word(Some(token), "trait"))
}

pub fn defer(name: &str, arguments: TokenStream, item: TokenStream) -> TokenStream {
    if is_word(arguments.clone().into_iter().next().as_ref(), HANDLED) {
        return item;
    }
    let mark = Mark { name: Ident::new(name, Span::call_site()), arguments };
    if list(&item).iter().any(|token| is_word(Some(token), "struct")) && name == "requires" {
        let message = "write `#[requires]` above the attribute that makes a mock of this trait";
        if neighbours::is_copy(&mark.name, &item) {
            return [mark.error(message).into_compile_error(), item].into_iter().collect();
        }
    }
    let deferred = mark.deferred();
    let mut tokens = list(item.clone());
    if let Some(length) = attributes_length(&tokens).filter(|length| !is_block(&tokens[*length..])) {
        if length == 0 {
            return [deferred, item].into_iter().collect();
        }
        let rest = tokens.split_off(length);
        return [tokens.into_iter().collect(), deferred, rest.into_iter().collect()].into_iter().collect();
    }
    let (attributes, rest) = split_attributes(item);
    // Other macros go first, so that they never see what is generated, and a trait's methods have their final form.
    let has_neighbour =
        attributes.iter().any(|it| written(it).is_none() && left(it).is_none() && neighbours::is_macro(it));
    let rest = match has_neighbour && is_block(&list(&rest)) {
        true => neighbours::stow(rest, |meta| from_meta(meta).is_some()),
        false => rest,
    };
    quote!(#(#attributes)* #deferred #rest)
}

/// The mark that an attribute has left.
pub fn left(attribute: &Attribute) -> Option<Mark> {
    let segments = &attribute.path().segments;
    if !(segments.len() == 3 && segments[1].ident == "__private" && segments[2].ident == "instrument") {
        return None;
    }
    attribute.parse_args_with(|input: ParseStream<'_>| input.parse::<Build>().and_then(|_| input.parse())).ok()
}

/// One of our attributes as the user wrote it, on a member of a block.
pub fn written(attribute: &Attribute) -> Option<Mark> {
    from_meta(&attribute.meta)
}

pub fn from_meta(meta: &Meta) -> Option<Mark> {
    let name = &meta.path().segments.last()?.ident;
    let is_ours = ATTRIBUTES.contains(&name.to_string().as_str());
    let arguments = match meta {
        // Most attributes are lines of documentation.
        Meta::NameValue(_) | Meta::Path(_) if !is_ours => return None,
        Meta::List(list) => list.tokens.clone(),
        Meta::NameValue(pair) => pair.value.to_token_stream(),
        Meta::Path(_) => TokenStream::new(),
    };
    let tokens = list(&arguments);
    // `contract` may have been imported under another name.
    let renamed =
        ["pre", "post", "invariant"].iter().any(|word| is_word(tokens.first(), word)) && is_punct(tokens.get(1), '=');
    match is_ours {
        _ if is_word(tokens.first(), HANDLED) => None,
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
        let mark = written(attribute)?;
        attribute.meta = Meta::List(syn::MetaList {
            path: attribute.path().clone(),
            delimiter: syn::MacroDelimiter::Paren(Default::default()),
            tokens: Ident::new(HANDLED, Span::call_site()).into_token_stream(),
        });
        Some(mark)
    };
    attributes.iter_mut().filter_map(take).collect()
}
