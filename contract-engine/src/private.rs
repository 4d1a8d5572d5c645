//! What generated code names, by way of `contract_runtime::__private`.

pub use crate::__field as field;
pub use crate::__register as register;
pub use crate::__submit as submit;
pub use crate::call::answer::{answer_with_panic, stand_in};
pub use crate::call::dispatch::{default_body, enter, finish, required};
pub use crate::call::driver::Driver;
pub use crate::call::given::{Given, consult};
pub use crate::call::inside::{Beside, Parts, Written};
pub use crate::call::limit::Limit;
pub use crate::call::logical::{guard_met, logical};
pub use crate::call::old::Old;
pub use crate::call::ownership::Ownership;
pub use crate::call::places::{Fields, Swap, exchange};
pub use crate::call::plain::{Ask, judge};
pub use crate::call::probe::{Probe, broken, constant, gave};
pub use crate::call::reachable::{Operation, reachable};
pub use crate::call::returns::Output;
pub use crate::call::role::{IntoRole, Role};
pub use crate::call::run::{Input, Run};
pub use crate::call::see::{see, see_within};
pub use crate::call::solve::Solve;
pub use crate::call::sweep::{Points, Sweep};
pub use crate::call::violation::{agrees, breach, passes_by, skip};
pub use crate::choice::gaps::Gaps;
pub use crate::denotation::{body_of, component_of, contract_of, promise_of, verdict_of};
pub use crate::entry::{implements, test};
pub use crate::generate::domain::{Cursor, Domain, narrowed};
pub use crate::generate::invariant::{Clause, Inspect, Invariant, Partly};
pub use crate::generate::parts::Holds;
pub use crate::generate::valid::valid;
pub use crate::generate::values::Values;
pub use crate::model::procedure::{Instance, Procedure};
#[cfg(feature = "report")]
pub use crate::report::listing::Listed;
pub use crate::session::abilities::Abilities;
pub use crate::session::erased::Reach;
pub use crate::session::quiet::guard;
pub use crate::session::setup::{Prepare, Setup};
pub use crate::session::structure::{Structure, Visitor};
pub use crate::session::thread::block_on;
pub use crate::session::value::{Comparable, Unknown, Value};
pub use crate::suite::operand::{Operand, Verb};
pub use crate::suite::plan::Plan;
pub use crate::suite::registry::{ConstFn, Entry, Offer};
pub use std::{boxed::Box, ffi::OsString, string::String, vec::IntoIter, vec::Vec};

/// The functions that `inputs`, `outputs` and `values` have in scope.
pub mod domains {
    pub use crate::generate::sequences::{strings, vecs};
    #[cfg(feature = "proptest")]
    pub use crate::generate::strategy::AsStrategy as _;
    pub use crate::generate::values::{
        AsInclusive as _, AsIntegerVecs as _, AsListed as _, AsRange as _, AsStrings as _, AsVecs as _,
    };
}

// The crate's own tests use the macros, which find the rest of their names in `contract-runtime`.
#[cfg(test)]
pub use ::facade::__private::{Clone, None, Option, Snapshot, Some, evaluate, expand};
