//! What a build takes, as a multiple of what it takes with the same functions under proptest.

use crate::cargo::benchmark_directory;
use crate::scratch::Scratch;
use crate::sources::{Checker, library};
use crate::table;
use std::io;

const FEW: usize = 4;
const MANY: usize = 200;
const CHECK: &[&str] = &["check"];
const TEST: &[&str] = &["test", "--no-run"];

pub struct Row {
    pub name: &'static str,
    start: Start,
    arguments: &'static [&'static str],
}

pub const ROWS: [Row; 5] = [
    Row { name: "clean", start: Start::Nothing, arguments: TEST },
    Row { name: "full", start: Start::Dependencies, arguments: TEST },
    Row { name: "edit", start: Start::BeforeAnEdit, arguments: TEST },
    Row { name: "check-full", start: Start::Dependencies, arguments: CHECK },
    Row { name: "check-edit", start: Start::BeforeAnEdit, arguments: CHECK },
];

/// What is left of earlier builds.
#[derive(Clone, Copy)]
enum Start {
    Nothing,
    Dependencies,
    BeforeAnEdit,
}

/// A user's crate, and how it checks its functions.
struct Contender {
    scratch: Scratch,
    checker: Checker,
}

pub fn print(rows: &[&Row], rounds: usize) -> io::Result<()> {
    let runtime = benchmark_directory().join("../../contract-runtime");
    let runtime = format!("[dependencies]\ncontract-runtime.path = {runtime:?}");
    let contenders = [
        Contender::new("with-proptest", Checker::Proptest, "[dev-dependencies]\nproptest = \"1\"")?,
        Contender::new("with-contracts", Checker::Contracts, &runtime)?,
    ];
    table::heading(
        "Builds against proptest",
        &format!(
            "The same functions under each checker. The crates take turns, and each time is the median of {rounds}. \
             The last column is the range of the ratios within one round."
        ),
        &["build", "proptest", "contracts", "ratio", "by round"],
    );
    for row in rows {
        let [base, ours] = in_turns(&contenders, row, rounds)?;
        let ratios = sorted(ours.iter().zip(&base).map(|(ours, base)| ours / base).collect());
        let range = format!("{} to {}", table::ratio(ratios[0], 1.0), table::ratio(ratios[rounds - 1], 1.0));
        let (base, ours) = (median(base), median(ours));
        table::row(&row.label(), &[table::time(base), table::time(ours), table::ratio(ours, base), range]);
    }
    Ok(())
}

/// The seconds of each contender in each round. They take turns, so that a busy spell slows both alike.
fn in_turns(contenders: &[Contender; 2], row: &Row, rounds: usize) -> io::Result<[Vec<f64>; 2]> {
    for contender in contenders {
        contender.prepare(row)?;
    }
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..rounds {
        // Neither always goes first.
        for at in [round % 2, (round + 1) % 2] {
            times[at].push(contenders[at].time(row, round + 1)?);
        }
    }
    Ok(times)
}

impl Row {
    fn label(&self) -> String {
        let what = match self.start {
            Start::Nothing => format!("from nothing, {FEW} functions"),
            Start::Dependencies => format!("{MANY} functions"),
            Start::BeforeAnEdit => format!("{MANY} functions, after one edit"),
        };
        format!("`cargo {}`, {what}", self.arguments.join(" "))
    }
}

impl Contender {
    fn new(name: &str, checker: Checker, dependencies: &str) -> io::Result<Self> {
        Ok(Self { scratch: Scratch::new(name, dependencies)?, checker })
    }

    /// Builds, untimed, what the row starts from, so that no row depends on the one before.
    fn prepare(&self, row: &Row) -> io::Result<()> {
        let count = match row.start {
            Start::Nothing => return Ok(()),
            Start::Dependencies => FEW,
            Start::BeforeAnEdit => MANY,
        };
        self.scratch.write(&library(count, self.checker, 0))?;
        self.scratch.build(row.arguments).map(drop)
    }

    fn time(&self, row: &Row, revision: usize) -> io::Result<f64> {
        let count = if matches!(row.start, Start::Nothing) { FEW } else { MANY };
        self.scratch.write(&library(count, self.checker, revision))?;
        let run = match row.start {
            Start::Nothing => self.scratch.build_clean(row.arguments)?,
            Start::Dependencies => {
                self.scratch.forget_increments()?;
                self.scratch.build(row.arguments)?
            }
            Start::BeforeAnEdit => self.scratch.build(row.arguments)?,
        };
        Ok(run.seconds)
    }
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values
}

fn median(values: Vec<f64>) -> f64 {
    let values = sorted(values);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}
