use std::error::Error;
use std::fmt;

use super::ProcedureEnv;

/// Why a judgement fails, or why a composition is undefined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The left side requires a procedure about which the right side assumes nothing.
    #[non_exhaustive]
    NotAssumed {
        /// The required procedure.
        procedure: String,
    },
    /// The right side guarantees a procedure that the left side does not provide.
    #[non_exhaustive]
    NotProvided {
        /// The missing procedure.
        procedure: String,
    },
    /// Both sides provide a procedure.
    #[non_exhaustive]
    ProvidedTwice {
        /// The procedure with two providers.
        procedure: String,
    },
    /// A procedure may do something that is assumed not to happen.
    #[non_exhaustive]
    OutsideAssumption {
        /// The procedure that the assumption is about.
        procedure: String,
        /// The label of the state before the call.
        before: String,
        /// The label of the state after it.
        after: String,
    },
    /// A procedure may do something that is guaranteed not to happen.
    #[non_exhaustive]
    OutsideGuarantee {
        /// The procedure that the guarantee is about.
        procedure: String,
        /// The label of the state before the call.
        before: String,
        /// The label of the state after it.
        after: String,
    },
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAssumed { procedure } => {
                write!(f, "`{procedure}` is required, but the contract does not assume it")
            }
            Self::NotProvided { procedure } => write!(f, "`{procedure}` is guaranteed, but is not provided"),
            Self::ProvidedTwice { procedure } => write!(f, "`{procedure}` is provided by both sides"),
            Self::OutsideAssumption { procedure, before, after } => {
                write!(f, "`{procedure}` may take {before} to {after}, which is outside the assumption")
            }
            Self::OutsideGuarantee { procedure, before, after } => {
                write!(f, "`{procedure}` may take {before} to {after}, which is outside the guarantee")
            }
        }
    }
}

impl Error for Witness {}

// The conditions from which every judgement is made, one for each kind of witness.

pub(super) fn all_assumed(required: &ProcedureEnv, assumed: &ProcedureEnv) -> Result<(), Witness> {
    let extra = required.names().find(|name| !assumed.contains(name));
    extra.map_or(Ok(()), |name| Err(Witness::NotAssumed { procedure: name.into() }))
}

pub(super) fn all_provided(provided: &ProcedureEnv, guaranteed: &ProcedureEnv) -> Result<(), Witness> {
    let missing = guaranteed.names().find(|name| !provided.contains(name));
    missing.map_or(Ok(()), |name| Err(Witness::NotProvided { procedure: name.into() }))
}

pub(super) fn provided_once(left: &ProcedureEnv, right: &ProcedureEnv) -> Result<(), Witness> {
    let shared = left.names().find(|name| right.contains(name));
    shared.map_or(Ok(()), |name| Err(Witness::ProvidedTwice { procedure: name.into() }))
}

pub(super) fn within_assumption(actual: &ProcedureEnv, assumed: &ProcedureEnv) -> Result<(), Witness> {
    let excess = excess(actual, assumed);
    excess.map_or(Ok(()), |[procedure, before, after]| Err(Witness::OutsideAssumption { procedure, before, after }))
}

pub(super) fn within_guarantee(actual: &ProcedureEnv, guaranteed: &ProcedureEnv) -> Result<(), Witness> {
    let excess = excess(actual, guaranteed);
    excess.map_or(Ok(()), |[procedure, before, after]| Err(Witness::OutsideGuarantee { procedure, before, after }))
}

/// The first name of both environments at which `actual` has a pair that `bound` lacks, with that pair.
fn excess(actual: &ProcedureEnv, bound: &ProcedureEnv) -> Option<[String; 3]> {
    actual.iter().find_map(|(name, relation)| {
        let (before, after) = relation.pair_outside(bound.get(name)?)?;
        Some([name, before, after].map(String::from))
    })
}
