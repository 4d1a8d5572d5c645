//! Tokens that all generated code has in common.

use proc_macro2::TokenStream;
use quote::quote;

/// A generated function: its attributes, its signature and its body.
pub type Generated = (TokenStream, TokenStream, TokenStream);

pub fn joined(functions: &[Generated]) -> TokenStream {
    functions.iter().map(|(attrs, signature, body)| quote!(#attrs #signature #body)).collect()
}

pub fn runtime() -> TokenStream {
    code!(::contract_runtime::__private)
}

/// Starts a generated block.
pub fn imports() -> TokenStream {
    code!(
        use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    )
}

/// Starts one that has no `old`.
pub fn bare_imports() -> TokenStream {
    code!(
        use ::contract_runtime::__private as __c;
    )
}

/// Keeps lints off the copies of the user's tokens. Each entry could clash with a `forbid`, as `unused` would with
/// the popular `unused_must_use`.
pub fn quiet() -> TokenStream {
    const LINTS: &str = "dead_code, deprecated, unreachable_code, unused_imports, unused_parens, unused_braces, \
        unused_variables, unused_assignments, unused_mut, unused_unsafe, clippy::all, clippy::pedantic";
    let lints = lexed(LINTS);
    code!(#[doc(hidden)] #[allow(#lints)])
}

/// The tokens of `text`. The compiler's own lexer is optimised, and a macro is not.
fn lexed(text: &str) -> TokenStream {
    let by_compiler = proc_macro::is_available().then(|| text.parse::<proc_macro::TokenStream>().ok()).flatten();
    by_compiler.map(TokenStream::from).or_else(|| text.parse().ok()).unwrap_or_default()
}

/// Panics with `message` as it is. In a constant, that fails the build at `span`.
pub fn refusal(message: &str, span: proc_macro2::Span) -> TokenStream {
    let message = message.replace('{', "{{").replace('}', "}}");
    quote::quote_spanned!(span=> ::core::panic!(#message))
}
