//! Examples and tests that use `contract-runtime` as a user does.

/// The examples of the other pages make tests of their own, so `tests/projects/manual.rs` runs those.
#[cfg(doctest)]
#[doc = include_str!("../docs/theory.md")]
struct Theory;
