//! Builds the test binary and prepares one test at a time.

use crate::cargo::{benchmark_directory, cargo};
use crate::options::Profile;
use crate::run::Run;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, io};

/// Variables with these prefixes would change how much work a contender does.
const SETTINGS: [&str; 4] = ["CONTRACT_", "BOLERO_", "PROPTEST_", "QUICKCHECK_"];

pub struct Suite {
    pub profile: Profile,
    binary: PathBuf,
    tests: BTreeSet<String>,
}

impl Suite {
    pub fn build(profile: Profile, peers: bool) -> io::Result<Self> {
        let messages = Run::passing(
            cargo(benchmark_directory())
                .args(["test", "--no-run", "--lib", "--package=checks", "--message-format=json-render-diagnostics"])
                .args((profile == Profile::Release).then_some("--release"))
                .args(peers.then_some("--features=peers"))
                .stderr(Stdio::inherit()),
        )?;
        let binary: PathBuf = (messages.output.lines())
            .find_map(|message| message.split_once(r#""executable":""#)?.1.split_once('"'))
            .map(|(path, _)| path.replace(r"\\", r"\").into())
            .ok_or_else(|| io::Error::other("cargo named no test binary"))?;
        let listing = Run::passing(Command::new(&binary).arg("--list"))?.output;
        let tests = listing.lines().filter_map(|line| line.strip_suffix(": test")).map(String::from).collect();
        Ok(Self { profile, binary, tests })
    }

    pub fn has(&self, test: &str) -> bool {
        self.tests.contains(test)
    }

    pub fn command(&self, test: &str, jobs: u32) -> io::Result<Command> {
        // libtest passes when its filter matches nothing.
        if !self.has(test) {
            return Err(io::Error::other(format!("there is no test `{test}`")));
        }
        let mut command = Command::new(&self.binary);
        for (name, _) in env::vars_os() {
            if SETTINGS.iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
                command.env_remove(name);
            }
        }
        command.args([test, "--exact", "--nocapture"]).env("CONTRACT_JOBS", jobs.to_string());
        // bolero looks for its source file from the working directory, which `cargo test` would set.
        command.current_dir(benchmark_directory().join("checks"));
        Ok(command)
    }
}
