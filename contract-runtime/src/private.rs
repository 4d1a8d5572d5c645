//! What generated code uses. None of it is public: it may change in any release.

pub use crate::binding::{
    Fits, Instantiate, Otherwise, Pick, Unfit, declared_in, missing, offering, same_parent, uncomposed,
};
pub use crate::typing::{Snapshot, any, clause, evaluate, given_never};
pub use contract_macros::{__covers as covers, __expand as expand, __provided_impl as provided_impl};
pub use core::clone::Clone;
pub use core::option::Option::{self, None, Some};

/// The functions that `inputs`, `outputs` and `values` have in scope.
pub mod domains {
    #[cfg(not(feature = "std"))]
    pub use crate::bare::{strings, vecs};
    #[cfg(feature = "proptest")]
    pub use crate::values::strategy::AsStrategy as _;
    #[cfg(feature = "std")]
    pub use crate::values::{
        domain::{AsInclusive as _, AsIntegerVecs as _, AsListed as _, AsRange as _, AsStrings as _, AsVecs as _},
        sequences::{strings, vecs},
    };
}

#[cfg(feature = "std")]
pub use checking::*;

#[cfg(feature = "std")]
mod checking {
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
    #[cfg(feature = "report")]
    pub use crate::report::listing::Listed;
    pub use crate::typing::Lend;
    pub use crate::values::domain::{Cursor, Domain, Values};
    pub use crate::values::invariant::{Clause, Inspect, Invariant};
    pub use std::{boxed::Box, ffi::OsString, string::String, vec::IntoIter, vec::Vec};
}
