//! Times whole checks, their scaling, memory and build cost, and prints Markdown tables.

mod cargo;
mod memory;
mod options;
mod run;
mod scratch;
mod sections;
mod sources;
mod suite;
mod table;

use options::{Options, Section, USAGE};
use std::process::ExitCode;
use std::{env, io};
use suite::Suite;

fn benchmark(options: &Options) -> io::Result<()> {
    if options.wants(Section::Checks) || options.wants(Section::Scaling) || options.wants(Section::Memory) {
        for &profile in &options.profiles {
            let suite = Suite::build(profile, options.peers && options.wants(Section::Checks))?;
            if options.wants(Section::Checks) {
                sections::checks::print(&suite, options.peers)?;
            }
            if options.wants(Section::Scaling) {
                sections::scaling::print(&suite)?;
            }
            if options.wants(Section::Memory) {
                sections::memory::print(&suite)?;
            }
        }
    }
    if options.wants(Section::Build) {
        sections::build::print(&options.builds, options.rounds)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let Some(options) = Options::parse(env::args().skip(1)) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    match benchmark(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
