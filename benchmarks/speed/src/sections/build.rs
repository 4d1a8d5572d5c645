//! What depending on the crate, and each contract, adds to a build.

use crate::cargo::benchmark_directory;
use crate::run::Run;
use crate::scratch::Scratch;
use crate::sources::{Checker, library};
use crate::table;
use std::io;

const FEW: usize = 4;
const MANY: usize = 200;
const CHECK: &[&str] = &["check"];
const TEST: &[&str] = &["test", "--no-run"];

pub fn print(peers: bool) -> io::Result<()> {
    let runtime = benchmark_directory().join("../../contract-runtime");
    let ours = Scratch::new("with-contracts", &format!("[dependencies]\ncontract-runtime.path = {runtime:?}"))?;
    clean_builds(&ours, peers)?;
    many_contracts(&ours)
}

fn clean_builds(ours: &Scratch, peers: bool) -> io::Result<()> {
    table::heading(
        "A clean test build",
        &format!("`cargo test --no-run` on a crate of {FEW} checked functions, with its dependencies, timed once."),
        &["checked with", "time", "ratio"],
    );
    let clean = |scratch: &Scratch, checker| -> io::Result<f64> {
        scratch.write(&library(FEW, checker, 0))?;
        Ok(scratch.build_clean(TEST)?.seconds)
    };
    let base = clean(ours, Checker::Contracts)?;
    let print = |label, seconds| table::row(label, &[table::time(seconds), table::ratio(seconds, base)]);
    print("contracts", base);
    if peers {
        let theirs = Scratch::new("with-proptest", "[dev-dependencies]\nproptest = \"1\"")?;
        print("proptest, default features", clean(&theirs, Checker::Proptest)?);
    }
    Ok(())
}

fn many_contracts(scratch: &Scratch) -> io::Result<()> {
    table::heading(
        &format!("What {MANY} contracts add"),
        &format!("The same {MANY} functions in one file, with dependencies already built: {}.", Run::method()),
        &["command", "without", "with", "ratio", "added by each"],
    );
    for arguments in [CHECK, TEST] {
        // Builds the dependencies for this command.
        scratch.write("")?;
        scratch.build(arguments)?;
        let (without, with) =
            (rebuilds(scratch, arguments, Checker::None)?, rebuilds(scratch, arguments, Checker::Contracts)?);
        for ((kind, without), with) in ["in full", "after editing one body"].into_iter().zip(without).zip(with) {
            let each = table::time((with - without) / MANY as f64);
            let cells = [table::time(without), table::time(with), table::ratio(with, without), each];
            table::row(&format!("`cargo {}`, {kind}", arguments.join(" ")), &cells);
        }
    }
    Ok(())
}

/// The seconds of a full build of the crate, and of an incremental one.
fn rebuilds(scratch: &Scratch, arguments: &[&str], checker: Checker) -> io::Result<[f64; 2]> {
    let mut revision = 0;
    let mut rebuild = || {
        revision += 1;
        scratch.write(&library(MANY, checker, revision))?;
        scratch.build(arguments)
    };
    let full = Run::best(|| scratch.forget_increments().and_then(|()| rebuild()))?;
    Ok([full.seconds, Run::best(rebuild)?.seconds])
}
