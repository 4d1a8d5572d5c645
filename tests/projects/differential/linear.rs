//! Random claims about linear bounds, each false by one unit or true with none to spare. A loop gives the answers.

use super::generate::Random;
use crate::project::{Project, own_runtime, write};

const PROBLEMS: usize = 32;

/// `slopes[0] * x + slopes[1] * y + offset`
#[derive(Clone, Copy)]
struct Plane {
    slopes: [i64; 2],
    offset: i64,
}

impl Plane {
    fn any(random: &mut Random) -> Self {
        Self { slopes: [(); 2].map(|()| random.below(13) as i64 - 4), offset: random.below(9000) as i64 }
    }

    fn at(self, x: i64, y: i64) -> i64 {
        self.slopes[0] * x + self.slopes[1] * y + self.offset
    }
}

impl std::fmt::Display for Plane {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "({}) * x + ({}) * y + ({})", self.slopes[0], self.slopes[1], self.offset)
    }
}

/// A module whose test `contract_claim` fails if it `is_false`.
fn problem(random: &mut Random, kind: usize, is_false: bool) -> String {
    let least = random.below(3) as i64 * random.below(500) as i64;
    let (most, top) = (least + 50 + random.below(6000) as i64, random.below(2) as i64 * random.below(400) as i64);
    let uppers = [Plane::any(random), Plane::any(random)];
    let lower = Plane { slopes: [-5, -5], offset: -1 - random.below(3000) as i64 };
    // The claim bounds the result from above, or else its negation.
    let sign = if random.below(4) == 0 && kind != 2 { "-" } else { "" };
    let highest = |x, y| if sign.is_empty() { uppers[0].at(x, y).min(uppers[1].at(x, y)) } else { -lower.at(x, y) };
    let slant = Plane { offset: 0, ..Plane::any(random) };
    let excess = (least..=most).flat_map(|x| (0..=top).map(move |y| highest(x, y) - slant.at(x, y))).max().unwrap();
    let claimed = Plane { offset: excess - i64::from(is_false), ..slant };
    let pre = format!("pre = {least} <= x && x <= {most} && 0 <= y && y <= {top}");
    let given =
        format!("#[contract({pre}, post = result <= {} && result <= {} && result >= {lower})]", uppers[0], uppers[1]);
    let claim = format!("#[contract({pre}, post = {sign}result <= {claimed})]");
    let uses = "use contract_runtime::*;";
    match kind {
        0 => format!(
            "{uses} #[contract] pub mod a {{ {uses} #[provides] {given} pub fn f(x: i64, y: i64) -> i64; }}
             #[contract] pub mod b {{ {uses} #[provides] {claim} pub fn f(x: i64, y: i64) -> i64; }} check!(claim: a refines b);"
        ),
        1 => format!("{uses} #[requires(open)] {given} fn f(x: i64, y: i64) -> i64; {claim} pub fn claim(x: i64, y: i64) -> i64 {{ f(x, y) }}"),
        2 => format!("{uses} {claim} pub fn claim(x: i64, y: i64) -> i64 {{ ({}).min({}) }}", uppers[0], uppers[1]),
        _ => format!(
            "{uses} #[contract] pub mod a {{ {uses} #[provides] {given} pub fn f(x: i64, y: i64) -> i64; }}
             #[contract] pub mod b {{ {uses} #[requires] {claim} pub fn f(x: i64, y: i64) -> i64; }} check!(claim: a hosts b);"
        ),
    }
}

#[test]
fn every_false_claim_fails_and_no_true_one() {
    let project = Project::depending_on("newcomer", "linear", &own_runtime());
    let mut wrong = Vec::new();
    for batch in super::batches() {
        let random = &mut Random(batch);
        let is_false = |at: usize| !at.is_multiple_of(5);
        let problems: Vec<String> = (0..PROBLEMS).map(|at| problem(random, at % 4, is_false(at))).collect();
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
