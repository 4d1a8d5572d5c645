//! How a check's cost follows its jobs and its budget.

use crate::options::Profile;
use crate::run::Run;
use crate::suite::Suite;
use crate::{memory, table};
use std::io;
use std::process::Command;

pub fn print(suite: &Suite) -> io::Result<()> {
    let budget = if suite.profile == Profile::Debug { 300_000 } else { 2_000_000 };
    jobs(suite, 10 * budget)?;
    budgets(suite, budget)?;
    defaults(suite)
}

fn check(suite: &Suite, function: &str, jobs: u32, budget: Option<u64>) -> io::Result<Command> {
    let mut command = suite.command(&format!("scaling::contract_{function}"), jobs)?;
    command.envs(budget.map(|budget| ("CONTRACT_BUDGET", budget.to_string())));
    Ok(command)
}

fn jobs(suite: &Suite, budget: u64) -> io::Result<()> {
    table::heading(
        &format!("Two jobs against one, {}", suite.profile.title()),
        "The counterexample is that of a faulty twin, which fails on scattered inputs far into the same space.",
        &["check", "runs", "1 job", "2 jobs", "speed-up", "counterexample", "with 2 jobs"],
    );
    let by_budget = format!("budget of {}", table::count(budget));
    for (label, function, budget) in [("by `inputs`", "listed", None), (&by_budget, "budgeted", Some(budget))] {
        let passing = |jobs| Run::best(|| Run::passing(&mut check(suite, function, jobs, budget)?));
        let twin = format!("{function}_faulty");
        let failing = |jobs| Run::expecting(false, &mut check(suite, &twin, jobs, budget)?)?.counterexample();
        let (one, two, first, second) = (passing(1)?, passing(2)?, failing(1)?, failing(2)?);
        let runs = match (one.tally()?.runs, two.tally()?.runs) {
            (one, two) if one == two => table::count(one),
            (one, two) => format!("**{} and {}**", table::count(one), table::count(two)),
        };
        let cells = [
            runs,
            table::time(one.seconds),
            table::time(two.seconds),
            table::ratio(one.seconds, two.seconds),
            format!("`{first}`"),
            if first == second { "the same".into() } else { format!("**differs:** `{second}`") },
        ];
        table::row(label, &cells);
    }
    Ok(())
}

fn budgets(suite: &Suite, budget: u64) -> io::Result<()> {
    table::heading(
        &format!("Ten times the budget, {}", suite.profile.title()),
        &format!(
            "Budgets of {} and {}, on one job. Memory is the peak resident size of the test and its worker together.",
            table::count(budget),
            table::count(10 * budget)
        ),
        &["input", "runs, ratio", "time", "at 10×", "ratio", "memory", "at 10×", "ratio"],
    );
    for (label, function) in [("three integers", "budgeted"), ("a vector", "sorted")] {
        let measure = |budget| -> io::Result<_> {
            let command = || check(suite, function, 1, Some(budget));
            Ok((Run::best(|| Run::passing(&mut command()?))?, memory::peak(&mut command()?)?))
        };
        let ((small, small_peak), (large, large_peak)) = (measure(budget)?, measure(10 * budget)?);
        let mut cells = vec![
            table::ratio(large.tally()?.runs as f64, small.tally()?.runs as f64),
            table::time(small.seconds),
            table::time(large.seconds),
            table::ratio(large.seconds, small.seconds),
        ];
        cells.extend(table::sizes(small_peak, large_peak));
        table::row(label, &cells);
    }
    Ok(())
}

fn defaults(suite: &Suite) -> io::Result<()> {
    table::heading(
        &format!("A default check, {}", suite.profile.title()),
        "No `inputs` and no budget, on one job.",
        &["function", "runs", "time"],
    );
    for (label, function) in [("the larger of two `i32`", "larger"), ("sorting a `&[u8]`", "sorted")] {
        let run = Run::best(|| Run::passing(&mut check(suite, function, 1, None)?))?;
        table::row(label, &[table::count(run.tally()?.runs), table::time(run.seconds)]);
    }
    Ok(())
}
