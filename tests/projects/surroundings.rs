//! Signals, terminals, and machines on which workers are hard to start.

use crate::project::{CHECKS, CHECKS_BINARY, check, empty_folder};
use crate::ran::{Log, Run};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// A check whose one call waits for `gate`, in a process group of its own.
struct Waiting {
    test: Child,
    worker: u32,
    gate: PathBuf,
    temporary: PathBuf,
}

impl Waiting {
    fn start(name: &str, timeout: &str) -> Self {
        let (log, temporary) = (Log::new(name), empty_folder(&format!("temporary/{name}")));
        let gate = log.0.with_file_name("gate");
        let test = check("logged::contract_waits")
            .envs([("CALL_LOG", &log.0), ("GATE", &gate), ("TMPDIR", &temporary)])
            .env("CONTRACT_TIMEOUT", timeout)
            .stdout(Stdio::null())
            .process_group(0)
            .spawn()
            .unwrap();
        eventually("the call starts", || !log.calls().is_empty());
        Self { test, worker: log.calls()[0].0, gate, temporary }
    }

    fn signal(&self, signal: &str, group: bool) {
        let target = format!("{}{}", if group { "-" } else { "" }, self.test.id());
        Command::new("sh").args(["-c", &format!("kill -s {signal} -- {target}")]).passes();
    }

    fn leaves_nothing(mut self) {
        assert_ne!(self.worker, self.test.id());
        assert!(!self.test.wait().unwrap().success());
        eventually("the worker ends", || !is_running(self.worker));
        assert_eq!(std::fs::read_dir(&self.temporary).unwrap().count(), 0);
    }
}

fn is_running(process: u32) -> bool {
    // In a container there may be nothing to collect an orphan's status.
    let zombie = std::fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|stat| stat.contains(") Z"));
    !zombie && Command::new("sh").args(["-c", &format!("kill -0 {process}")]).output().unwrap().status.success()
}

fn eventually(what: &str, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(120), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn ctrl_c_leaves_nothing() {
    let waiting = Waiting::start("interrupted", "600");
    waiting.signal("INT", true);
    // A shell ignores this signal in what it runs in the background, and children inherit that.
    waiting.signal("TERM", false);
    waiting.leaves_nothing();
}

#[test]
fn killing_the_test_alone_leaves_nothing() {
    let waiting = Waiting::start("killed", "600");
    waiting.signal("KILL", false);
    waiting.leaves_nothing();
}

#[test]
fn time_spent_suspended_is_not_held_against_a_call() {
    let mut waiting = Waiting::start("suspended", "5");
    waiting.signal("STOP", true);
    std::thread::sleep(Duration::from_secs(6));
    std::fs::write(&waiting.gate, "").unwrap();
    // The test wakes first, and finds its worker where it was.
    waiting.signal("CONT", false);
    std::thread::sleep(Duration::from_millis(50));
    waiting.signal("CONT", true);
    assert!(waiting.test.wait().unwrap().success());
}

#[test]
fn workers_need_no_temporary_folder() {
    let ran = check("endings::contract_exits").env("TMPDIR", empty_folder("temporary/none").join("missing")).fails();
    ran.says(&["did not return", "n = 2\n"]);
}

#[test]
#[cfg(target_os = "linux")]
fn workers_start_after_the_binary_is_replaced() {
    let link = empty_folder("replaced").join("checks");
    std::fs::hard_link(&*CHECKS_BINARY, &link).unwrap();
    let script = r#"exec 3<"$0"; rm "$0"; exec /proc/self/fd/3 --exact endings::contract_exits"#;
    CHECKS.command("sh").args(["-c", script]).arg(link).fails().says(&["n = 2\n"]).never_says("no worker process");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_progress() {
    if crate::project::lacks("script") {
        return;
    }
    let folder = empty_folder("terminal");
    let (screen, gate) = (folder.join("screen"), folder.join("gate"));
    let mut script = CHECKS.command("script");
    script.args(["-qefc", r#""$TESTS" --exact logged::contract_waits"#]).arg(&screen).env("TESTS", &*CHECKS_BINARY);
    script.env("GATE", &gate).envs([("CONTRACT_TIMEOUT", "150"), ("TERM", "xterm"), ("SHELL", "/bin/sh")]);
    let mut terminal = script.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    let line = "logged::contract_waits: 0 runs, listed inputs";
    eventually("progress is shown", || std::fs::read_to_string(&screen).is_ok_and(|text| text.contains(line)));
    std::fs::write(gate, "").unwrap();
    assert!(terminal.wait().unwrap().success());
}

/// Runs a test with too few file descriptors for a worker's pipes.
fn in_process(test: &str) -> Command {
    let mut command = CHECKS.command("sh");
    command
        .args(["-c", r#"exec 3>&- 4>&-; ulimit -n 5; exec "$@""#, "sh"])
        .arg(&*CHECKS_BINARY)
        .args(["--exact", test]);
    command
}

#[test]
fn without_workers_a_check_runs_in_process() {
    in_process("logged::contract_listed").arg("--nocapture").passes().says(&["every input", "no worker process"]);
    in_process("replayed::contract_total").fails().says(&["postcondition violated", "discount(0) -> 1"]);
    in_process("replayed::contract_deep").fails().says(&["postcondition violated"]);
    in_process("endings::contract_blocks").fails().says(&["did not return", "n = 4\n"]);
}

#[test]
fn in_process_an_exit_is_no_pass() {
    in_process("endings::contract_exits").fails().says(&["did not return", "exited"]);
}
