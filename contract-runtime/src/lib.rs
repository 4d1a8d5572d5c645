//! Contracts.
pub mod theory;
