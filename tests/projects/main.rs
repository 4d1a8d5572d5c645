//! Runs real `cargo` on copies of the projects in `fixtures/`, as a user would.

mod crates;
mod distribution;
mod editions;
mod endings;
#[cfg(unix)]
mod interruptions;
mod nextest;
mod project;
mod ran;
mod replay;
mod settings;
mod shards;
mod strategies;
mod workers;
