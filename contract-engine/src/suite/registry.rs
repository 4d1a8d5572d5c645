//! The interfaces of all modules in a test binary, gathered before `main` runs.

use crate::model::procedure::Procedure;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// A procedure that a module provides or requires.
#[derive(Debug)]
pub struct Entry {
    /// The module's path, from the crate's name.
    pub module: &'static str,
    /// The procedure's name in that module.
    pub name: &'static str,
    /// What the module has to do with it.
    pub side: Offer,
    /// Its description, unless it is in a crate that was built without `instrument`.
    pub procedure: fn() -> Option<&'static Procedure>,
}

/// How a procedure belongs to a module's interface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offer {
    /// `#[provides]`.
    Provides,
    /// `#[requires] fn`, whose contract is the assumption.
    Requires,
    /// `#[requires] use`, whose provider's contract is the assumption.
    Uses,
}

static ALL: Mutex<Vec<&'static Entry>> = Mutex::new(Vec::new());

impl Entry {
    /// Adds the entry to the list.
    pub fn link(&'static self) {
        ALL.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

/// The entries of every module, the latest first.
pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    ALL.lock().unwrap_or_else(PoisonError::into_inner).clone().into_iter().rev()
}

/// The entries of the module at `path`, by name.
pub(crate) fn entries(path: &str) -> Vec<&'static Entry> {
    let path = path.replace("r#", "");
    let mut entries: Vec<_> = all().filter(|entry| entry.module.replace("r#", "") == path).collect();
    entries.sort_by_key(|entry| entry.name);
    entries
}

/// The open requirements of the modules within the one at `path`. A specification there is no part of its code.
pub(crate) fn open_within(path: &str) -> Vec<(&'static str, &'static Procedure)> {
    let prefix = format!("{path}::");
    let within =
        all().filter(|entry| entry.side == Offer::Requires && entry.module.replace("r#", "").starts_with(&prefix));
    let mut open: Vec<_> = within
        .filter_map(|entry| Some((entry.name, (entry.procedure)()?)))
        .filter(|(_, procedure)| procedure.is(Procedure::BODILESS) && !procedure.is(Procedure::SPECIFIED))
        .collect();
    open.sort_by_key(|(name, procedure)| (*name, procedure.module));
    open
}

/// The full path of the module that `written` names in the module `from`.
pub(crate) fn resolve(from: &str, written: &str) -> String {
    let (from, written) = (from.replace("r#", ""), written.replace("r#", "").replace(' ', ""));
    if let Some(external) = written.strip_prefix("::") {
        return external.to_owned();
    }
    let mut path: Vec<&str> = from.split("::").collect();
    for segment in written.split("::") {
        match segment {
            "crate" | "$crate" => path.truncate(1),
            "self" => {}
            "super" => drop(path.pop()),
            child => path.push(child),
        }
    }
    let local = path.join("::");
    if entries(&local).is_empty() && !entries(&written).is_empty() { written } else { local }
}

/// Says that some `const fn` has a contract. No stand-in can take its calls.
#[derive(Debug)]
pub struct ConstFn;

static CONST_FNS: AtomicUsize = AtomicUsize::new(0);

impl ConstFn {
    /// Counts it.
    pub fn link(&'static self) {
        CONST_FNS.fetch_add(1, Relaxed);
    }
}

pub(crate) fn const_fns() -> usize {
    CONST_FNS.load(Relaxed)
}
