//! `#[contract] trait` and `#[requires] trait`.

use super::Marked;
use super::function::without_body;
use super::implementation::{Method, Output, member_marks};
use super::provided::Declared;
use crate::emit::description::Extras;
use crate::emit::instance::{Instance, combinations};
use crate::emit::{joined, quiet, runtime};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::syntax::contract::{Value, clauses};
use crate::syntax::item::{Block, Function, Member, only};
use crate::syntax::marks::{Build, Mark};
use crate::syntax::text::place;
use crate::syntax::tokens::{has_word, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::hash::{Hash, Hasher};
use syn::ext::IdentExt;
use syn::{Error, ItemTrait, Result};

pub fn expand(marked: &Marked, block: Block<ItemTrait>) -> Result<TokenStream> {
    let (marks, head, home) = (&marked.marks, &block.head, Home::of_trait(&block.head));
    if let Some(provides) = &marks.provides {
        return Err(provides.error(
            "`#[provides]` goes on an `impl` of the trait; on the trait itself, write `#[contract]` or `#[requires]`",
        ));
    }
    marks.requires.iter().try_for_each(Mark::expect_bare)?;
    let mut chosen = Vec::new();
    for clause in marks.contracts.iter().map(clauses).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
        match clause.value {
            Value::Instance(instance) if marks.requires.is_some() && chosen.is_empty() => chosen = instance,
            _ => return Err(clause.misplaced("a trait", "no clauses, but for one `with(Error = ..)` beside `#[requires]`, which sets the associated types of `StandIn`")),
        }
    }
    let (mut output, mut declared, mut methods) = (Output::default(), Vec::new(), Vec::new());
    for mut member in block.members.clone() {
        let contracts = member_marks(&mut member, "the trait")?.contracts;
        let Member::Function(function) = member else {
            member.to_tokens(&mut output.members);
            continue;
        };
        let procedure = Procedure::new((*function).clone(), &contracts, &home, marked.build)?;
        if !contracts.is_empty() {
            procedure.check_safety()?;
            let needs_self = procedure.parameters.iter().any(|parameter| {
                types::is_named(parameter.referent(), &["Self"]) && procedure.contract.domain(parameter).is_none()
            });
            declared.push(Declared {
                conditions: procedure.conditions(),
                name: function.sig.ident.clone(),
                trusted: procedure.is_trusted(),
                needs_self,
            });
        }
        if contracts.is_empty() || marked.build == Build::Plain {
            output.add_plain(&procedure)
        } else {
            add_method(&procedure, &mut output)
        }
        methods.push((*function, contracts, procedure.contract.common.pure.is_some()));
    }
    let stand_in = marks.requires.as_ref().map(|_| stand_in(&block, &methods, chosen, marked.build)).transpose()?;
    let callback = callback(head, &TokenStream::new(), Some(&declared[..]).filter(|_| marked.build != Build::Plain));
    let introduction =
        "In a check, `StandIn` implements this trait with every behaviour that the contracts of its methods allow.";
    let docs = marks.requires.as_ref().map(|_| crate::emit::docs::section(introduction, []));
    let (attrs, whole, beside) = (&marked.attrs, block.with(output.members), output.beside);
    Ok(quote!(#(#attrs)* #docs #whole #beside #callback #stand_in))
}

/// A name for a macro that is exported from the crate's root, which is the only way to let another crate see it.
pub fn exported_name(item: &Ident) -> Ident {
    static MADE: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
    let mut hasher = std::hash::DefaultHasher::new();
    // One line of a macro may make many items of one name, so the place alone is not enough.
    (place(item.span()), MADE.fetch_add(1, std::sync::atomic::Ordering::Relaxed)).hash(&mut hasher);
    hidden(&format!("__contract_{}_{:x}", item.unraw(), hasher.finish()))
}

/// The macro that has the trait's name, and tells an `impl` of its methods.
pub fn callback(head: &ItemTrait, attrs: &TokenStream, declared: Option<&[Declared]>) -> TokenStream {
    let (name, vis, exported) = (&head.ident, &head.vis, exported_name(&head.ident));
    let (list, export) = (
        declared.map(|declared| quote!([#(#declared)*])),
        matches!(vis, syn::Visibility::Public(_)).then(|| code!(#[macro_export])),
    );
    let name = Ident::new(&name.unraw().to_string(), Span::mixed_site());
    code! {
        #attrs #[doc(hidden)] #export #[allow(unused_macros, non_local_definitions)]
        macro_rules! #exported {
            ($($block:tt)*) => { ::contract_runtime::__private::provided_impl! { #list $($block)* } };
        }
        #attrs #[doc(hidden)] #[allow(unused_imports, clippy::single_component_path_imports)]
        #vis use #exported as #name;
    }
}

/// Adds a method's judge and drivers to the trait, where its clauses can name what they were written beside.
fn add_method(procedure: &Procedure<'_>, output: &mut Output) {
    let (function, runtime, description) = (&procedure.function, runtime(), procedure.description());
    let (name, generic) = (&function.sig.ident, procedure.turbofish());
    let real = if function.body.is_some() { procedure.path_of("body") } else { quote!(Self::#name #generic) };
    let real = procedure.awaited(procedure.permitted(procedure.call(&real, None, procedure.own_arguments())));
    let inner = (
        procedure.judge_attributes(),
        procedure.judge_signature(&procedure.item("inner"), code!(role)),
        code!({ #runtime::Some(#real) }),
    );
    output.members.extend(match function.body {
        Some(_) => procedure.wrapper("enter", &|arguments| procedure.call_own_judge(arguments)).into_token_stream(),
        None => function.to_token_stream(),
    });
    let drivers = combinations(procedure.home, &procedure.contract.instances)
        .into_iter()
        .map(|given| procedure.driver(given, true, &procedure.path_of("judge")));
    let instances = drivers.map(|driver| procedure.instance_expression(&driver));
    let sized = |part, returns: TokenStream, body| {
        let name = procedure.item(part);
        (procedure.quiet_attributes(), code!(fn #name() -> #returns where Self: ::core::marker::Sized), body)
    };
    let access = [
        sized("procedure", code!(&'static #runtime::Procedure), code!({ &#description })),
        sized("instances", code!(#runtime::Vec<#runtime::Instance>), code!({ #runtime::Vec::from([#(#instances),*]) })),
    ];
    output.members.extend(joined(
        &procedure.body().into_iter().chain([procedure.judge(), inner]).chain(access).collect::<Vec<_>>(),
    ));
    output.beside.extend(procedure.describe(&Extras::default()));
}

/// The implementation for `StandIn`: every required method, and every one with a contract, answers from its contract.
fn stand_in(
    block: &Block<ItemTrait>,
    methods: &[(Function, Vec<Mark>, bool)],
    chosen: crate::model::contract::Instance,
    build: Build,
) -> Result<TokenStream> {
    let (head, name) = (&block.head, &block.head.ident);
    let refuse = |tokens: &dyn ToTokens, why: &str| {
        Error::new_spanned(
            tokens,
            format!(
                "`{name}` can have no stand-in, because {why}; write `#[contract] trait {name}`, and check its users against an implementation with `with(T = ..)`"
            ),
        )
    };
    if let Some(keyword) = &head.unsafety {
        return Err(refuse(keyword, "it is `unsafe` to implement"));
    }
    let (parameters, arguments, bounds) = head.generics.split_for_impl();
    let extra = head.generics.type_params().map(|ty| &ty.ident).filter(|_| cfg!(feature = "std"));
    let bounds = bounds.iter().flat_map(|bounds| &bounds.predicates);
    let header = code!(impl #parameters #name #arguments for ::contract_runtime::StandIn where #(#bounds,)* #(#extra: ::contract_runtime::Enumerate + ::core::fmt::Debug,)*);
    let mut home = Home::of_impl(&syn::parse2(quote!(#header {}))?, Vec::new())?;
    home.title = name.unraw().to_string();
    let (mut output, mut instance, mut known) =
        (Output::default(), Instance::new(&home, Vec::new(), Vec::new(), &[]), Vec::new());
    for member in &block.members {
        let Member::Other(attrs, tokens) = member else { continue };
        let conditions = only(attrs, &["cfg"]);
        let given =
            |item: &Ident| chosen.iter().find(|(name, _)| name == item).map(|(_, value)| value.to_token_stream());
        match syn::parse2(tokens.clone()) {
            Ok(syn::TraitItem::Type(ty)) if !ty.generics.params.is_empty() => {
                return Err(refuse(&ty.generics, &format!("`{}` is generic", ty.ident)));
            }
            Ok(syn::TraitItem::Type(ty)) => {
                let (item, bounds) = (
                    &ty.ident,
                    ty.bounds.iter().filter_map(|bound| {
                        if let syn::TypeParamBound::Trait(bound) = bound {
                            bound.maybe.is_none().then(|| bound.clone())
                        } else {
                            None
                        }
                    }),
                );
                let value = given(item).unwrap_or_else(|| {
                    instance.default_for(&hidden(&format!("{name}{item}")), &bounds.collect::<Vec<_>>()).0
                });
                output.members.extend(quote!(#conditions type #item = #value;));
                known.push(item.to_string());
            }
            Ok(syn::TraitItem::Const(constant)) => {
                let (item, ty) = (&constant.ident, &constant.ty);
                match given(item) {
                    Some(value) => output.members.extend(quote!(#conditions const #item: #ty = #value;)),
                    None if constant.default.is_some() => {}
                    None => {
                        return Err(Error::new(
                            item.span(),
                            format!(
                                "`StandIn` needs a value for `{item}`: add `#[contract(with({item} = ..))]` to the trait, or write `#[contract] trait {name}`"
                            ),
                        ));
                    }
                }
                known.push(item.to_string());
            }
            _ => {}
        }
    }
    if let Some((item, _)) = chosen.iter().find(|(item, _)| !known.contains(&item.to_string())) {
        return Err(Error::new(
            item.span(),
            format!("`{item}` is not an associated type or constant of `{name}`; `with` on a trait sets only those"),
        ));
    }
    let is_getter = |(function, _, pure): &&(Function, _, bool)| {
        *pure && function.sig.receiver().is_some_and(|this| !has_word(this, "mut"))
    };
    let getters: Vec<&Function> = methods.iter().filter(is_getter).map(|(function, ..)| function).collect();
    for (function, contracts, _) in
        methods.iter().filter(|(function, contracts, _)| function.body.is_none() || !contracts.is_empty())
    {
        let sig = &function.sig;
        let generic = sig.generics.params.iter().any(|parameter| !matches!(parameter, syn::GenericParam::Lifetime(_)))
            || types::has_impl(&sig.inputs);
        match () {
            () if (generic || types::has_impl(&sig.output)) && function.body.is_some() => continue,
            () if generic => return Err(refuse(&sig.ident, &format!("`{}` is generic", sig.ident))),
            () if types::has_impl(&sig.output) => {
                return Err(refuse(&sig.ident, &format!("`{}` returns `impl Trait`", sig.ident)));
            }
            () => {}
        }
        let mut function = Function {
            attrs: syn::parse::Parser::parse2(syn::Attribute::parse_outer, only(&function.attrs, &["cfg", "allow"]))?,
            ..function.clone()
        };
        without_body(&mut function, "`StandIn` answers only within a generated test");
        let mut procedure =
            Procedure::new(function, if build == Build::Plain { &[] } else { contracts }, &home, build)?;
        (procedure.bodiless, procedure.getters) = (true, Some(getters.clone()));
        output.add_own(&Method { procedure, marked: true })?;
    }
    let (Output { members, beside }, aliases, quiet) = (output, instance.aliases, quiet());
    Ok(code!(#quiet const _: () = { #aliases #header { #members } #beside };))
}
