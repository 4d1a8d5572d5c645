//! `#[provides]` on an `impl` of one of std's traits, which is held to the laws that std documents.

use super::implementation::{Implementation, with_lints};
use crate::emit::description::{clause, test};
use crate::emit::domains::owned_form;
use crate::emit::instance::{Instance, combinations};
use crate::emit::{imports, listing, runtime};
use crate::model::home::Home;
use crate::syntax::item::{Block, Member, only};
use crate::syntax::marks::Build;
use crate::syntax::text::text;
use crate::syntax::tokens::{first_span, hidden};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ItemImpl, Result, Type};

/// One of std's traits that has laws.
pub struct Laws {
    name: &'static str,
    /// The engine's function that tries them.
    driver: &'static str,
    /// What a report calls its inputs.
    inputs: &'static [&'static str],
}

const COMPARED: &[&str] = &["a", "b", "c"];

const ALL: [Laws; 13] = [
    Laws { name: "PartialEq", driver: "partial_eq", inputs: COMPARED },
    Laws { name: "Eq", driver: "eq", inputs: COMPARED },
    Laws { name: "PartialOrd", driver: "partial_ord", inputs: COMPARED },
    Laws { name: "Ord", driver: "ord", inputs: COMPARED },
    Laws { name: "Hash", driver: "hash", inputs: COMPARED },
    Laws { name: "Clone", driver: "clone", inputs: COMPARED },
    Laws { name: "Iterator", driver: "iterator", inputs: &["iterator"] },
    Laws { name: "DoubleEndedIterator", driver: "double_ended", inputs: &["iterator"] },
    Laws { name: "ExactSizeIterator", driver: "exact_size", inputs: &["iterator"] },
    Laws { name: "FusedIterator", driver: "fused", inputs: &["iterator"] },
    Laws { name: "Read", driver: "read", inputs: &["reader", "buffer_sizes"] },
    Laws { name: "Write", driver: "write", inputs: &["writer", "buffers"] },
    Laws { name: "FromStr", driver: "from_str", inputs: &["value"] },
];

/// The laws of a trait that is known to be std's.
pub fn of(path: &syn::Path, block: &Block<ItemImpl>) -> Option<&'static Laws> {
    let name = &path.segments.last()?.ident;
    // `fmt::Write` has the same name as `io::Write`, and no laws.
    ALL.iter().find(|laws| name == laws.name).filter(|_| !methods(block).iter().any(|method| method == "write_str"))
}

fn methods(block: &Block<ItemImpl>) -> Vec<String> {
    let name = |member: &Member| if let Member::Function(it) = member { Some(it.sig.ident.to_string()) } else { None };
    block.members.iter().filter_map(name).collect()
}

pub fn expand(laws: &Laws, implementation: &Implementation<'_>, block: &Block<ItemImpl>) -> Result<TokenStream> {
    let (home, marked) = (&implementation.home, implementation.marked);
    let items = implementation.expand(&|method, output| output.add_own(method))?;
    if marked.build != Build::Test {
        return Ok(items);
    }
    let mut instances = Vec::new();
    for given in combinations(home, &[]) {
        instances.push(instance(laws, implementation, block, &Instance::new(home, vec![&home.generics], given, &[]))?);
    }
    let (span, runtime, imports) =
        (home.implemented().map_or_else(|| first_span(&block.head), first_span), runtime(), imports());
    let (name, inputs, code) = (format!("{} as {}", home.title, laws.name), laws.inputs, block.whole().to_string());
    let signature = clause(&format!("impl {} for {}", text(home.implemented()), text(&block.head.self_ty)), span);
    let listed = listing::procedure(&code!(LAWS), &home.label, false);
    let steps = code! {
        #listed
        static LAWS: #runtime::Procedure = {
            #imports
            __c::Procedure {
                name: #name,
                module: ::core::module_path!(),
                signature: #signature,
                parameters: &[#(#inputs),*],
                flags: __c::Procedure::CONTRACTED ,
                code: #code,
                instances: &[#(#instances),*],
                ..__c::Procedure::BLANK
            }
        };
        plan.implements(&LAWS);
    };
    let test = test(&format!("contract_{}", home.label), span, &only(&marked.attrs, &["cfg"]), false, &steps);
    Ok([items, with_lints(&marked.attrs, test)].into_iter().collect())
}

fn instance(
    laws: &Laws,
    implementation: &Implementation<'_>,
    block: &Block<ItemImpl>,
    instance: &Instance<'_>,
) -> Result<TokenStream> {
    let constants = std::cell::RefCell::new(TokenStream::new());
    implementation.expand(&|method, _| {
        if method.procedure.function.sig.generics.params.is_empty() {
            constants.borrow_mut().extend(method.procedure.constants(instance));
        }
        Ok(())
    })?;
    let (drive, constants) = (drive(laws, &implementation.home, block, instance), constants.into_inner());
    let (registrations, aliases, label) = (instance.registrations([]), instance.aliases(), instance.label.join(", "));
    Ok(code!({
        #aliases
        __c::Instance {
            label: #label,
            sealed: "",
            named: false,
            driver: &__c::Driver {
                drive: |run| { #drive; },
                sweep: __c::None,
                prepare: __c::Some(|setup| { #constants #registrations }),
            },
        }
    }))
}

fn known(ty: &dyn ToTokens) -> TokenStream {
    code!({
        let probe = __c::Probe::<#ty>::NEW;
        __c::laws::Known { format: probe.__format(), equal: probe.__equal(), clone: probe.__clone() }
    })
}

/// The call of the engine's driver.
fn drive(laws: &Laws, home: &Home, block: &Block<ItemImpl>, instance: &Instance<'_>) -> TokenStream {
    let written = home.own_type().unwrap_or(&block.head.self_ty);
    let (own, driver, overrides) = (instance.concrete(written), hidden(laws.driver), methods(block));
    let other = home.implemented().and_then(|path| types::arguments(path.segments.last()?).first().copied());
    if let Some(other) = other.filter(|other| !types::is_named(other, &["Self"]) && text(other) != text(written)) {
        return across(laws, [written, other], instance);
    }
    let (this, item) = (known(&own), known(&code!(<#own as ::core::iter::Iterator>::Item)));
    let arguments = match laws.driver {
        "iterator" | "double_ended" => code!((#this, #item), &[#(#overrides),*]),
        "fused" => code!((#this, #item)),
        "read" | "write" => code!(#this, &[#(#overrides),*]),
        "from_str" => [this, quote!(,), known(&code!(<#own as ::core::str::FromStr>::Err))].into_iter().collect(),
        _ => this,
    };
    code!(__c::laws::#driver::<#own>(run, #arguments))
}

/// The same for a comparison with another type.
fn across(laws: &Laws, both: [&Type; 2], instance: &Instance<'_>) -> TokenStream {
    let [left, right] = both.map(|ty| instance.concrete(ty));
    let [first, second] = both.map(|ty| known(&instance.concrete(&owned_form(ty))));
    let (driver, reversed) = match laws.driver {
        "partial_eq" => (code!(eq_across), code!(__eq)),
        _ => (code!(partial_ord_across), code!(__partial_cmp)),
    };
    code!({
        use __c::laws::Unmirrored as _;
        let reversed = __c::laws::Mirror::<#left, #right>(::core::marker::PhantomData).#reversed();
        __c::laws::#driver::<#left, #right, _, _>(run, (#first, #second), reversed)
    })
}
