//! The type that implements every required trait.

use super::order;
use crate::choice::gaps::Gaps;
use crate::generate::invariant::{Clause, Inspect};
use crate::generate::source::{Enumerate, Source};
use crate::session::current;
use crate::session::structure::{Structure, Visitor};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// Every lawful implementation of a `#[requires]` trait, one behaviour in each run.
///
/// A checked function that takes `impl Trait`, `&mut dyn Trait` or `T: Trait` is given one. Only a check can make
/// it. It is also the default for the trait's associated types, where `u8` does not meet their bounds.
///
/// Two of them compare in each way that a total order allows.
#[derive(Clone, Copy)]
pub struct StandIn {
    /// Which one it is, for `calls!`.
    pub(crate) object: u64,
    /// Its `pure` methods are remembered by this, so a new one is a new state.
    pub(crate) state: u64,
}

impl core::fmt::Debug for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        // The engine asks with this flag where it has only texts to compare.
        if formatter.sign_plus() {
            write!(formatter, "StandIn({})", self.state)
        } else {
            formatter.write_str("StandIn")
        }
    }
}

impl core::fmt::Display for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("StandIn")
    }
}

impl PartialEq for StandIn {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for StandIn {}

impl PartialOrd for StandIn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for StandIn {
    fn cmp(&self, other: &Self) -> Ordering {
        match current::session().filter(|_| self.state != other.state) {
            Some(session) => order::compare(&session, self.state, other.state),
            None => self.state.cmp(&other.state),
        }
    }
}

impl Hash for StandIn {
    // Any two may turn out to be equal, so all hash alike.
    fn hash<H: Hasher>(&self, _: &mut H) {
        current::session().into_iter().for_each(|session| session.leave_out(Gaps::ORDER));
    }
}

impl Structure for StandIn {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.stands_in = true;
        visitor.word(self.state, other.state)
    }
}

impl core::error::Error for StandIn {}

impl Enumerate for StandIn {
    const GAPS: Gaps = Gaps::NONE;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut chooser = source.chooser();
        chooser.identity += 1;
        Some(Self { object: chooser.identity, state: chooser.identity })
    }
}

impl Inspect for StandIn {
    const ANY: bool = false;

    fn inspect(&self) -> Option<&'static Clause> {
        None
    }
}
