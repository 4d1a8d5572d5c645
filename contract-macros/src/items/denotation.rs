//! `denotation!(path::f)` and `denotation!(mod path)`, each also after `contract`

use super::marker::split;
use crate::emit::{quiet, runtime};
use crate::syntax::text::text;
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Path, Result, Token};

syn::custom_keyword!(contract);

const FORM: &str =
    "write `denotation!(path::function)` or `denotation!(mod path)`, with `contract` first for the contract's";

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let form = |input: ParseStream<'_>| {
        // A function or a module may itself be called `contract`.
        let of_contract = input.peek(contract) && input.peek2(Ident::peek_any) && input.parse::<contract>().is_ok();
        let of_module = input.parse::<Option<Token![mod]>>()?.is_some();
        let path = input.call(Path::parse_mod_style)?;
        input.parse::<Option<Token![,]>>()?;
        Ok((of_contract, of_module, path))
    };
    let (of_contract, of_module, path) = form.parse2(input).map_err(|error| Error::new(error.span(), FORM))?;
    let (runtime, quiet) = (runtime(), quiet());
    if of_module {
        let (build, written) = (if of_contract { code!(contract_of) } else { code!(component_of) }, text(&path));
        // Naming the module makes a mistyped one an error.
        let named =
            (!["self", "super", "crate"].contains(&written.as_str())).then(|| code!(#quiet use #path::{self as _};));
        return Ok(code!({ #named #runtime::#build(::core::module_path!(), #written) }));
    }
    let (module, name) = split(&path).ok_or_else(|| Error::new_spanned(&path, FORM))?;
    let module = (path.segments.len() > 1).then(|| code!(#module::));
    let description = Ident::new(&format!("__contract_of_{}", name.unraw()), Span::call_site().located_at(name.span()));
    let build = if of_contract { code!(promise_of) } else { code!(body_of) };
    Ok(code!(#runtime::#build(&#module #description)))
}
