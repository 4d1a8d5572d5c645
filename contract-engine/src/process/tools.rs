//! Valgrind and the sanitizers: has them stop a worker at its first error, and finds their report in its output.

use std::process::Command;

/// The user's own options come later, and so prevail. Std leaves blocks that count as possibly lost, and without
/// fair scheduling a call that spins would keep the warden from running.
const VALGRIND: &str = "--error-exitcode=97 --fair-sched=try \
    --memcheck:errors-for-leak-kinds=definite --memcheck:show-leak-kinds=definite";
const VALGRIND_STOPPED: &str = "Exit program on first error";
const SANITIZERS: [&str; 5] = ["ASAN_OPTIONS", "HWASAN_OPTIONS", "LSAN_OPTIONS", "MSAN_OPTIONS", "TSAN_OPTIONS"];
/// The frames below these are the checker's and libtest's.
const FRAMES_SHOWN: usize = 16;
const LINES_SHOWN: usize = 100;

/// Whether valgrind runs this process.
pub(super) fn is_under_valgrind() -> bool {
    variable("LD_PRELOAD").contains("vgpreload")
}

/// Whether valgrind runs the children of this process by itself, if it was started with `arguments`.
pub(super) fn valgrind_follows(arguments: &[String]) -> bool {
    let options = variable("VALGRIND_OPTS");
    let words = options.split_whitespace().chain(arguments.iter().map(String::as_str));
    is_under_valgrind() && words.filter_map(|word| word.strip_prefix("--trace-children=")).next_back() == Some("yes")
}

/// When valgrind is to end a worker.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// Only so is the input known.
    AtFirstError,
    AtEnd,
}

/// Tells the tools how to treat `worker`.
pub(super) fn instruct(worker: &mut Command, stop: Stop) {
    if is_under_valgrind() {
        let stops = if matches!(stop, Stop::AtFirstError) { "yes" } else { "no" };
        worker.env("VALGRIND_OPTS", format!("{VALGRIND} --exit-on-first-error={stops} {}", variable("VALGRIND_OPTS")));
    }
    for name in SANITIZERS {
        let own = variable(name);
        // Only its report tells an error from a stack overflow, which may be just a cut.
        let log = if own.contains("log_path") { ":log_path=stderr" } else { "" };
        let halt = if name == "TSAN_OPTIONS" { "halt_on_error=1:" } else { "" };
        if !log.is_empty() || !halt.is_empty() {
            worker.env(name, format!("{halt}{own}{log}"));
        }
    }
}

fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

/// What a sanitizer has reported in `output`, from its heading on.
pub(super) fn sanitizer_report(output: &str) -> Option<String> {
    let is_heading = |line: &&str| {
        let rest = line.split_once("ERROR: ").or_else(|| line.split_once("WARNING: "));
        rest.and_then(|(_, rest)| rest.split(' ').next()).is_some_and(|name| name.ends_with("Sanitizer:"))
    };
    let lines = output.contains("Sanitizer:").then(|| output.lines())?;
    let report = lines.skip_while(|line| !is_heading(line));
    abridged(report.take_while(|line| !line.starts_with("Shadow bytes around")))
}

/// What valgrind has said in `output`, after its banner.
pub(super) fn valgrind_report(output: &str) -> Option<String> {
    let lines: Vec<&str> = output.lines().filter_map(tagged).collect();
    let banner = lines.iter().position(|line| line.starts_with("Command: ")).map_or(0, |last| last + 1);
    abridged(lines[banner..].iter().copied().filter(|line| !line.starts_with(VALGRIND_STOPPED)))
}

/// Whether valgrind has ended the process for an error.
pub(super) fn valgrind_stopped(output: &str) -> bool {
    output.lines().rev().filter_map(tagged).any(|line| line.starts_with(VALGRIND_STOPPED))
}

/// Whether valgrind may have stopped at a block that it was only asked to show, and so has not judged the rest.
pub(super) fn is_inconclusive(complaint: &str) -> bool {
    ["possibly lost", "indirectly lost", "still reachable"]
        .iter()
        .any(|kind| complaint.contains(&format!("are {kind} in")))
}

/// The text of a line that starts with `==`, a process number and `==`, as a tool's do.
pub(super) fn tagged(line: &str) -> Option<&str> {
    let (process, text) = line.strip_prefix("==")?.split_once("==")?;
    process.parse::<u32>().ok().map(|_| text.strip_prefix(' ').unwrap_or(text))
}

fn abridged<'a>(lines: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut depth = 0;
    let mut shown = Vec::new();
    for line in lines.map(|line| tagged(line).unwrap_or(line)).filter(|line| !line.trim().is_empty()) {
        let is_frame = ["#", "at 0x", "by 0x"].iter().any(|start| line.trim_start().starts_with(start));
        depth = if is_frame { depth + 1 } else { 0 };
        if depth <= FRAMES_SHOWN {
            shown.push(line);
        }
    }
    if shown.len() > LINES_SHOWN {
        // The summary comes last.
        shown.splice(LINES_SHOWN - 2..shown.len() - 1, ["..."]);
    }
    (!shown.is_empty()).then(|| shown.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_report_is_cut_out_of_what_the_body_printed() {
        let frames = "    #1 0x5 in f\n".repeat(40);
        let output =
            format!("ERROR: mine\n==7==ERROR: AddressSanitizer: bad\n{frames}\nSUMMARY\nShadow bytes around\n00");
        let expected = format!("ERROR: AddressSanitizer: bad\n{}SUMMARY", "    #1 0x5 in f\n".repeat(FRAMES_SHOWN));
        assert_eq!(sanitizer_report(&output), Some(expected));
        assert_eq!(sanitizer_report("ERROR: the Sanitizer: is mine"), None);
    }

    #[test]
    fn a_banner_is_no_report() {
        let banner = "==7== Memcheck\n==7== Command: ./tests\n==7== \n== mine ==\n";
        assert_eq!(valgrind_report(banner), None);
        assert_eq!(valgrind_report(&format!("{banner}==7== Invalid read\n")).as_deref(), Some("Invalid read"));
    }

    #[test]
    fn a_long_report_keeps_its_summary() {
        let report = abridged(std::iter::repeat_n("leak", 500).chain(["SUMMARY"])).unwrap();
        assert!(report.lines().count() == LINES_SHOWN && report.ends_with("leak\n...\nSUMMARY"), "{report}");
    }
}
