//! Expands whole items.

pub mod compose;
pub mod denotation;
pub mod derive;
mod function;
mod implementation;
mod imports;
mod invariant;
mod marker;
pub mod provided;
mod reachable;
mod requirement;
mod specification;
mod stand_in;
pub mod statement;
mod traits;

use crate::syntax::item::{Block, Function, Member};
use crate::syntax::marks::{self, Build, Mark};
use crate::syntax::tokens::{is_word, list};
use crate::syntax::{conditions, item::only};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Result};

/// An item, with our attributes taken off.
pub struct Marked {
    pub build: Build,
    pub marks: Marks,
    pub attrs: Vec<Attribute>,
    pub item: TokenStream,
}

/// Our attributes on one item.
#[derive(Clone, Default)]
pub struct Marks {
    pub contracts: Vec<Mark>,
    pub provides: Option<Mark>,
    pub requires: Option<Mark>,
    /// It is a member of a specification.
    pub specified: bool,
}

impl Marks {
    pub fn sort(marks: Vec<Mark>) -> Result<Self> {
        let mut sorted = Self::default();
        for mark in marks {
            let slot = match mark.name.to_string().as_str() {
                "provides" if !mark.arguments.is_empty() => return mark.expect_bare().map(|()| sorted),
                "provides" => &mut sorted.provides,
                "requires" => {
                    crate::syntax::contract::binding(&mark)?;
                    &mut sorted.requires
                }
                "specified" => {
                    sorted.specified = true;
                    continue;
                }
                _ => {
                    sorted.contracts.push(mark);
                    continue;
                }
            };
            if slot.replace(mark.clone()).is_some() {
                return Err(mark.error(format!("`#[{}]` stands here twice; keep one", mark.name)));
            }
        }
        Ok(sorted)
    }

    pub fn first(&self) -> Option<&Mark> {
        self.contracts.first().or(self.provides.as_ref()).or(self.requires.as_ref())
    }

    /// Refuses `#[provides]` and `#[requires]`.
    fn contracts_only(&self, instead: &str) -> Result<()> {
        match self.provides.as_ref().or(self.requires.as_ref()) {
            Some(mark) => Err(mark.error(format!("`#[{}]` cannot stand here; {instead}", mark.name))),
            None => Ok(()),
        }
    }
}

pub fn or_error(expansion: Result<TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(Error::into_compile_error)
}

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let head = |input: ParseStream<'_>| Ok((input.parse::<Build>()?, input.parse::<Mark>()?));
    let Ok((build, first)) = head.parse2(arguments) else { return item };
    let (mut attrs, item) = marks::split_attributes(item);
    let marks: Vec<Mark> = [first].into_iter().chain(marks::take_left(&mut attrs)).collect();
    if let Some((condition, [holds, fails])) = conditions::split(&item) {
        let marks: TokenStream = marks.iter().map(|mark| mark.attribute(build)).collect();
        return quote!(#[cfg(#condition)] #marks #(#attrs)* #holds #[cfg(not(#condition))] #marks #(#attrs)* #fails);
    }
    let expansion = Marks::sort(marks.clone())
        .and_then(|marks| dispatch(&Marked { build, marks, attrs: attrs.clone(), item: item.clone() }));
    expansion.unwrap_or_else(|error| {
        let (error, item) = (error.into_compile_error(), fallback(&marks, attrs, item));
        quote!(#error #item)
    })
}

/// The keyword that says what kind of item this is.
fn kind(item: &TokenStream) -> &'static str {
    let kinds = ["fn", "impl", "trait", "mod", "struct", "enum", "use", "union", "type", "static"];
    list(item).iter().find_map(|token| kinds.into_iter().find(|kind| is_word(Some(token), kind))).unwrap_or("")
}

fn dispatch(marked: &Marked) -> Result<TokenStream> {
    let Marked { attrs, item, marks, build } = marked;
    if *build != Build::Plain && !cfg!(feature = "std") {
        let message = "checks need the `std` feature: add contract-runtime, with its default features, \
            to `[dev-dependencies]` as well";
        return Err(Error::new(proc_macro2::Span::call_site(), message));
    }
    // What does not parse is the compiler's to report.
    let unchanged = || Ok(fallback(&[], attrs.clone(), item.clone()));
    match kind(item) {
        "fn" => Function::from_tokens(item.clone()).map_or_else(
            |_| unchanged(),
            |function| function::expand(marked, Function { attrs: attrs.clone(), ..function }),
        ),
        "impl" => {
            Block::parse(item.clone()).map_or_else(|_| unchanged(), |block| implementation::expand(marked, block))
        }
        "trait" => Block::parse(item.clone()).map_or_else(|_| unchanged(), |block| traits::expand(marked, block)),
        "mod" => specification::expand(marked),
        "struct" | "enum" => syn::parse2(quote!(#(#attrs)* #item))
            .map_or_else(|_| unchanged(), |input| invariant::expand(marked, &input)),
        "use" => syn::parse2(item.clone()).map_or_else(|_| unchanged(), |import| imports::expand(marked, &import)),
        _ => {
            let name = marks.first().map_or_else(|| "contract".to_owned(), |mark| mark.name.to_string());
            let places = match name.as_str() {
                "provides" => "a function, a `use` of one, or an `impl` block",
                "requires" => "a function without a body, a `use` of one, or a trait",
                _ => "a function, an `impl` block, a trait, a struct, an enum or an inline module",
            };
            Err(Error::new(proc_macro2::Span::call_site(), format!("`#[{name}]` stands on {places}")))
        }
    }
}

/// The user's item as if it had none of our attributes, so that one mistake shows one error.
fn fallback(marks: &[Mark], attrs: Vec<Attribute>, item: TokenStream) -> TokenStream {
    if let Ok(mut function) = syn::parse2::<Function>(item.clone()) {
        let declared = function.body.is_none().then(|| code!(#[allow(unused_variables)]));
        function.body.get_or_insert_with(|| {
            proc_macro2::Group::new(proc_macro2::Delimiter::Brace, code!(::core::unimplemented!())).into()
        });
        let provided = marks.iter().any(|mark| mark.name == "provides") && !function::needs_block(&function);
        let marker = provided.then(|| marker::marker(marker::PROVIDER, &function.sig.ident, &function.vis, None));
        return quote!(#declared #(#attrs)* #function #marker);
    }
    let inert =
        |members: &mut [Member]| members.iter_mut().for_each(|member| drop(marks::take_written(member.attrs())));
    if let Ok(mut block) = Block::<syn::ItemImpl>::parse(item.clone()) {
        inert(&mut block.members);
        return [quote!(#(#attrs)*), block.whole()].into_iter().collect();
    }
    if let Ok(mut block) = Block::<syn::ItemTrait>::parse(item.clone()) {
        inert(&mut block.members);
        let callback = traits::callback(&block.head, &only(&attrs, &["cfg"]), None);
        return [quote!(#(#attrs)*), block.whole(), callback].into_iter().collect();
    }
    quote!(#(#attrs)* #item)
}
