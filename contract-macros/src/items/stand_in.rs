//! The implementation of a `#[requires] trait` for `StandIn`.

use super::function::with_body;
use super::function::without_body;
use super::implementation::{Method, Output};
use crate::emit::counters::define_hook;
use crate::emit::instance::{Instance, trait_bounds};
use crate::emit::quiet;
use crate::model::Procedure;
use crate::model::contract::Instance as Given;
use crate::model::home::{self, Home};
use crate::syntax::future::resugar;
use crate::syntax::item::{Block, Function, Member, only};
use crate::syntax::marks::{Build, Mark};
use crate::syntax::text::text;
use crate::syntax::tokens::has_word;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, ItemTrait, ReceiverKind, Result, TraitItem};

/// A method of the trait.
pub struct Declaration {
    pub function: Function,
    /// The same as an `async fn`, if it returns a future.
    pub sugared: Function,
    pub contracts: Vec<Mark>,
    pub pure: bool,
}

impl Declaration {
    fn observes(&self) -> bool {
        self.function.sig.receiver().is_some_and(|this| matches!(this.kind, ReceiverKind::Reference(_, _, None)))
    }

    /// Whether `StandIn` answers it from its contract. Otherwise its default body runs.
    fn is_answered(&self, name: &Ident) -> Result<bool> {
        let Function { sig, body, .. } = &self.sugared;
        let why = match home::names(&sig.generics).into_iter().find(|name| has_word(&sig.output, name)) {
            Some(name) => format!("returns a type that names `{name}`"),
            None if types::has_impl(&sig.output) => "returns `impl Trait`".to_owned(),
            None => return Ok(body.is_none() || !self.contracts.is_empty()),
        };
        if body.is_some() { Ok(false) } else { Err(refuse(name, &sig.ident, &format!("`{}` {why}", sig.ident))) }
    }
}

fn refuse(name: &Ident, tokens: &dyn ToTokens, why: &str) -> Error {
    let message = format!(
        "`{name}` can have no stand-in, because {why}; write `#[contract] trait {name}`, \
         and check its users against an implementation with `with(T = ..)`"
    );
    Error::new_spanned(tokens, message)
}

