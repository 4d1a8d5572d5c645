//! How each tool is started.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::package::{self, Bug, Package};

const FUZZ_SECONDS: &str = "10";
const DEFAULT_CASES: u32 = 256;
const MANY_CASES: u32 = 100_000;
/// The ratio of proptest's defaults.
const REJECTS_PER_CASE: u32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Contracts,
    Fuzz,
    Proptest { cases: u32 },
    LibFuzzer,
    Witness,
}

impl Tool {
    pub fn named(name: &str) -> Result<Vec<Self>, String> {
        match name {
            "contracts" => Ok(vec![Self::Contracts]),
            "fuzz" => Ok(vec![Self::Fuzz]),
            "proptest" => Ok(vec![Self::Proptest { cases: DEFAULT_CASES }, Self::Proptest { cases: MANY_CASES }]),
            "libfuzzer" => Ok(vec![Self::LibFuzzer]),
            "witness" => Ok(vec![Self::Witness]),
            _ => Err(format!("there is no tool `{name}`")),
        }
    }

    pub fn defaults() -> Vec<Self> {
        let names = ["contracts", "fuzz", "proptest", "libfuzzer"];
        let tools = names.into_iter().flat_map(Self::named).flatten();
        tools.filter(|tool| *tool != Self::Fuzz || cargo_contracts().exists()).collect()
    }

    pub fn label(self) -> String {
        match self {
            Self::Contracts => "contracts".into(),
            Self::Fuzz => "fuzz".into(),
            Self::Proptest { cases } => format!("proptest-{cases}"),
            Self::LibFuzzer => "libfuzzer".into(),
            Self::Witness => "witness".into(),
        }
    }

    /// Gives what `command` needs: a program, or for `fuzz` the manifest.
    pub fn build(self, package: &Package, bug: &Bug) -> io::Result<PathBuf> {
        match self {
            Self::Contracts => package.checks(),
            Self::Proptest { .. } => package.proptest(),
            Self::LibFuzzer => package.libfuzzer(),
            Self::Witness => package.witnesses(),
            Self::Fuzz => {
                // It builds on its first run, which is therefore not timed. The timed runs report any error.
                fuzz(&package.manifest, bug, "1").output()?;
                Ok(package.manifest.clone())
            }
        }
    }

    /// Prepares a run from nothing. Seeds count from 0.
    pub fn command(self, built: &Path, bug: &Bug, seed: u32) -> io::Result<Command> {
        let Bug { group, name } = bug;
        let mut command = Command::new(built);
        match self {
            Self::Contracts => {
                command.args([&format!("{group}::contract_{name}"), "--exact", "--show-output"]);
            }
            Self::Fuzz => command = fuzz(built, bug, FUZZ_SECONDS),
            Self::Proptest { cases } => {
                command.env("PROPTEST_CASES", cases.to_string());
                command.env("PROPTEST_MAX_GLOBAL_REJECTS", (cases * REJECTS_PER_CASE).to_string());
                command.env("PROPTEST_RNG_SEED", seed.to_string());
            }
            Self::LibFuzzer => {
                // To libFuzzer, 0 means a random seed.
                command.arg(format!("-seed={}", seed + 1));
                command.arg(format!("-max_total_time={FUZZ_SECONDS}")).arg(format!("-timeout={FUZZ_SECONDS}"));
                command.arg(format!("-exact_artifact_path={}", package::target().join("crash").display()));
            }
            Self::Witness => {
                command.args([&format!("{group}::{name}"), "--exact"]);
            }
        }
        if matches!(self, Self::Contracts | Self::Fuzz) {
            forget_corpus()?;
        }
        command.env("PROPERTY", name).env("RUST_BACKTRACE", "0");
        command.env("CONTRACT_SEED", seed.to_string()).env("CONTRACT_JOBS", "1");
        Ok(command)
    }
}

fn cargo_contracts() -> PathBuf {
    package::root().join("../../cargo-contracts/Cargo.toml")
}

fn fuzz(manifest: &Path, bug: &Bug, seconds: &str) -> Command {
    let mut command = package::cargo();
    command.args(["run", "-q", "--manifest-path"]).arg(cargo_contracts());
    command.args(["--", "contracts", "fuzz", &format!("contract_{}", bug.name), "--time", seconds]);
    command.arg("--manifest-path").arg(manifest);
    command
}

fn forget_corpus() -> io::Result<()> {
    match fs::remove_dir_all(package::target().join("contracts").join("corpus")) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed,
    }
}
