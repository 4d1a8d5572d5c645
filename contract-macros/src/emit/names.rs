//! How generated code names a procedure's items and arguments, and how it calls them.

use super::common::quiet;
use crate::model::Procedure;
use crate::model::home;
use crate::model::parameter::{Parameter, Passing};
use crate::syntax::item::only;
use crate::syntax::marks::Build;
use crate::syntax::tokens::{any, before, hidden, is_path_separator, is_punct, is_word};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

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

    /// A name for something that belongs to this parameter.
    pub fn local(&self, what: &str) -> proc_macro2::Ident {
        hidden(&format!("{what}_{}", self.index))
    }

    pub fn is_available_after(&self) -> bool {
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

    /// Whether `inputs` names every parameter.
    pub fn is_named(&self) -> bool {
        !self.parameters.is_empty()
            && self.parameters.iter().all(|parameter| self.is_listed(parameter) && !self.is_also_drawn(parameter))
    }

    /// The lists that `inputs` has for the parameter.
    pub fn domains_of(&self, parameter: &Parameter) -> impl Iterator<Item = &syn::Expr> {
        let lists = self.contract.lists(parameter).map(|list| &list.values);
        lists.filter(|values| self.build == Build::Test || !needs_test_build(values))
    }

    pub fn is_listed(&self, parameter: &Parameter) -> bool {
        self.domains_of(parameter).next().is_some()
    }

    /// Whether a listed parameter takes the values of its type too. For an `unsafe fn`, a list says what is safe.
    pub fn is_also_drawn(&self, parameter: &Parameter) -> bool {
        self.contract.leaves_open(parameter) && !matches!(self.function.sig.safety, syn::Safety::Unsafe(_))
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
        // An `async fn` would leave the trait without objects.
        if self.home.is_trait() && (self.desugared.is_some() || takes_self || by_value(&sig.output)) {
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
    pub fn pattern_names(&self) -> impl Iterator<Item = String> {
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
        let (kept, quiet) = (self.inherited_attributes(), quiet());
        quote!(#kept #quiet)
    }

    /// The user's attributes that hold for each generated item too.
    pub fn inherited_attributes(&self) -> TokenStream {
        let mut attrs = self.function.attrs.clone();
        crate::syntax::item::relax(&mut attrs);
        only(&attrs, &["cfg", "allow"])
    }

    pub fn conditions(&self) -> TokenStream {
        only(&self.function.attrs, &["cfg"])
    }
}

/// Whether a domain names something that only a test build is likely to have.
pub fn needs_test_build(values: &syn::Expr) -> bool {
    any(values, |tokens, at| {
        let proptest =
            ["proptest", "prop"].iter().any(|root| is_word(tokens.get(at), root)) && is_path_separator(tokens, at + 1);
        proptest || !cfg!(feature = "std") && is_word(tokens.get(at), "vec") && is_punct(tokens.get(at + 1), '!')
    })
}
