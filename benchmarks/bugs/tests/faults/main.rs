//! Model-written faults, each with a corrected twin under the same contract.
//!
//! The checks of the faulty twins are meant to fail; `cargo run` runs them all and counts.

mod baseline;

mod algorithms;
mod arithmetic;
mod buffers;
mod dates;
mod decoders;
mod floats;
mod heaps;
mod interpreter;
mod parsers;
mod text;
mod trees;
