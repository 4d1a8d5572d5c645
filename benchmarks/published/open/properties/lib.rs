//! One property for each crate, with nothing that points to its bug.

#[macro_use]
#[path = "../../harness/property.rs"]
mod property;

pub mod others;
pub mod parsers;

pub use property::Property;
