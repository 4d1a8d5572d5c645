//! Sees the `async fn` in a function that returns a future, as macros such as `async_trait` write one.

use super::item::Function;
use super::tokens::{has_word, is_group, is_punct, is_word, list, rewrite};
use super::types;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    FnArg, GenericArgument, GenericParam, PathArguments, ReturnType, Signature, Type, TypeParamBound, WherePredicate,
};

/// How a function that is taken for an `async fn` was written.
#[derive(Clone)]
pub struct Desugared {
    pub sig: Signature,
    pub is_boxed: bool,
    /// The whole call can be put off until the future is polled, with no change to its types or its effects.
    pub is_lazy: bool,
}

/// A type of futures.
struct Future {
    output: Type,
    is_boxed: bool,
    /// It has no bound that an `async` block might not meet.
    is_plain: bool,
    /// The lifetime that bounds it. `None` if it holds every lifetime.
    lifetime: Option<String>,
}

fn future(ty: &Type) -> Option<Future> {
    if types::is_named(ty, &["BoxFuture", "LocalBoxFuture"]) {
        let last = types::last_segment(ty)?;
        let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
        let GenericArgument::Lifetime(lifetime) = list.args.first()? else { return None };
        let [output] = types::arguments(last)[..] else { return None };
        return Some(Future {
            output: output.clone(),
            is_boxed: true,
            is_plain: true,
            lifetime: Some(lifetime.ident.to_string()),
        });
    }
    let boxed = types::inside(ty, &["Pin"]).and_then(|pointer| types::inside(pointer, &["Box"]));
    let bounds = match (boxed, types::peel(ty)) {
        (Some(Type::TraitObject(object)), _) => &object.bounds,
        (None, Type::ImplTrait(opaque)) => &opaque.bounds,
        _ => return None,
    };
    let (mut is_plain, mut output, mut lifetime) = (true, None, boxed.map(|_| "static".to_owned()));
    for bound in bounds {
        match bound {
            TypeParamBound::Lifetime(own) => lifetime = Some(own.ident.to_string()),
            TypeParamBound::Trait(bound) => match bound.path.segments.last()? {
                last if last.ident == "Future" => {
                    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
                    let GenericArgument::AssocType(item) = list.args.first()? else { return None };
                    output = Some(item.ty.clone());
                }
                last if last.ident == "Send" => {}
                last if last.ident == "Sync" || last.ident == "Unpin" => is_plain = false,
                _ => return None,
            },
            _ => lifetime = lifetime.or(Some("static".to_owned())),
        }
    }
    Some(Future { output: output?, is_boxed: boxed.is_some(), is_plain, lifetime })
}

