//! Whole checks on one core, as multiples of a hand-written loop's time.

use crate::run::Run;
use crate::suite::Suite;
use crate::table;
use std::io;

const EXHAUSTIVE: [&str; 2] = ["exhaustigen", "bolero"];
const RANDOM: [&str; 2] = ["quickcheck", "proptest"];
/// A random peer first runs this many cases, to find how many fit in `RANDOM_SECONDS`.
const PILOT: u64 = 10_000;
const RANDOM_SECONDS: f64 = 0.7;

struct Workload {
    title: &'static str,
    module: &'static str,
    check: &'static str,
    /// A check that is no plain sweep may repeat inputs, so it may make more runs than the loop.
    may_repeat: bool,
}

const WORKLOADS: [Workload; 7] = [
    Workload { title: "three integers", module: "integers", check: "contract_clamp", may_repeat: false },
    Workload { title: "sort", module: "sort", check: "contract_sort", may_repeat: false },
    Workload { title: "binary search", module: "search", check: "contract_find", may_repeat: false },
    Workload { title: "old and &mut", module: "insertion", check: "contract_insert", may_repeat: false },
    Workload { title: "an invariant", module: "spans", check: "contract_hull", may_repeat: true },
    Workload { title: "merge sort, stand-ins", module: "merge", check: "contract_merge_sort", may_repeat: true },
    Workload { title: "refinement", module: "refinement", check: "contract_pivot", may_repeat: true },
];

pub fn print(suite: &Suite, peers: bool) -> io::Result<()> {
    let mut columns = vec!["workload", "loop's runs", "our runs", "loop", "contracts"];
    let mut method = format!("Multiples of the loop's time. Each test is timed as a process: {}.", Run::method());
    if peers {
        columns.extend(EXHAUSTIVE.into_iter().chain(RANDOM));
        method += " The random peers draw as many inputs as the loop tries, rejected ones included, and draw all \
                   lengths equally often, so their vectors are shorter. `~` marks a time extrapolated from fewer.";
    }
    table::heading(&format!("Whole checks on one core, {}", suite.profile.title()), &method, &columns);
    let mut notes = Vec::new();
    for workload in &WORKLOADS {
        table::row(workload.title, &workload.measure(suite, peers, &mut notes)?);
    }
    notes.iter().for_each(|note| println!("\n{note}"));
    awaited(suite)
}

fn awaited(suite: &Suite) -> io::Result<()> {
    let best = |test: &str| Run::best(|| Run::passing(&mut suite.command(test, 1)?));
    let (plain, awaited) = (best("waiting::contract_plain")?, best("waiting::contract_awaited")?);
    let (runs, awaited_runs) = (plain.tally()?.runs, awaited.tally()?.runs);
    let method = "The time for each run, as a multiple of that with plain calls.";
    table::heading(&format!("Async stand-ins, {}", suite.profile.title()), method, &["workload", "runs", "async"]);
    let ratio = table::ratio(awaited.seconds / awaited_runs as f64, plain.seconds / runs as f64);
    table::row("four calls", &[table::count(awaited_runs), ratio]);
    Ok(())
}

impl Workload {
    fn measure(&self, suite: &Suite, peers: bool, notes: &mut Vec<String>) -> io::Result<Vec<String>> {
        let path = |test: &str| format!("workloads::{}::{test}", self.module);
        let best = |test: &str| Run::best(|| Run::passing(&mut suite.command(test, 1)?));
        let (by_hand, ours) = (best(&path("by_hand"))?, best(&path(self.check))?);
        let (expected, our_runs) = (by_hand.tally()?, ours.tally()?.runs);
        let mismatch = |who: &str, runs: u64| {
            io::Error::other(format!("{}: {who} made {runs} runs, and the loop {}", self.title, expected.runs))
        };
        if our_runs != expected.runs && !self.may_repeat {
            return Err(mismatch("the check", our_runs));
        }
        if our_runs < expected.runs {
            notes.push(format!("**{}: the check made fewer runs than the loop, so it covered less.**", self.title));
        }
        notes.extend(ours.warning().map(|warning| format!("**{}:** {warning}", self.title)));

        let ratio = |seconds| table::ratio(seconds, by_hand.seconds);
        let mut cells = vec![
            table::count(expected.runs),
            table::count(our_runs),
            table::time(by_hand.seconds),
            ratio(ours.seconds),
        ];
        for peer in EXHAUSTIVE.into_iter().chain(RANDOM).filter(|_| peers) {
            let test = path(&format!("peers::{peer}"));
            cells.push(if !suite.has(&test) {
                table::absent()
            } else if RANDOM.contains(&peer) {
                let (seconds, extrapolated) = time_random(suite, &test, expected.runs + expected.rejected)?;
                format!("{}{}", if extrapolated { "~" } else { "" }, ratio(seconds))
            } else {
                let run = best(&test)?;
                match run.tally()?.runs {
                    runs if runs == expected.runs => ratio(run.seconds),
                    runs => return Err(mismatch(peer, runs)),
                }
            });
        }
        Ok(cells)
    }
}

/// The seconds that `cases` take, and whether they were extrapolated.
fn time_random(suite: &Suite, test: &str, cases: u64) -> io::Result<(f64, bool)> {
    let run = |cases: u64| Run::passing(suite.command(test, 1)?.env("SPEED_CASES", cases.to_string()));
    let start = Run::best(|| run(0))?.seconds;
    // The floor guards against a pilot that is lost in the noise of starting.
    let each = (run(PILOT)?.seconds - start).max(start / 4.0) / PILOT as f64;
    let drawn = ((RANDOM_SECONDS / each) as u64).max(PILOT).min(cases);
    let seconds = Run::best(|| run(drawn))?.seconds;
    Ok((start + (seconds - start) * cases as f64 / drawn as f64, drawn < cases))
}
