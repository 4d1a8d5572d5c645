//! Builds the test programs, and lists their checks.

use crate::Result;
use cargo_metadata::{Message, Metadata};
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// Tells the engine to fuzz. It holds the seconds, a space, and the folder of the corpus.
pub const FUZZ: &str = "__CONTRACT_FUZZ";

/// A test program.
pub struct Program {
    executable: PathBuf,
    folder: PathBuf,
    pub package: String,
    pub target: String,
}

impl Program {
    /// Runs it as cargo would.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.executable);
        command.current_dir(&self.folder).env("CARGO_MANIFEST_DIR", &self.folder).env("CARGO_PKG_NAME", &self.package);
        command.env_remove("CONTRACT_REPLAY");
        command
    }

    /// The names of its generated tests that are not ignored.
    pub fn checks(&self) -> Result<Vec<String>> {
        // A program without libtest would not list its tests, but run them.
        let bytes = std::fs::read(&self.executable)?;
        let mut marks = [FUZZ, "RUST_TEST_THREADS"].into_iter();
        if !marks.all(|mark| bytes.split(|byte| *byte == 0).any(|text| contains(text, mark.as_bytes()))) {
            return Ok(Vec::new());
        }
        let ignored = self.list(&["--ignored"])?;
        let is_check = |name: &String| name.rsplit("::").next().is_some_and(|last| last.starts_with("contract_"));
        Ok(self.list(&[])?.into_iter().filter(|name| is_check(name) && !ignored.contains(name)).collect())
    }

    fn list(&self, flags: &[&str]) -> Result<Vec<String>> {
        let output = self.command().args(["--list", "--format=terse"]).args(flags).stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(format!("the tests of `{}` could not be listed", self.target).into());
        }
        let text = String::from_utf8_lossy(&output.stdout);
        Ok(text.lines().filter_map(|line| line.strip_suffix(": test")).map(str::to_owned).collect())
    }
}

fn contains(text: &[u8], mark: &[u8]) -> bool {
    text.windows(mark.len()).any(|window| window == mark)
}

/// Runs `cargo test` without its tests, and gives the programs that it has built.
pub fn build(mut cargo: Command, metadata: &Metadata) -> Result<Vec<Program>> {
    cargo.args(["--no-run", "--message-format=json-render-diagnostics"]).stderr(Stdio::inherit());
    let output = cargo.output()?;
    if !output.status.success() {
        return Err("the checks could not be built".into());
    }
    let mut programs = Vec::new();
    for message in Message::parse_stream(output.stdout.as_slice()) {
        if let Message::CompilerArtifact(artifact) = message?
            && artifact.profile.test
            && let Some(executable) = artifact.executable
            && let Some(folder) = artifact.manifest_path.parent()
        {
            let package = metadata.packages.iter().find(|package| package.id == artifact.package_id);
            programs.push(Program {
                executable: executable.into(),
                folder: folder.into(),
                package: package.map_or_else(|| artifact.target.name.clone(), |package| package.name.to_string()),
                target: artifact.target.name,
            });
        }
    }
    programs.sort_by(|first, second| first.executable.cmp(&second.executable));
    Ok(programs)
}
