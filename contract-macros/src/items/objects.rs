//! Gives values to pointers to the objects of a required trait.

use crate::emit::runtime;
use crate::syntax::item::{Block, Function, Member};
use crate::syntax::sources::Sources;
use crate::syntax::text::text;
use crate::syntax::tokens::{any, has_word, hidden, is_path_separator, is_word, unraw};
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{ItemTrait, TypeParamBound};

/// Supertraits that leave a trait its objects.
const HARMLESS: [&str; 8] = ["Send", "Sync", "Unpin", "Debug", "Display", "Any", "UnwindSafe", "RefUnwindSafe"];

fn names_self(tokens: &dyn quote::ToTokens) -> bool {
    any(tokens, |tokens, at| is_word(tokens.get(at), "Self") && !is_path_separator(tokens, at + 1))
}

fn is_dispatchable(Function { sig, .. }: &Function) -> bool {
    let predicates = &sig.generics.where_clause;
    let others: Vec<_> = sig.inputs.iter().skip(1).collect();
    text(predicates).replace(' ', "").contains("Self:Sized")
        || sig.receiver().is_some()
            && sig.asyncness.is_none()
            && crate::model::home::names(&sig.generics).is_empty()
            && !types::has_impl(sig)
            && !names_self(&quote!(#(#others)*))
            && !names_self(&sig.output)
            && (!names_self(predicates)
                || ["Send", "Sync"].iter().any(|it| has_word(predicates, it))
                || !types::lifetimes(predicates).is_empty())
}

/// What lets a pointer to `dyn Trait` lead to a stand-in, if the trait surely has objects.
pub fn pointers(block: &Block<ItemTrait>) -> Option<TokenStream> {
    let (head, runtime) = (&block.head, runtime());
    let (name, sources) = (unraw(&head.ident), cfg!(feature = "std").then(|| Sources::around(head.ident.span()))?);
    let is_compatible = |member: &Member| match member {
        Member::Function(function) => is_dispatchable(function),
        Member::Other(attrs, _) => {
            attrs.iter().all(|it| !has_word(it, "cfg"))
                && member.associated_type().is_some_and(|(_, is_generic)| !is_generic)
        }
    };
    let is_harmless = |bound: &TypeParamBound| match bound {
        TypeParamBound::Trait(bound) => {
            bound.path.segments.last().is_some_and(|last| HARMLESS.iter().any(|it| last.ident == it))
        }
        _ => true,
    };
    let associated: Vec<_> = block.members.iter().filter_map(Member::associated_type).map(|(name, _)| name).collect();
    let is_plain = associated.is_empty() && head.generics.params.is_empty();
    // Another trait may forbid objects, or ask for associated types of its own, unless the crate shows otherwise.
    let is_shown = || is_plain && sources.after_path("dyn", &name).any(|rest| !rest.starts_with('<'));
    let is_bare = head.supertraits.iter().all(is_harmless) && head.generics.where_clause.is_none();
    if !(block.members.iter().all(is_compatible) && (is_bare || is_shown())) {
        return None;
    }
    let has_own = ["Box <", "&", "& mut", "& ' static"]
        .iter()
        .any(|it| sources.after_path(&format!("Enumerate for {it} dyn"), &name).next().is_some());
    let kinds = if has_own { code!(Counted) } else { code!(Pointee Counted) };
    let values: Vec<_> = associated.iter().map(|name| hidden(&format!("__{}", unraw(name)))).collect();
    let (lifetimes, arguments) =
        (head.generics.lifetimes().map(|it| &it.lifetime), crate::model::home::arguments(&head.generics));
    let ident = &head.ident;
    let bound = quote!(#ident<#(#lifetimes,)* #(#arguments,)* #(#associated = #values),*>);
    let parameters = head.generics.params.iter().cloned().map(|mut parameter| {
        match &mut parameter {
            syn::GenericParam::Type(ty) => ty.default = None,
            syn::GenericParam::Const(constant) => constant.default = None,
            syn::GenericParam::Lifetime(_) => {}
        }
        parameter
    });
    Some(
        code!(#runtime::objects!([#(#parameters,)* #(#values),*] [#bound] [for<'__any> ::contract_runtime::StandIn: #bound] [#kinds]);),
    )
}
