//! Builds the test binary and runs one test at a time.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{self, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, io, thread};

pub struct Suite {
    binary: PathBuf,
    tests: BTreeSet<String>,
}

pub struct Run {
    /// `None` if the test ran out of time.
    pub passed: Option<bool>,
    pub output: String,
    pub time: Duration,
}

impl Suite {
    pub fn build() -> io::Result<Self> {
        let messages = stdout(
            Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
                .args(["test", "--no-run", "--test", "faults", "--message-format=json-render-diagnostics"])
                .current_dir(env!("CARGO_MANIFEST_DIR")),
        )?;
        let binary: PathBuf = messages
            .lines()
            .filter(|message| message.contains(r#""kind":["test"]"#))
            .find_map(|message| message.split_once(r#""executable":""#)?.1.split_once('"'))
            .map(|(path, _)| path.replace(r"\\", r"\").into())
            .ok_or_else(|| io::Error::other("cargo named no test binary"))?;
        let listing = stdout(Command::new(&binary).arg("--list"))?;
        let tests = listing.lines().filter_map(|line| line.strip_suffix(": test")).map(String::from).collect();
        Ok(Self { binary, tests })
    }

    pub fn faults(&self) -> Vec<String> {
        self.tests.iter().filter_map(|test| test.strip_suffix("::faulty::plain::witness")).map(String::from).collect()
    }

    pub fn run(&self, test: &str, limit: Duration) -> io::Result<Run> {
        // libtest passes when its filter matches nothing.
        if !self.tests.contains(test) {
            return Err(io::Error::other(format!("there is no test `{test}`")));
        }
        // A pipe could fill up, or be held open by a worker of a test that was killed.
        let path = self.binary.with_extension(format!("{}.log", process::id()));
        let log = File::create(&path)?;
        let start = Instant::now();
        let mut child = Command::new(&self.binary)
            .args([test, "--exact", "--show-output"])
            .env("RUST_BACKTRACE", "0")
            .stdout(log.try_clone()?)
            .stderr(log)
            .spawn()?;
        let passed = loop {
            if let Some(status) = child.try_wait()? {
                break Some(status.success());
            }
            if start.elapsed() > limit {
                child.kill()?;
                child.wait()?;
                break None;
            }
            thread::sleep(Duration::from_millis(2));
        };
        let time = start.elapsed();
        let output = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
        fs::remove_file(path)?;
        Ok(Run { passed, output, time })
    }
}

fn stdout(command: &mut Command) -> io::Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(io::Error::other(format!("{command:?} failed")));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}
