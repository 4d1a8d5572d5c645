//! The type that stands for every closure of a signature.
//!
//! Only a real closure can be `Fn`, and its type has no name. So the instance is a reference to the object of a trait
//! that is declared for the signature, which can be `Copy`, `Debug` and `Enumerate` too.

use super::Instance;
use super::bounds::{self, signature};
use crate::emit::common::{bare_imports, runtime};
use crate::emit::probed::Probed;
use crate::syntax::tokens::hidden;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericArgument, Lifetime, PathArguments, ReturnType, TraitBound, Type};

/// A part of a signature that no item can name, such as the `T` of the enclosing block. The trait is generic in it.
struct Unnameable {
    parameter: Ident,
    ty: Type,
    may_be_unsized: bool,
}

impl Instance<'_> {
    /// The type for a parameter that has these bounds, if they are a closure's.
    pub(super) fn closure(&self, name: &Ident, bounds: &[TraitBound]) -> Option<TokenStream> {
        let (_, written) = bounds.iter().find_map(signature)?;
        if !cfg!(feature = "std") {
            // A trait's own driver must compile.
            return self.home.is_trait().then(|| quote!(fn #written));
        }
        let is_function = bounds.iter().filter_map(signature).any(|(kind, _)| kind == "Fn");
        let (mut inputs, mut parts) = (bounds::inputs(written), Vec::new());
        let mut output = match &written.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => syn::parse_quote!(()),
        };
        for ty in inputs.iter_mut().chain([&mut output]) {
            self.lift(ty, false, &mut parts);
        }
        let (binder, signature) = self.for_all_lifetimes(&inputs, &output);
        let bound = code!(for<#(#binder),*> ::core::ops::Fn #signature
            + ::core::marker::Send + ::core::marker::Sync + ::core::panic::RefUnwindSafe);
        let (callable, runtime, imports) = (hidden(&format!("__Callable{}", name.unraw())), runtime(), bare_imports());
        let names: Vec<&Ident> = parts.iter().map(|part| &part.parameter).collect();
        let declared = parts.iter().map(|Unnameable { parameter, may_be_unsized, .. }| {
            if *may_be_unsized { code!(#parameter: ?::core::marker::Sized) } else { quote!(#parameter) }
        });
        let declared = quote!(#(#declared,)*);
        let (object, closure) = (code!(dyn #callable<#(#names),*> + '__own), self.answering(&inputs, &output));
        self.declare(code! {
            trait #callable<#declared>: #bound {}
            impl<#declared __Closure: #bound> #callable<#(#names),*> for __Closure {}
            impl<'__own, #declared> ::core::fmt::Debug for #object {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.write_str("closure")
                }
            }
            impl<'__own, #declared> #runtime::Pointee for #object where #(#names: '__own,)* {
                fn boxed(source: &mut ::contract_runtime::Source) -> #runtime::Option<#runtime::Box<Self>> {
                    #imports
                    let model = __c::Closure::new(source, #is_function);
                    let closure: __c::Box<dyn #bound + '__own> = __c::Box::new(#closure);
                    __c::Some(__c::Box::new(closure))
                }
            }
        });
        let arguments = parts.iter().map(|part| &part.ty);
        Some(match parts.is_empty() {
            true => code!(&'static dyn #callable),
            false => code!(#runtime::Lent<dyn #callable<#(#arguments),*>>),
        })
    }

    /// Puts a parameter in the place of each part of `ty` that no item can name.
    fn lift(&self, ty: &mut Type, may_be_unsized: bool, parts: &mut Vec<Unnameable>) {
        let (written, borrows) = (self.concrete_with(ty, &quote!('static)), types::shows_borrow(ty));
        if !self.is_open(&written) && !self.is_inferred(&written) {
            return;
        }
        match ty {
            Type::Reference(inner) => self.lift(&mut inner.elem, true, parts),
            Type::Slice(inner) => self.lift(&mut inner.elem, false, parts),
            Type::Paren(inner) => self.lift(&mut inner.elem, may_be_unsized, parts),
            Type::Group(inner) => self.lift(&mut inner.elem, may_be_unsized, parts),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.lift(part, false, parts)),
            // Its lifetimes may be the closure's own, which one parameter cannot stand for.
            Type::Path(path) if borrows && path.qself.is_none() && path.path.segments[0].ident != "Self" => {
                for segment in &mut path.path.segments {
                    let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
                    for argument in &mut list.args {
                        if let GenericArgument::Type(inner) = argument {
                            self.lift(inner, false, parts);
                        }
                    }
                }
            }
            _ => {
                let parameter = hidden(&format!("__Part{}", parts.len()));
                let ty = std::mem::replace(ty, syn::parse_quote!(#parameter));
                parts.push(Unnameable { parameter, ty, may_be_unsized });
            }
        }
    }

    /// The signature as an item can have it, and the lifetimes of its arguments, which may be any.
    fn for_all_lifetimes(&self, inputs: &[Type], output: &Type) -> (Vec<Lifetime>, TokenStream) {
        let (mut binder, mut signature) = (Vec::new(), quote!((#(#inputs),*) -> #output));
        let of_inputs = named_lifetimes(&quote!(#(#inputs)*));
        for name in named_lifetimes(&signature) {
            let own = Lifetime::new(&format!("'__any_{name}"), Span::call_site());
            let new = if of_inputs.contains(&name) { quote!(#own) } else { quote!('static) };
            binder.extend(of_inputs.contains(&name).then_some(own));
            signature = types::without_lifetimes(signature, &[name], &new);
        }
        (binder, self.concrete_with(&signature, &quote!('static)))
    }

    /// A closure that has `model` answer each call.
    fn answering(&self, inputs: &[Type], output: &Type) -> TokenStream {
        let names: Vec<Ident> = (0..inputs.len()).map(|at| hidden(&format!("argument_{at}"))).collect();
        let (mut values, mut changes) = (Vec::new(), Vec::new());
        for (name, ty) in names.iter().zip(inputs) {
            let reference = if let Type::Reference(reference) = types::peel(ty) { Some(reference) } else { None };
            let place = Probed::new(&if reference.is_some() { quote!((*#name)) } else { name.to_token_stream() });
            let (value, probe, exchange) = (place.value(), place.probe(), place.exchange(&code!(new)));
            changes.extend(reference.and_then(|reference| reference.mutability).map(|_| {
                code!(if let mut new @ __c::Some(_) = { let new = call.changed(&*#name, #value, #probe.__redraw()); new } {
                    #exchange
                    call.leaves(#value);
                })
            }));
            values.push(value);
        }
        let output = self.concrete(&types::without_lifetimes(output, &named_lifetimes(output), &quote!('_)));
        let result = Probed::new(&code!(result)).value();
        code!(move |#(#names),*| {
            let mut call = model.call(&[#(#values),*]);
            #(#changes)*
            let result = call.result(__c::Probe::<#output>::NEW.__draw());
            call.returned(#result);
            result
        })
    }
}

fn named_lifetimes(tokens: &dyn ToTokens) -> Vec<String> {
    let mut names = types::lifetimes(tokens);
    names.retain(|name| name != "static" && name != "_");
    names.sort();
    names.dedup();
    names
}
