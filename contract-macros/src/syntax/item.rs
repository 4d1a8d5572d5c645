//! Functions, `impl` blocks, traits and modules, with their bodies left as tokens.

use super::tokens::{is_group, is_spelt, is_word, list};
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Result, Signature, Token, Visibility};

#[derive(Clone)]
pub struct Function {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub sig: Signature,
    pub body: Option<TokenTree>,
}

/// A member of a block.
#[derive(Clone)]
pub enum Member {
    Function(Box<Function>),
    Other(Vec<Attribute>, TokenStream),
}

/// An item whose last part is a list of members.
#[derive(Clone)]
pub struct Block<H> {
    /// The item with no members.
    pub head: H,
    before: TokenStream,
    braces: Group,
    inner_attrs: Vec<Attribute>,
    pub members: Vec<Member>,
}

fn starts_function(input: ParseStream<'_>) -> bool {
    let fork = input.fork();
    let _ = (fork.parse::<Visibility>(), fork.parse::<Option<Token![const]>>(), fork.parse::<Option<Token![async]>>());
    let _ = (fork.parse::<Option<Token![unsafe]>>(), fork.parse::<Option<syn::Abi>>());
    fork.peek(Token![fn])
}

impl Parse for Function {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attrs, vis, sig) = (input.call(Attribute::parse_outer)?, input.parse()?, input.parse()?);
        let body = if input.parse::<Option<Token![;]>>()?.is_some() { None } else { Some(input.parse()?) };
        Ok(Self { attrs, vis, sig, body })
    }
}

impl Function {
    /// Like `syn::parse2`, which would copy the whole body only to hand it back.
    pub fn from_tokens(item: TokenStream) -> Result<Self> {
        let mut tokens = list(item.clone());
        let Some(body) = tokens.pop_if(|last| is_group(Some(last), Delimiter::Brace)) else { return syn::parse2(item) };
        tokens.push(Punct::new(';', Spacing::Alone).into());
        Ok(Self { body: Some(body), ..syn::parse2(tokens.into_iter().collect())? })
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attrs, vis, sig, body } = self;
        let end = body.is_none().then(|| quote!(;));
        tokens.extend(quote!(#(#attrs)* #vis #sig #body #end));
    }
}

impl Parse for Member {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        if starts_function(input) {
            return Ok(Self::Function(Box::new(Function { attrs, ..input.parse()? })));
        }
        // Any other member ends with `;`, or with braces if it has no `=` and is no `use`.
        let (mut tokens, mut needs_semicolon) = (Vec::new(), false);
        while !input.is_empty() {
            let token: TokenTree = input.parse()?;
            let ended = match &token {
                TokenTree::Punct(punct) => punct.as_char() == ';',
                TokenTree::Group(group) => {
                    group.delimiter() == Delimiter::Brace && !needs_semicolon
                        || group.delimiter() == Delimiter::None && tokens.is_empty() && input.peek(Token![#])
                }
                _ => false,
            };
            let declares = |word| is_word(Some(&token), word) && tokens.len() <= 2;
            needs_semicolon |= ["use", "const", "static", "type"].into_iter().any(declares);
            tokens.push(token);
            if ended {
                break;
            }
        }
        Ok(Self::Other(attrs, tokens.into_iter().collect()))
    }
}

impl Member {
    pub fn attrs(&mut self) -> &mut Vec<Attribute> {
        match self {
            Self::Function(function) => &mut function.attrs,
            Self::Other(attrs, _) => attrs,
        }
    }

    /// The name of the associated type that this is, and whether it is generic.
    pub fn associated_type(&self) -> Option<(syn::Ident, bool)> {
        let Self::Other(_, tokens) = self else { return None };
        match &list(tokens)[..] {
            [keyword, TokenTree::Ident(name), next, ..] if is_word(Some(keyword), "type") => {
                Some((name.clone(), super::tokens::is_punct(Some(next), '<')))
            }
            _ => None,
        }
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Function(function) => function.to_tokens(tokens),
            Self::Other(attrs, rest) => tokens.extend(quote!(#(#attrs)* #rest)),
        }
    }
}

impl<H: Parse> Block<H> {
    /// Parses an item that has no outer attributes.
    pub fn parse(item: TokenStream) -> Result<Self> {
        let mut tokens = list(item);
        let Some(TokenTree::Group(braces)) = tokens.pop() else {
            return Err(syn::Error::new(proc_macro2::Span::call_site(), "expected an item with members in braces"));
        };
        let before: TokenStream = tokens.into_iter().collect();
        let members = |input: ParseStream<'_>| {
            let (inner_attrs, mut members) = (input.call(Attribute::parse_inner)?, Vec::new());
            while !input.is_empty() {
                members.push(input.parse()?);
            }
            Ok((inner_attrs, members))
        };
        let (inner_attrs, members) = members.parse2(braces.stream())?;
        Ok(Self { head: syn::parse2(quote!(#before {}))?, before, braces, inner_attrs, members })
    }
}

impl<H> Block<H> {
    /// The item, with `members` in place of its own.
    pub fn with(&self, members: impl ToTokens) -> TokenStream {
        let (before, inner_attrs) = (&self.before, &self.inner_attrs);
        let braces = super::tokens::regroup(&self.braces, quote!(#(#inner_attrs)* #members));
        quote!(#before #braces)
    }

    pub fn whole(&self) -> TokenStream {
        let members = &self.members;
        self.with(quote!(#(#members)*))
    }
}

pub fn is_named(attribute: &Attribute, names: &[&str]) -> bool {
    attribute.path().get_ident().is_some_and(|ident| names.iter().any(|name| is_spelt(ident, name)))
}

/// The attributes called one of `names`, also where they stand under `cfg_attr`.
pub fn only(attrs: &[Attribute], names: &[&str]) -> TokenStream {
    let conditional = |attribute: &Attribute| {
        let syn::Meta::List(arguments) = &attribute.meta else { return false };
        if !is_named(attribute, &["cfg_attr"]) {
            return false;
        }
        let arguments = list(&arguments.tokens);
        let first = arguments.iter().skip_while(|token| !super::tokens::is_punct(Some(token), ',')).nth(1);
        names.iter().any(|name| is_word(first, name))
    };
    attrs
        .iter()
        .filter(|attribute| is_named(attribute, names) || conditional(attribute))
        .map(ToTokens::to_token_stream)
        .collect()
}

/// Turns `expect` into `allow`: once a function is split in parts, no one part need draw the lint.
pub fn relax(attrs: &mut [Attribute]) {
    for attribute in attrs.iter_mut().filter(|attribute| is_named(attribute, &["expect"])) {
        if let syn::Meta::List(list) = &mut attribute.meta {
            list.path = super::tokens::hidden("allow").into();
        }
    }
}
