//! Checks random programs, and compares each verdict with brute force that shares no code with the engine.
//!
//! `DIFFERENTIAL_BATCHES=1..101` runs other batches than the first.

mod generate;
mod linear;
mod meaning;
mod oracle;
mod program;
mod source;

use crate::project::{Project, own_runtime, write};
use generate::{KINDS, Random};
use meaning::Input;
use oracle::{Expected, Failure};
use program::{Claim, Flavour, Program, Second};
use source::value_name;
use std::collections::{BTreeMap, BTreeSet};

const PROGRAMS: usize = 6 * KINDS;
/// A check of more runs than this may end at its budget.
const AFFORDABLE: usize = 2_000;

/// Most random programs fail everywhere. What tests a checker is one that is right, or nearly so.
fn interesting(random: &mut Random, at: usize) -> Program {
    let is_wanted = |program: &Program| {
        let (_, expected) = &program.verdicts()[0];
        let failing: BTreeSet<Input> = expected.failures.iter().map(|failure| failure.input).collect();
        match at / KINDS % 6 {
            0 => true,
            1 | 2 => failing.len() == 1,
            3 => expected.failures.iter().all(|it| !it.kind.starts_with('p')) && !failing.is_empty(),
            _ => expected.passes() && expected.runs > 2,
        }
    };
    std::iter::repeat_with(|| random.program(at % KINDS)).find(is_wanted).unwrap()
}

/// The lines by which a report shows `input`.
fn shown(program: &Program, expected: &Expected, input: Input) -> BTreeSet<String> {
    let second = expected.signature.second.map(|second| match second {
        Second::Value => format!("b = {}", value_name(input.b)),
        Second::Byte | Second::Listed => format!("b = {}", input.b),
    });
    let [x, y] = input.state.map(value_name);
    let state = expected.signature.has_state.then(|| match program.claim {
        Claim::Uses(..) => "s = StandIn".to_owned(),
        Claim::Provides(..) => format!("self = S {{ x: {x}, y: {y} }}"),
        _ => format!("s = S {{ x: {x}, y: {y} }}"),
    });
    [format!("a = {}", value_name(input.a))].into_iter().chain(second).chain(state).collect()
}

fn size(expected: &Expected, input: Input) -> u8 {
    let (a, b) = match expected.signature.second {
        Some(Second::Byte) => (input.a.min(1), input.b),
        Some(Second::Listed) => (input.a, input.b),
        _ => (input.a.min(1), input.b.min(1)),
    };
    a + b + input.state[0].min(1) + input.state[1].min(1)
}

fn reported_inputs(report: &str) -> BTreeSet<String> {
    let lines = report.lines().skip_while(|line| !line.starts_with("   input: "));
    let rows = lines.enumerate().take_while(|(at, line)| *at == 0 || line.starts_with("          "));
    rows.map(|(_, line)| line[10..].to_owned()).collect()
}

/// What is untrue in what a test has printed.
fn untruth(program: &Program, expected: &Expected, passed: bool, output: &str) -> Option<&'static str> {
    let is_narrowed = program.flavour == Flavour::Narrowed
        && expected.signature.has_state
        && !matches!(program.claim, Claim::Uses(..));
    if passed {
        let is_proof =
            output.contains("every input") && !output.contains("within bounds") && !output.contains("to size");
        let may_be_bounded = program.flavour == Flavour::Loose || expected.runs > AFFORDABLE;
        let complaints = [
            (is_narrowed && output.contains("every input"), "it claims every input, though `values` leaves some out"),
            (!is_narrowed && !expected.passes(), "a false pass"),
            (!is_narrowed && !may_be_bounded && !is_proof, "it does not claim every input"),
            (
                !is_narrowed && expected.is_direct && !output.contains(&format!(": {} run", expected.runs)),
                "a wrong count of runs",
            ),
        ];
        return complaints.into_iter().find(|(applies, _)| *applies).map(|(_, complaint)| complaint);
    }
    let kind = output.trim_start().split(" in `").next().unwrap_or_default();
    if kind == "vacuous" {
        return (!expected.is_vacuous && !is_narrowed).then_some("it is not vacuous");
    }
    // Narrowing may hide the failure of one obligation, and a later one's is then reported.
    if is_narrowed
        && !expected.passes()
        && matches!(program.claim, Claim::Provides(_, Some(_)) | Claim::Calls(.., true))
    {
        return None;
    }
    // A method that is held to its trait's contract may be caught by its own monitor first.
    let (inputs, in_call) =
        (reported_inputs(output), output.contains("is to blame") && !output.contains("::S::step` is"));
    let is_reported =
        |it: &&Failure| it.kind == kind && it.in_call == in_call && shown(program, expected, it.input) == inputs;
    let Some(failure) = expected.failures.iter().find(is_reported) else {
        return Some("a false alarm, or the wrong one");
    };
    let is_smallest =
        expected.failures.iter().all(|other| size(expected, other.input) >= size(expected, failure.input));
    let blames_caller = output.contains("the caller is to blame");
    if in_call && blames_caller != (kind == "precondition violated") {
        return Some("the wrong side is blamed");
    }
    (expected.is_direct && !is_narrowed && !is_smallest).then_some("a smaller input fails")
}

