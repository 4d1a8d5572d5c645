//! Times a whole process and reads what it printed.

use std::io;
use std::process::Command;
use std::time::Instant;

const MOST_REPEATS: usize = 5;
/// Repeats stop once they have taken this long in all, which keeps slow contenders from dominating the wait.
const PATIENCE: f64 = 2.5;

pub struct Run {
    pub seconds: f64,
    pub output: String,
}

#[derive(Clone, Copy)]
pub struct Tally {
    pub runs: u64,
    pub rejected: u64,
}

impl Run {
    pub fn passing(command: &mut Command) -> io::Result<Self> {
        Self::expecting(true, command)
    }

    pub fn expecting(success: bool, command: &mut Command) -> io::Result<Self> {
        let start = Instant::now();
        let ended = command.output()?;
        let seconds = start.elapsed().as_secs_f64();
        let output = String::from_utf8_lossy(&[ended.stdout, ended.stderr].concat()).into_owned();
        if ended.status.success() != success {
            let verb = if success { "failed" } else { "should have failed" };
            return Err(io::Error::other(format!("{command:?} {verb}:\n{output}")));
        }
        Ok(Self { seconds, output })
    }

    /// The fastest of a few runs.
    pub fn best(mut run: impl FnMut() -> io::Result<Self>) -> io::Result<Self> {
        let mut best = run()?;
        let mut spent = best.seconds;
        for _ in 1..MOST_REPEATS {
            if spent > PATIENCE {
                break;
            }
            let next = run()?;
            spent += next.seconds;
            if next.seconds < best.seconds {
                best = next;
            }
        }
        Ok(best)
    }

    pub fn method() -> String {
        format!("the best of up to {MOST_REPEATS} runs, with no repeat begun after {PATIENCE} s")
    }

    pub fn tally(&self) -> io::Result<Tally> {
        let last_number = |text: &str| text.rsplit(' ').next()?.replace(',', "").parse().ok();
        let read = |line: &str| {
            let (runs, rest) = line.split_once(" runs, ")?;
            Some(Tally { runs: last_number(runs)?, rejected: last_number(rest.split_once(" rejected")?.0)? })
        };
        self.output.lines().find_map(read).ok_or_else(|| io::Error::other(format!("no tally in:\n{}", self.output)))
    }

    pub fn warning(&self) -> Option<&str> {
        self.output.lines().find_map(|line| Some(line.split_once("warning: ")?.1))
    }

    /// The inputs in the report of a failure.
    pub fn counterexample(&self) -> io::Result<String> {
        let (_, rest) = self
            .output
            .split_once("input: ")
            .ok_or_else(|| io::Error::other(format!("no input in:\n{}", self.output)))?;
        Ok(rest.lines().take_while(|line| !line.contains(": ")).map(str::trim).collect::<Vec<_>>().join(", "))
    }
}
