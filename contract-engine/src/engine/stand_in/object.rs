//! The value that stands in for every implementation of a trait.

use crate::generate::Enumerate;
use crate::generate::invariant::{Clause, Inspect};
use crate::generate::source::Source;

impl Enumerate for crate::StandIn {
    fn enumerate(source: &mut Source) -> Option<Self> {
        // Its `pure` methods are remembered by argument, so a new identity is a new state.
        source.identity += 1;
        Some(Self(source.identity))
    }
}

impl Inspect for crate::StandIn {
    const ANY: bool = false;

    fn inspect(&self) -> Option<&'static Clause> {
        None
    }
}
