//! The procedural macros of `contract-runtime`. Depend on that crate, which documents them.
//!
//! They work in stages: `syntax` parses, `clause` reads expressions, `model` puts a function and its contract
//! together and rejects what is wrong, `emit` writes the parts of one procedure, and `items` expands whole items.

#![deny(unsafe_code)]

/// `quote!`, with locals that the user's code cannot see.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod clause;
mod emit;
mod items;
mod model;
#[cfg(test)]
mod snapshots;
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// States what a function assumes and guarantees, or what holds of a type.
///
/// It also stands on `impl` blocks and traits whose methods have contracts, and makes an inline module a specification.
#[proc_macro_attribute]
pub fn contract(arguments: TokenStream, item: TokenStream) -> TokenStream {
    syntax::marks::defer("contract", arguments.into(), item.into()).into()
}

/// Offers a function to other components, or holds an `impl` to its trait's contract.
#[proc_macro_attribute]
pub fn provides(arguments: TokenStream, item: TokenStream) -> TokenStream {
    syntax::marks::defer("provides", arguments.into(), item.into()).into()
}

/// Declares a function or a trait that this component needs. In a check, a stand-in answers its calls.
#[proc_macro_attribute]
pub fn requires(arguments: TokenStream, item: TokenStream) -> TokenStream {
    syntax::marks::defer("requires", arguments.into(), item.into()).into()
}

/// Other contract tools have this attribute, so it exists to say what to write here.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn ensures(arguments: TokenStream, item: TokenStream) -> TokenStream {
    syntax::marks::defer("ensures", arguments.into(), item.into()).into()
}

/// Binds the requirements of the listed child modules to what those modules, and this one, provide.
#[proc_macro]
pub fn compose(input: TokenStream) -> TokenStream {
    items::or_error(items::compose::expand(input.into())).into()
}

/// Makes a test of a statement about modules: `check!(label: a * b refines spec)`, or `implements`, or `hosts`.
#[proc_macro]
pub fn check(input: TokenStream) -> TokenStream {
    items::or_error(items::statement::expand(input.into())).into()
}

/// In a test, the finite relation from a function's inputs to its outcomes, or with `contract`, to those it allows.
///
/// | Form | Value, from `contract_runtime::theory` |
/// |---|---|
/// | `denotation!(evens::even)` | The `Relation` of the body. |
/// | `denotation!(contract evens::even)` | The `Relation` of its contract. |
/// | `denotation!(mod evens)` | The module as a `Component`. |
/// | `denotation!(contract mod evens)` | The module's `Contract`. |
///
/// The inputs are those that `inputs` lists, if it names every parameter, and otherwise the 32 smallest that meet
/// `pre`.
#[proc_macro]
pub fn denotation(input: TokenStream) -> TokenStream {
    items::or_error(items::denotation::expand(input.into())).into()
}

/// Lets checks try the values of a struct or an enum. `#[enumerate(values = ..)]` narrows a field.
#[proc_macro_derive(Enumerate, attributes(enumerate))]
pub fn derive_enumerate(input: TokenStream) -> TokenStream {
    items::or_error(items::derive::expand(input.into())).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn __expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    items::expand(arguments.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __provided_impl(input: TokenStream) -> TokenStream {
    items::or_error(items::provided::resume(input.into())).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __covers(input: TokenStream) -> TokenStream {
    items::or_error(items::statement::covers(input.into())).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __manual(input: TokenStream) -> TokenStream {
    items::or_error(items::manual::expand(input.into())).into()
}
