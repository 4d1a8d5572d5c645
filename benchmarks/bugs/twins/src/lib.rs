//! Makes a faulty function and its corrected twin from one source.
//!
//! This is a procedural macro because the choice has to be made before `#[contract]` reads the body. Otherwise the
//! literals in the correction would be hints for finding the fault.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Expr, FnArg, Item, ItemFn, MetaList, MetaNameValue, Result, Token, Type};

/// Goes on a function with a `#[contract]`, or on a module that holds one such function and its helpers.
///
/// `fault!(wrong, right)` marks where the twins differ, and `#[twins(witness(..))]` gives the arguments of the
/// smallest known counterexample. For a function `f` the result is:
///
/// - `f::faulty::f` and `f::correct::f`, under the same contract;
/// - in each, a module `plain` with a copy that has no monitor, the witness test and the proptest tests.
#[proc_macro_attribute]
pub fn twins(witness: proc_macro::TokenStream, item: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(witness.into(), item.into()).unwrap_or_else(Error::into_compile_error).into()
}

fn expand(witness: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let witness = syn::parse2::<MetaList>(witness)?.tokens;
    let (name, faulty) = twin(item.clone(), true, &witness)?;
    let (_, correct) = twin(item, false, &witness)?;
    Ok(quote!(mod #name { mod faulty { #faulty } mod correct { #correct } }))
}

fn twin(item: TokenStream, faulty: bool, witness: &TokenStream) -> Result<(Ident, TokenStream)> {
    let item = rewrite(item, "fault", &mut |arguments| {
        let [wrong, right] = pair(arguments)?;
        Ok(if faulty { wrong } else { right }.into_token_stream())
    })?;
    let mut helpers = match syn::parse2(item)? {
        Item::Mod(module) => module.content.map(|(_, items)| items).unwrap_or_default(),
        function => vec![function],
    };
    let Some(Item::Fn(function)) = helpers.pop() else {
        return Err(Error::new(Span::call_site(), "the last item must be the function with the contract"));
    };
    let plain = plain(function.clone(), faulty, witness)?;
    let tokens = quote! {
        #[allow(unused_imports)]
        use super::super::*;
        #(#helpers)*
        #function
        mod plain {
            #[allow(unused_imports)]
            use super::*;
            #plain
        }
    };
    Ok((function.sig.ident, tokens))
}

/// Checks the same clauses without the product, so that witnesses and proptest do not depend on it.
fn plain(mut function: ItemFn, faulty: bool, witness: &TokenStream) -> Result<TokenStream> {
    let (mut pre, mut post, mut olds) = (Vec::new(), Vec::new(), Vec::new());
    for attribute in function.attrs.extract_if(.., |attribute| attribute.path().is_ident("contract")) {
        for clause in attribute.parse_args_with(Punctuated::<MetaNameValue, Token![,]>::parse_terminated)? {
            let condition = rewrite(clause.value.to_token_stream(), "implies", &mut |arguments| {
                let [premise, conclusion] = pair(arguments)?;
                Ok(quote!(if #premise { #conclusion } else { true }))
            })?;
            let condition = rewrite(condition, "old", &mut |value| {
                let name = format_ident!("old_{}", olds.len());
                olds.push(quote!(let #name = ::std::clone::Clone::clone(&(#value));));
                Ok(name.into_token_stream())
            })?;
            match clause.path.require_ident()?.to_string().as_str() {
                "pre" => pre.push(condition),
                "post" => post.push(condition),
                _ => return Err(Error::new_spanned(clause.path, "only `pre` and `post` are allowed: no hints")),
            }
        }
    }

    let (mut names, mut types, mut owned, mut lent) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let (mut values, mut changed) = (Vec::new(), Vec::new());
    for parameter in &function.sig.inputs {
        let FnArg::Typed(parameter) = parameter else { return Err(Error::new_spanned(parameter, "no methods")) };
        let (name, kind) = (&parameter.pat, &*parameter.ty);
        if let Type::Reference(reference) = kind {
            let (target, mutability) = (&reference.elem, &reference.mutability);
            owned.push(quote!(<#target as ::std::borrow::ToOwned>::Owned));
            lent.push(quote!(&#mutability #name));
            values.push(quote!((*#name)));
            changed.extend(mutability.is_some().then(|| quote!((*#name))));
        } else {
            owned.push(quote!(#kind));
            lent.push(quote!(#name));
            values.push(quote!(#name));
        }
        names.push(name);
        types.push(kind);
    }

    let name = &function.sig.ident;
    let labels = names.iter().map(|name| name.to_token_stream().to_string());
    Ok(quote! {
        #function

        fn verdict(#(#names: #types),*) -> crate::baseline::Verdict {
            #[allow(unused_imports)]
            use crate::baseline::{Unconstrained as _, Verdict};
            if !(#(#values.invariant())&&* #(&& (#pre))*) {
                return Verdict::Rejected;
            }
            #(#olds)*
            let result = #name(#(#names),*);
            if result.invariant() #(&& #changed.invariant())* #(&& (#post))* { Verdict::Kept } else { Verdict::Broken }
        }

        #[test]
        fn witness() {
            let show = |#(#names: #types),*| { #(println!("input: {} = {:?}", #labels, #names);)* };
            show(#witness);
            crate::baseline::witness(#faulty, || verdict(#witness));
        }

        #[allow(unused_mut)]
        fn search(cases: Option<u32>) {
            crate::baseline::search(cases, |(#(mut #names,)*): (#(#owned,)*)| verdict(#(#lent),*));
        }

        #[test]
        fn proptest_default() {
            search(None);
        }

        #[test]
        fn proptest_100000() {
            search(Some(100_000));
        }
    })
}

fn pair(arguments: TokenStream) -> Result<[Expr; 2]> {
    let parsed = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(arguments.clone())?;
    Vec::from_iter(parsed).try_into().map_err(|_| Error::new_spanned(arguments, "expected two expressions"))
}

/// Replaces each `name(..)` or `name!(..)`, innermost first.
fn rewrite(
    tokens: TokenStream,
    name: &str,
    replace: &mut dyn FnMut(TokenStream) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let mut output = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            output.push(token);
            continue;
        };
        let inside = rewrite(group.stream(), name, replace)?;
        let callee = match output.as_slice() {
            [.., TokenTree::Ident(ident)] if ident == name => Some(1),
            [.., TokenTree::Ident(ident), TokenTree::Punct(bang)] if ident == name && bang.as_char() == '!' => Some(2),
            _ => None,
        };
        let rewritten = if let Some(length) = callee {
            output.truncate(output.len() - length);
            Group::new(Delimiter::Parenthesis, replace(inside)?)
        } else {
            let mut rebuilt = Group::new(group.delimiter(), inside);
            rebuilt.set_span(group.span());
            rebuilt
        };
        output.push(rewritten.into());
    }
    Ok(output.into_iter().collect())
}
