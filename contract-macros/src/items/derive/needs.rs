//! The bounds of a derived `Enumerate`.
//!
//! A bound on a field's type asks for no more than it must, so a parameter that is only a marker needs no values. But
//! the compiler cannot prove one that leads back to the type itself. There, each parameter gets the bound.

use super::markers::{declarations, holds};
use crate::syntax::sources::Sources;
use crate::syntax::tokens::{any, each, has_word, is_path_separator, is_word, unraw};
use crate::syntax::types;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Expr, Ident, Type, WherePredicate};

/// These have values if their arguments do.
const CONTAINERS: &[&str] = &[
    "Vec",
    "VecDeque",
    "LinkedList",
    "Option",
    "Result",
    "Box",
    "Rc",
    "Arc",
    "Weak",
    "Cell",
    "RefCell",
    "Mutex",
    "RwLock",
];
/// These ask more of their keys.
const KEYED: &[&str] = &["BTreeSet", "BTreeMap", "HashSet", "HashMap", "BinaryHeap"];

pub struct Needs<'a> {
    input: &'a DeriveInput,
    types: Vec<TokenStream>,
}

impl<'a> Needs<'a> {
    pub fn new(input: &'a DeriveInput) -> Self {
        Self { input, types: Vec::new() }
    }

    pub fn predicates(self) -> impl Iterator<Item = WherePredicate> {
        self.types.into_iter().map(|ty| syn::parse_quote!(#ty: ::contract_runtime::Enumerate))
    }

    /// Adds what a field of the type `ty` needs.
    pub fn draw(&mut self, ty: &Type) {
        let ty = types::peel(ty);
        if self.parameters().all(|parameter| !has_word(ty, &parameter.to_string()))
            || types::is_named(ty, &["PhantomData"])
            || self.is_own(ty)
        {
            return;
        }
        let arguments = types::last_segment(ty).map(types::arguments).unwrap_or_default();
        let names_own = has_word(ty, &self.input.ident.to_string()) || has_word(ty, "Self");
        match ty {
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|part| self.draw(part)),
            Type::Array(array) => self.draw(&array.elem),
            Type::Slice(slice) => self.draw(&slice.elem),
            Type::Reference(reference) => self.draw(&reference.elem),
            _ if !self.is_projected(ty) && types::is_named(ty, CONTAINERS)
                || names_own && types::is_named(ty, KEYED) =>
            {
                arguments.into_iter().for_each(|argument| self.draw(argument));
            }
            Type::Path(_) if !arguments.is_empty() && !names_own && self.stands_apart(ty) => self.add(ty),
            _ => {
                self.add_parameters(ty);
                if !names_own && (self.is_projected(ty) || KEYED.iter().any(|name| has_word(ty, name))) {
                    self.add(ty);
                }
            }
        }
    }

    /// Adds what `values` needs to build a field of the type `ty`. A list needs nothing, and a function is taken to
    /// need what the field holds.
    pub fn build(&mut self, ty: &Type, values: &Expr) {
        match values {
            Expr::Path(path) if is_function(&path.path) => self.add_parameters(ty),
            Expr::Closure(closure) if closure.inputs.iter().all(|input| matches!(input, syn::Pat::Type(_))) => {
                self.add_parameters(&closure.inputs);
            }
            Expr::Closure(_) => self.add_parameters(ty),
            Expr::Call(call) if is_word(call.func.to_token_stream().into_iter().last().as_ref(), "vecs") => {
                call.args.first().into_iter().for_each(|elements| self.build(ty, elements));
            }
            _ => {}
        }
    }

    fn parameters(&self) -> impl Iterator<Item = &'a Ident> + use<'a> {
        self.input.generics.type_params().map(|parameter| &parameter.ident)
    }

    fn add(&mut self, ty: &dyn ToTokens) {
        let ty = ty.to_token_stream();
        if self.types.iter().all(|known| known.to_string() != ty.to_string()) {
            self.types.push(ty);
        }
    }

    fn add_parameters(&mut self, tokens: &dyn ToTokens) {
        for parameter in self.parameters().filter(|it| names(tokens, it, false) && holds(tokens, it)) {
            self.add(parameter);
        }
    }

    /// Whether it names an associated type of a parameter.
    fn is_projected(&self, ty: &Type) -> bool {
        self.parameters().any(|parameter| names(ty, parameter, true))
    }

    /// Whether it is the type itself, with the same arguments.
    fn is_own(&self, ty: &Type) -> bool {
        let (name, (_, arguments, _)) = (&self.input.ident, self.input.generics.split_for_impl());
        let letters = |tokens: TokenStream| tokens.to_string().replace(' ', "");
        letters(ty.to_token_stream()) == letters(quote!(#name #arguments))
    }

    /// Whether the crate's text shows that a bound on `ty` does not lead back to this type.
    fn stands_apart(&self, ty: &Type) -> bool {
        // Two bounds that differ only in a lifetime are ambiguous.
        if types::shows_borrow(ty) {
            return false;
        }
        let (own, sources) = (unraw(&self.input.ident), Sources::around(self.input.ident.span()));
        let mut reached: Vec<String> = Vec::new();
        each(ty, &mut |tokens, at| {
            if let TokenTree::Ident(name) = &tokens[at] {
                reached.push(unraw(name));
            }
        });
        let mut next = 0;
        while let Some(name) = reached.get(next).cloned() {
            // A renamed import hides which type it is.
            if name == own || self.parameters().all(|parameter| *parameter != name) && is_renamed(&sources, &name) {
                return false;
            }
            for word in declarations(&sources, &name).concat() {
                if word.starts_with(char::is_uppercase) && reached.iter().all(|known| known != word) {
                    reached.push(word.to_owned());
                }
            }
            next += 1;
        }
        !declarations(&sources, &own).is_empty()
    }
}

/// Whether `parameter` stands in `tokens` alone, or if `projected`, before an associated type.
fn names(tokens: &dyn ToTokens, parameter: &Ident, projected: bool) -> bool {
    let word = parameter.to_string();
    any(tokens, |tokens, at| is_word(tokens.get(at), &word) && is_path_separator(tokens, at + 1) == projected)
}

/// A constant's name has no small letter.
fn is_function(path: &syn::Path) -> bool {
    path.segments.last().is_some_and(|last| last.ident.to_string().contains(char::is_lowercase))
}

fn is_renamed(sources: &Sources, name: &str) -> bool {
    name.starts_with(char::is_uppercase)
        && sources.after(&format!("as {name}")).any(|rest| rest.starts_with([';', ',', '}']))
}
