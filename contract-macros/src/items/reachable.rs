//! `#[contract(reachable)]`: a type's values are those that its contracted constructors and methods reach.

use super::derive::complete;
use crate::emit::instance::combinations;
use crate::emit::{imports, quiet};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::model::parameter::Passing;
use crate::syntax::marks::Build;
use crate::syntax::text::text;
use crate::syntax::tokens::has_word;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, Result, Type};

fn is_own(ty: &Type, home: &Home) -> bool {
    let name = |ty| types::last_segment(ty).map(|last| &last.ident);
    types::is_named(ty, &["Self"])
        || home.own_type().is_some_and(|own| {
            text(own) == text(ty) || home.generics.params.is_empty() && name(own).is_some() && name(own) == name(ty)
        })
}

/// How a function's result gives a value of the type, if it does.
fn yields(procedure: &Procedure<'_>) -> Option<TokenStream> {
    let (result, home) = (procedure.result_type(), procedure.home);
    let holds = |wrapper| types::inside(&result, &[wrapper]).is_some_and(|inner| is_own(inner, home));
    let forms = [
        (is_own(&result, home), code!(__c::Some(result))),
        (holds("Option"), code!(result)),
        (holds("Result"), code!(result.ok())),
    ];
    forms.into_iter().find(|(fits, _)| *fits).map(|(_, value)| value)
}

/// The predicates of a method that name none of its own generics, such as `where T: Copy`.
fn bounds_on_block(method: &Procedure<'_>) -> Vec<TokenStream> {
    let generics = &method.function.sig.generics;
    let lifetimes = generics.lifetimes().map(|parameter| parameter.lifetime.ident.to_string());
    let own: Vec<String> = crate::model::home::names(generics).into_iter().chain(lifetimes).collect();
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates).map(ToTokens::to_token_stream);
    predicates.filter(|predicate| !own.iter().any(|name| has_word(predicate, name))).collect()
}

pub fn expand(keyword: &Ident, home: &Home, methods: &[Procedure<'_>], build: Build) -> Result<TokenStream> {
    let usable = || methods.iter().filter(|method| !method.is_trusted());
    let takes_own = |method: &Procedure<'_>, skip| {
        method
            .parameters
            .iter()
            .skip(skip)
            .any(|parameter| has_word(&parameter.ty, "Self") || is_own(parameter.referent(), home))
    };
    let constructors: Vec<_> = usable().filter(|method| !takes_own(method, 0) && yields(method).is_some()).collect();
    let steps: Vec<_> =
        usable().filter(|method| method.has_receiver() && method.parameters[0].passing == Passing::Mutable).collect();
    let (Some(own), false) = (home.own_type(), constructors.is_empty()) else {
        return Err(Error::new(
            keyword.span(),
            "`reachable` needs a constructor in this block: put `#[contract]` on a function that returns `Self`",
        ));
    };
    // Every call must compile, so what one method asks of the block's parameters is asked for all values.
    let asked: Vec<_> = constructors.iter().chain(&steps).flat_map(|method| bounds_on_block(method)).collect();
    let (quiet, imports) = (quiet(), imports());
    let implementation = |given: &crate::model::contract::Instance| {
        let generic = home.instances.is_empty();
        let instance = crate::emit::instance::Instance::new(
            home,
            if generic { Vec::new() } else { vec![&home.generics] },
            given.clone(),
            &[],
        );
        let (parameters, _, bounds) = home.generics.split_for_impl();
        let (own, aliases, bounds) =
            (instance.concrete(own), instance.aliases(), bounds.iter().flat_map(|bounds| &bounds.predicates));
        let drawn = home.generics.type_params().map(|ty| &ty.ident).filter(|_| cfg!(feature = "std"));
        let header = match generic {
            true => {
                code! {
                    impl #parameters ::contract_runtime::Enumerate for #own where #(#bounds,)* #(#asked,)*
                    #(#drawn: ::contract_runtime::Enumerate + ::core::fmt::Debug,)*
                }
            }
            false => code!(impl ::contract_runtime::Enumerate for #own),
        };
        let call = |procedure: &&Procedure<'_>| step(procedure, generic, given);
        let (constructors, steps) = (constructors.iter().map(call), steps.iter().map(call));
        // Without judges there is no way to know which calls are allowed.
        let body = if build == Build::Plain {
            code!(::core::option::Option::None)
        } else {
            code!(#imports __c::reachable(source, &[#(#constructors),*], &[#(#steps),*]))
        };
        let gaps = cfg!(feature = "std").then(complete);
        code!(#quiet const _: () = { #aliases #header {
            #gaps
            #[inline]
                fn enumerate(source: &mut ::contract_runtime::Source) -> ::core::option::Option<Self> { #body }
            }
        };)
    };
    Ok(combinations(home, &[]).iter().map(implementation).collect())
}

/// A closure that draws one call's arguments and makes the call.
fn step(procedure: &Procedure<'_>, generic: bool, given: &crate::model::contract::Instance) -> TokenStream {
    let own = procedure.contract.instances.first().into_iter().flatten().cloned();
    let mut instance = procedure.instance(own.chain(given.iter().cloned()).collect(), generic);
    let receiver = procedure.parameters.first().filter(|first| first.is_receiver());
    let (draws, _) = procedure.draws(&mut instance, true, receiver);
    let drawing = draws.iter().map(|drawn| drawn.draw(procedure, true, &code!(return __c::None)));
    let arguments = procedure.arguments();
    let call =
        procedure.polled(procedure.call(&instance.concrete(&procedure.path_of("judge")), Some(code!(role)), arguments));
    let shown = procedure
        .parameters
        .iter()
        .filter(|parameter| !parameter.is_receiver())
        .map(|parameter| procedure.argument(parameter).shown());
    let (conditions, aliases, description, variable) = (
        procedure.conditions(),
        instance.aliases(),
        procedure.description(),
        receiver.iter().map(|receiver| &receiver.variable),
    );
    let value = yields(procedure).filter(|_| receiver.is_none()).unwrap_or_else(|| code!(__c::Some(())));
    let reach = procedure.bind_reach(&code!(__c::Reach::Portable));
    let closure = code!(|operation #(, #variable)*| {
        #aliases
        #reach
        let run = &mut operation.run;
        #(#drawing)*
        let role = operation.ready(&#description, &[#(#shown),*]);
        let result = #call?;
        #value
    });
    quote!(#conditions #closure)
}
