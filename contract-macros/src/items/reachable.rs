//! `#[contract(reachable)]`: a type's values are those that its contracted constructors and methods reach.

use super::derive::complete;
use crate::emit::instance::combinations;
use crate::emit::{imports, quiet};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::model::parameter::Parameter;
use crate::model::parameter::Passing;
use crate::syntax::marks::Build;
use crate::syntax::sources::Sources;
use crate::syntax::text::text;
use crate::syntax::tokens::has_word;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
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
    let usable = || methods.iter().filter(|method| !method.is_trusted() && !method.is_untested());
    let constructors: Vec<_> = usable().filter(|method| constructs(method)).collect();
    // Replay tokens hold positions in this list, so `&mut self` methods stay first.
    let mut steps: Vec<_> =
        usable().flat_map(|method| ways(method).into_iter().map(move |way| (method, way))).collect();
    steps.sort_by_key(|(method, way)| (method.parameters[0].passing != Passing::Mutable, *way == Way::Gives));
    let has_others = || {
        home.generics.params.is_empty()
            && ["Default", "FromStr", ">"]
                .iter()
                .any(|last| Sources::around(keyword.span()).has(&format!("{last} for {}", home.title)))
    };
    let Some(own) = home.own_type().filter(|_| !constructors.is_empty() || has_others()) else {
        return Err(Error::new(
            keyword.span(),
            "`reachable` needs a constructor in this block: put `#[contract]` on a function that returns `Self`",
        ));
    };
    // Every call must compile, so what one method asks of the block's parameters is asked for all values.
    let asked: Vec<_> =
        constructors.iter().copied().chain(steps.iter().map(|(method, _)| *method)).flat_map(bounds_on_block).collect();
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
        let constructors =
            constructors.iter().map(|method| constructor(method, &method.operation(given, generic, None)));
        let steps = steps.iter().map(|(method, way)| step(method, *way, &method.operation(given, generic, None)));
        // Without judges there is no way to know which calls are allowed.
        let body = if build == Build::Plain {
            code!(::core::option::Option::None)
        } else {
            code!(#imports __c::reachable(source, &[#(#constructors),*], &[#(#steps),*]))
        };
        let gaps = cfg!(feature = "std").then(complete);
        code!(#quiet const _: () = { #aliases #[automatically_derived] #header {
            #gaps
            #[inline]
                fn enumerate(source: &mut ::contract_runtime::Source) -> ::core::option::Option<Self> { #body }
            }
        };)
    };
    Ok(combinations(home, &[]).iter().map(implementation).collect())
}

/// How a method leads to another value.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Changes,
    Gives,
}

fn constructs(method: &Procedure<'_>) -> bool {
    let takes_own = method.parameters.iter().any(|it| has_word(&it.ty, "Self") || is_own(it.referent(), method.home));
    !takes_own && yields(method).is_some()
}

/// The type of the `Rc` or the `Arc` that is the receiver.
fn counted(receiver: &Parameter) -> Option<TokenStream> {
    let pointer = types::last_segment(receiver.referent()).filter(|last| last.ident == "Rc" || last.ident == "Arc")?;
    Some(if pointer.ident == "Rc" { code!(::std::rc::Rc) } else { code!(::std::sync::Arc) })
}

fn ways(method: &Procedure<'_>) -> Vec<Way> {
    let Some(receiver) = method.parameters.first().filter(|first| first.is_receiver()) else { return Vec::new() };
    let is_bare = is_own(receiver.referent(), method.home);
    let is_frozen = || {
        method.contract.common.pure.is_some()
            || Sources::around(method.function.sig.ident.span()).is_frozen(&method.home.title)
    };
    let changes = match receiver.passing {
        Passing::Mutable => is_bare,
        Passing::Copied if is_bare => !is_frozen() || method.home.implemented().is_some(),
        _ => counted(receiver).is_some() && !is_frozen(),
    };
    let gives = yields(method).is_some() && (is_bare || types::is_named(&receiver.ty, &["Box"]));
    [(changes, Way::Changes), (gives, Way::Gives)]
        .into_iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, way)| way)
        .collect()
}

/// A closure that makes `call`, and gives the new value.
fn constructor(method: &Procedure<'_>, call: &TokenStream) -> TokenStream {
    let (conditions, value) = (method.conditions(), yields(method));
    code!(#conditions |operation| { #call #value })
}

/// A closure that makes `call` on the value so far.
fn step(method: &Procedure<'_>, way: Way, call: &TokenStream) -> TokenStream {
    let (conditions, receiver) = (method.conditions(), &method.parameters[0]);
    let this = &receiver.variable;
    if let Some(pointer) = counted(receiver) {
        let lent = if receiver.passing == Passing::Copied { code!(&shared) } else { code!(#pointer::clone(&shared)) };
        return code!(#conditions |operation, value| {
            let shared = #pointer::new(value.take()?);
            { let #this = #lent; #call }
            *value = #pointer::into_inner(shared);
            __c::Some(())
        });
    }
    let taken = match receiver.passing {
        Passing::Mutable => code!(value.as_mut()?),
        Passing::Copied => code!(value.as_ref()?),
        _ if types::is_named(&receiver.ty, &["Box"]) => code!(__c::Box::new(value.take()?)),
        _ => code!(value.take()?),
    };
    match yields(method).filter(|_| way == Way::Gives) {
        Some(given) => code!(#conditions |operation, value| {
            let next = { let #this = #taken; #call #given };
            *value = __c::Some(next?);
            __c::Some(())
        }),
        None => code!(#conditions |operation, value| { let #this = #taken; #call __c::Some(()) }),
    }
}

/// Offers a method of another block to the type's `reachable`, if the crate has any. `outer` is as for an operation.
pub fn offer(method: &Procedure<'_>, outer: Option<&[TokenStream; 2]>) -> Option<TokenStream> {
    let (home, own) = (
        method.home,
        method.home.own_type().filter(|own| types::last_segment(own).is_some() && !types::is_unsized(own))?,
    );
    let is_usable =
        method.build != Build::Plain && !method.is_trusted() && !method.is_untested() && !method.is_generic();
    if !(is_usable
        && home.generics.params.is_empty()
        && Sources::around(method.function.sig.ident.span()).has("reachable"))
    {
        return None;
    }
    let call = method.operation(&Vec::new(), false, outer);
    let constructor = constructs(method).then(|| constructor(method, &call)).into_iter();
    let steps = ways(method).into_iter().map(|way| step(method, way, &call));
    let (conditions, quiet, imports, label) = (method.conditions(), quiet(), imports(), method.label());
    Some(code!(#conditions #quiet const _: () = {
        #imports
        __c::submit! {
            static __c::Reaching = __c::Reaching {
                name: ::core::concat!(::core::module_path!(), "::", #label),
                offer: |steps| { #(steps.constructor::<#own>(#constructor);)* #(steps.method::<#own>(#steps);)* },
            }
        }
    };))
}
