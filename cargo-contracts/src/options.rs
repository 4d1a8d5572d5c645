//! The command line.

use crate::Result;
use cargo_metadata::{Metadata, MetadataCommand};
use clap::{Args, Parser};
use std::ffi::OsString;
use std::num::NonZero;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

#[derive(Parser)]
#[command(name = "cargo", bin_name = "cargo")]
pub enum Cargo {
    /// Searches the checks of contract-runtime for longer, or writes their report
    #[command(subcommand, version)]
    Contracts(Subcommand),
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Builds the checks optimised and with coverage feedback, and searches each for a time
    Fuzz(Fuzz),
    /// Runs the checks and writes the report
    Report(Report),
}

#[derive(Args)]
pub struct Fuzz {
    /// Only the checks whose test names contain this
    #[arg(value_parser = clap::builder::NonEmptyStringValueParser::new())]
    pub filter: Option<String>,
    /// How long to search each check
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub time: Duration,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Report {
    /// Opens the page in a browser
    #[arg(long)]
    pub open: bool,
    #[command(flatten)]
    pub selection: Selection,
}

/// The flags that mean what they mean to cargo.
#[derive(Args)]
#[command(next_help_heading = "As for `cargo test`")]
pub struct Selection {
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    #[arg(long)]
    pub workspace: bool,
    #[arg(long, value_name = "SPEC", requires = "workspace")]
    pub exclude: Vec<String>,
    #[arg(short = 'F', long)]
    features: Vec<String>,
    #[arg(long)]
    all_features: bool,
    #[arg(long)]
    no_default_features: bool,
    #[arg(long)]
    lib: bool,
    #[arg(long, value_name = "NAME")]
    bin: Vec<String>,
    #[arg(long)]
    bins: bool,
    #[arg(long, value_name = "NAME")]
    test: Vec<String>,
    #[arg(long)]
    tests: bool,
    #[arg(long, value_name = "NAME")]
    example: Vec<String>,
    #[arg(long)]
    examples: bool,
    #[arg(long)]
    all_targets: bool,
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    #[arg(long, value_name = "DIRECTORY")]
    target_dir: Option<PathBuf>,
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
    #[arg(long)]
    locked: bool,
    #[arg(long)]
    offline: bool,
    #[arg(long)]
    frozen: bool,
}

fn seconds(text: &str) -> std::result::Result<Duration, String> {
    const YEAR: Duration = Duration::from_secs(365 * 86_400);
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero() && *time <= YEAR)
        .ok_or_else(|| "write a number of seconds above 0 and up to a year, such as 60 or 0.5".to_owned())
}

fn switches<const N: usize>(flags: [(&str, bool); N]) -> Vec<String> {
    flags.into_iter().filter(|(_, is_set)| *is_set).map(|(name, _)| format!("--{name}")).collect()
}

fn valued<const N: usize>(flags: [(&str, &[String]); N]) -> Vec<String> {
    flags.into_iter().flat_map(|(name, values)| values.iter().map(move |value| format!("--{name}={value}"))).collect()
}

impl Selection {
    fn network_flags(&self) -> Vec<String> {
        switches([("locked", self.locked), ("offline", self.offline), ("frozen", self.frozen)])
    }

    /// The flags that choose the features.
    pub fn feature_flags(&self) -> Vec<String> {
        let all = switches([("all-features", self.all_features), ("no-default-features", self.no_default_features)]);
        [all, valued([("features", &self.features)])].concat()
    }

    /// `cargo test` for what is selected, with its output in `target_dir`.
    pub fn test_command(&self, target_dir: &std::path::Path) -> Command {
        let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| OsString::from("cargo")));
        let targets = [
            switches([("lib", self.lib), ("bins", self.bins), ("tests", self.tests)]),
            switches([("examples", self.examples), ("all-targets", self.all_targets)]),
            valued([("bin", &self.bin), ("test", &self.test), ("example", &self.example)]),
        ];
        // Doctests have no checks.
        let targets = if targets.iter().all(Vec::is_empty) { vec!["--tests".to_owned()] } else { targets.concat() };
        command.arg("test").args(targets).args(self.network_flags()).args(self.feature_flags());
        command.args(switches([("workspace", self.workspace)]));
        command.args(valued([("package", &self.package), ("exclude", &self.exclude)]));
        // Unlike a flag, this reaches the tests, which ask cargo where the report belongs.
        command.env("CARGO_TARGET_DIR", target_dir);
        if let Some(path) = &self.manifest_path {
            command.arg("--manifest-path").arg(path);
        }
        command
    }

    /// The workspace's own packages.
    pub fn metadata(&self) -> Result<Metadata> {
        let mut command = MetadataCommand::new();
        if let Some(path) = &self.manifest_path {
            command.manifest_path(path);
        }
        command.no_deps().other_options(self.network_flags()).exec().map_err(|error| match error {
            cargo_metadata::Error::CargoMetadata { stderr } => stderr.trim().trim_start_matches("error: ").into(),
            other => other.into(),
        })
    }

    /// The folder that cargo builds in.
    pub fn target_dir(&self, metadata: &Metadata) -> Result<PathBuf> {
        Ok(std::path::absolute(self.target_dir.as_deref().unwrap_or(metadata.target_directory.as_std_path()))?)
    }
}
