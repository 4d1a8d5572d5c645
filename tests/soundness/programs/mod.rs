//! One module for each way to go wrong. `FAULTY` puts one fault into each program.

mod borrowed_inputs;
mod journal;
mod names;
mod nested_references;
mod privacy;
mod reentry;
mod static_impls;
mod stray_panics;
