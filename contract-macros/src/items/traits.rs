//! `#[contract] trait` and `#[requires] trait`.

use super::implementation::with_lints;
use super::implementation::{Output, member_marks};
use super::marked::Marked;
use super::provided::Declared;
use super::stand_in;
use crate::emit::counters::define_hook;
use crate::emit::description::Extras;
use crate::emit::instance::combinations;
use crate::emit::{imports, quiet};
use crate::emit::{joined, runtime};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::syntax::contract::{Value, clauses};
use crate::syntax::item::Function;
use crate::syntax::item::{Block, Member};
use crate::syntax::marks::{Build, Mark};
use crate::syntax::outline::Outline;
use crate::syntax::text::place;
use crate::syntax::tokens::has_word;
use crate::syntax::tokens::hidden;
use crate::syntax::tokens::{is_punct, list, regroup};
use crate::syntax::types;
use proc_macro2::TokenTree;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::hash::{Hash, Hasher};
use syn::ext::IdentExt;
use syn::{ItemTrait, Result};

pub fn expand(marked: &Marked, block: Block<ItemTrait>) -> Result<TokenStream> {
    let (marks, head, mut home) = (&marked.marks, &block.head, Home::of_trait(&block.head));
    if let Some(provides) = &marks.provides {
        return Err(provides.error(
            "`#[provides]` goes on an `impl` of the trait; on the trait itself, write `#[contract]` or `#[requires]`",
        ));
    }
    marks.requires.iter().try_for_each(Mark::expect_bare)?;
    let mut chosen = Vec::new();
    for clause in marks.contracts.iter().map(clauses).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
        match clause.value {
            Value::Instance(instance) if clause.keyword == "with" && marks.requires.is_some() && chosen.is_empty() => {
                chosen = instance
            }
            Value::Expression(path) if clause.keyword == "runtime" => home.runtime = Some(*path),
            _ => {
                let allowed = "only `runtime`, and one `with(Error = ..)`, beside `#[requires]`, for the associated types of `StandIn`";
                return Err(clause.misplaced("a trait", allowed));
            }
        }
    }
    let (mut output, mut declared, mut methods) = (Output::default(), Vec::new(), Vec::new());
    let is_checked = marked.build != Build::Plain;
    let getters = if is_checked { getters(&block, &home, marked.build) } else { Vec::new() };
    (home.is_required, home.has_getters) = (marks.requires.is_some(), !getters.is_empty());
    let counts = is_checked && (home.is_required || has_word(&marked.item, "calls"));
    let mut is_watched = false;
    for mut member in block.members.clone() {
        let contracts = member_marks(&mut member, "the trait")?.contracts;
        let Member::Function(mut function) = member else {
            member.to_tokens(&mut output.members);
            continue;
        };
        if marks.requires.is_some() && marked.build != Build::Plain {
            announce_default(&mut function);
        }
        let procedure = Procedure::new((*function).clone(), &contracts, &home, marked.build)?;
        if !contracts.is_empty() {
            procedure.check_safety()?;
            let needs_self = procedure.parameters.iter().any(|parameter| {
                types::is_named(parameter.referent(), &["Self"]) && procedure.contract.lists(parameter).next().is_none()
            });
            declared.push(Declared {
                conditions: procedure.conditions(),
                name: function.sig.ident.clone(),
                trusted: procedure.is_trusted(),
                needs_self,
                untested: procedure.is_untested(),
                is_async: procedure.is_async(),
            });
        }
        if contracts.is_empty() || marked.build == Build::Plain {
            output.add_plain(&procedure)
        } else {
            add_method(&procedure, &mut output)
        }
        is_watched |= !contracts.is_empty() && procedure.is_watched();
        if counts && procedure.has_receiver() {
            output.members.extend([procedure.conditions(), define_hook(&home.title, &function.sig.ident, false)]);
        }
        methods.push(stand_in::Declaration {
            function: *function,
            sugared: procedure.function.clone(),
            contracts,
            pure: procedure.contract.pure_cases() != 0,
        });
    }
    output.members.extend(is_watched.then(|| {
        let (quiet, imports, runtime) = (quiet(), imports(), runtime());
        code!(#quiet fn __contract_getters() -> #runtime::Vec<#runtime::Getter<Self>> where Self: ::core::marker::Sized {
            #imports
            let getters: &[__c::Getter<Self>] = &[#(#getters),*];
            getters.to_vec()
        })
    }));
    let has_variant = || Outline::around(head.ident.span()).is_some_and(|file| file.has_variant(&home.title));
    let stand_in = marks
        .requires
        .as_ref()
        .filter(|_| !has_variant())
        .map(|_| stand_in::expand(&block, &methods, &chosen, marked.build))
        .transpose()?;
    let callback = callback(head, &TokenStream::new(), Some(&declared[..]).filter(|_| marked.build != Build::Plain));
    let introduction =
        "In a check, `StandIn` implements this trait with every behaviour that the contracts of its methods allow.";
    let docs = marks.requires.as_ref().map(|_| crate::emit::docs::section(introduction, []));
    let (attrs, whole, beside) = (&marked.attrs, block.with(output.members), output.beside);
    let beside = with_lints(attrs, quote!(#beside #stand_in));
    Ok(quote!(#(#attrs)* #docs #whole #beside #callback))
}

/// A closure for each `pure` method that a check can call on any `&Self`.
fn getters(block: &Block<ItemTrait>, home: &Home, build: Build) -> Vec<TokenStream> {
    let getter = |mut member: Member| {
        let contracts = member_marks(&mut member, "the trait").ok()?.contracts;
        let Member::Function(function) = member else { return None };
        let getter = Procedure::new(*function, &contracts, home, build).ok()?;
        let generics = &getter.function.sig.generics;
        let is_plain =
            generics.params.is_empty() && generics.where_clause.is_none() && !types::has_impl(&getter.function.sig);
        (getter.contract.pure_cases() != 0
            && getter.shares_receiver()
            && is_plain
            && !getter.is_trusted()
            && getter.is_safe_to_drive())
        .then(|| {
            let (conditions, this, call) =
                (getter.conditions(), &getter.parameters[0].variable, getter.operation(&Vec::new(), true, None));
            code!(#conditions |operation, #this| { #call __c::Some(()) })
        })
    };
    block.members.iter().cloned().filter_map(getter).collect()
}

/// Makes a default body tell the engine when it runs for `StandIn`.
fn announce_default(function: &mut Function) {
    let Some(TokenTree::Group(body)) = &function.body else { return };
    let mut statements = list(body.stream());
    // Inner attributes stay first.
    let is_inner = |tokens: &&[TokenTree]| is_punct(tokens.first(), '#') && is_punct(tokens.get(1), '!');
    let start = 3 * statements.chunks(3).take_while(is_inner).count();
    statements.splice(start..start, code!(::contract_runtime::__private::default_body::<Self>();));
    function.body = Some(regroup(body, statements.into_iter().collect()));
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
    let (function, runtime, description) = (&procedure.written(), runtime(), procedure.description());

    let real = if function.body.is_some() { procedure.path_of("body") } else { procedure.own_path() };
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
        .map(|given| procedure.driver(given, true, None));
    let instances = drivers.map(|driver| procedure.instance_expression(&driver));
    let sized = |part, returns: TokenStream, body| {
        let name = procedure.item(part);
        (procedure.quiet_attributes(), code!(fn #name() -> #returns where Self: ::core::marker::Sized), body)
    };
    // An unsized type cannot call the others, and without a receiver the trait could have no objects.
    let (describe, described) = (procedure.item("describe"), code!(&'static #runtime::Procedure));
    let access = [
        (procedure.quiet_attributes(), code!(fn #describe(&self) -> #described), code!({ &#description })),
        sized("procedure", described, code!({ &#description })),
        sized(
            "instances",
            code!(#runtime::Vec<#runtime::Instance>),
            code!({ use #runtime as __c; __c::Vec::from([#(const #instances),*]) }),
        ),
    ];
    output.members.extend(joined(
        &procedure.body().into_iter().chain([procedure.judge(), inner]).chain(access).collect::<Vec<_>>(),
    ));
    output.beside.extend(procedure.describe(&Extras::default()));
}
