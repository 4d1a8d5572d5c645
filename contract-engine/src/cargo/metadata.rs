//! Asks `cargo metadata`, once, and only for a failure or a report.

use super::parent;
use crate::model::json::Json;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

pub(crate) struct Metadata {
    json: Json,
    manifest: PathBuf,
}

/// A library, a program, a test, an example or a benchmark.
pub(crate) struct Target<'a> {
    pub kind: &'a str,
    pub name: &'a str,
    /// A plain `cargo test` runs it.
    pub is_tested: bool,
}

impl Metadata {
    /// `None` unless cargo, or a runner that acts like it, has started this test.
    pub fn get() -> Option<&'static Self> {
        static ANSWER: OnceLock<Option<Metadata>> = OnceLock::new();
        ANSWER.get_or_init(|| if cfg!(miri) { None } else { Self::ask() }).as_ref()
    }

    fn ask() -> Option<Self> {
        let manifest = Path::new(&std::env::var_os("CARGO_MANIFEST_DIR")?).join("Cargo.toml");
        let mut cargo = Command::new(std::env::var_os("CARGO")?);
        cargo.args(["metadata", "--format-version=1", "--no-deps", "--offline", "--manifest-path"]).arg(&manifest);
        // The settings must be those of the cargo that is running, and some depend on where it stands.
        if let Some(folder) = parent::folder() {
            cargo.current_dir(folder);
        }
        let arguments = parent::arguments();
        cargo.args(parent::values(&arguments, "--config").flat_map(|setting| ["--config", setting]));
        cargo.envs(parent::values(&arguments, "--target-dir").map(|folder| ("CARGO_TARGET_DIR", folder)));
        let output = cargo.stdin(Stdio::null()).output().ok()?;
        Some(Self { json: Json::parse(std::str::from_utf8(&output.stdout).ok()?)?, manifest })
    }

    /// One of the workspace's folders, by cargo's name for it.
    #[cfg(feature = "report")]
    pub fn folder(&self, name: &str) -> Option<&Path> {
        path(&self.json, name)
    }

    /// The targets of this package that have that crate's name, and that `root` file if it is known.
    pub fn targets(&self, crate_name: &str, root: Option<&Path>) -> Vec<Target<'_>> {
        let own = list(&self.json, "packages").iter().find(|it| path(it, "manifest_path") == Some(&self.manifest));
        let targets = own.map(|package| list(package, "targets")).unwrap_or_default().iter();
        let rooted = targets.filter(|it| root.zip(path(it, "src_path")).is_none_or(|(root, own)| own.ends_with(root)));
        rooted.filter_map(Target::read).filter(|target| target.name.replace('-', "_") == crate_name).collect()
    }
}

impl<'a> Target<'a> {
    fn read(json: &'a Json) -> Option<Self> {
        Some(Self {
            kind: list(json, "kind").first()?.text()?,
            name: json.field("name")?.text()?,
            is_tested: json.field("test")?.word()? == "true",
        })
    }
}

fn list<'a>(json: &'a Json, name: &str) -> &'a [Json] {
    json.field(name).and_then(Json::list).unwrap_or_default()
}

fn path<'a>(json: &'a Json, name: &str) -> Option<&'a Path> {
    json.field(name)?.text().map(Path::new)
}