/// `chosen` is the trait's `with(..)`.
pub fn expand(block: &Block<ItemTrait>, methods: &[Declaration], chosen: &Given, build: Build) -> Result<TokenStream> {
    let (head, name, own) = (&block.head, &block.head.ident, code!(::contract_runtime::StandIn));
    if let Some(keyword) = &head.unsafety {
        return Err(refuse(name, keyword, "it is `unsafe` to implement"));
    }
    let plain = header(head, &own, None);
    let mut home = Home::of_impl(&syn::parse2(quote!(#plain {}))?, Vec::new())?;
    let observers = || methods.iter().filter(|method| method.observes());
    home.title = name.unraw().to_string();
    home.stands_in = true;
    home.methods = methods.iter().map(|method| method.function.sig.ident.clone()).collect();
    home.observers = observers().map(|method| method.function.sig.ident.clone()).collect();
    let getters: Vec<&Function> = observers().filter(|method| method.pure).map(|method| &method.sugared).collect();
    let mut instance = Instance::new(&home, Vec::new(), Vec::new(), &[]);
    let mut output = Output { members: associated_items(block, chosen, &mut instance)?, ..Output::default() };
    for method in methods {
        if build != Build::Plain && method.function.sig.receiver().is_some() {
            output.members.extend([
                only(&method.function.attrs, &["cfg"]),
                define_hook(&home.title, &method.function.sig.ident, true),
            ]);
        }
        if !method.is_answered(name)? {
            continue;
        }
        let attrs = syn::Attribute::parse_outer.parse2(only(&method.function.attrs, &["cfg", "allow"]))?;
        let mut function = Function { attrs, body: None, ..method.function.clone() };
        without_body(&mut function, "`StandIn` answers only within a generated test");
        let contracts = if build == Build::Plain { &[] } else { &method.contracts[..] };
        let procedure = Procedure { getters: Some(getters.clone()), ..answered(function, contracts, &home, build)? };
        output.add_own(&Method { procedure, marked: true, contracts: Vec::new() })?;
    }
    let supertraits = head.supertraits.to_token_stream();
    let unmet = refuse(name, name, &format!("it asks for `{}`, and `StandIn` is not that", text(&supertraits)));
    let unmet = format!("{unmet}, or put `#[requires]` on the supertrait too");
    let fitting = (!supertraits.is_empty()).then(|| instance.fitting(name, &supertraits, false, &unmet)).into_iter();
    // With this bound, the constant's is the only error. The binder keeps the compiler from trying it at once.
    let met = (!supertraits.is_empty() && !methods.iter().any(|method| has_word(&method.function.sig.output, "Self")))
        .then(|| code!(for<'__any> #own: #supertraits));
    let objects = super::objects::pointers(block);
    let (Output { members, beside }, header, aliases, quiet) =
        (output, header(head, &own, met), instance.aliases(), quiet());
    Ok(
        code!(#quiet const _: () = { #aliases #(const _: ::core::option::Option<#fitting> = ::core::option::Option::None;)* #header { #members } #beside #objects };),
    )
}

/// A declaration that is answered from its contract. It has been given a body that panics.
pub fn answered<'a>(mut function: Function, contracts: &[Mark], home: &'a Home, build: Build) -> Result<Procedure<'a>> {
    let mut sugared = Function { body: None, ..function.clone() };
    let is_lazy = resugar(&mut sugared).is_some_and(|desugared| desugared.is_lazy);
    if let (true, Some(body)) = (types::has_impl(&function.sig.output), function.body.clone()) {
        with_body(&mut function, if is_lazy { code!(async move #body) } else { code!(::core::future::ready(#body)) });
    }
    // An answer that is ready at once lies in the future, which may have to be `Send`.
    let ty = &sugared.sig.output;
    let is_unsendable = has_word(ty, "Rc") || has_word(ty, "dyn") && !has_word(ty, "Send");
    let new = if !is_lazy && is_unsendable && contracts.is_empty() { Procedure::as_written } else { Procedure::new };
    let mut procedure = new(function, contracts, home, build)?;
    procedure.bodiless = true;
    procedure.desugared.iter_mut().for_each(|desugared| desugared.is_lazy = is_lazy);
    Ok(procedure)
}

fn header(head: &ItemTrait, own: &TokenStream, met: Option<TokenStream>) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&head.ident, head.generics.split_for_impl());
    let drawn = head.generics.type_params().map(|ty| &ty.ident).filter(|_| cfg!(feature = "std"));
    let bounds = bounds.iter().flat_map(|bounds| &bounds.predicates);
    code! {
        impl #parameters #name #arguments for #own
        where #(#bounds,)* #(#drawn: ::contract_runtime::Enumerate + ::core::fmt::Debug + 'static,)* #met
    }
}

/// A value for each associated type and constant.
fn associated_items(block: &Block<ItemTrait>, chosen: &Given, instance: &mut Instance<'_>) -> Result<TokenStream> {
    let (name, mut items, mut known) = (&block.head.ident, TokenStream::new(), Vec::new());
    let given = |item: &Ident| chosen.iter().find(|(name, _)| name == item).map(|(_, value)| value.to_token_stream());
    for member in &block.members {
        let Member::Other(attrs, tokens) = member else { continue };
        let conditions = only(attrs, &["cfg"]);
        match syn::parse2(tokens.clone()) {
            Ok(TraitItem::Type(ty)) if !home::names(&ty.generics).is_empty() => {
                return Err(refuse(name, &ty.generics, &format!("`{}` is generic", ty.ident)));
            }
            Ok(TraitItem::Type(syn::TraitItemType { ident, bounds, generics, .. })) => {
                let (own, predicates) = (types::lifetimes(&generics), &generics.where_clause);
                let bounds = Punctuated::<syn::TypeParamBound, syn::Token![+]>::parse_terminated
                    .parse2(types::without_lifetimes(bounds, &own, &quote!('static)))?;
                let value = given(&ident).unwrap_or_else(|| instance.default_for(&ident, &trait_bounds(&bounds)).0);
                items.extend(quote!(#conditions type #ident #generics = #value #predicates;));
                known.push(ident);
            }
            Ok(TraitItem::Const(syn::TraitItemConst { ident, ty, default, .. })) => {
                if given(&ident).is_none() && default.is_none() {
                    let message = format!(
                        "`StandIn` needs a value for `{ident}`: add `#[contract(with({ident} = ..))]` to the trait, \
                         or write `#[contract] trait {name}`"
                    );
                    return Err(Error::new(ident.span(), message));
                }
                items.extend(given(&ident).map(|value| quote!(#conditions const #ident: #ty = #value;)));
                known.push(ident);
            }
            _ => {}
        }
    }
    match chosen.iter().find(|(item, _)| !known.contains(item)) {
        Some((item, _)) => {
            let message = format!("`{item}` is not an associated type or constant of `{name}`; `with` sets only those");
            Err(Error::new(item.span(), message))
        }
        None => Ok(items),
    }
}
