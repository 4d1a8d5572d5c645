//! Runs every check of `tests/faults` and prints who found what.

mod outcome;
mod suite;

use outcome::Outcome;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, io};
use suite::Suite;

const USAGE: &str = "usage: bugs-found [--no-proptest] [FILTER]...

  FILTER         run only the faults whose `family::name` contains one of these
  --no-proptest  skip the proptest columns";

const OUR_LIMIT: Duration = Duration::from_secs(60);
const PROPTEST_LIMIT: Duration = Duration::from_secs(300);

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Ours,
    ProptestDefault,
    ProptestLong,
}

impl Tool {
    fn title(self) -> &'static str {
        match self {
            Self::Ours => "contracts",
            Self::ProptestDefault => "proptest",
            Self::ProptestLong => "proptest 100,000",
        }
    }

    fn run(self, suite: &Suite, fault: &str, twin: &str) -> io::Result<Trial> {
        let function = fault.rsplit("::").next().unwrap_or(fault);
        let (test, limit) = match self {
            Self::Ours => (format!("contract_{function}"), OUR_LIMIT),
            Self::ProptestDefault => ("plain::proptest_default".into(), PROPTEST_LIMIT),
            Self::ProptestLong => ("plain::proptest_100000".into(), PROPTEST_LIMIT),
        };
        let run = suite.run(&format!("{fault}::{twin}::{test}"), limit)?;
        Ok(Trial { outcome: Outcome::of(&run), input: outcome::input(&run.output), time: run.time })
    }
}

struct Trial {
    outcome: Outcome,
    input: String,
    time: Duration,
}

struct Pair {
    faulty: Trial,
    correct: Trial,
}

struct Row {
    fault: String,
    smallest: String,
    /// One for each tool, ours first.
    pairs: Vec<Pair>,
}

impl Row {
    fn measure(suite: &Suite, fault: String, tools: &[Tool]) -> io::Result<Self> {
        let mut smallest = String::new();
        for twin in ["faulty", "correct"] {
            let run = suite.run(&format!("{fault}::{twin}::plain::witness"), OUR_LIMIT)?;
            if run.passed != Some(true) {
                return Err(io::Error::other(format!("the witness of {fault} does not hold:\n{}", run.output)));
            }
            smallest = outcome::input(&run.output);
        }
        let pair = |tool: &Tool| {
            Ok(Pair { faulty: tool.run(suite, &fault, "faulty")?, correct: tool.run(suite, &fault, "correct")? })
        };
        let pairs = tools.iter().map(pair).collect::<io::Result<_>>()?;
        Ok(Self { fault, smallest, pairs })
    }

    fn print(&self) {
        print!("{:<36}", self.fault);
        for Pair { faulty, correct } in &self.pairs {
            print!("{:<20}", format!("{} / {}", faulty.outcome.on_fault(), correct.outcome.on_twin()));
        }
        let Pair { faulty, correct } = &self.pairs[0];
        println!("{:>6.2} /{:>6.2}", faulty.time.as_secs_f64(), correct.time.as_secs_f64());
        if self.matches_smallest() {
            println!("    ours = smallest known: {}", abridge(&self.smallest));
        } else {
            if faulty.outcome == Outcome::Refuted {
                println!("    ours:                  {}", abridge(&faulty.input));
            }
            println!("    smallest known:        {}", abridge(&self.smallest));
        }
        if correct.outcome == Outcome::Refuted {
            println!("    the twin fails on:     {}", abridge(&correct.input));
        }
    }

    fn matches_smallest(&self) -> bool {
        let ours = &self.pairs[0].faulty;
        ours.outcome == Outcome::Refuted && ours.input == self.smallest
    }
}

fn abridge(input: &str) -> String {
    match input.char_indices().nth(240) {
        Some((end, _)) => format!("{} .. ({} characters)", &input[..end], input.chars().count()),
        None => input.into(),
    }
}

fn print_heading(first: &str, tools: &[Tool], last: &str) {
    let titles: String = tools.iter().map(|tool| format!("{:<20}", tool.title())).collect();
    println!("{}", format!("{first:<36}{titles}{last}").trim_end());
}

fn print_totals(rows: &[Row], tools: &[Tool]) {
    let count = |label: &str, counts: fn(&Pair) -> bool| {
        let total = |tool| rows.iter().filter(|row| counts(&row.pairs[tool])).count();
        let cells: String = (0..tools.len()).map(|tool| format!("{:<20}", total(tool))).collect();
        println!("{label:<36}{}", cells.trim_end());
    };
    println!();
    print_heading(&format!("of {}", rows.len()), tools, "");
    count("faults found", |pair| pair.faulty.outcome == Outcome::Refuted);
    count("correct twins that fail", |pair| matches!(pair.correct.outcome, Outcome::Refuted | Outcome::Error));
    count("correct twins that abort", |pair| pair.correct.outcome == Outcome::Aborted);
    count("correct twins that time out", |pair| pair.correct.outcome == Outcome::TimedOut);
    count("correct twins with a warning", |pair| pair.correct.outcome == Outcome::Warned);

    let seconds = |time: fn(&Pair) -> Duration| rows.iter().map(|row| time(&row.pairs[0]).as_secs_f64()).sum::<f64>();
    let (faulty, correct) = (seconds(|pair| pair.faulty.time), seconds(|pair| pair.correct.time));
    println!("\nour time: {faulty:.1} s on the faults, {correct:.1} s on the twins");
    println!("ours is exactly the smallest known: {}", rows.iter().filter(|row| row.matches_smallest()).count());
    let missed = rows.iter().filter(|row| row.pairs[0].faulty.outcome != Outcome::Refuted);
    let missed: Vec<_> = missed.map(|row| row.fault.as_str()).collect();
    if !missed.is_empty() {
        println!("we missed: {}", missed.join(" "));
    }
}

fn benchmark(filters: &[String], tools: &[Tool]) -> io::Result<()> {
    let suite = Suite::build()?;
    let mut faults = suite.faults();
    faults.retain(|fault| filters.is_empty() || filters.iter().any(|filter| fault.contains(filter)));
    if faults.is_empty() {
        return Err(io::Error::other("no fault matches the filter"));
    }
    print_heading("fault / twin", tools, "our seconds");
    let mut rows = Vec::new();
    for fault in faults {
        let row = Row::measure(&suite, fault, tools)?;
        row.print();
        rows.push(row);
    }
    print_totals(&rows, tools);
    Ok(())
}

fn main() -> ExitCode {
    let (flags, filters): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|argument| argument.starts_with('-'));
    let tools: &[Tool] = match flags.as_slice() {
        [] => &[Tool::Ours, Tool::ProptestDefault, Tool::ProptestLong],
        [flag] if flag == "--no-proptest" => &[Tool::Ours],
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match benchmark(&filters, tools) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
