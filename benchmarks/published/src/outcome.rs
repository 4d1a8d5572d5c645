//! Reads what a tool printed. A find and a pass each need evidence, and anything else is an error.

use crate::tool::Tool;

/// How a line of our report starts when it blames the function.
const REFUTATIONS: [&str; 3] = ["postcondition violated", "panicked", "did not return"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Found,
    Passed,
    /// Too few of proptest's inputs met `pre`.
    GaveUp,
    Error,
}

impl Outcome {
    pub fn of(tool: Tool, code: Option<i32>, output: &str) -> Self {
        let says = |start: &str| output.lines().any(|line| line.trim_start().starts_with(start));
        match (tool, code) {
            (Tool::Contracts, Some(101)) if says("replay:") && REFUTATIONS.into_iter().any(says) => Self::Found,
            (Tool::Witness, Some(101)) if says("test result: FAILED. 0 passed; 1 failed") => Self::Found,
            (Tool::Contracts | Tool::Witness, Some(0)) if says("test result: ok. 1 passed") => Self::Passed,
            (Tool::Fuzz, Some(1)) if output.contains("replay:") => Self::Found,
            (Tool::Fuzz, Some(0)) => Self::Passed,
            (Tool::Proptest { .. }, Some(1)) if says("proptest refuted") => Self::Found,
            (Tool::Proptest { .. }, Some(0)) if says("proptest passed") => Self::Passed,
            (Tool::Proptest { .. }, Some(0)) if says("proptest gave up") => Self::GaveUp,
            (Tool::LibFuzzer, Some(0)) if says("Done ") => Self::Passed,
            (Tool::LibFuzzer, Some(1..)) if output.contains("Test unit written to") => Self::Found,
            _ => Self::Error,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_without_a_counterexample_is_no_find() {
        assert_eq!(Outcome::of(Tool::Contracts, Some(101), "panicked in `f`\nreplay: .."), Outcome::Found);
        assert_eq!(Outcome::of(Tool::Contracts, Some(101), "clause panicked in `f`\nreplay: .."), Outcome::Error);
        assert_eq!(Outcome::of(Tool::Fuzz, Some(1), "error: could not compile"), Outcome::Error);
        assert_eq!(Outcome::of(Tool::LibFuzzer, Some(77), "ERROR: libFuzzer: no such flag"), Outcome::Error);
    }

    #[test]
    fn a_filter_that_matches_nothing_is_no_pass() {
        assert_eq!(Outcome::of(Tool::Contracts, Some(0), "test result: ok. 0 passed; 0 failed"), Outcome::Error);
    }
}
