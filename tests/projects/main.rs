//! Runs real `cargo` on copies of the projects in `fixtures/`, as a user would.

mod commented;
mod crates;
#[cfg(target_os = "linux")]
mod debugging;
mod differential;
mod distribution;
mod editions;
mod endings;
mod foreign;
mod fuzzing;
#[cfg(unix)]
mod layouts;
mod manual;
mod models;
mod nextest;
mod production;
mod project;
mod ran;
mod released;
#[cfg(unix)]
mod replay;
mod search;
mod services;
mod settings;
mod shards;
mod strategies;
#[cfg(unix)]
mod surroundings;
mod values;
mod verdicts;
mod workers;
