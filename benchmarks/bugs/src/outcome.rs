//! Reads what a test printed.

use crate::suite::Run;

/// How the first line of a report starts when it blames the function. The last is the baseline's.
const REFUTATIONS: [&str; 6] = [
    "postcondition violated",
    "precondition violated",
    "invariant violated",
    "panicked",
    "did not return",
    "proptest refuted",
];
const ABORTS: [&str; 2] = ["vacuous", "proptest aborted"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Passed,
    Warned,
    Refuted,
    /// Too few inputs met the precondition.
    Aborted,
    TimedOut,
    /// Failed without a counterexample, which earns no credit.
    Error,
}

impl Outcome {
    pub fn of(run: &Run) -> Self {
        let reports = |kinds: &[&str]| {
            run.output.lines().any(|line| kinds.iter().any(|kind| line.trim_start().starts_with(kind)))
        };
        match run.passed {
            None => Self::TimedOut,
            Some(true) if run.output.contains("warning:") => Self::Warned,
            Some(true) => Self::Passed,
            Some(false) if reports(&REFUTATIONS) => Self::Refuted,
            Some(false) if reports(&ABORTS) => Self::Aborted,
            Some(false) => Self::Error,
        }
    }

    pub fn on_fault(self) -> &'static str {
        match self {
            Self::Passed | Self::Warned => "missed",
            Self::Refuted => "found",
            other => other.on_twin(),
        }
    }

    pub fn on_twin(self) -> &'static str {
        match self {
            Self::Passed => "ok",
            Self::Warned => "warning",
            Self::Refuted => "FAILS",
            Self::Aborted => "abort",
            Self::TimedOut => "timeout",
            Self::Error => "ERROR",
        }
    }
}

/// The first report's `name = value` lines, joined. Those after the first may leave out the `input:` label.
pub fn input(output: &str) -> String {
    let bindings: Vec<_> = output
        .lines()
        .map(str::trim)
        .skip_while(|line| !line.starts_with("input: "))
        .map(|line| line.strip_prefix("input: ").unwrap_or(line))
        .take_while(|line| line.split(' ').nth(1) == Some("="))
        .collect();
    bindings.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failed(output: &str) -> Outcome {
        Outcome::of(&Run { passed: Some(false), output: output.into(), time: Default::default() })
    }

    #[test]
    fn only_a_counterexample_counts_as_found() {
        assert_eq!(failed("thread 't' panicked at a.rs:1:1:\npanicked in `f`"), Outcome::Refuted);
        assert_eq!(failed("thread 't' panicked at a.rs:1:1:\nvacuous in `f`"), Outcome::Aborted);
        assert_eq!(failed("thread 't' panicked at a.rs:1:1:\nclause panicked in `f`"), Outcome::Error);
    }

    #[test]
    fn inputs_are_read_with_or_without_their_labels() {
        assert_eq!(input("clause: a\n input: a = 1\n input: b = [2]\nresult: x = 3"), "a = 1, b = [2]");
        assert_eq!(input("clause: a\n input: a = 1\n        b = [2]\nresult: 3"), "a = 1, b = [2]");
    }
}
