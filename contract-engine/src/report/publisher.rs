//! This process's part in the report: where it is kept, and when it is written.

use super::assemble::assemble;
use super::format::{Run, Status};
use super::inventory::Catalogue;
use super::page::{self, Moment};
use super::sources::Binary;
use super::store::{Presence, Shelf, Store};
use crate::cargo::metadata::Metadata;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Once, OnceLock};
use std::time::SystemTime;

struct Publisher {
    folder: PathBuf,
    workspace: PathBuf,
    shelf: Shelf,
    /// The report is written once, when the process exits, and not after each test.
    deferred: bool,
    /// nextest starts a process for each test, so there one that exits leaves the writing to any that remains.
    #[cfg_attr(not(unix), allow(dead_code))]
    presence: Option<Presence>,
}

static PUBLISHER: OnceLock<Option<Publisher>> = OnceLock::new();

pub(super) fn now() -> String {
    humantime::format_rfc3339_seconds(SystemTime::now().max(SystemTime::UNIX_EPOCH)).to_string()
}

pub(super) fn record(crate_name: &str, test: &str, run: Run) {
    if let Some(publisher) = PUBLISHER.get_or_init(|| or_warn(Publisher::start(crate_name))) {
        or_warn(publisher.record(test, run));
    }
}

impl Publisher {
    fn start(crate_name: &str) -> io::Result<Self> {
        let package = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(std::env::current_dir, |it| Ok(it.into()))?;
        let binary = Binary::at(std::env::current_exe()?, package, Metadata::get());
        let folder = binary.target.join("contracts");
        let presence = std::env::var_os("NEXTEST").map(|_| Presence::announce(&folder)).transpose()?;
        let store = Store::open(&folder)?;
        let shelf = store.shelf(&binary, crate_name, || {
            let catalogue = Catalogue::new();
            let snapshot = binary.snapshot(catalogue.files());
            if !snapshot.is_complete() {
                warn("the report cannot tell which sources this test was built from, so it keeps no earlier results");
            }
            (snapshot, catalogue.inventory(crate_name))
        })?;
        let publisher = Self { folder, workspace: binary.workspace, shelf, deferred: publishes_at_exit(), presence };
        // The page must stop showing the last build's passes, even if this process never exits by itself.
        if publisher.shelf.is_new {
            publisher.publish(&store, Moment::Start)?;
        }
        Ok(publisher)
    }

    fn record(&self, test: &str, run: Run) -> io::Result<()> {
        let (store, is_over) = (Store::open(&self.folder)?, run.status != Status::Unfinished);
        store.record(&self.shelf, test, run)?;
        if is_over && !self.deferred { self.publish(&store, Moment::End) } else { Ok(()) }
    }

    fn publish(&self, store: &Store, moment: Moment) -> io::Result<()> {
        if !store.is_pending() {
            return Ok(());
        }
        let project = self.workspace.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let report = assemble(project, now(), store.targets(&self.workspace));
        store.publish(&report, &page::render(&report, moment))
    }
}

/// libtest has no hook for the end of a run.
fn publishes_at_exit() -> bool {
    extern "C" fn publish() {
        if let Some(Some(publisher)) = PUBLISHER.get()
            && !publisher.presence.as_ref().is_some_and(Presence::leave)
        {
            let _ = std::panic::catch_unwind(|| {
                or_warn(Store::open(&publisher.folder).and_then(|it| publisher.publish(&it, Moment::End)))
            });
        }
    }
    crate::process::sys::at_exit(publish)
}

/// A report that cannot be written is no reason for a check to fail.
fn or_warn<T>(result: io::Result<T>) -> Option<T> {
    static WARNED: Once = Once::new();
    let warn_once = |error| {
        WARNED.call_once(|| {
            warn(&format!("the report in `target/contracts` is out of date, as it cannot be written: {error}"));
        });
    };
    result.map_err(warn_once).ok()
}

/// libtest does not capture this.
fn warn(text: &str) {
    let _ = io::stderr().write_all(format!("warning: {text}\n").as_bytes());
}
