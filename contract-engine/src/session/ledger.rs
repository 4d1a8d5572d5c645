//! The calls of a run, for `calls!` to count.

use super::erased::Pattern;

use crate::model::procedure::Procedure;
use std::any::TypeId;

/// The objects from this one up are real values that `reachable` has built, numbered from 1.
pub(crate) const BUILT: u64 = 1 << 63;

/// What a `calls!` counts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Function(&'static Procedure),
    /// A method of one object, by its name with that of its trait.
    Method(&'static str, u64),
    /// The model of a closure, by its identity.
    Closure(u64),
}

/// What a watcher has for the name of a closure.
pub(crate) const CLOSURE: &str = "";

/// The patterns of one `calls!`. They can be matched only while a call has its values.
pub(crate) struct Watcher {
    /// The type of the closure that made them, which is that of no other.
    pub site: TypeId,
    pub method: &'static str,
    pub arguments: Vec<Option<Pattern>>,
    pub result: Option<Pattern>,
}

struct Entry {
    /// `None` for a closure.
    procedure: Option<&'static Procedure>,
    object: u64,
    /// The watchers that its arguments match, those that it matches whole, and those that could not tell.
    arguments: u64,
    matches: u64,
    unknown: u64,
}

#[derive(Default)]
pub(crate) struct Ledger {
    /// They last from run to run.
    pub watchers: Vec<Watcher>,
    pub entries: Entries,
}

#[derive(Default)]
pub(crate) struct Entries(Vec<Entry>);

impl Entries {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

impl Ledger {
    /// Adds a call, and tells its position.
    pub fn enter(&mut self, procedure: &'static Procedure, object: u64) -> usize {
        self.push(Some(procedure), object)
    }

    /// The same for a call of the closure with this identity.
    pub fn enter_closure(&mut self, identity: u64) -> usize {
        self.push(None, identity)
    }

    fn push(&mut self, procedure: Option<&'static Procedure>, object: u64) -> usize {
        self.entries.0.push(Entry { procedure, object, arguments: 0, matches: 0, unknown: 0 });
        self.entries.0.len() - 1
    }

    pub fn assign(&mut self, at: usize, object: u64) {
        self.entries.0[at].object = object;
    }

    /// Matches the arguments of the call at `at`, by their positions after any receiver.
    pub fn called(&mut self, at: usize, matches: &dyn Fn(usize, &Pattern) -> Option<bool>) {
        let entry = &mut self.entries.0[at];
        let method = entry.procedure.map_or(CLOSURE, Procedure::method);
        for (bit, watcher) in self.watchers.iter().enumerate().filter(|(_, it)| it.method == method) {
            let mut patterns =
                watcher.arguments.iter().enumerate().filter_map(|(at, pattern)| Some((at, pattern.as_ref()?)));
            let matches = patterns.try_fold(true, |all, (at, pattern)| Some(all && matches(at, pattern)?));
            let bits = u64::from(matches == Some(true)) << bit;
            entry.arguments |= bits;
            entry.matches |= if watcher.result.is_none() { bits } else { 0 };
            entry.unknown |= u64::from(matches.is_none()) << bit;
        }
    }

    /// Matches the result of the call at `at`.
    pub fn returned(&mut self, at: usize, matches: &dyn Fn(&Pattern) -> Option<bool>) {
        let entry = &mut self.entries.0[at];
        let patterns =
            self.watchers.iter().enumerate().filter_map(|(bit, watcher)| Some((bit, watcher.result.as_ref()?)));
        for (bit, pattern) in patterns.filter(|(bit, _)| entry.arguments >> bit & 1 == 1) {
            let matches = matches(pattern);
            entry.matches = entry.matches & !(1 << bit) | u64::from(matches == Some(true)) << bit;
            entry.unknown |= u64::from(matches.is_none()) << bit;
        }
    }

    /// How many calls of `target` there are from the position `since` on, which the `watcher` matches if there is one.
    /// With `by_name`, a function stands for any of its name. `None` if a pattern could not be matched.
    pub fn count(&self, target: Target, since: usize, watcher: Option<usize>, by_name: bool) -> Option<usize> {
        let ending = if let Target::Method(name, _) = target { &name[name.rfind("::").unwrap_or(0)..] } else { "" };
        let is_target = |entry: &&Entry| match (target, entry.procedure) {
            (Target::Function(wanted), Some(called)) => {
                std::ptr::eq(wanted, called) || by_name && wanted.name == called.name
            }
            (Target::Method(_, object @ BUILT..), Some(called)) => {
                entry.object == object && called.name.ends_with(ending)
            }
            (Target::Method(name, object), Some(called)) => entry.object == object && called.name == name,
            (Target::Closure(identity), None) => entry.object == identity,
            _ => false,
        };
        let mut entries = self.entries.0.iter().skip(since).filter(is_target);
        let Some(bit) = watcher else { return Some(entries.count()) };
        entries.try_fold(0, |count, entry| {
            (entry.unknown >> bit & 1 == 0).then_some(count + (entry.matches >> bit & 1) as usize)
        })
    }
}
