//! The files under `target/contracts`, which many processes share.
//!
//! Each test target has a folder in `records`, with its latest build and one file for each test. Writers take turns,
//! and put each file in place by renaming, so that a reader or a crash never leaves half of one.

use super::codec::{Codec, object, print};
use super::format::{Report, Run, VERSION};
use super::inventory::Inventory;
use super::sources::{Binary, Snapshot};
use crate::model::digest::Digest;
use crate::model::json::Json;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

const RECORDS: &str = "records";
const BUILD: &str = "build.json";
const INVENTORY: &str = "inventory.json";
/// Exists while there are records that the report does not show.
const PENDING: &str = "pending";

/// The folder, locked for as long as this lives.
pub(super) struct Store {
    folder: PathBuf,
    records: PathBuf,
    _lock: File,
}

/// Shows to the other processes of a run that this one has yet to finish.
pub(super) struct Presence(File);

/// Where one build's results go.
#[derive(Debug)]
pub(super) struct Shelf {
    folder: PathBuf,
    generation: u128,
    /// No test of this build has run before.
    pub is_new: bool,
}

object! {
    struct Build {
        generation: u128,
        snapshot: Snapshot,
    }
}

object! {
    struct Record {
        test: String,
        generation: u128,
        runs: Vec<Run>,
    }
}

/// All that is kept for one test target.
#[derive(Debug, Default)]
pub(super) struct Target {
    pub is_current: bool,
    pub inventory: Inventory,
    /// The runs of each test that has ever run. None if they are out of date.
    pub results: BTreeMap<String, Vec<Run>>,
}

impl Presence {
    pub fn announce(folder: &Path) -> io::Result<Self> {
        let file = lock_file(folder, "present")?;
        fs4::FileExt::lock_shared(&file)?;
        Ok(Self(file))
    }

    /// Whether any other process remains.
    pub fn leave(&self) -> bool {
        let _ = fs4::FileExt::unlock(&self.0);
        let others = matches!(fs4::FileExt::try_lock(&self.0), Err(fs4::TryLockError::WouldBlock));
        let _ = fs4::FileExt::unlock(&self.0);
        others
    }
}

fn lock_file(folder: &Path, name: &str) -> io::Result<File> {
    fs::create_dir_all(folder.join(RECORDS))?;
    File::options().create(true).read(true).write(true).truncate(false).open(folder.join(RECORDS).join(name))
}

impl Store {
    pub fn open(folder: &Path) -> io::Result<Self> {
        let (records, lock) = (folder.join(RECORDS), lock_file(folder, "lock")?);
        fs4::FileExt::lock(&lock)?;
        Ok(Self { folder: folder.to_owned(), records, _lock: lock })
    }

    /// Joins the build that is on record for this binary's target, or else replaces it with what `describe` gives.
    pub fn shelf(
        &self,
        binary: &Binary,
        crate_name: &str,
        describe: impl FnOnce() -> (Snapshot, Inventory),
    ) -> io::Result<Shelf> {
        let folder = self.records.join(format!("{VERSION}-{crate_name}-{}", digest(&binary.origin.to_string_lossy())));
        let known = read::<Build>(&folder.join(BUILD)).filter(|build| build.snapshot.serves(binary));
        if let Some(Build { generation, .. }) = known.filter(|_| folder.join(INVENTORY).is_file()) {
            return Ok(Shelf { folder, generation, is_new: false });
        }
        let ((snapshot, inventory), generation) = (describe(), UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos());
        fs::create_dir_all(&folder)?;
        self.write(&folder.join(INVENTORY), &inventory)?;
        self.write(&folder.join(BUILD), &Build { generation, snapshot })?;
        Ok(Shelf { folder, generation, is_new: true })
    }

    /// Keeps `run` beside the other shards of the same search, and in place of anything else.
    pub fn record(&self, shelf: &Shelf, test: &str, run: Run) -> io::Result<()> {
        let (path, generation) = (shelf.folder.join(format!("test-{}.json", digest(test))), shelf.generation);
        let known = read::<Record>(&path).filter(|record| record.generation == generation);
        let search = |run: &Run| (run.shard.1, run.seed, run.budget);
        let mut runs = known.map(|record| record.runs).unwrap_or_default();
        runs.retain(|other| search(other) == search(&run) && other.shard != run.shard);
        runs.push(run);
        runs.sort_by_key(|run| run.shard);
        self.write(&path, &Record { test: test.to_owned(), generation, runs })
    }

    pub fn is_pending(&self) -> bool {
        self.records.join(PENDING).exists()
    }

