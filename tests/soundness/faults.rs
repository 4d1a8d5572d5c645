//! The wrong twins. The comment above each program says how its check must fail.
#![forbid(unsafe_code)]

mod programs;

const FAULTY: bool = true;
