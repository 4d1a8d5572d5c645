//! Markers: the hidden modules by which requirements find their providers at compile time.

use crate::emit::runtime;
use crate::syntax::tokens::hidden;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::Visibility;

pub use crate::emit::lookup::{REQUIREMENT, look_up, name, split};

pub const PROVIDER: &str = "provider";

/// The module that `compose!` makes. Its name is what a user reads when it is not there.
pub const COMPOSED: &str = "__compose_is_missing";

/// The same visibility, written one module further in.
pub fn from_within(vis: &Visibility) -> TokenStream {
    let Visibility::Restricted(restricted) = vis else {
        return if matches!(vis, Visibility::Inherited) { code!(pub(super)) } else { code!(pub) };
    };
    let rest = restricted.path.segments.iter().skip(1);
    match restricted.path.segments.first().map(|first| first.ident.to_string()).as_deref() {
        Some("self") => code!(pub(in super #(::#rest)*)),
        Some("super") => code!(pub(in super::super #(::#rest)*)),
        _ => vis.to_token_stream(),
    }
}

/// The marker of `function`. In a build with stand-ins, `checked` names its twin and its description.
pub fn marker(kind: &str, function: &Ident, vis: &Visibility, checked: Option<(&Ident, &Ident)>) -> TokenStream {
    let (inner, runtime, twin) = (from_within(vis), runtime(), checked.map_or(function, |(twin, _)| twin));
    let description =
        checked.map_or_else(|| code!(#runtime::None), |(_, description)| code!(#runtime::Some(&super::#description)));
    let procedure = cfg!(feature = "std").then(
        || code!(#[inline] pub fn procedure() -> #runtime::Option<&'static #runtime::Procedure> { #description }),
    );
    wrap(
        kind,
        function,
        vis,
        &code!(#inner use super::{#function as call, #twin as twin}; #procedure pub const REEXPORTED: ::core::primitive::bool = false;),
    )
}

pub fn wrap(kind: &str, function: &Ident, vis: &Visibility, contents: &TokenStream) -> TokenStream {
    let name = name(kind, function);
    code! {
        #[doc(hidden)]
        #[allow(dead_code, unused_imports, deprecated, unreachable_pub, clippy::all, clippy::pedantic)]
        #vis mod #name {
            pub const MARKER: &::core::primitive::str = ::core::module_path!();
            #contents
        }
        #[allow(unused_imports, clippy::wildcard_imports)]
        use ::contract_runtime::__private::uncomposed::*;
    }
}

/// Lists a procedure in its module's interface, for `check!`.
pub fn entry(name: &str, side: &str, procedure: &TokenStream) -> TokenStream {
    let (runtime, side) = (runtime(), hidden(side));
    code! {
        #runtime::submit! {
            #runtime::Entry { module: ::core::module_path!(), name: #name, side: #runtime::Offer::#side, procedure: || #procedure }
        }
    }
}
