//! One module a workload. Its `case` holds the contract's `pre` and `post` for the loop and the peers.
//!
//! `black_box` stands only in code that every contender runs, so all pay the same for it.

mod insertion;
mod integers;
mod merge;
mod refinement;
mod search;
mod sort;
mod spans;
