//! The parts of a `check!` statement, as the macro writes them.

/// One side of a statement.
#[derive(Debug)]
pub enum Operand {
    /// A module, by the path that was written.
    Module(&'static str),
    /// `*`.
    Composition(&'static Operand, &'static Operand),
    /// `&`.
    Conjunction(&'static Operand, &'static Operand),
}

/// What a statement claims of its two sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verb {
    /// The left's contracts refine the right's.
    Refines,
    /// The left's bodies implement the right's contracts, under the right's assumptions.
    Implements,
    /// The left is an environment for the right.
    Hosts,
}
