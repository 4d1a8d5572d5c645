//! Scratch copies of the fixtures, and commands to run in them.

use crate::ran::Run;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub static CHECKS: LazyLock<Project> = LazyLock::new(|| Project::new("checks"));
pub static CRATES: LazyLock<Project> = LazyLock::new(|| Project::new("crates"));

pub struct Project(pub PathBuf);

impl Project {
    pub fn new(fixture: &str) -> Self {
        Self::depending_on(fixture, fixture, &own_runtime())
    }

    /// A copy of an example that is a package of its own.
    pub fn example(name: &str) -> Self {
        Self::depending_on(&format!("../../../examples/{name}"), name, &own_runtime())
    }

    /// A copy of `fixture` in the folder `name`, which gets the runtime from `source`.
    pub fn depending_on(fixture: &str, name: &str, source: &str) -> Self {
        let folder = scratch(name);
        copy(&Path::new(ROOT).join("tests/projects/fixtures").join(fixture), &folder, &|text| {
            let relative = |levels| format!("path = \"{}contract-runtime\"", "../".repeat(levels));
            [2, 4, 5].into_iter().fold(text, |text, levels| text.replace(&relative(levels), source))
        });
        // With our own versions, nothing has to be downloaded.
        write(&folder.join("Cargo.lock"), &fs::read(Path::new(ROOT).join("Cargo.lock")).unwrap());
        Self(folder)
    }

    /// `program`, shielded from the settings that these tests were run with.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        let inherited = ["CONTRACT_", "NEXTEST", "RUST_TEST_", "CARGO_PKG_", "CARGO_MANIFEST_", "CARGO_TERM_", "GIT_"];
        for (name, _) in std::env::vars_os() {
            if inherited.iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
                command.env_remove(name);
            }
        }
        command.current_dir(&self.0).env("CARGO_TARGET_DIR", scratch("target")).envs([
            ("CARGO_NET_OFFLINE", "true"),
            ("CARGO_INCREMENTAL", "0"),
            ("CARGO_PROFILE_DEV_DEBUG", "false"),
            ("RUST_BACKTRACE", "0"),
        ]);
        command
    }

    pub fn cargo(&self, words: &str) -> Command {
        let mut command = self.command(env!("CARGO"));
        command.args(words.split_whitespace());
        command
    }

    /// Has cargo build one executable.
    pub fn executable(&self, words: &str) -> PathBuf {
        let (command, flags) = words.split_once(' ').unwrap_or((words, ""));
        let built = self.cargo(&format!("{command} --message-format=json-render-diagnostics {flags}")).passes();
        let (_, rest) = built.text.rsplit_once(r#""executable":""#).expect("an executable");
        rest[..rest.find('"').unwrap()].replace(r"\\", r"\").into()
    }
}

/// The unit tests of `checks`. Running them directly saves waiting for other tests' builds.
pub static CHECKS_BINARY: LazyLock<PathBuf> = LazyLock::new(|| CHECKS.executable("test --lib --no-run"));

/// Runs one unit test of `checks`.
pub fn check(test: &str) -> Command {
    let mut command = CHECKS.command(if is_under_wine() { Path::new("wine") } else { &CHECKS_BINARY });
    command.args(is_under_wine().then_some(&*CHECKS_BINARY)).args(["--exact", test]);
    command
}

/// Whether the fixtures are built for Windows, as `.ci/windows` has them.
pub fn is_under_wine() -> bool {
    cfg!(unix) && std::env::var("CARGO_BUILD_TARGET").is_ok_and(|target| target.contains("windows"))
}

/// Where a manifest finds the runtime of this checkout.
pub fn own_runtime() -> String {
    format!("path = {:?}", Path::new(ROOT).join("contract-runtime"))
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects").join(name)
}

pub fn empty_folder(name: &str) -> PathBuf {
    let folder = scratch(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Whether a tool that is no part of Rust is missing, in which case its test is skipped. Under `CI` it fails.
pub fn lacks(program: &str) -> bool {
    let missing = Command::new(program).arg("--version").output().is_err();
    if missing {
        assert!(std::env::var_os("CI").is_none(), "{program} is not installed, and CI skips no test");
        eprintln!("skipped: {program} is not installed");
    }
    missing
}

/// Copies a folder, with `edit` applied to its manifests.
pub fn copy(from: &Path, to: &Path, edit: &dyn Fn(String) -> String) {
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if entry.file_name() == "target" {
            continue;
        } else if from.is_dir() {
            copy(&from, &to, edit);
        } else if entry.file_name() == "Cargo.toml" {
            write(&to, edit(fs::read_to_string(from).unwrap()).as_bytes());
        } else {
            write(&to, &fs::read(from).unwrap());
        }
    }
}

/// Leaves an equal file alone, to save a build. Another test process may be reading it, so it changes in one step.
pub fn write(path: &Path, bytes: &[u8]) {
    if !fs::read(path).is_ok_and(|old| old == bytes) {
        let draft = path.with_extension(std::process::id().to_string());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&draft, bytes).unwrap();
        fs::rename(draft, path).unwrap();
    }
}
