//! `denotation!(path::f)` and `denotation!(contract path::f)`

use proc_macro2::TokenStream;
use syn::Result;

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    Ok(input)
}
