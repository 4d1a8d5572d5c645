//! What happens when a clause is false: its story is put together, and the run or the thread fails.

use super::check::{DEDICATED, Fate, HAS_STRAY, STRAY, story_of};
use super::fault::{About, Fault, Story, place};
use super::procedure::Procedure;
use super::role::{Part, Role};
use super::shown::{Shown, call_text};
use super::thread::{self, Comparison};
use crate::generate::invariant::Clause;
use std::sync::atomic::Ordering;

impl Role {
    /// Reports that the clause which is marked as running is false of the outcome. True if the result is to be dropped.
    #[cold]
    pub fn breach(&self, procedure: &'static Procedure, arguments: &[Shown<'_>], result: Shown<'_>) -> bool {
        let site = self.thread().site;
        let keyword = procedure.clauses.get(site.clause.wrapping_sub(1)).map_or("", |clause| clause.0);
        let fault = match keyword {
            "post" => Fault::Postcondition,
            "panics" => Fault::ExpectedPanic,
            "modifies" => Fault::Frame,
            "pure" => Fault::NotPure,
            _ => Fault::Invariant,
        };
        self.violate(fault, &|story| {
            if !self.is_subject() {
                story.add(About::Culprit, format!("{} -> {result}", call_text(procedure, arguments)));
            }
        });
        self.done();
        self.part == Part::Generator
    }

    /// Notes the invariant that the next breach is about. True if there is none.
    #[inline(always)]
    pub fn keeps(&self, broken: Option<&'static Clause>, holder: &'static str) -> bool {
        match broken {
            None => true,
            Some(clause) => {
                BROKEN.set(Some((clause, holder)));
                false
            }
        }
    }

    /// Notes two values that differ, for the next breach. True if they do not.
    pub fn agrees(&self, same: Option<bool>, what: &'static str, first: Shown<'_>, second: Shown<'_>) -> bool {
        if same == Some(false) && self.thread().check().is_none_or(|check| check.telling) {
            let values = if first.is_known() { format!("{first} == {second}") } else { String::new() };
            OPERANDS.set(Some(Comparison { text: what, values }));
        }
        same.unwrap_or_else(|| self.skip(what, "`PartialEq` or `Debug`"))
    }

    /// Passes over a clause for want of a value. A monitor may, but a check fails rather than claim a pass.
    #[cold]
    pub fn skip(&self, what: &str, needs: &str) -> bool {
        let site = self.thread().site;
        if let Some(check) = self.thread().check().filter(|_| self.driven && self.part != Part::Generator) {
            check.fail(Fault::Vacuous, &|| {
                let mut story = story_of(site);
                story.add(About::Note, format!("the clause cannot be checked: `{what}` needs {needs}"));
                story
            });
        }
        true
    }

    pub(crate) fn violate(&self, fault: Fault, details: &dyn Fn(&mut Story)) {
        let (site, operands, broken) = (self.thread().site, OPERANDS.take(), BROKEN.take());
        let story = || {
            let mut story = story_of(site);
            if let Some((clause, holder)) = broken.filter(|_| fault == Fault::Invariant) {
                story.add(About::Place, place(clause));
                story.add(About::Clause, clause.text);
                story.add(About::Note, format!("the invariant is false of {holder}, or of a part of it"));
            } else if let Some(Comparison { text, values }) = &operands {
                let whole = story.first(About::Clause) == Some(text);
                match (whole, values.is_empty()) {
                    (true, true) => {}
                    (true, false) => story.add(About::Operands, format!("{values} is false")),
                    (false, true) => story.add(About::Operands, format!("`{text}` is false")),
                    (false, false) => story.add(About::Operands, format!("{values} is false, for `{text}`")),
                }
            }
            details(&mut story);
            story
        };
        match (self.part, self.thread().check()) {
            (Part::Generator | Part::Excuse, _) => {}
            (Part::Monitor, Some(check)) if check.overlooks(fault) => {}
            (Part::Assume, Some(check)) => check.abandon(Fate::Abandoned),
            (_, Some(check)) if self.thread().attempt.is_null() => {
                check.fail(fault, &story);
                if !self.is_subject() {
                    self.done();
                    thread::halt();
                }
            }
            (_, Some(_)) => thread::halt(),
            (_, None) => {
                let story = story();
                self.done();
                report_elsewhere(fault, story);
            }
        }
    }
}

thread_local! {
    pub(super) static OPERANDS: std::cell::Cell<Option<Comparison>> = const { std::cell::Cell::new(None) };
    static BROKEN: std::cell::Cell<Option<(&'static Clause, &'static str)>> = const { std::cell::Cell::new(None) };
}

/// Reports a violation on a thread that runs no check.
pub(crate) fn report_elsewhere(fault: Fault, story: Story) {
    let text = super::fault::text(fault, story.first(About::Owner).unwrap_or("a call"), &story);
    if DEDICATED.load(Ordering::Relaxed)
        && let Ok(mut stray) = STRAY.lock()
    {
        stray.get_or_insert((fault, story));
        HAS_STRAY.store(true, Ordering::Relaxed);
    }
    if std::thread::panicking() {
        eprintln!("{text}");
    } else {
        panic!("{text}");
    }
}
