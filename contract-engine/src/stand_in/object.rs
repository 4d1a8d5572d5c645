//! The type that implements every required trait.

use crate::generate::invariant::{Clause, Inspect};
use crate::generate::source::{Enumerate, Source};

/// Every lawful implementation of a `#[requires]` trait, one behaviour in each run.
///
/// A checked function that takes `impl Trait`, `&mut dyn Trait` or `T: Trait` is given one. Only a check can make
/// it. It is also the default for the trait's associated types, where `u8` does not meet their bounds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StandIn(u64);

impl core::fmt::Debug for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("StandIn")
    }
}

impl core::fmt::Display for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        core::fmt::Debug::fmt(self, formatter)
    }
}

impl core::error::Error for StandIn {}

impl Enumerate for StandIn {
    fn enumerate(source: &mut Source) -> Option<Self> {
        // Its `pure` methods are remembered by argument, so a new identity is a new state.
        let mut chooser = source.chooser();
        chooser.identity += 1;
        Some(Self(chooser.identity))
    }
}

impl Inspect for StandIn {
    const ANY: bool = false;

    fn inspect(&self) -> Option<&'static Clause> {
        None
    }
}
