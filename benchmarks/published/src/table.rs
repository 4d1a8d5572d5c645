//! Prints the results as a Markdown table, a row at a time.

use std::time::Duration;

use crate::outcome::Outcome;
use crate::package::Bug;
use crate::tool::Tool;

/// One tool on one bug, with an entry for each seed.
pub type Cell = Vec<(Outcome, Duration)>;

pub struct Row {
    pub bug: Bug,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn print(&self) {
        line(&self.bug.name, self.cells.iter().map(summary));
    }

    pub fn has(&self, wanted: Outcome) -> bool {
        self.cells.iter().flatten().any(|(outcome, _)| *outcome == wanted)
    }
}

pub fn heading(tools: &[Tool]) {
    line("Seeds that fail, median time", tools.iter().map(|tool| tool.label()));
    line("---", tools.iter().map(|_| "--:".into()));
}

pub fn totals(rows: &[Row]) {
    for group in ["parsers", "others"] {
        total(group, &rows.iter().filter(|row| row.bug.group == group).collect::<Vec<_>>());
    }
    total("all", &rows.iter().collect::<Vec<_>>());
}

fn total(label: &str, rows: &[&Row]) {
    let Some(first) = rows.first() else { return };
    let by_seed = |(tool, cell): (usize, &Cell)| {
        let finds = |seed: usize| rows.iter().filter(|row| row.cells[tool][seed].0 == Outcome::Found).count();
        (0..cell.len()).map(|seed| finds(seed).to_string()).collect::<Vec<_>>().join(", ")
    };
    line(&format!("{label} ({}), by seed", rows.len()), first.cells.iter().enumerate().map(by_seed));
}

/// The time is that of the finds, if there are any.
fn summary(cell: &Cell) -> String {
    let count = |wanted| cell.iter().filter(|(outcome, _)| *outcome == wanted).count();
    let finds = count(Outcome::Found);
    let timed = cell.iter().filter(|(outcome, _)| finds == 0 || *outcome == Outcome::Found);
    let mut times: Vec<Duration> = timed.map(|(_, time)| *time).collect();
    times.sort();
    let note = match (count(Outcome::Error), count(Outcome::GaveUp)) {
        (0, 0) => "",
        (0, _) => "gave up ",
        _ => "ERROR ",
    };
    format!("{note}{finds}/{} {:5.2} s", cell.len(), times[times.len() / 2].as_secs_f64())
}

fn line(label: &str, cells: impl Iterator<Item = String>) {
    let cells: Vec<String> = cells.map(|cell| format!("{cell:>15}")).collect();
    println!("| {label:30} | {} |", cells.join(" | "));
}
