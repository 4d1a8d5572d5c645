//! The corpus of one obligation on disk: a file of choices for each input. Workers share their finds through it.

use crate::model::digest::Digest;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::PathBuf;

/// A file has this ending until it is whole.
const PARTIAL: &str = "partial";

pub(super) struct Store {
    folder: PathBuf,
    known: BTreeSet<OsString>,
}

impl Store {
    pub fn new(folder: PathBuf) -> Self {
        let _ = std::fs::create_dir_all(&folder);
        Self { folder, known: BTreeSet::new() }
    }

    /// A corpus only saves time, so a search goes on without what cannot be written.
    pub fn add(&mut self, choices: &[i128]) {
        let name = format!("{:016x}", Digest::of_choices(choices));
        let partial = self.folder.join(format!("{name}-{}.{PARTIAL}", std::process::id()));
        let text: Vec<String> = choices.iter().map(i128::to_string).collect();
        if self.known.insert(name.clone().into()) && std::fs::write(&partial, text.join(" ")).is_ok() {
            let _ = std::fs::rename(partial, self.folder.join(name));
        }
    }

    /// The inputs that this has neither given nor taken before, the shortest first.
    pub fn news(&mut self) -> Vec<Vec<i128>> {
        let files = std::fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let files = files.filter(|file| file.path().extension().is_none() && self.known.insert(file.file_name()));
        let read = |file: std::fs::DirEntry| {
            std::fs::read_to_string(file.path()).ok()?.split_whitespace().map(|word| word.parse().ok()).collect()
        };
        let mut inputs: Vec<Vec<i128>> = files.filter_map(read).collect();
        inputs.sort_by(|first, second| (first.len(), first).cmp(&(second.len(), second)));
        inputs
    }
}
