//! Contracts.
#![cfg_attr(not(feature = "std"), no_std)]

// Lets this crate's own tests use its macros.
#[cfg(test)]
extern crate self as contract_runtime;

#[cfg(feature = "std")]
mod algebra;
#[cfg(not(feature = "std"))]
mod bare;
mod binding;
#[cfg(feature = "std")]
mod denotation;
#[cfg(feature = "std")]
mod engine;
#[cfg(feature = "std")]
mod harness;
#[cfg(feature = "std")]
pub mod theory;
mod typing;
#[cfg(feature = "std")]
mod values;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(not(feature = "std"))]
pub use bare::{Enumerate, Source};
#[doc(hidden)]
pub use contract_macros::ensures;
pub use contract_macros::{Enumerate, check, compose, contract, denotation, provides, requires};
#[cfg(feature = "std")]
pub use values::{Enumerate, source::Source};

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
