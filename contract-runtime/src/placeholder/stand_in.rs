//! The type that implements every required trait.

/// Every lawful implementation of a `#[requires]` trait. Only a check can make one, and checks need the `std` feature.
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
