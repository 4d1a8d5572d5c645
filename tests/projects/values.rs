//! Runs the programs in the fixture `values`, which take values of std and of other crates.
