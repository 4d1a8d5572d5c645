//! Compares a function with a declared signature, so that a mismatch is an error in our words.

use crate::syntax::text::text;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use syn::{FnArg, ReturnType, Signature, Type, Visibility};

pub fn parameter_types(sig: &Signature) -> Vec<&Type> {
    sig.inputs
        .iter()
        .filter_map(|input| if let FnArg::Typed(typed) = input { Some(&*typed.ty) } else { None })
        .collect()
}

/// Whether no `Fn` bound can say what the signature does, so that only a function pointer will do.
pub fn needs_pointer(sig: &Signature) -> bool {
    let never = matches!(&sig.output, ReturnType::Type(_, ty) if matches!(types::peel(ty), Type::Never(_)));
    sig.asyncness.is_none() && (never || sig.abi.is_some() || matches!(sig.safety, syn::Safety::Unsafe(_)))
}

pub fn bound(sig: &Signature) -> TokenStream {
    let (types, output) = (parameter_types(sig), &sig.output);
    let callable = if sig.asyncness.is_some() { code!(AsyncFn) } else { code!(Fn) };
    code!(::core::ops::#callable(#(#types),*) #output)
}

/// A trait `name<lifetimes.., Way>` of the functions that fit `sig`, which is `declared`: required or specified.
pub fn declare(vis: &Visibility, name: &Ident, sig: &Signature, declared: &str) -> TokenStream {
    let types: Vec<String> = parameter_types(sig).iter().map(text).collect();
    let written = format!("{} fn({}) {}", text(sig.asyncness), types.join(", "), text(&sig.output));
    let message = format!(
        "interface mismatch: `{}` is {declared} as `{}`, but its provider is `{{Self}}`",
        sig.ident,
        written.trim().replace('{', "{{").replace('}', "}}")
    );
    let (bound, lifetimes): (_, Vec<_>) = (bound(sig), sig.generics.lifetimes().map(|own| &own.lifetime).collect());
    // No function fits the second `impl`. With only one, the compiler would report that one's bound instead.
    code! {
        #[doc(hidden)]
        #[diagnostic::on_unimplemented(
            message = #message,
            label = "the signatures differ",
            note = "give both the same parameter and result types",
        )]
        #vis trait #name<#(#lifetimes,)* __Way>: #bound {}
        #[diagnostic::do_not_recommend]
        impl<#(#lifetimes,)* __F: #bound> #name<#(#lifetimes,)* ()> for __F {}
        #[diagnostic::do_not_recommend]
        impl<#(#lifetimes,)* __F: ::core::iter::Iterator + #bound> #name<#(#lifetimes,)* ((),)> for __F {}
    }
}
