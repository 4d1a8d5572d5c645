use std::fmt;

use super::{ProcedureEnv, Relation, Space};

/// The procedures that something requires, R, and those it provides, P. No name is in both.
///
/// Each name comes with its spaces, which give ⊤ and the start of a fixed point their meaning.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Interface {
    pub(super) required: ProcedureEnv,
    pub(super) provided: ProcedureEnv,
}

impl Interface {
    /// The interface that requires and provides nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a required procedure, which takes states of `before` to states of `after`.
    ///
    /// # Panics
    ///
    /// If the interface already has this name.
    #[must_use]
    #[track_caller]
    pub fn requires(self, name: &str, before: &Space, after: &Space) -> Self {
        self.assert_absent(name);
        Self { required: self.required.with(name, Relation::full(before, after)), ..self }
    }

    /// Adds a provided procedure, which takes states of `before` to states of `after`.
    ///
    /// # Panics
    ///
    /// If the interface already has this name.
    #[must_use]
    #[track_caller]
    pub fn provides(self, name: &str, before: &Space, after: &Space) -> Self {
        self.assert_absent(name);
        Self { provided: self.provided.with(name, Relation::full(before, after)), ..self }
    }

    /// The required names, each with the full relation over its spaces.
    pub fn required(&self) -> &ProcedureEnv {
        &self.required
    }

    /// The provided names, each with the full relation over its spaces.
    pub fn provided(&self) -> &ProcedureEnv {
        &self.provided
    }

    #[track_caller]
    fn assert_absent(&self, name: &str) {
        assert!(
            !self.required.contains(name) && !self.provided.contains(name),
            "`{name}` is already in this interface; list it once, as provided if it calls itself",
        );
    }
}

impl fmt::Debug for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interface")
            .field("required", &self.required.names().collect::<Vec<_>>())
            .field("provided", &self.provided.names().collect::<Vec<_>>())
            .finish()
    }
}
