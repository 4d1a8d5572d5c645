//! `cargo contracts fuzz`

use crate::checks::{self, FUZZ, Program};
use crate::options::Fuzz;
use crate::{FOUND, Result, instrument};
use std::ffi::OsString;
use std::path::Path;
use std::process::{ExitCode, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// What shells give a command that Ctrl-C has ended.
const INTERRUPTED: u8 = 130;
const LIBTEST_FAILED: i32 = 101;

/// How long after a check has died of Ctrl-C our own handler may take to run.
const GRACE: Duration = Duration::from_millis(500);

pub fn run(options: &Fuzz) -> Result<ExitCode> {
    let (selection, metadata) = (&options.selection, options.selection.metadata()?);
    let folder = selection.target_dir(&metadata)?.join("contracts");
    let target = selection.target.clone().map_or_else(instrument::host, Ok)?;
    let build = folder.join(instrument::fingerprint());
    let mut cargo = selection.test_command(&build);
    // A `build.build-dir` would outlive a change of hooks, and cargo would not build again.
    cargo.env("CARGO_BUILD_BUILD_DIR", &build);
    instrument::prepare(&mut cargo, &target, &build.join("hooks").join(&target))?;
    let programs = checks::build(cargo, &metadata)?;
    let checks = chosen(&programs, options.filter.as_deref())?;

    // The signal ends the checks themselves, whose corpus is whole at every moment.
    let (sender, interrupts) = mpsc::channel();
    ctrlc::set_handler(move || _ = sender.send(()))?;
    let (mut failed, mut passed) = (Vec::new(), 0);
    for (at, (program, test)) in checks.iter().enumerate() {
        eprintln!("     Fuzzing {test} ({} of {})", at + 1, checks.len());
        match search(program, test, options, &folder.join("corpus"), &interrupts)? {
            Ending::Passed => passed += 1,
            Ending::Failed => failed.push(test.as_str()),
            Ending::Interrupted => break,
        }
    }
    let unfinished = checks.len() - passed - failed.len();
    let left = if unfinished > 0 { format!(", {unfinished} not finished") } else { String::new() };
    println!("\nfuzz result: {passed} passed, {} failed{left}", failed.len());
    failed.iter().for_each(|test| println!("    {test}"));
    Ok(match (failed.len(), unfinished) {
        (0, 0) => ExitCode::SUCCESS,
        (0, _) => ExitCode::from(INTERRUPTED),
        _ => ExitCode::from(FOUND),
    })
}

fn chosen<'a>(programs: &'a [Program], filter: Option<&str>) -> Result<Vec<(&'a Program, String)>> {
    let mut all = Vec::new();
    for program in programs {
        all.extend(program.checks()?.into_iter().map(|test| (program, test)));
    }
    let Some((_, first)) = all.first().cloned() else {
        return Err(
            "there is no check to fuzz: put `#[contract]` on a function, or select its package with `-p`".into()
        );
    };
    let (count, filter) = (all.len(), filter.unwrap_or_default());
    all.retain(|(_, test)| test.contains(filter));
    if all.is_empty() {
        return Err(format!("no check has {filter:?} in its name; there are {count}, such as `{first}`").into());
    }
    Ok(all)
}

enum Ending {
    Passed,
    Failed,
    Interrupted,
}

fn search(program: &Program, test: &str, options: &Fuzz, corpus: &Path, interrupts: &Receiver<()>) -> Result<Ending> {
    let mut request = OsString::from(format!("{} ", options.time.as_secs_f64()));
    request.push(corpus.join(&program.package).join(&program.target).join(test.replace("::", "-").replace('#', "")));
    let mut command = program.command();
    command.args(["--exact", test, "--show-output"]).env(FUZZ, request).stderr(Stdio::inherit());
    if let Some(jobs) = options.jobs {
        command.env("CONTRACT_JOBS", jobs.to_string());
    }
    let output = command.output()?;
    let has_verdict = matches!(output.status.code(), Some(0 | LIBTEST_FAILED));
    if interrupts.recv_timeout(if has_verdict { Duration::ZERO } else { GRACE }).is_ok() {
        return Ok(Ending::Interrupted);
    }
    let text = String::from_utf8_lossy(&output.stdout);
    println!("{}", printed(&text, test).unwrap_or(&text));
    Ok(if output.status.success() { Ending::Passed } else { Ending::Failed })
}

/// What the test itself has printed, without libtest's words around it.
fn printed<'a>(output: &'a str, test: &str) -> Option<&'a str> {
    let (_, rest) = output.split_once(&format!("---- {test} stdout ----\n"))?;
    let end = rest.rfind("\nfailures:\n").or_else(|| rest.rfind("\nsuccesses:\n"))?;
    Some(rest[..end].trim_end())
}
