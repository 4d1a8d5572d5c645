//! Writes the parts of one procedure.
//!
//! In a plain build that is the user's function and `typecheck`. Otherwise the function becomes a `wrapper` that
//! calls a `judge`, which evaluates the clauses around the body, and a `description` tells the engine how to drive it.

pub mod arguments;
pub mod conformance;
pub mod constants;
pub mod description;
mod dictation;
pub mod docs;
pub mod driver;
mod extension;
mod frame;
pub mod instance;
pub mod judge;
pub mod listing;
mod posts;
mod stand_in;
mod sweep;
pub mod typecheck;
pub mod wrapper;

use crate::model::Procedure;
use crate::model::home;
use crate::model::parameter::{Parameter, Passing};
use crate::syntax::item::only;
use crate::syntax::tokens::{any, before, hidden, is_path_separator, is_punct, is_word};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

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
        use ::contract_runtime::__private::{self as __c, Snapshot as _};
    )
}

/// Keeps lints off the copies of the user's tokens. Each entry could clash with a `forbid`, as `unused` would with
/// the popular `unused_must_use`.
pub fn quiet() -> TokenStream {
    code! {
        #[doc(hidden)]
        #[allow(dead_code, deprecated, unreachable_code, unused_imports, unused_parens, unused_braces)]
        #[allow(unused_variables, unused_assignments, unused_mut, unused_unsafe, clippy::all, clippy::pedantic)]
    }
}

