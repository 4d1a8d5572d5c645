//! Runs each tool on bugs that were in published crates. See docs/published-bugs.md.

mod options;
mod outcome;
mod package;
mod run;
mod table;
mod tool;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use options::Options;
use outcome::Outcome;
use package::{Bug, Package};
use run::Run;
use table::{Cell, Row};
use tool::Tool;

fn main() -> ExitCode {
    match compare() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn compare() -> Result<(), Box<dyn Error>> {
    let options = Options::parse(env::args().skip(1))?;
    let package = Package::new(options.set, options.corrected);
    let mut bugs = package.bugs()?;
    bugs.retain(|bug| format!("{}::{}", bug.group, bug.name).contains(&options.filter));
    let first = bugs.first().ok_or_else(|| format!("no property matches `{}`", options.filter))?;
    let built: Vec<PathBuf> = options.tools.iter().map(|tool| tool.build(&package, first)).collect::<Result<_, _>>()?;
    let logs = package::root().join("target").join("logs").join(&package.name);
    fs::create_dir_all(&logs)?;

    table::heading(&options.tools);
    let mut rows = Vec::new();
    for bug in bugs {
        let tools = options.tools.iter().zip(&built);
        let cells = tools.map(|(tool, built)| measure(*tool, built, &bug, options.seeds, &logs));
        let row = Row { cells: cells.collect::<Result<_, _>>()?, bug };
        row.print();
        rows.push(row);
    }
    table::totals(&rows);
    println!("\nEach run's output is in {}", logs.display());

    if rows.iter().any(|row| row.has(Outcome::Error)) {
        return Err("some runs gave no verdict".into());
    }
    if options.corrected && rows.iter().any(|row| row.has(Outcome::Found)) {
        return Err("a corrected version fails".into());
    }
    Ok(())
}

fn measure(tool: Tool, built: &Path, bug: &Bug, seeds: u32, logs: &Path) -> io::Result<Cell> {
    let once = |seed| {
        let log = logs.join(format!("{}.{}.{seed}.log", bug.name, tool.label()));
        let run = Run::of(tool.command(built, bug, seed)?, &log)?;
        Ok((Outcome::of(tool, run.status.and_then(|status| status.code()), &run.output), run.time))
    };
    (0..seeds).map(once).collect()
}
