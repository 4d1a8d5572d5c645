//! What generated code names, by way of `contract_runtime::__private`.

pub use crate::__field as field;
pub use crate::__objects as objects;
pub use crate::__register as register;
pub use crate::__submit as submit;
pub use crate::call::answer::{answer_with_panic, can_stand_in, stand_in};
pub use crate::call::by_name::{goes_by_name, hand_over, hand_over_body};

pub use crate::call::counting::{Callee, Counter, Patterns, Through, Typing, counts_all};
pub use crate::call::dispatch::{allowed, default_body, enter, filtering, finish, required};
pub use crate::call::driver::Driver;
pub use crate::call::getters::{Getter, Watch, may_change};
pub use crate::call::given::{Given, consult};
pub use crate::call::inside::{Beside, Parts, Written};
pub use crate::call::limit::Limit;
pub use crate::call::logical::{all_within, guard_met, logical, refuted_by};
pub use crate::call::old::Old;
pub use crate::call::operation::Operation;
pub use crate::call::ownership::Ownership;
pub use crate::call::places::{Fields, Swap, exchange};
pub use crate::call::plain::{Ask, judge};
pub use crate::call::probe::{Probe, broken, constant, gave};
pub use crate::call::reachable::{Reaching, Steps, reachable};
pub use crate::call::returns::Output;
pub use crate::call::role::{IntoRole, Role};
pub use crate::call::run::{Input, Run};
pub use crate::call::runtime::{block_on, wait};
pub use crate::call::see::{see, see_within};
pub use crate::call::solve::Solve;
pub use crate::call::sweep::{Points, Sweep};
pub use crate::call::violation::{agrees, breach, passes_by, skip};
pub use crate::call::waiting::{
    Cancellable, InClause, Taking, Yield, cancelled, dropped_call, linked, not_dropped, waits_after, waits_before,
    waits_midway,
};
pub use crate::choice::gaps::Gaps;
pub use crate::denotation::{body_of, component_of, contract_of, promise_of, verdict_of};
pub use crate::entry::{implements, test};
pub use crate::generate::domain::{Cursor, Domain, narrowed};
pub use crate::generate::invariant::{Clause, Inspect, Invariant, Partly};
pub use crate::generate::parts::Holds;
pub use crate::generate::pointee::{Counted, Pointee};
pub use crate::generate::private::*;
pub use crate::generate::valid::valid;
pub use crate::model::procedure::{Instance, Procedure};
pub use crate::models::private::*;
#[cfg(feature = "report")]
pub use crate::report::listing::Listed;
pub use crate::session::abilities::Abilities;
pub use crate::session::erased::Reach;
pub use crate::session::facts::Place;
pub use crate::session::quiet::guard;
pub use crate::session::setup::{Prepare, Setup};
pub use crate::session::structure::{Structure, Visitor};
pub use crate::stand_in::arguments::{every_place, place};
pub use crate::stand_in::pointers::object;

pub use crate::session::value::{Comparable, Unknown, Value};
pub use crate::suite::operand::{Operand, Verb};
pub use crate::suite::plan::Plan;
pub use crate::suite::registry::{ConstFn, Entry, Offer};
pub use std::{boxed::Box, ffi::OsString, string::String, vec::IntoIter, vec::Vec};

/// The drivers that try the laws of std's traits.
pub mod laws {
    pub use crate::laws::*;
}

// The crate's own tests use the macros, which find the rest of their names in `contract-runtime`.
#[cfg(test)]
pub use ::facade::__private::{Awaited, Clone, None, Option, Snapshot, Some, evaluate, instrument};