/// Panics with `message` as it is. In a constant, that fails the build at `span`.
pub fn refusal(message: &str, span: proc_macro2::Span) -> TokenStream {
    let message = message.replace('{', "{{").replace('}', "}}");
    quote::quote_spanned!(span=> ::core::panic!(#message))
}

pub fn probe(value: &dyn ToTokens) -> TokenStream {
    code!(__c::Probe::of(&#value))
}

pub fn shown(value: &dyn ToTokens) -> TokenStream {
    code!(__c::Shown::new(&#value, __c::Probe::of(&#value).__format()))
}

pub fn digest(value: &dyn ToTokens) -> TokenStream {
    code!(__c::Digest::of(&#value, __c::Probe::of(&#value).__feed(), __c::Probe::of(&#value).__format()))
}

/// The first broken invariant in a value of type `ty`, as an `Option`. `None` if there can be none.
pub fn broken(value: &dyn ToTokens, ty: &syn::Type) -> Option<TokenStream> {
    use crate::syntax::types;
    // One part that cannot be searched must not hide the others.
    let parts = |tuple: &syn::TypeTuple, whole: TokenStream| {
        let parts = tuple.elems.iter().enumerate().filter_map(|(at, part)| {
            let at = syn::Index::from(at);
            broken(&quote!((#whole).#at), part)
        });
        crate::clause::solve::first_of(parts)
    };
    match (types::peel(ty), types::inside(ty, &["Option", "Result", "Vec"])) {
        _ if types::is_standard(ty) => None,
        (syn::Type::Tuple(tuple), _) => parts(tuple, value.to_token_stream()),
        (_, Some(syn::Type::Tuple(tuple))) => parts(tuple, code!(*parts))
            .map(|search| code!(::core::iter::Iterator::find_map(&mut #value.iter(), |parts| #search))),
        _ => Some(code!(__c::broken(&#value, __c::Probe::of(&#value).__search()))),
    }
}

impl Parameter {
    /// The argument's value, behind its reference if it has one.
    pub fn place(&self) -> TokenStream {
        let variable = &self.variable;
        if self.passing == Passing::Pinned || matches!(crate::syntax::types::peel(&self.ty), syn::Type::Reference(_)) {
            quote!((*#variable))
        } else {
            quote!(#variable)
        }
    }

    /// A copy of a by-value argument, as an `Option`.
    fn copy_of(&self, value: &dyn ToTokens) -> TokenStream {
        let index = self.index;
        code!(__c::Probe::of(&#value).__copy(&#value, &role, #index))
    }

    /// A copy of what a `&mut` argument refers to, as an `Option` of a box.
    fn boxed(&self) -> TokenStream {
        let (place, index) = (self.place(), self.index);
        code!((match __c::Probe::of(&#place).__boxed() {
            __c::Some(boxed) => __c::Some(boxed(&#place)),
            __c::None => __c::Probe::of(&#place).__rebuilt(&role, #index),
        }))
    }

    /// A name for something that belongs to this parameter.
    fn local(&self, what: &str) -> proc_macro2::Ident {
        hidden(&format!("{what}_{}", self.index))
    }

    fn is_available_after(&self) -> bool {
        self.passing != Passing::Moved && !self.lent
    }
}

impl Procedure<'_> {
    /// The static that describes the procedure.
    pub fn description(&self) -> proc_macro2::Ident {
        self.item("of")
    }

    pub fn extension(&self) -> proc_macro2::Ident {
        self.item("extension")
    }

    /// The path of a generated function, from within the procedure's own block.
    pub fn path_of(&self, part: &str) -> TokenStream {
        let (name, generic) = (self.item(part), self.turbofish());
        if self.home.implemented().is_none() {
            return self.home.member(&name, generic);
        }
        let (extension, arguments) = (self.extension(), home::arguments(&self.home.generics));
        quote!(<Self as #extension<#(#arguments),*>>::#name #generic)
    }

    /// The path of the user's function, from within its own block.
    pub fn own_path(&self) -> TokenStream {
        self.home.member(&self.function.sig.ident, self.turbofish())
    }

    pub fn turbofish(&self) -> Option<TokenStream> {
        let arguments = home::arguments(&self.function.sig.generics);
        (!arguments.is_empty()).then(|| quote!(::<#(#arguments),*>))
    }

    /// A call of `path`, with `role` after any receiver, awaited if the procedure is `async`.
    pub fn call(&self, path: &TokenStream, role: Option<TokenStream>, mut arguments: Vec<TokenStream>) -> TokenStream {
        let at = usize::from(self.has_receiver());
        arguments.splice(at..at, role);
        quote!(#path(#(#arguments),*))
    }

    pub fn awaited(&self, call: TokenStream) -> TokenStream {
        if self.is_async() { code!(#call.await) } else { call }
    }

    /// The output of `call`, in code that is not `async`.
    pub fn polled(&self, call: TokenStream) -> TokenStream {
        if self.is_async() { code!(::contract_runtime::__private::block_on(#call)) } else { call }
    }

    pub fn has_receiver(&self) -> bool {
        self.parameters.first().is_some_and(Parameter::is_receiver)
    }

    /// Wraps a call of the user's function in `unsafe`, if it needs that.
    pub fn permitted(&self, call: TokenStream) -> TokenStream {
        let featured = !only(&self.function.attrs, &["target_feature"]).is_empty();
        if featured || matches!(self.function.sig.safety, syn::Safety::Unsafe(_)) {
            code!((unsafe { #call }))
        } else {
            call
        }
    }

    /// The signature of a generated function that takes the same arguments, by plain names.
    pub fn signature_like(
        &self,
        name: &proc_macro2::Ident,
        role: Option<TokenStream>,
        output: &TokenStream,
    ) -> TokenStream {
        let sig = &self.function.sig;
        let inputs = sig.inputs.iter().zip(&self.parameters).map(|(input, parameter)| match input {
            syn::FnArg::Receiver(this) => {
                syn::Receiver { attrs: Vec::new(), mutability: None, ..this.clone() }.into_token_stream()
            }
            syn::FnArg::Typed(_) => {
                let (variable, ty) = (&parameter.variable, &parameter.ty);
                quote!(#variable: #ty)
            }
        });
        let mut inputs: Vec<TokenStream> = inputs.collect();
        let at = usize::from(self.has_receiver());
        inputs.splice(at..at, role);
        let (asyncness, generics) = (&sig.asyncness, self.generics_for_default());
        let bounds = &generics.where_clause;
        quote!(#asyncness fn #name #generics(#(#inputs),*) #output #bounds)
    }

    /// A trait's required method may take or return `Self` with no bound, and one with a body may not.
    fn generics_for_default(&self) -> syn::Generics {
        let (sig, mut generics) = (&self.function.sig, self.function.sig.generics.clone());
        let by_value = |ty: &dyn ToTokens| {
            any(ty, |tokens, at| {
                let borrowed = is_punct(before(tokens, at, 1), '&')
                    || is_word(before(tokens, at, 1), "mut")
                    || is_punct(before(tokens, at, 2), '\'');
                is_word(tokens.get(at), "Self")
                    && !borrowed
                    && !is_path_separator(tokens, at + 1)
                    && !is_word(tokens.get(at + 1), "as")
            })
        };
        let takes_self = self.parameters.iter().any(|parameter| match parameter.is_receiver() {
            true => crate::syntax::types::is_named(&parameter.ty, &["Self"]),
            false => by_value(&parameter.ty),
        });
        if self.home.is_trait() && (takes_self || by_value(&sig.output)) {
            generics.make_where_clause().predicates.push(syn::parse_quote!(Self: ::core::marker::Sized));
        }
        generics
    }

    /// Gives the receiver the name that clauses know it by.
    pub fn bind_receiver(&self) -> Option<TokenStream> {
        let (this, variable) = (self.function.sig.receiver()?.self_token, &self.parameters[0].variable);
        Some(code!(let #variable = #this;))
    }

    /// The arguments, as generated functions have them.
    pub fn arguments(&self) -> Vec<TokenStream> {
        self.parameters.iter().map(|parameter| parameter.variable.to_token_stream()).collect()
    }

    /// The names that the patterns of parameters bind.
    fn pattern_names(&self) -> impl Iterator<Item = String> {
        let patterned = self.parameters.iter().filter(|parameter| parameter.pattern.is_some());
        patterned.flat_map(|parameter| parameter.names.clone())
    }

    /// The arguments, as the user's function has them.
    pub fn own_arguments(&self) -> Vec<TokenStream> {
        let mut arguments = self.arguments();
        self.function.sig.receiver().into_iter().for_each(|this| arguments[0] = this.self_token.to_token_stream());
        arguments
    }

    /// The attributes of a generated function that holds copies of the user's tokens.
    pub fn quiet_attributes(&self) -> TokenStream {
        let mut attrs = self.function.attrs.clone();
        crate::syntax::item::relax(&mut attrs);
        let (kept, quiet) = (only(&attrs, &["cfg", "allow"]), quiet());
        quote!(#kept #quiet)
    }

    pub fn conditions(&self) -> TokenStream {
        only(&self.function.attrs, &["cfg"])
    }
}
