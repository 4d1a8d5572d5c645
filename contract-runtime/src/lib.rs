//! Contracts that check themselves.
//!
//! Say what a function assumes and guarantees, and run `cargo test`. A generated test tries inputs in order of size,
//! then edges and samples, and reports the smallest counterexample. A release build keeps nothing of it.
//!
//! ```
//! use contract_runtime::contract;
//!
//! #[contract(pre = lo <= hi, post = lo <= result && result <= hi)]
//! fn middle(lo: u32, hi: u32) -> u32 {
//!     lo + (hi - lo) / 2
//! }
//! # fn main() { assert_eq!(middle(2, 6), 4); }
//! ```
//!
//! | To | Use |
//! |---|---|
//! | State a contract, an invariant or a specification | [`macro@contract`] |
//! | Check a module against what others promise, and not what they happen to do | [`macro@requires`], [`macro@provides`], [`compose!`] |
//! | Check code against every lawful implementation of a trait | [`macro@requires`], [`StandIn`] |
//! | Check that a design meets its specification | [`check!`] |
//! | Give your own types values to try | [`trait@Enumerate`] |
//!
//! The manual is in the `docs` folder of the repository.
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
#[cfg(feature = "report")]
mod report;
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