/// What each test printed, and whether it passed.
fn outputs(printed: &str) -> BTreeMap<&str, (bool, &str)> {
    let sections = printed.split("\n---- ").skip(1).filter_map(|section| section.split_once(" stdout ----\n"));
    let passed = |test: &str| printed.contains(&format!("test {test} ... ok"));
    let ended = |output: &'_ str| ["\nsuccesses:", "\nfailures:"].iter().filter_map(|end| output.find(end)).min();
    sections.map(|(test, output)| (test, (passed(test), &output[..ended(output).unwrap_or(output.len())]))).collect()
}

/// The untrue verdicts of one batch. `kinds` counts the verdicts.
fn batch(project: &Project, seed: u64, kinds: &mut BTreeMap<String, usize>) -> Vec<String> {
    let mut random = Random(seed << 32);
    let programs: Vec<Program> = (0..PROGRAMS).map(|at| interesting(&mut random, at)).collect();
    let modules: String = (0..PROGRAMS).map(|at| format!("pub mod p{at};\n")).collect();
    write(&project.0.join("src/lib.rs"), format!("{}{modules}", source::PRELUDE).as_bytes());
    for (at, program) in programs.iter().enumerate() {
        write(&project.0.join(format!("src/p{at}.rs")), source::source(program).as_bytes());
    }
    let printed = project.command(project.executable("test --lib --no-run")).arg("--show-output").output().unwrap();
    let printed = String::from_utf8_lossy(&printed.stdout);
    let (outputs, mut untruths) = (outputs(&printed), Vec::new());
    for (at, program) in programs.iter().enumerate() {
        for (test, expected) in program.verdicts() {
            let (passed, output) = outputs[format!("p{at}::{test}").as_str()];
            let kind = if passed { "passed" } else { output.trim_start().split(" in `").next().unwrap() };
            *kinds.entry(kind.to_owned()).or_default() += 1;
            untruths.extend(untruth(program, &expected, passed, output).map(|complaint| {
                format!("batch {seed}, p{at}::{test}: {complaint}\n{}{output}\n{expected:?}\n", source::source(program))
            }));
        }
    }
    untruths
}

fn batches() -> std::ops::Range<u64> {
    let batches = std::env::var("DIFFERENTIAL_BATCHES").unwrap_or_else(|_| "0..1".to_owned());
    let (first, end) = batches.split_once("..").expect("a range, such as 1..101");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn every_verdict_agrees_with_brute_force() {
    let project = Project::depending_on("manual", "differential", &own_runtime());
    let (mut kinds, mut count) = (BTreeMap::new(), 0);
    for seed in batches() {
        count += batch(&project, seed, &mut kinds).iter().inspect(|untruth| println!("{untruth}")).count();
    }
    println!("{kinds:?}");
    assert_eq!(count, 0, "untrue verdicts");
    assert!(kinds.len() >= 7, "too few kinds of verdict were tried");
}

#[test]
fn a_wrong_verdict_is_noticed() {
    let program = interesting(&mut Random(0), KINDS);
    let (_, expected) = &program.verdicts()[0];
    let program = Program { flavour: Flavour::Derived, ..program.clone() };
    assert_eq!(untruth(&program, expected, true, "1 run, every input"), Some("a false pass"));
    assert_eq!(untruth(&program, expected, false, "vacuous in `f`"), Some("it is not vacuous"));
    assert_eq!(
        untruth(&program, expected, false, "panicked in `f`\n   input: a = D"),
        Some("a false alarm, or the wrong one")
    );
}
