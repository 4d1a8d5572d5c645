//! Tells whether a test binary still stands for the code on disk.
//!
//! The compiler leaves a `.d` file beside each crate that names its sources. Which crates a binary links is not
//! written down, so every local crate counts: an edit may outdate too much, but not too little.

use super::codec::object;
use crate::cargo::layout::{Place, sources};
use crate::cargo::metadata::Metadata;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;

/// When a file was written, and its length. `None` if it is not there.
type Stamp = Option<(u128, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((nanoseconds(metadata.modified().ok()?), metadata.len()))
}

fn nanoseconds(time: SystemTime) -> u128 {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_nanos()
}

/// Names this run of the tests: all of nextest's processes, or else this one.
static RUN: LazyLock<String> = LazyLock::new(|| {
    std::env::var("NEXTEST_RUN_ID").unwrap_or_else(|_| format!("{} {:?}", std::process::id(), SystemTime::now()))
});

/// A test binary, and where it came from.
#[derive(Debug)]
pub(super) struct Binary {
    pub path: PathBuf,
    /// Cargo's folder for what users look at.
    pub target: PathBuf,
    pub workspace: PathBuf,
    /// The crate's root file, or failing that its package. With the crate's name, it identifies the target.
    pub origin: PathBuf,
    package: PathBuf,
    own: Vec<PathBuf>,
}

object! {
    /// The files behind a binary, as they were when it first ran.
    #[derive(Debug)]
    pub(super) struct Snapshot {
        pub workspace: PathBuf,
        origin: PathBuf,
        binary: PathBuf,
        /// The binary was older than its own sources even then.
        behind: bool,
        /// The other crates' sources could not be found, so it holds only for this run of the tests.
        only_in: Option<String>,
        files: Vec<(PathBuf, Stamp)>,
    }
}

impl Binary {
    pub fn at(path: PathBuf, package: PathBuf, metadata: Option<&Metadata>) -> Self {
        let told = |name| metadata?.folder(name);
        let own = sources(&path.with_extension("d"));
        let holding = |file: &Path| package.ancestors().find(|folder| folder.join(file).is_file());
        let workspace = own.first().filter(|root| root.is_relative()).and_then(|root| holding(root));
        let workspace = workspace.or(told("workspace_root")).or_else(|| holding(Path::new("Cargo.lock")));
        let workspace = workspace.unwrap_or(&package).to_owned();
        let own: Vec<_> = own.iter().map(|file| workspace.join(file)).collect();
        // Where the binary lies is the better witness, since cargo may have had a flag that we cannot see.
        let is_apart = told("build_directory").is_some_and(|build| Some(build) != told("target_directory"));
        let built_in = Place::of(&path).filter(|_| !is_apart).and_then(|place| place.root());
        let target = built_in.or(told("target_directory")).map_or_else(|| workspace.join("target"), Path::to_owned);
        Self { origin: own.first().unwrap_or(&package).clone(), path, target, workspace, package, own }
    }

    /// The sources and manifests of the local crates. `None` if we cannot tell.
    fn neighbours(&self) -> Option<Vec<PathBuf>> {
        let place = Place::of(&self.path)?;
        let (lists, root) = (place.source_lists(), place.root()?);
        // The binary links this very crate. If its list is elsewhere, so may any other be.
        let ours = concat!(env!("CARGO_CRATE_NAME"), "-");
        lists.iter().find(|list| list.file_name().is_some_and(|name| name.to_string_lossy().starts_with(ours)))?;
        let mut files = Vec::new();
        for list in lists {
            let own = sources(&list).into_iter().map(|file| self.workspace.join(file));
            let own = Vec::from_iter(own.filter(|file| !file.starts_with(root) && !is_downloaded(file)));
            let folders = own.first().into_iter().flat_map(|root| root.ancestors());
            files.extend(folders.map(|folder| folder.join("Cargo.toml")).find(|manifest| manifest.is_file()));
            files.extend(own);
        }
        Some(files).filter(|_| !self.own.is_empty())
    }

    /// `mentioned` files count too, since a binary that was moved has no `.d` files beside it.
    pub fn snapshot<'a>(&self, mentioned: impl Iterator<Item = &'a str>) -> Snapshot {
        let neighbours = self.neighbours();
        let only_in = neighbours.is_none().then(|| RUN.clone());
        let files = mentioned
            .chain(["Cargo.toml", "Cargo.lock"])
            .map(|file| self.workspace.join(file))
            .chain(neighbours.unwrap_or_default())
            .filter(|file| !file.starts_with(&self.target) && !is_downloaded(file))
            .chain(self.own.iter().cloned())
            .chain([self.package.join("Cargo.toml"), self.path.clone()]);
        let files = files.collect::<BTreeSet<_>>().into_iter().map(|file| (stamp(&file), file));
        let (built, now) = (stamp(&self.path).map(|(time, _)| time), nanoseconds(SystemTime::now()));
        let is_newer = |(time, _): (u128, u64)| built.is_some_and(|built| built < time && time <= now);
        Snapshot {
            workspace: self.workspace.clone(),
            origin: self.origin.clone(),
            binary: self.path.clone(),
            behind: self.own.iter().any(|file| stamp(file).is_some_and(is_newer)),
            only_in,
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

    pub fn is_complete(&self) -> bool {
        self.only_in.is_none()
    }

    /// Whether the target has been removed from the project.
    pub fn is_gone(&self) -> bool {
        !self.origin.exists()
    }

    fn is_unchanged(&self) -> bool {
        self.only_in.as_ref().is_none_or(|run| *run == *RUN)
            && self.files.iter().all(|(file, then)| stamp(file) == *then)
    }
}

fn is_downloaded(file: &Path) -> bool {
    file.ancestors().any(|folder| folder.ends_with("registry/src") || folder.ends_with("git/checkouts"))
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
        write(&deps.join("contract_engine-3.d"), "", 60);
        Binary::at(deps.join("app-1"), root.join("my app"), None)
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
    fn so_does_one_to_a_macro_that_was_built_for_the_host() {
        let root = tempfile::tempdir().unwrap();
        write(&root.path().join("out/debug/build/derive/4/out/derive-4.d"), "derive/src/lib.rs:\n", 60);
        write(&root.path().join("derive/Cargo.toml"), "", 90);
        for edited in ["derive/src/lib.rs", "derive/Cargo.toml"] {
            let snapshot = project(root.path()).snapshot([].into_iter());
            assert!(snapshot.is_current());
            write(&root.path().join(edited), "", 30);
            assert!(!snapshot.is_current(), "{edited}");
        }
    }

    #[test]
    fn a_binary_older_than_its_source_is_never_current() {
        let root = tempfile::tempdir().unwrap();
        let binary = project(root.path());
        write(&binary.origin, "", 30);
        assert!(!binary.snapshot([].into_iter()).is_current());
    }
}
