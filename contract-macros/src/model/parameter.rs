//! A function's parameters, and how each is passed.

use super::home::Home;
use crate::clause::{bindings, translate::receiver};
use crate::syntax::text::closest;
use crate::syntax::text::text;
use crate::syntax::tokens::{any, has_word, hidden, is_punct};
use crate::syntax::types::{self, peel};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Error, FnArg, Pat, ReceiverKind, Result, ReturnType, Signature, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    /// A scalar or a shared reference, which is still there after the call.
    Copied,
    Mutable,
    /// `Option<&mut T>`, which can be lent like `&mut T`.
    MaybeMutable,
    /// `Pin<&mut T>`, which can be lent and read.
    Pinned,
    Moved,
}

#[derive(Clone)]
pub struct Parameter {
    pub index: usize,
    /// The variable that holds the argument in generated code.
    pub variable: Ident,
    /// The pattern, if it is more than a name.
    pub pattern: Option<Pat>,
    /// The names that it binds.
    pub names: Vec<String>,
    /// What reports call it.
    pub label: String,
    pub ty: Type,
    /// Its type holds an `impl Trait`.
    pub has_impl: bool,
    pub passing: Passing,
    /// It is `&mut`, and may still be borrowed after the call.
    pub lent: bool,
}

impl Parameter {
    pub fn all(sig: &Signature, home: &Home) -> Result<Vec<Self>> {
        if let Some(variadic) = &sig.variadic {
            return Err(Error::new_spanned(
                variadic,
                "a contract needs a fixed list of parameters; put it on a wrapper that has one",
            ));
        }
        let mut parameters: Vec<Self> =
            sig.inputs.iter().enumerate().map(|(index, input)| Self::new(index, input)).collect();
        let lent: Vec<bool> = parameters.iter().map(|parameter| parameter.is_lent(sig, home, &parameters)).collect();
        parameters.iter_mut().zip(lent).for_each(|(parameter, lent)| parameter.lent = lent);
        Ok(parameters)
    }

