//! `cargo contracts`: a longer search, and the report.

#![forbid(unsafe_code)]

mod checks;
mod fuzz;
mod instrument;
mod options;
mod report;

use clap::Parser;
use options::{Cargo, Subcommand};
use std::process::ExitCode;

/// What went wrong, in words for the user.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A check has failed.
const FOUND: u8 = 1;
/// Nothing could be checked. It is clap's code for a bad flag too.
const REFUSED: u8 = 2;

fn main() -> ExitCode {
    let outcome = instrument::as_wrapper().unwrap_or_else(|| match Cargo::parse() {
        Cargo::Contracts(Subcommand::Fuzz(options)) => fuzz::run(&options),
        Cargo::Contracts(Subcommand::Report(options)) => report::run(&options),
    });
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(REFUSED)
    })
}
