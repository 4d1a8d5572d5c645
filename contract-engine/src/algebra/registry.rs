//! The interfaces of all modules in a test binary, gathered before `main` runs.
//!
//! The `inventory` crate does this too, but its macro can raise `unexpected_cfgs` in the crate that expands it, where
//! no attribute of ours can silence that.

use crate::engine::procedure::Procedure;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicPtr, Ordering};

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

/// An entry, as a link in the list of all.
#[derive(Debug)]
pub struct Node {
    entry: Entry,
    next: OnceLock<Option<&'static Node>>,
}

static FIRST: AtomicPtr<Node> = AtomicPtr::new(std::ptr::null_mut());

impl Node {
    /// A node that is not yet in the list.
    pub const fn new(entry: Entry) -> Self {
        Self { entry, next: OnceLock::new() }
    }

    /// Adds the node to the list, once.
    pub fn link(&'static self) {
        // SAFETY: the list holds null or statics.
        self.next.get_or_init(|| unsafe { FIRST.swap(std::ptr::from_ref(self).cast_mut(), Ordering::AcqRel).as_ref() });
    }
}

/// Adds an entry to the list when the program starts.
#[doc(hidden)]
#[macro_export]
macro_rules! __submit {
    (static $type:ty = $node:expr) => {
        const _: () = {
            static NODE: $type = $node;

            extern "C" fn link() {
                NODE.link();
            }

            #[used]
            #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
            #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs"))]
            #[cfg_attr(not(any(windows, target_vendor = "apple")), unsafe(link_section = ".init_array"))]
            static CONSTRUCTOR: extern "C" fn() = link;
        };
    };
    ($entry:expr) => {
        $crate::__submit! { static $crate::__private::Node = $crate::__private::Node::new($entry) }
    };
}

/// The entries of every module.
pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    // SAFETY: as in `link`.
    let nodes = std::iter::successors(unsafe { FIRST.load(Ordering::Acquire).as_ref() }, |node| *node.next.get()?);
    nodes.map(|node| &node.entry)
}

/// The entries of the module at `path`, by name.
pub(crate) fn entries(path: &str) -> Vec<&'static Entry> {
    let mut entries: Vec<_> = all().filter(|entry| entry.module.replace("r#", "") == path).collect();
    entries.sort_by_key(|entry| entry.name);
    entries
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
