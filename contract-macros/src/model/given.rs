//! `given(..)`: clauses that hold only in the check of one instance.

use super::instance::Instance;
use crate::syntax::contract::{Value, Written, clauses};
use crate::syntax::marks::Mark;
use crate::syntax::tokens::{is_punct, is_word, list};
use proc_macro2::TokenTree;
use quote::quote;
use syn::{Error, Ident, Result};

/// The attributes that have equal `given`s.
#[derive(Clone)]
pub struct Given {
    pub keyword: Ident,
    pub instance: Instance,
    /// The whole contract at that instance: these attributes and those without `given`, in their order.
    pub marks: Vec<Mark>,
}

/// The `given` among one attribute's clauses.
pub fn find(clauses: &[Written]) -> Result<Option<(&Ident, &Instance)>> {
    let mut all = clauses.iter().filter_map(|clause| match &clause.value {
        Value::Instance(instance) if clause.keyword == "given" => Some((&clause.keyword, instance)),
        _ => None,
    });
    let Some(first) = all.next() else { return Ok(None) };
    if let Some((second, _)) = all.next() {
        let message = "one attribute has one `given`; name all parameters in it, or write a `#[contract(..)]` for each";
        return Err(Error::new(second.span(), message));
    }
    let is_apart = |clause: &&Written| ["with", "trusted", "untested"].iter().any(|word| clause.keyword == word);
    match clauses.iter().find(is_apart) {
        Some(Written { keyword, .. }) => {
            let message =
                format!("`{keyword}` cannot hold for one `given` alone; put it in a `#[contract(..)]` of its own");
            Err(Error::new(keyword.span(), message))
        }
        None => Ok(Some(first)),
    }
}

pub fn gather(marks: &[Mark]) -> Result<Vec<Given>> {
    let mut sorted = Vec::new();
    for mark in marks {
        let given = find(&clauses(mark)?)?.map(|(keyword, instance)| (keyword.clone(), instance.clone()));
        sorted.push((given, without_instances(mark)));
    }
    let mut all: Vec<Given> = Vec::new();
    for (keyword, instance) in sorted.iter().filter_map(|(given, _)| given.clone()) {
        if all.iter().all(|known| !are_equal(&known.instance, &instance)) {
            let own = sorted.iter().filter(|(given, _)| given.as_ref().is_none_or(|(_, it)| are_equal(it, &instance)));
            let marks = own.map(|(_, mark)| mark.clone()).collect();
            all.push(Given { keyword, instance, marks });
        }
    }
    Ok(all)
}

fn are_equal(first: &Instance, second: &Instance) -> bool {
    let spelling = |instance: &Instance| {
        let pairs = instance.iter().map(|(name, value)| quote!(#name #value).to_string().replace(' ', ""));
        pairs.collect::<std::collections::BTreeSet<_>>()
    };
    spelling(first) == spelling(second)
}

fn without_instances(mark: &Mark) -> Mark {
    let mut tokens = list(&mark.arguments);
    let starts_clause = |tokens: &[TokenTree], at: usize| {
        (at == 0 || is_punct(tokens.get(at - 1), ','))
            && ["given", "with"].iter().any(|word| is_word(tokens.get(at), word))
    };
    while let Some(at) = (0..tokens.len()).find(|at| starts_clause(&tokens, *at)) {
        tokens.drain(at..tokens.len().min(at + 3));
    }
    Mark { name: mark.name.clone(), arguments: tokens.into_iter().collect() }
}
