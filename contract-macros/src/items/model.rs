//! `#[requires] impl`: a model, whose methods without bodies are answered by their contracts.

use super::function::without_body;
use super::implementation::{Implementation, Method, Output};
use super::marked::Marked;
use crate::emit::counters::hook;
use crate::emit::{quiet, runtime};
use crate::model::Procedure;
use crate::syntax::item::{Block, Member};
use crate::syntax::marks::{Build, Mark};
use crate::syntax::sources::Sources;
use proc_macro2::TokenStream;
use syn::{ItemImpl, Result};

pub fn expand(marked: &Marked, requires: &Mark, block: Block<ItemImpl>) -> Result<TokenStream> {
    requires.expect_bare()?;
    if let Some(provides) = &marked.marks.provides {
        return Err(
            provides.error("an `impl` block cannot be both provided and required; keep one of the two attributes")
        );
    }
    if !block.members.iter().any(|member| matches!(member, Member::Function(function) if function.body.is_none())) {
        return Err(requires.error(
            "`#[requires]` makes this block a model, and every method here has a body; \
             end those that a stand-in is to answer with `;`, or put `#[requires]` on the trait",
        ));
    }
    Implementation::new(marked, block)?.expand(&|method, output| match method.procedure.function.body {
        Some(_) => output.add_own(method),
        None => add_answered(method, output),
    })
}

fn add_answered(method: &Method<'_>, output: &mut Output) -> Result<()> {
    let (declared, name) = (&method.procedure, method.procedure.name());
    if crate::syntax::types::has_impl(declared.result_type()) {
        let message =
            format!("no stand-in can return `impl Trait`; give `{name}` a body, or name the type that it returns");
        return Err(syn::Error::new_spanned(&declared.function.sig.output, message));
    }
    let mut function = declared.written();
    without_body(&mut function, &format!("the model `{}` answers only within a generated test", declared.home.title));
    let procedure = super::stand_in::answered(function, &method.contracts, declared.home, declared.build)?;
    output.beside.extend(counter(&procedure));
    output.add_own(&Method { procedure, marked: true, contracts: Vec::new() })
}

/// Lets `calls!` count the method. Two traits may each have one of its name, so that is done only where it is asked for.
fn counter(procedure: &Procedure<'_>) -> Option<TokenStream> {
    let (home, name) = (procedure.home, &procedure.function.sig.ident);
    let names_it = |rest: &str| {
        let callee = rest.split(['(', ')']).next().unwrap_or_default();
        callee.trim_end().ends_with(&format!(". {}", procedure.name()))
    };
    if procedure.build == Build::Plain || !Sources::around(name.span()).after("calls ! (").any(names_it) {
        return None;
    }
    let (own, (parameters, _, bounds)) = (home.own_type()?, home.generics.split_for_impl());
    let (hook, description, conditions) = (hook(name), procedure.description(), procedure.conditions());
    let (quiet, runtime) = (quiet(), runtime());
    Some(code!(#conditions impl #parameters #own #bounds {
        #quiet
        pub fn #hook(&self) -> #runtime::Callee {
            #runtime::Callee::Function(#runtime::Some(&#description))
        }
    }))
}
