//! Whether a check's memory stays flat as its budget grows.

use crate::run::Run;
use crate::suite::Suite;
use crate::{memory, table};
use std::io;

const BUDGET: u64 = 20_000;
const GROWTH: u64 = 100;
const INPUTS: [(&str, &str); 6] = [
    ("`Vec<u32>`", "owned_numbers"),
    ("`Vec<&u32>`", "borrowed_numbers"),
    ("`Vec<String>`", "owned_words"),
    ("`Vec<&str>`", "borrowed_words"),
    ("a struct with a `Vec<u8>`", "owned_packet"),
    ("a struct with a `&[u8]`", "borrowed_packet"),
];

pub fn print(suite: &Suite) -> io::Result<()> {
    table::heading(
        &format!("Memory at {GROWTH} times the budget, {}", suite.profile.title()),
        &format!(
            "Budgets of {} and {}, on one job. Memory is the peak resident size of the test and its worker together.",
            table::count(BUDGET),
            table::count(GROWTH * BUDGET)
        ),
        &["input", "runs, ratio", "memory", &format!("at {GROWTH}×"), "ratio"],
    );
    let mut notes = Vec::new();
    for (label, function) in INPUTS {
        let mut measure = |budget: u64| -> io::Result<_> {
            let mut command = suite.command(&format!("memory::contract_{function}"), 1)?;
            command.env("CONTRACT_BUDGET", budget.to_string());
            let run = Run::passing(&mut command)?;
            // A check that was cut short would look flat.
            notes.extend(run.warning().map(|warning| format!("**{label}:** {warning}")));
            Ok((run.tally()?.runs, memory::peak(&mut command)?))
        };
        let (few, small) = measure(BUDGET)?;
        let (many, large) = measure(GROWTH * BUDGET)?;
        let mut cells = vec![table::ratio(many as f64, few as f64)];
        cells.extend(table::sizes(small, large));
        table::row(label, &cells);
    }
    for note in notes {
        println!("\n{note}");
    }
    Ok(())
}