    /// Several workspaces may share a target folder, and a report is about one.
    pub fn targets(&self, workspace: &Path) -> Vec<Target> {
        let target = |folder: PathBuf| {
            let Build { generation, snapshot } = read(&folder.join(BUILD))?;
            if snapshot.workspace != workspace || snapshot.is_gone() {
                return None;
            }
            let is_current = snapshot.is_current();
            let records = files(&folder, "test-").into_iter().filter_map(|path| read::<Record>(&path));
            let results = records.map(|record| {
                (record.test, if is_current && record.generation == generation { record.runs } else { Vec::new() })
            });
            Some(Target { is_current, results: results.collect(), inventory: read(&folder.join(INVENTORY))? })
        };
        files(&self.records, &format!("{VERSION}-")).into_iter().filter_map(target).collect()
    }

    pub fn publish(&self, report: &Report, page: &str) -> io::Result<()> {
        self.replace(&self.folder.join("report.json"), print(report).as_bytes())?;
        self.replace(&self.folder.join("index.html"), page.as_bytes())?;
        fs::remove_file(self.records.join(PENDING))
    }

    fn write(&self, path: &Path, value: &impl Codec) -> io::Result<()> {
        File::create(self.records.join(PENDING))?;
        self.replace(path, print(value).as_bytes())
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let draft = self.records.join("draft");
        fs::write(&draft, bytes)?;
        fs::rename(draft, path)
    }
}

/// A file that cannot be read counts as missing, and the next run replaces it.
fn read<T: Codec>(path: &Path) -> Option<T> {
    T::decode(&Json::parse(&fs::read_to_string(path).ok()?)?)
}

fn files(folder: &Path, prefix: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let wanted = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix));
    let mut paths: Vec<_> = wanted.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// A test's name may be too long for a file, or differ from another only in case.
fn digest(text: &str) -> String {
    let mut digest = Digest(text.len() as u64);
    text.bytes().for_each(|byte| digest.add(byte.into()));
    format!("{:016x}", digest.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(root: &Path, test: &str, run: Run) {
        let (store, binary) =
            (Store::open(&root.join("out")).unwrap(), Binary::at(root.join("app"), root.to_owned(), None));
        let shelf = store.shelf(&binary, "app", || (binary.snapshot([].into_iter()), Inventory::default())).unwrap();
        store.record(&shelf, test, run).unwrap();
    }

    fn shards(root: &Path, test: &str) -> Vec<(u64, u64)> {
        let targets = Store::open(&root.join("out")).unwrap().targets(root);
        targets[0].results[test].iter().map(|run| run.shard).collect()
    }

    fn shard(part: u64, parts: u64) -> Run {
        Run { shard: (part, parts), ..Run::default() }
    }

    #[test]
    fn writers_at_the_same_time_lose_nothing() {
        let root = tempfile::tempdir().unwrap();
        let root = root.path();
        std::thread::scope(|scope| {
            (1..=16).for_each(|part| drop(scope.spawn(move || record(root, "t", shard(part, 16)))))
        });
        assert_eq!(shards(root, "t"), (1..=16).map(|part| (part, 16)).collect::<Vec<_>>());
    }

    #[test]
    fn shards_of_different_searches_do_not_add_up() {
        let root = tempfile::tempdir().unwrap();
        for run in [shard(1, 3), shard(2, 2), Run { seed: 7, ..shard(1, 2) }] {
            let expected = [run.shard];
            record(root.path(), "t", run);
            assert_eq!(shards(root.path(), "t"), expected);
        }
    }

    #[test]
    fn a_new_binary_outdates_the_tests_that_it_has_not_run() {
        let root = tempfile::tempdir().unwrap();
        record(root.path(), "old", shard(1, 1));
        fs::write(root.path().join("app"), "rebuilt").unwrap();
        record(root.path(), "new", shard(1, 1));
        assert_eq!((shards(root.path(), "old"), shards(root.path(), "new")), (vec![], vec![(1, 1)]));
    }

    #[test]
    fn only_the_last_to_leave_is_alone() {
        let root = tempfile::tempdir().unwrap();
        let both = [(); 2].map(|()| Presence::announce(root.path()).unwrap());
        assert_eq!(both.each_ref().map(Presence::leave), [true, false]);
    }

    #[test]
    fn another_workspace_is_left_out() {
        let root = tempfile::tempdir().unwrap();
        record(root.path(), "t", shard(1, 1));
        assert!(Store::open(&root.path().join("out")).unwrap().targets(Path::new("elsewhere")).is_empty());
    }
}
