//! Whole programs that mix composites, specifications, invariants and traits. Each also holds a faulty variant,
//! which a `check!` must catch.

mod cache;
mod lift;
mod uploader;
