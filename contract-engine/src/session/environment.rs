//! What a denotation asks of a check's runs, and the labels by which it knows states.
//!
//! A label holds values as `Debug` prints them, and no names, so that a requirement and its provider agree on it.

use crate::model::procedure::Procedure;
use std::any::TypeId;
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

/// The state after a call that panics.
pub(crate) const PANIC: &str = "panic";
/// Recursion that takes more stack than a test has counts as endless.
const STACK: usize = 2 << 20;

type Spellings = HashMap<(TypeId, String), Rc<[i128]>>;

/// The behaviour of required procedures, and what is asked about the subject under it.
pub(crate) struct Environment {
    pub query: Query,
    pub tables: Arc<[Table]>,
    /// The outcome that the call in progress is to have.
    pub pending: RefCell<Option<String>>,
    /// The choices that were found for a text, by type.
    pub spelt: RefCell<Spellings>,
    /// An address near the bottom of the stack.
    stack: usize,
}

/// What becomes of the subject's call.
#[derive(Clone, PartialEq)]
pub(crate) enum Query {
    /// As in a check.
    Checked,
    /// The body runs, whatever its contract makes of the outcome.
    Unchecked,
    /// The contract judges this outcome.
    Judged(String),
}

/// How a required procedure behaves.
pub(crate) struct Table {
    pub procedure: &'static Procedure,
    /// The calls that only `outcomes` answers. The assumed contract answers the others too.
    pub bounds: HashSet<String>,
    pub outcomes: HashMap<String, Vec<String>>,
}

/// One value as it is, and any other number as a tuple.
pub(crate) fn label(values: &[impl AsRef<str>]) -> String {
    match values {
        [value] => value.as_ref().to_owned(),
        _ => format!("({})", values.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ")),
    }
}

/// The values in the label of `count` of them.
pub(crate) fn values(label: &str, count: usize) -> Vec<String> {
    let Some(inside) = label.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|_| count > 1) else {
        return vec![label.to_owned()];
    };
    let (mut values, mut start, mut depth, mut quote, mut escaped) = (Vec::new(), 0, 0, None, false);
    for (at, letter) in inside.char_indices() {
        match (quote, letter) {
            _ if std::mem::take(&mut escaped) => {}
            (Some(_), '\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '"' | '\'') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, ',') if depth == 0 => values.push(&inside[std::mem::replace(&mut start, at + 1)..at]),
            (None, _) => {}
        }
    }
    values.into_iter().chain([&inside[start..]]).map(|value| value.trim().to_owned()).collect()
}

fn stack_address() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

impl Environment {
    pub fn new(query: Query, tables: Arc<[Table]>) -> Self {
        Self { query, tables, pending: RefCell::default(), spelt: RefCell::default(), stack: stack_address() }
    }

    pub fn table(&self, procedure: &Procedure) -> Option<&Table> {
        self.tables.iter().find(|table| std::ptr::eq(table.procedure, procedure))
    }

    /// Whether the recursion that led here counts as endless.
    pub fn is_too_deep(&self) -> bool {
        self.stack.abs_diff(stack_address()) > STACK
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_split_only_between_its_values() {
        let parts = ["[1, 2]", r#""a, \")""#, "Span { lo: 0, hi: ',' }"];
        assert_eq!(values(&label(&parts), 3), parts);
        assert_eq!(values(&label(&["(1, 2)"]), 1), ["(1, 2)"]);
    }
}
