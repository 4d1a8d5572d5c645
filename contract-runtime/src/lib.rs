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
//! The [`manual`] takes a [library](manual::library), a [service](manual::service) and [firmware](manual::firmware)
//! each to a first find, and its [reference](manual::reference) lists every clause and feature.
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

mod binding;
#[cfg(not(feature = "std"))]
#[allow(missing_docs, reason = "its items have the names and meanings of the real ones")]
mod placeholder;
mod typing;

/// The manual. Start with [`library`](manual::library), [`service`](manual::service), [`firmware`](manual::firmware)
/// or the [`tutorial`](manual::tutorial).
// Its examples make tests of their own, which a doctest would not run.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    contract_macros::__manual! {
        library, service, firmware, tutorial, reference, values, models, traits, passes, running, report, migrating, theory
    }
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "std")]
#[doc(inline)]
pub use contract_engine::{Enumerate, Source, StandIn, models, theory};
#[doc(hidden)]
pub use contract_macros::ensures;
pub use contract_macros::{Enumerate, check, compose, contract, denotation, provides, requires};
#[cfg(not(feature = "std"))]
pub use placeholder::{
    stand_in::StandIn,
    values::{Enumerate, Source},
};
