//! The ways in which a check fails.

/// The kind of a failure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Fault {
    #[default]
    None,
    Postcondition,
    Precondition,
    Invariant,
    Frame,
    NotPure,
    Cancellation,
    Panicked,
    ExpectedPanic,
    ClausePanicked,
    DidNotReturn,
    Vacuous,
    Nondeterministic,
    NotComposable,
    DoesNotRefine,
    InterfaceMismatch,
    /// The engine itself panicked.
    Internal,
    /// An `impl` of one of std's traits breaks a law.
    Law,
    /// Valgrind, a sanitizer or a runner found an error in a worker.
    Tool,
}

impl Fault {
    pub fn words(self) -> &'static str {
        match self {
            Self::None => "passed",
            Self::Postcondition => "postcondition violated",
            Self::Precondition => "precondition violated",
            Self::Invariant => "invariant violated",
            Self::Frame => "frame violated",
            Self::NotPure => "not pure",
            Self::Cancellation => "cancellation violated",
            Self::Panicked => "panicked",
            Self::ExpectedPanic => "expected a panic",
            Self::ClausePanicked => "clause panicked",
            Self::DidNotReturn => "did not return",
            Self::Vacuous => "vacuous",
            Self::Nondeterministic => "nondeterministic",
            Self::NotComposable => "not composable",
            Self::DoesNotRefine => "does not refine",
            Self::InterfaceMismatch => "interface mismatch",
            Self::Internal => "the checker broke",
            Self::Law => "law violated",
            Self::Tool => "a tool found an error",
        }
    }
}
