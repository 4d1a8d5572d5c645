//! What generated code names, by way of `contract_runtime::__private`.

pub use crate::__abilities as abilities;
pub use crate::__submit as submit;
pub use crate::algebra::plan::Plan;
pub use crate::algebra::registry::{Entry, Node, Offer};
pub use crate::algebra::statement::{Operand, Verb};
pub use crate::denotation::{body_of, component_of, contract_of, promise_of, verdict_of};
pub use crate::engine::call::Call;
pub use crate::engine::digest::Digest;
pub use crate::engine::limit::Limit;
pub use crate::engine::old::Old;
pub use crate::engine::probe::{Abilities, Probe, broken};
pub use crate::engine::procedure::{Instance, Procedure};
pub use crate::engine::reachable::{Step, reachable};
pub use crate::engine::role::Role;
pub use crate::engine::run::{Input, Run};
pub use crate::engine::shown::{Shown, same};
pub use crate::engine::solve::{Repair, Solve, Swap, exchange};
pub use crate::engine::stand_in::{Argument, attempt::Attempt};
pub use crate::engine::sweep::Sweep;
pub use crate::engine::thread::block_on;
pub use crate::engine::types::Setup;
pub use crate::entry::test;
pub use crate::generate::domain::{Cursor, Domain, Values};
pub use crate::generate::invariant::{Clause, Inspect, Invariant};
#[cfg(feature = "report")]
pub use crate::report::listing::Listed;
pub use std::{boxed::Box, ffi::OsString, string::String, vec::IntoIter, vec::Vec};

/// The functions that `inputs`, `outputs` and `values` have in scope.
pub mod domains {
    pub use crate::generate::domain::{
        AsInclusive as _, AsIntegerVecs as _, AsListed as _, AsRange as _, AsStrings as _, AsVecs as _,
    };
    pub use crate::generate::sequences::{strings, vecs};
    #[cfg(feature = "proptest")]
    pub use crate::generate::strategy::AsStrategy as _;
}

// The crate's own tests use the macros, which find the rest of their names in `contract-runtime`.
#[cfg(test)]
pub use ::facade::__private::{Clone, None, Option, Snapshot, Some, evaluate, expand};