    fn new(index: usize, input: &FnArg) -> Self {
        let (variable, pattern, names, label, ty);
        match input {
            FnArg::Receiver(this) => {
                (variable, pattern, names, label) = (receiver(), None, vec!["self".to_owned()], "self".to_owned());
                let own = Ident::new("Self", this.self_token.span);
                ty = match &this.kind {
                    ReceiverKind::Reference(and, lifetime, mutability) => {
                        syn::parse_quote!(#and #lifetime #mutability #own)
                    }
                    ReceiverKind::Typed(_, ty) => (**ty).clone(),
                    _ => syn::parse_quote!(#own),
                };
            }
            FnArg::Typed(typed) => {
                let mut bound = Vec::new();
                ty = (*typed.ty).clone();
                match &*typed.pat {
                    Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none() => {
                        (variable, pattern, label) = (name.ident.clone(), None, name.ident.unraw().to_string());
                        bound.push(name.ident.clone());
                    }
                    other => {
                        (variable, pattern, label) =
                            (hidden(&format!("argument_{index}")), Some(other.clone()), text(other));
                        bindings(other, &mut bound);
                    }
                }
                names = bound.iter().map(|name| name.unraw().to_string()).collect();
            }
        }
        let is_mutable = |ty: &Type| matches!(peel(ty), Type::Reference(reference) if reference.mutability.is_some());
        let passing = match peel(&ty) {
            ty if is_mutable(ty) => Passing::Mutable,
            Type::Reference(_) | Type::Ptr(_) => Passing::Copied,
            ty if types::is_scalar(ty) => Passing::Copied,
            ty if types::inside(ty, &["Option"]).is_some_and(is_mutable) => Passing::MaybeMutable,
            ty if types::inside(ty, &["Pin"]).is_some_and(is_mutable) => Passing::Pinned,
            _ => Passing::Moved,
        };
        let has_impl = types::has_impl(&ty);
        Self { index, variable, pattern, names, label, ty, has_impl, passing, lent: false }
    }

    fn is_lent(&self, sig: &Signature, home: &Home, all: &[Self]) -> bool {
        let Some(reference) = self.reference().filter(|reference| reference.mutability.is_some()) else { return false };
        let result = match &sig.output {
            ReturnType::Type(_, ty) => Some(&**ty),
            ReturnType::Default => None,
        };
        // An opaque type holds every lifetime, unless it lists those that it holds.
        if result.is_some_and(|ty| types::has_impl(ty) && !has_word(ty, "use")) {
            return true;
        }
        match reference.lifetime.as_ref().map(|lifetime| lifetime.ident.to_string()).filter(|name| name != "_") {
            // A lifetime that stands anywhere else may outlast the call.
            Some(name) => {
                let (inputs, generics, outer) = (all.iter().map(|other| &other.ty), &sig.generics, &home.generics);
                let (bounds, everywhere) = (&generics.where_clause, quote!(#(#inputs)* #result #generics #outer));
                let count =
                    types::lifetimes(quote!(#everywhere #bounds)).iter().filter(|other| **other == name).count();
                count > 2 || !generics.lifetimes().any(|own| own.lifetime.ident == name)
            }
            None => {
                let receiver_decides =
                    all.first().is_some_and(|first| first.is_receiver() && first.reference().is_some());
                result.is_some_and(types::has_elided_lifetime) && (self.is_receiver() || !receiver_decides)
            }
        }
    }

    /// Whether the result's type spells out a borrow of this parameter, which is `lent`.
    pub fn is_surely_lent(&self, sig: &Signature) -> bool {
        let own = self.reference().and_then(|reference| reference.lifetime.as_ref());
        let own = own.map_or_else(|| "_".to_owned(), |lifetime| lifetime.ident.to_string());
        let elides =
            any(&sig.output, |tokens, at| is_punct(tokens.get(at), '&') && !is_punct(tokens.get(at + 1), '\''));
        let is_callable = ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| has_word(&sig.output, word));
        !is_callable && (types::lifetimes(&sig.output).contains(&own) || own == "_" && elides)
    }

    /// Whether a `&mut` to its value can be had.
    pub fn is_changeable(&self) -> bool {
        matches!(self.passing, Passing::Mutable | Passing::MaybeMutable)
    }

    pub fn is_receiver(&self) -> bool {
        self.label == "self"
    }

    /// The reference that the type is, or that an `Option` holds.
    pub fn reference(&self) -> Option<&syn::TypeReference> {
        match types::inside(&self.ty, &["Option", "Pin"]).unwrap_or(peel(&self.ty)) {
            Type::Reference(reference) => Some(reference),
            _ => None,
        }
    }

    /// What a reference refers to, or else the type itself.
    pub fn referent(&self) -> &Type {
        match peel(&self.ty) {
            Type::Reference(reference) => peel(&reference.elem),
            other => other,
        }
    }

    /// The argument, as it is passed on without being given up where that is possible.
    pub fn lend(&self) -> TokenStream {
        let variable = &self.variable;
        match self.passing {
            Passing::Mutable if !self.lent => code!(&mut *#variable),
            Passing::MaybeMutable if !self.lent => {
                code!(match &mut #variable { __c::Some(inner) => __c::Some(&mut **inner), __c::None => __c::None })
            }
            Passing::Pinned if !self.lent => code!(::core::pin::Pin::as_mut(&mut #variable)),
            _ => variable.to_token_stream(),
        }
    }
}

/// The parameter that a clause gives values by `name`.
pub fn named<'a>(name: &Ident, parameters: &'a [Parameter]) -> Result<&'a Parameter> {
    let wanted = name.unraw().to_string();
    let labels: Vec<&str> = parameters.iter().map(|parameter| parameter.label.as_str()).collect();
    let message = match parameters.iter().find(|parameter| parameter.names.contains(&wanted)) {
        Some(parameter) if parameter.pattern.is_none() => return Ok(parameter),
        Some(_) => format!(
            "`{name}` is only a part of a parameter; give the whole parameter a name, or bound `{name}` with `pre`"
        ),
        None if labels.is_empty() => format!("`{name}` is not a parameter, and this function has none"),
        None => match closest(&wanted, &labels).filter(|_| wanted.len() > 2) {
            Some(meant) => format!("`{name}` is not a parameter; did you mean `{meant}`?"),
            None => format!("`{name}` is not a parameter; the parameters are `{}`", labels.join("`, `")),
        },
    };
    Err(Error::new(name.span(), message))
}
