//! The memory that journals lie in: a file that a test shares with its workers, or pages of this process alone.

use super::sys::{self, Limit, Words};
use crate::journal::Journal;
use crate::journal::layout::WORDS;
use std::fs::{File, OpenOptions};
use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

/// The words before the first journal, for the counter that workers share.
const HEADER: usize = 16;

/// The journals of one test's workers.
pub(super) struct Journals {
    pub file: File,
    words: Words,
    /// The file's name, on a system that would not remove it while it is open.
    path: Option<PathBuf>,
}

impl Journals {
    /// Room for `most` workers, or for as many as the limits of this process allow.
    pub fn up_to(most: usize) -> Option<Self> {
        std::iter::successors(Some(most), |slots| (*slots > 1).then_some(slots / 2)).find_map(|it| Self::new(it).ok())
    }

    fn new(slots: usize) -> io::Result<Self> {
        let length = ((HEADER + slots * WORDS) * size_of::<u64>()) as u64;
        // To try would end the process with a signal.
        if sys::limit(Limit::FileBytes).is_some_and(|most| length > most) {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let (file, path) = sys::memory_file().map_or_else(temporary_file, |file| Ok((file, None)))?;
        file.set_len(length)?;
        Ok(Self { words: Words::of(&file)?, file, path })
    }

    /// Those that this worker has as its standard input.
    pub fn inherited() -> io::Result<&'static Self> {
        static INHERITED: OnceLock<Journals> = OnceLock::new();
        let file = sys::duplicate(&io::stdin())?;
        let journals = Self { words: Words::of(&file)?, file, path: None };
        Ok(INHERITED.get_or_init(|| journals))
    }

    pub fn slots(&self) -> usize {
        self.words.get().len().saturating_sub(HEADER) / WORDS
    }

    /// The next piece of shared work that no worker has taken.
    pub fn claims(&self) -> &AtomicU64 {
        &self.words.get()[0]
    }

    pub fn journal(&self, slot: usize) -> Journal<'_> {
        Journal(&self.words.get()[HEADER + slot * WORDS..][..WORDS])
    }
}

impl Drop for Journals {
    fn drop(&mut self) {
        self.path.iter().for_each(|path| drop(std::fs::remove_file(path)));
    }
}

/// A new file, and its name if that could not be removed at once.
fn temporary_file() -> io::Result<(File, Option<PathBuf>)> {
    static MADE: AtomicU64 = AtomicU64::new(0);
    let nanos = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.subsec_nanos());
    let name = format!("contract-{}-{}-{nanos}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
    let create = |path: PathBuf| {
        let file = OpenOptions::new().read(true).write(true).create_new(true).open(&path)?;
        Ok((file, std::fs::remove_file(&path).is_err().then_some(path)))
    };
    create(std::env::temp_dir().join(&name)).or_else(|_: io::Error| create(program()?.with_file_name(&name)))
}

/// This program. Linux can still run it after a new build has replaced its file.
pub(super) fn program() -> io::Result<PathBuf> {
    let path = std::env::current_exe()?;
    Ok(if cfg!(target_os = "linux") && !path.exists() { "/proc/self/exe".into() } else { path })
}

/// A journal for a task in this process. Its memory is never freed but used again, so it can be lent for good.
pub(crate) struct Private(&'static Words);

static UNUSED: Mutex<Vec<&'static Words>> = Mutex::new(Vec::new());

impl Private {
    pub fn new() -> Self {
        let unused = UNUSED.lock().unwrap_or_else(PoisonError::into_inner).pop();
        Self(unused.unwrap_or_else(|| Box::leak(Box::new(Words::zeroed(WORDS)))))
    }

    pub fn journal(&self) -> Journal<'static> {
        Journal(self.0.get())
    }
}

impl Drop for Private {
    fn drop(&mut self) {
        UNUSED.lock().unwrap_or_else(PoisonError::into_inner).push(self.0);
    }
}