/// Makes `function` the `async fn` that it stands for, if it returns a future.
pub fn resugar(function: &mut Function) -> Option<Desugared> {
    let (sig, ReturnType::Type(_, ty)) = (&function.sig, &function.sig.output) else { return None };
    let Future { output, is_boxed, is_plain, lifetime } =
        future(ty).filter(|_| sig.asyncness.is_none() && sig.constness.is_none())?;
    let is_own = |name: &&String| {
        sig.generics.lifetimes().any(|own| own.lifetime.ident == name)
            && !types::lifetimes(&sig.inputs).contains(name)
            && !types::lifetimes(&output).contains(name)
    };
    let own = lifetime.as_ref().filter(is_own);
    let is_held = |input: &FnArg| own.is_some() || holds(input, lifetime.as_deref(), function.body.as_ref());
    let is_lazy = is_plain && function.body.as_ref().is_none_or(only_wraps) && sig.inputs.iter().all(is_held);
    let mut sugared = own.and_then(|own| without_lifetime(sig, own, &output)).unwrap_or_else(|| sig.clone());
    sugared.asyncness = Some(Default::default());
    sugared.output = if types::is_unit(&output) { ReturnType::Default } else { syn::parse_quote!(-> #output) };
    Some(Desugared { sig: std::mem::replace(&mut function.sig, sugared), is_boxed, is_lazy })
}

/// The same where only its trait tells that the result is a future.
pub fn resugar_any(function: &mut Function) -> Option<Desugared> {
    let (sig, ReturnType::Type(_, ty)) = (function.sig.clone(), &function.sig.output) else { return None };
    function.sig.output = syn::parse_quote!(-> <#ty as ::core::future::Future>::Output);
    function.sig.asyncness = Some(Default::default());
    Some(Desugared { sig, is_boxed: false, is_lazy: false })
}

/// Whether a future that is bounded by `lifetime` can hold this argument.
fn holds(input: &FnArg, lifetime: Option<&str>, body: Option<&TokenTree>) -> bool {
    let (name, is_owned) = match input {
        FnArg::Receiver(this) => ("self".to_owned(), !is_punct(list(this).first(), '&') && body.is_none()),
        FnArg::Typed(typed) => {
            let name = list(&typed.pat).last().map(ToString::to_string).unwrap_or_default();
            (name, types::is_standard(&typed.ty) && !types::shows_borrow(&typed.ty))
        }
    };
    let is_bounded = match lifetime {
        None => true,
        Some("_") => matches!(input, FnArg::Receiver(_)),
        Some(lifetime) => types::lifetimes(input).iter().any(|own| own == lifetime),
    };
    is_owned || body.map_or(is_bounded, |body| has_word(body, &name))
}

/// Whether a body is an `async` block, bare or boxed.
fn only_wraps(body: &TokenTree) -> bool {
    fn is_block(tokens: &[TokenTree]) -> bool {
        let is_path = |token: &TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ':');
        match tokens {
            [TokenTree::Group(group)] => is_block(&list(group.stream())),
            [block @ .., dot, name, _] if is_punct(Some(dot), '.') => {
                name.to_string().starts_with("boxed") && is_block(block)
            }
            [first, .., last] if is_word(Some(first), "async") => {
                tokens.len() <= 3 && is_group(Some(last), Delimiter::Brace)
            }
            [path @ .., name, argument] if is_word(Some(name), "pin") => {
                path.iter().all(is_path) && is_block(std::slice::from_ref(argument))
            }
            _ => false,
        }
    }
    is_block(std::slice::from_ref(body))
}

/// `sig` without the future's `own` lifetime, and without the names that others were given only to outlive it.
fn without_lifetime(sig: &Signature, own: &str, output: &Type) -> Option<Signature> {
    let mut sig = sig.clone();
    let is_other = |bound: &TypeParamBound| !matches!(bound, TypeParamBound::Lifetime(it) if it.ident == own);
    let keeps = |predicate: &mut WherePredicate| match predicate {
        WherePredicate::Lifetime(predicate) => {
            predicate.bounds = std::mem::take(&mut predicate.bounds).into_iter().filter(|it| it.ident != own).collect();
            !predicate.bounds.is_empty()
        }
        WherePredicate::Type(predicate) => {
            predicate.bounds = std::mem::take(&mut predicate.bounds).into_iter().filter(is_other).collect();
            !predicate.bounds.is_empty()
        }
        _ => true,
    };
    let mut predicates: Vec<_> = sig.generics.where_clause.take().into_iter().flat_map(|it| it.predicates).collect();
    predicates.retain_mut(keeps);
    sig.generics.where_clause = (!predicates.is_empty()).then(|| syn::parse_quote!(where #(#predicates),*));
    let (generics, inputs) = (&sig.generics, &sig.inputs);
    let used = types::lifetimes(quote!(#generics #inputs #output #(#predicates)*));
    let is_idle = |name: &String| {
        name == own
            || used.iter().filter(|other| *other == name).count() == 2 && types::lifetimes(inputs).contains(name)
    };
    let idle: Vec<String> = generics.lifetimes().map(|it| it.lifetime.ident.to_string()).filter(is_idle).collect();
    let is_kept =
        |it: &GenericParam| !matches!(it, GenericParam::Lifetime(it) if idle.contains(&it.lifetime.ident.to_string()));
    sig.generics.params = std::mem::take(&mut sig.generics.params).into_iter().filter(is_kept).collect();
    let elided = rewrite(sig.to_token_stream(), &mut |tokens, at| {
        let name = tokens.get(at + 1).filter(|_| is_punct(tokens.get(at), '\''))?.to_string();
        let is_borrow = at > 0 && is_punct(tokens.get(at - 1), '&');
        idle.contains(&name).then(|| (2, if is_borrow { TokenStream::new() } else { quote!('_) }))
    });
    // A bound such as `impl Trait + 'own` has lost its meaning.
    let bare = rewrite(elided, &mut |tokens, at| {
        let is_bound =
            is_punct(tokens.get(at), '+') && is_punct(tokens.get(at + 1), '\'') && is_word(tokens.get(at + 2), "_");
        is_bound.then(|| (3, TokenStream::new()))
    });
    syn::parse2(bare).ok()
}
