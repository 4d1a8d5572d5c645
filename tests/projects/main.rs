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
#[cfg(target_os = "linux")]
mod inherited;
#[cfg(unix)]
mod layouts;
mod manual;
mod memory;
mod models;
mod nextest;
mod production;
mod project;
mod ran;
mod released;
#[cfg(unix)]
mod replay;
#[cfg(target_os = "linux")]
mod runners;
mod search;
mod services;
mod settings;
mod shards;
mod strategies;
#[cfg(unix)]
mod surroundings;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod tools;
mod unwieldy;
mod values;
mod verdicts;
mod workers;
