//! Random claims about linear bounds, each false by one unit or true with none to spare. A loop gives the answers.

use super::generate::Random;
use crate::project::{Project, own_runtime, write};

const PROBLEMS: usize = 36;

/// `slope * x + offset`
#[derive(Clone, Copy)]
struct Line(i64, i64);

impl Line {
    fn any(random: &mut Random, least: i64) -> Self {
        Self(random.below(13) as i64 - 4, least + random.below(9000) as i64)
    }

    fn at(self, x: i64) -> i64 {
        self.0 * x + self.1
    }
}

impl std::fmt::Display for Line {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "({}) * x + ({})", self.0, self.1)
    }
}

/// A module whose test `contract_claim` fails if it `is_false`.
fn problem(random: &mut Random, kind: usize, is_false: bool) -> String {
    let least = random.below(3) as i64 * random.below(500) as i64;
    let most = least + 50 + random.below(6000) as i64;
    let uppers = [Line::any(random, 0), Line::any(random, 0)];
    let lower = Line(-5, -1 - random.below(3000) as i64);
    let highest = |x: i64| uppers[0].at(x).min(uppers[1].at(x));
    // The claim bounds the result from above, or else its negation.
    let (sign, slope) = (if random.below(4) == 0 && kind != 2 { -1 } else { 1 }, Line::any(random, 0).0);
    let excess = |x: i64| (if sign > 0 { highest(x) } else { -lower.at(x) }) - slope * x;
    let claimed = Line(slope, (least..=most).map(excess).max().unwrap() - i64::from(is_false));
    let pre = format!("pre = {least} <= x && x <= {most}");
    let given =
        format!("#[contract({pre}, post = result <= {} && result <= {} && result >= {lower})]", uppers[0], uppers[1]);
    let claim = format!("#[contract({pre}, post = {}result <= {claimed})]", if sign > 0 { "" } else { "-" });
    let uses = "use contract_runtime::*;";
    match kind {
        0 => format!(
            "{uses} #[contract] pub mod a {{ {uses} #[provides] {given} pub fn f(x: i64) -> i64; }}
             #[contract] pub mod b {{ {uses} #[provides] {claim} pub fn f(x: i64) -> i64; }} check!(claim: a refines b);"
        ),
        1 => format!("{uses} #[requires(open)] {given} fn f(x: i64) -> i64; {claim} pub fn claim(x: i64) -> i64 {{ f(x) }}"),
        _ => format!("{uses} {claim} pub fn claim(x: i64) -> i64 {{ ({}).min({}) }}", uppers[0], uppers[1]),
    }
}

#[test]
fn every_false_claim_fails_and_no_true_one() {
    let project = Project::depending_on("newcomer", "linear", &own_runtime());
    let mut wrong = Vec::new();
    for batch in super::batches() {
        let random = &mut Random(batch);
        let is_false = |at: usize| !at.is_multiple_of(4);
        let problems: Vec<String> = (0..PROBLEMS).map(|at| problem(random, at % 3, is_false(at))).collect();
        let modules = problems.iter().enumerate().map(|(at, problem)| format!("pub mod p{at} {{ {problem} }}\n"));
        write(&project.0.join("src/lib.rs"), modules.collect::<String>().as_bytes());
        let binary = project.executable("test --lib --no-run");
        let text = String::from_utf8(project.command(binary).output().unwrap().stdout).unwrap();
        for (at, problem) in problems.into_iter().enumerate() {
            if !text.contains(&format!("p{at}::contract_claim ... {}", if is_false(at) { "FAILED" } else { "ok" })) {
                wrong.push(format!("should be {}: {problem}", !is_false(at)));
            }
        }
    }
    assert!(wrong.is_empty(), "{} are judged wrongly:\n{}", wrong.len(), wrong.join("\n"));
}
