//! Builds the programs of one package of properties.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

/// The instrumentation of cargo-fuzz, less the sanitizer, which needs a nightly compiler.
const COVERAGE: &str = "--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Cllvm-args=-simplifycfg-branch-fold-threshold=0 -Ccodegen-units=1";

pub struct Package {
    pub name: String,
    pub manifest: PathBuf,
}

pub struct Bug {
    /// `parsers` or `others`.
    pub group: String,
    pub name: String,
}

impl Package {
    pub fn new(set: &str, corrected: bool) -> Self {
        let versions = if corrected { "corrected" } else { "faulty" };
        Self { name: format!("{set}-{versions}"), manifest: root().join(set).join(versions).join("Cargo.toml") }
    }

    pub fn bugs(&self) -> io::Result<Vec<Bug>> {
        let listing = stdout(Command::new(self.witnesses()?).arg("--list"))?;
        let tests = listing.lines().filter_map(|line| line.strip_suffix(": test")?.split_once("::"));
        Ok(tests.map(|(group, name)| Bug { group: group.into(), name: name.into() }).collect())
    }

    pub fn witnesses(&self) -> io::Result<PathBuf> {
        self.build(cargo().args(["test", "--no-run", "--test", "witnesses"]))
    }

    pub fn checks(&self) -> io::Result<PathBuf> {
        self.build(cargo().args(["test", "--no-run", "--lib"]))
    }

    pub fn proptest(&self) -> io::Result<PathBuf> {
        self.build(&mut self.release("proptest"))
    }

    pub fn libfuzzer(&self) -> io::Result<PathBuf> {
        // With a target named, build scripts and macros are not instrumented.
        self.build(self.release("libfuzzer").args(["--target", &host()?]).env("RUSTFLAGS", COVERAGE))
    }

    fn release(&self, tool: &str) -> Command {
        let mut command = cargo();
        command.args(["build", "--release", "--features", tool, "--bin", &format!("{}-{tool}", self.name)]);
        command
    }

    fn build(&self, command: &mut Command) -> io::Result<PathBuf> {
        command.args(["--quiet", "--message-format=json-render-diagnostics", "--manifest-path"]).arg(&self.manifest);
        stdout(command)?
            .lines()
            .find_map(|message| message.split_once(r#""executable":""#)?.1.split_once('"'))
            .map(|(path, _)| path.replace(r"\\", r"\").into())
            .ok_or_else(|| io::Error::other("cargo named no program"))
    }
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The packages share it, so that each tool is compiled once.
pub fn target() -> PathBuf {
    root().join("target").join("packages")
}

pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.env("CARGO_TARGET_DIR", target());
    command
}

fn host() -> io::Result<String> {
    let version = stdout(cargo().arg("-vV"))?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    host.map(String::from).ok_or_else(|| io::Error::other("cargo named no host"))
}

fn stdout(command: &mut Command) -> io::Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(io::Error::other(format!("{command:?} failed")));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}
