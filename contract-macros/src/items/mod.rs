//! Expands whole items.

pub mod compose;
pub mod denotation;
pub mod derive;
mod function;
mod given;
mod implementation;
mod imports;
mod inspection;
mod invariant;
mod laws;
pub mod manual;
mod marked;
mod marker;
mod model;
mod objects;
pub mod provided;
mod reachable;
mod requirement;
mod specification;
mod stand_in;
pub mod statement;
mod structure;
mod traits;

use crate::syntax::item::{Block, Function, Member};
use crate::syntax::marks::{self, Build, Mark};
use crate::syntax::neighbours;
use crate::syntax::tokens::{has_word, is_word, list};
use crate::syntax::{compiler, conditions, item::only};
use marked::{Marked, Marks};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Result};

pub fn or_error(expansion: Result<TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(Error::into_compile_error)
}

pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let head = |input: ParseStream<'_>| Ok((input.parse::<Build>()?, input.parse::<Mark>()?));
    let Ok((build, first)) = head.parse2(arguments) else { return item };
    let build = if compiler::is_editor() { Build::Plain } else { build };
    let (mut attrs, item) = marks::split_attributes(item);
    let marks: Vec<Mark> = [first].into_iter().chain(marks::take_left(&mut attrs)).collect();
    if neighbours::is_copy(&marks[0].name, &item) {
        return quote!(#(#attrs)* #item);
    }
    let item = if matches!(kind(&item), "impl" | "trait") { neighbours::unstow(item) } else { item };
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
            |function| expand_function(marked, Function { attrs: attrs.clone(), ..function }),
        ),
        "impl" => Block::parse(item.clone()).map_or_else(|_| unchanged(), |block| expand_impl(marked, block)),
        "trait" => Block::parse(item.clone()).map_or_else(|_| unchanged(), |block| traits::expand(marked, block)),
        "mod" => specification::expand(marked),
        "struct" | "enum" => syn::parse2(quote!(#(#attrs)* #item))
            .map_or_else(|_| unchanged(), |input| invariant::expand(marked, &input)),
        "use" => syn::parse2(item.clone()).map_or_else(|_| unchanged(), |import| imports::expand(marked, &import)),
        _ => {
            let name = marks.first().map_or_else(|| "contract".to_owned(), |mark| mark.name.to_string());
            let places = match name.as_str() {
                "provides" => "a function, a `use` of one, or an `impl` block",
                "requires" => "a function without a body, a `use` of one, a trait, or the `impl` block of a model",
                _ => "a function, an `impl` block, a trait, a struct, an enum or an inline module",
            };
            Err(Error::new(proc_macro2::Span::call_site(), format!("`#[{name}]` stands on {places}")))
        }
    }
}

fn expand_function(marked: &Marked, function: Function) -> Result<TokenStream> {
    let (marks, name) = (&marked.marks, &function.sig.ident);
    if let Some(mark) =
        marks.first().filter(|mark| function::needs_block(&function) || has_word(&mark.arguments, "Self"))
    {
        let message = match (&marks.requires, &function.body) {
            (Some(_), _) => format!(
                "`{name}` is a method, and one cannot be required alone; \
                 put `#[requires]` on the trait, or on the `impl` block of a model"
            ),
            (None, None) => {
                format!("`{name}` belongs to a trait, so put `#[contract]` or `#[requires]` on the trait as well")
            }
            (None, Some(_)) => format!(
                "`{name}` belongs to an `impl` block or a trait, so put `#[contract]` or `#[provides]` on that as well"
            ),
        };
        return Err(mark.error(message));
    }
    if let Some(requires) = &marks.requires {
        if marks.provides.is_some() {
            return Err(requires
                .error(format!("a module cannot both provide and require `{name}`; keep one of the two attributes")));
        }
        return requirement::expand(marked, requires, function);
    }
    function::expand(marked, function)
}

fn expand_impl(marked: &Marked, block: Block<syn::ItemImpl>) -> Result<TokenStream> {
    if let Some(requires) = &marked.marks.requires {
        return model::expand(marked, requires, block);
    }
    match &marked.marks.provides {
        Some(provides) if block.head.trait_.is_some() => provided::ask_trait(marked, provides, &block),
        _ => implementation::Implementation::new(marked, block)?.expand(&|procedure, output| output.add_own(procedure)),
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
        for member in block.members.iter_mut().filter(|_| marks.iter().any(|mark| mark.name == "requires")) {
            match member {
                Member::Function(function) if function.body.is_none() => function::without_body(function, ""),
                _ => {}
            }
        }
        return [quote!(#(#attrs)*), block.whole()].into_iter().collect();
    }
    if let Ok(mut block) = Block::<syn::ItemTrait>::parse(item.clone()) {
        inert(&mut block.members);
        let callback = traits::callback(&block.head, &only(&attrs, &["cfg"]), None);
        return [quote!(#(#attrs)*), block.whole(), callback].into_iter().collect();
    }
    quote!(#(#attrs)* #item)
}
