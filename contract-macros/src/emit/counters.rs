//! The counters that `calls!` reads.

use super::common::runtime;
use super::lookup::{REQUIREMENT, look_up, split};
use crate::clause::calls::{Callee, Counted};
use crate::model::Procedure;
use crate::model::contract::Condition;
use crate::syntax::tokens::{hidden, unraw};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Pat;

/// The hidden method of a trait that tells whose calls of `method` are meant.
pub fn hook(method: &Ident) -> Ident {
    Ident::new(
        &format!("__contract_calls_{}", unraw(method)),
        proc_macro2::Span::mixed_site().located_at(method.span()),
    )
}

/// The definition of the hook for `method` of the trait `title`, in that trait or for `StandIn`.
pub fn define_hook(title: &str, method: &Ident, stands_in: bool) -> TokenStream {
    let (hook, name, runtime) = (hook(method), format!("{title}::{}", unraw(method)), runtime());
    let callee =
        if stands_in { code!(Method(#name, *self)) } else { code!(Real(#name, ::core::any::type_name::<Self>())) };
    code!(#[doc(hidden)] #[allow(non_snake_case, dead_code)] fn #hook(&self) -> #runtime::Callee { #runtime::Callee::#callee })
}

impl Condition {
    /// `holds`, or true where nothing counts the calls that this clause is about.
    pub fn if_counted(&self, holds: TokenStream) -> TokenStream {
        let (index, counters) = (self.index, self.counts.iter().map(|counted| &counted.counter));
        let (names, own) = (counters.clone(), self.counts.iter().map(|counted| counter_of(index, counted)));
        if self.counts.is_empty() {
            holds
        } else {
            code!(({ #(let #names = #own;)* !__c::counts_all(&role, #index, &[#(#counters),*]) || #holds }))
        }
    }
}

/// The variable for a counter of the clause at `index`. A `pre` and a `post` may count the same from different starts.
fn counter_of(index: usize, counted: &Counted) -> Ident {
    hidden(&format!("{}_{index}", counted.counter))
}

impl Procedure<'_> {
    /// Binds the counters of the preconditions, which count `from_start`, or else those of the other clauses.
    pub fn counters(&self, from_start: bool) -> TokenStream {
        let conditions: Vec<_> =
            if from_start { self.contract.pres().collect() } else { self.contract.on_exit().collect() };
        let counter = |(index, counted): (usize, &Counted)| {
            let (Counted { counter, text, .. }, own) = (counted, counter_of(index, counted));
            let (callee, patterns) = (self.callee(counted), self.patterns(counted));
            // A stand-in reads the counters of a `post` apart from that clause too.
            let shared = (!from_start).then(|| code!(let #counter = #own;));
            code!(let #own = __c::Counter::new(&role, #callee, #text, #from_start, #patterns); #shared)
        };
        conditions.iter().flat_map(|it| it.counts.iter().map(|counted| (it.index, counted))).map(counter).collect()
    }

    fn callee(&self, counted: &Counted) -> TokenStream {
        if let Some(parameter) = self.counted_parameter(counted) {
            let (index, label) = (parameter.index, &parameter.label);
            let message =
                format!("`calls!` counts a parameter that is `Fn`, `FnMut` or `FnOnce`, and `{label}` is not");
            return match self.is_closure(parameter) {
                true => code!(__c::Callee::Closure(#index)),
                false => syn::Error::new(counted.span, message).into_compile_error(),
            };
        }
        match &counted.callee {
            Callee::Function(path) => {
                let procedure = split(path).map(|(module, name)| look_up(&module, REQUIREMENT, name, "procedure"));
                code!({ let _ = #path; __c::Callee::Function((#procedure)()) })
            }
            Callee::Method(receiver, method) => {
                let (receiver, hook) = (self.translator().plain(receiver), hook(method));
                // A pointer may have the trait too, by an `impl` that knows nothing of the hook.
                let through = std::iter::repeat_n(code!(let value = __c::Through::of(value).__pointee(value);), 3);
                match self.home.implemented().filter(|_| self.home.stands_in && self.home.methods.contains(method)) {
                    Some(path) if receiver.to_string() == "__self" => code!(<Self as #path>::#hook(&#receiver)),
                    _ => {
                        let message = format!(
                            "`calls!` counts the methods of `#[requires]` traits, and this value has no such `{method}`"
                        );
                        // The compiler's notes show the trait and the type, with their whole paths unless they are unique.
                        let [counted, missing] =
                            ["Counts", "NoMethod"].map(|it| hidden(&format!("{it}_{}", unraw(method))));
                        let call = quote_spanned!(hook.span()=> &value.#hook());
                        code!({
                            let value = &#receiver;
                            #(#through)*
                            {
                                #[diagnostic::on_unimplemented(message = #message, label = "not counted", note = "check the name, put `#[requires]` on the trait, or import it")]
                                #[allow(non_camel_case_types)]
                                trait #counted { fn callee(&self) -> __c::Callee; }
                                #[diagnostic::do_not_recommend]
                                impl #counted for __c::Callee { fn callee(&self) -> __c::Callee { *self } }
                                // Method lookup gets here only if no trait has the hook.
                                #[allow(non_camel_case_types)]
                                struct #missing;
                                #[allow(non_snake_case)]
                                trait __Uncounted { fn #hook(&self) -> #missing { #missing } }
                                impl<__T: ?::core::marker::Sized> __Uncounted for &__T {}
                                let counted: &dyn #counted = #call;
                                counted.callee()
                            }
                        })
                    }
                }
            }
        }
    }

    /// An `Option` of a closure that gives the patterns, whose types a call that is never made settles.
    fn patterns(&self, counted: &Counted) -> TokenStream {
        let is_open = |pattern: &Pat| matches!(pattern, Pat::Wild(_));
        let arguments = counted.arguments.as_deref().unwrap_or_default();
        if !counted.has_patterns() {
            return code!(__c::None::<fn() -> __c::Patterns>);
        }
        let types: Vec<Ident> = (0..arguments.len()).map(|at| hidden(&format!("typing_{at}"))).collect();
        let callee = match &counted.callee {
            Callee::Function(path) if self.counted_parameter(counted).is_some() => code!(__c::like(&#path)),
            Callee::Function(path) => quote!(#path),
            Callee::Method(receiver, method) => {
                let receiver = self.translator().plain(receiver);
                code!(__c::like(&#receiver).#method)
            }
        };
        let pattern = |(ty, pattern): (&Ident, Option<&Pat>)| match pattern.filter(|pattern| !is_open(pattern)) {
            Some(pattern) => code!(#ty.pattern(|value| ::core::matches!(*value, #pattern))),
            None => code!(__c::None),
        };
        let (patterns, result) = (types.iter().zip(arguments.iter().map(Some)).map(pattern), hidden("typing"));
        let returned = pattern((&result, counted.result.as_ref()));
        code!(__c::Some(|| -> __c::Patterns {
            #(let #types = __c::Typing::OPEN;)*
            let #result = __c::Typing::OPEN;
            if false {
                match #callee(#(#types.value()),*) { given => #result.is(__c::Through::of(&given).__output(given)) };
            }
            (__c::Vec::from([#(#patterns),*]), #returned)
        }))
    }
}
