//! Tells whether a test binary still stands for the code on disk.
//!
//! The compiler leaves a `.d` file beside each crate that names its sources. Which crates a binary links is not
//! written down, so every local crate counts: an edit may outdate too much, but not too little.

use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// When a file was written, and its length. `None` if it is not there.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?.max(SystemTime::UNIX_EPOCH), metadata.len()))
}

/// A test binary, and where it came from.
#[derive(Debug)]
pub(super) struct Binary {
    pub path: PathBuf,
    pub target: PathBuf,
    pub workspace: PathBuf,
    /// The crate's root file, or failing that its package. With the crate's name, it identifies the target.
    pub origin: PathBuf,
    package: PathBuf,
    own: Vec<PathBuf>,
}

/// The files behind a binary, as they were when it first ran.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Snapshot {
    pub workspace: PathBuf,
    origin: PathBuf,
    binary: PathBuf,
    /// The binary was older than its own sources even then.
    behind: bool,
    files: Vec<(PathBuf, Stamp)>,
}

impl Binary {
    pub fn at(path: PathBuf, package: PathBuf) -> Self {
        let own = dependencies(&path.with_extension("d"));
        let holding = |file: &Path| package.ancestors().find(|folder| folder.join(file).is_file());
        let workspace = own.first().filter(|root| root.is_relative()).and_then(|root| holding(root));
        let workspace = workspace.or_else(|| holding(Path::new("Cargo.lock"))).unwrap_or(&package).to_owned();
        let own: Vec<_> = own.iter().map(|file| workspace.join(file)).collect();
        // With `--target` there is one more folder in between.
        let marked = path.ancestors().skip(3).take(2).find(|folder| folder.join(".rustc_info.json").is_file());
        let in_place = path.parent().is_some_and(|folder| folder.ends_with("deps") || folder.ends_with("examples"));
        let target = marked.or(path.ancestors().nth(3)).filter(|_| in_place);
        let target = target.map_or_else(|| workspace.join("target"), Path::to_owned);
        Self { origin: own.first().unwrap_or(&package).clone(), path, target, workspace, package, own }
    }

    /// `mentioned` files count too, since a binary that was moved has no `.d` files beside it.
    pub fn snapshot<'a>(&self, mentioned: impl Iterator<Item = &'a str>) -> Snapshot {
        let folder = self.path.parent().unwrap_or(&self.path).with_file_name("deps");
        let lists = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let lists = lists.filter(|list| list.extension().is_some_and(|end| end == "d"));
        let files = lists
            .flat_map(|list| dependencies(&list))
            .chain(mentioned.chain(["Cargo.toml", "Cargo.lock"]).map(PathBuf::from))
            .map(|file| self.workspace.join(file))
            .filter(|file| !file.starts_with(&self.target) && !is_downloaded(file))
            .chain(self.own.iter().cloned())
            .chain([self.package.join("Cargo.toml"), self.path.clone()]);
        let files = files.collect::<BTreeSet<_>>().into_iter().map(|file| (stamp(&file), file));
        let (built, now) = (stamp(&self.path).map(|(time, _)| time), SystemTime::now());
        let is_newer = |(time, _): (SystemTime, u64)| built.is_some_and(|built| built < time && time <= now);
        Snapshot {
            workspace: self.workspace.clone(),
            origin: self.origin.clone(),
            binary: self.path.clone(),
            behind: self.own.iter().any(|file| stamp(file).is_some_and(is_newer)),
            files: files.map(|(stamp, file)| (file, stamp)).collect(),
        }
    }
}

impl Snapshot {
    /// Whether a run of `binary` adds to the results that this was taken for.
    pub fn serves(&self, binary: &Binary) -> bool {
        self.binary == binary.path && self.is_unchanged()
    }

    pub fn is_current(&self) -> bool {
        !self.behind && self.is_unchanged()
    }

    /// Whether the target has been removed from the project.
    pub fn is_gone(&self) -> bool {
        !self.origin.exists()
    }

    fn is_unchanged(&self) -> bool {
        self.files.iter().all(|(file, then)| stamp(file) == *then)
    }
}

fn is_downloaded(file: &Path) -> bool {
    file.ancestors().any(|folder| folder.ends_with("registry/src") || folder.ends_with("git/checkouts"))
}

/// The sources that a `.d` file names, the crate's root first. Each has a rule of its own, with nothing after the colon.
fn dependencies(list: &Path) -> Vec<PathBuf> {
    let text = fs::read_to_string(list).unwrap_or_default();
    let rules = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.strip_suffix(':'));
    rules.map(|file| file.replace("\\ ", " ").into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    fn write(path: &Path, text: &str, age: u64) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        let file = fs::File::options().write(true).open(path).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(age)).unwrap();
    }

    fn project(root: &Path) -> Binary {
        let deps = root.join("out/some-triple/debug/deps");
        write(&root.join("out/.rustc_info.json"), "", 90);
        write(&root.join("my app/src/lib.rs"), "", 90);
        write(&root.join("base/src/lib.rs"), "", 90);
        write(&deps.join("app-1.d"), "app-1: my\\ app/src/lib.rs\n\nmy\\ app/src/lib.rs:\n\n# env-dep:A=b:\n", 60);
        write(&deps.join("base-2.d"), "base-2: base/src/lib.rs\n\nbase/src/lib.rs:\n", 60);
        write(&deps.join("app-1"), "", 60);
        Binary::at(deps.join("app-1"), root.join("my app"))
    }

    #[test]
    fn a_member_finds_its_workspace_and_the_target_folder() {
        let root = tempfile::tempdir().unwrap();
        let binary = project(root.path());
        assert_eq!((binary.workspace, binary.target), (root.path().to_owned(), root.path().join("out")));
        assert_eq!(binary.own, [root.path().join("my app/src/lib.rs")]);
    }

    #[test]
    fn an_edit_to_another_crate_outdates_a_snapshot() {
        let root = tempfile::tempdir().unwrap();
        let snapshot = project(root.path()).snapshot([].into_iter());
        assert!(snapshot.is_current());
        write(&root.path().join("base/src/lib.rs"), "", 30);
        assert!(!snapshot.is_current());
    }

    #[test]
    fn a_binary_older_than_its_source_is_never_current() {
        let root = tempfile::tempdir().unwrap();
        let binary = project(root.path());
        write(&binary.origin, "", 30);
        assert!(!binary.snapshot([].into_iter()).is_current());
    }
}
