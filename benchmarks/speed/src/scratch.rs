//! A user's crate, generated under the target directory with a target directory of its own.

use crate::cargo::{benchmark_directory, cargo};
use crate::run::Run;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

/// Clean builds have a folder of their own, so that the other builds keep their dependencies between runs.
const CLEAN: &str = "target-clean";

pub struct Scratch {
    directory: PathBuf,
}

impl Scratch {
    /// Also downloads the dependencies, so that no timed build does.
    pub fn new(name: &str, dependencies: &str) -> io::Result<Self> {
        let directory = env::current_exe()?.with_file_name("scratch").join(name);
        fs::create_dir_all(directory.join("src"))?;
        let package = format!("[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n{dependencies}\n");
        fs::write(directory.join("Cargo.toml"), package)?;
        // The same versions on every run.
        fs::copy(benchmark_directory().join("Cargo.lock"), directory.join("Cargo.lock"))?;
        let scratch = Self { directory };
        scratch.write("")?;
        Run::passing(cargo(&scratch.directory).arg("fetch"))?;
        Ok(scratch)
    }

    pub fn write(&self, source: &str) -> io::Result<()> {
        fs::write(self.directory.join("src/lib.rs"), source)
    }

    /// A build from nothing. Cargo compiles a registry's crates without increments, so ours, a path, goes without too.
    pub fn build_clean(&self, arguments: &[&str]) -> io::Result<Run> {
        self.remove(CLEAN)?;
        Run::passing(self.command(arguments, CLEAN).env("CARGO_INCREMENTAL", "0"))
    }

    /// Makes the next build compile the crate in full, but not its dependencies.
    pub fn forget_increments(&self) -> io::Result<()> {
        self.remove("target/debug/incremental")
    }

    fn remove(&self, path: &str) -> io::Result<()> {
        match fs::remove_dir_all(self.directory.join(path)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            outcome => outcome,
        }
    }

    pub fn build(&self, arguments: &[&str]) -> io::Result<Run> {
        Run::passing(self.command(arguments, "target").env("CARGO_INCREMENTAL", "1"))
    }

    fn command(&self, arguments: &[&str], target: &str) -> Command {
        let (mut command, target) = (cargo(&self.directory), self.directory.join(target));
        command.args(arguments).arg("--offline");
        command.env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target);
        // A compiler cache would make a clean build a warm one.
        command.env("RUSTC_WRAPPER", "");
        command
    }
}
