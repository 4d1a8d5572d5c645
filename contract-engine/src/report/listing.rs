//! Everything that a test binary could check, gathered before `main` runs.

use crate::model::procedure::Procedure;
use crate::suite::operand::{Operand, Verb};
use std::sync::{Mutex, PoisonError};

/// An item that the macros have seen.
#[derive(Debug)]
pub enum Listed {
    /// A procedure that has a description.
    Procedure {
        /// The description.
        procedure: &'static Procedure,
        /// The name that is unique in its module. Its test, if it has one, is `contract_{label}`.
        label: &'static str,
        /// It is declared in a trait, so only its implementations are checked.
        in_trait: bool,
    },
    /// A generated test.
    Test {
        /// The module's path, from the crate's name.
        module: &'static str,
        /// The function's name.
        name: &'static str,
        /// It has `#[ignore]`.
        ignored: bool,
        /// What its `#[should_panic]` expects.
        panics: Option<&'static str>,
    },
    /// A `check!`.
    Statement {
        /// The module's path, from the crate's name.
        module: &'static str,
        /// The label.
        label: &'static str,
        /// Where it stands.
        place: &'static str,
        /// The left side.
        left: &'static Operand,
        /// What it claims.
        verb: Verb,
        /// The right side.
        right: &'static Operand,
    },
}

static ALL: Mutex<Vec<&'static Listed>> = Mutex::new(Vec::new());

impl Listed {
    /// Adds the item to the list.
    pub fn link(&'static self) {
        ALL.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

pub(super) fn all() -> Vec<&'static Listed> {
    ALL.lock().unwrap_or_else(PoisonError::into_inner).clone()
}
