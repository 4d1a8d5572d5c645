//! The panic hook, which keeps the panics of checks off the screen and tells the engine's own from the user's.

use super::current;
use super::state::{Session, Tracing};
use super::thread::{Halt, THREAD, message};
use crate::model::event::Event;
use std::any::Any;
use std::panic::{self, Location};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

/// The parts of the engine that panic for no fault but their own.
const OURS: [&str; 10] = [
    "choice/",
    "search/",
    "generate/source.rs",
    "generate/walk.rs",
    "model/",
    "journal/",
    "session/",
    "stand_in/",
    "call/",
    "runner/",
];

static IS_REPLACED: AtomicBool = AtomicBool::new(false);

/// Lives as long as the hook, which std drops when another is set.
struct Tenure;

impl Drop for Tenure {
    fn drop(&mut self) {
        IS_REPLACED.store(true, Ordering::Relaxed);
    }
}

/// Records the text of a caught panic, if the user's hook has taken the place of the one that does so.
pub(crate) fn testify_if_unheard(session: &Session, payload: &(dyn Any + Send)) {
    if IS_REPLACED.load(Ordering::Relaxed) && session.is_watched() && !payload.is::<Halt>() {
        session.testify(Event::Panic(message(payload).to_owned()));
    }
}

/// Installs the hook, once. Every panic outside a check goes on to the hook that was there.
pub(crate) fn install_hook() {
    static ONCE: Once = Once::new();
    if ONCE.is_completed() || std::thread::panicking() {
        return;
    }
    ONCE.call_once(|| {
        let previous = panic::take_hook();
        let tenure = Tenure;
        panic::set_hook(Box::new(move |info| {
            let _held = &tenure;
            let text = || {
                let place = info.location().map(|place| format!(", at {place}")).unwrap_or_default();
                format!("{}{place}", message(info.payload()))
            };
            match current::session() {
                Some(session) if info.location().is_some_and(is_ours) => session.journal.break_down(text()),
                _ if THREAD.with(|thread| thread.catching.get()) > 0 => {}
                None => previous(info),
                Some(session) if session.is_watched() => {
                    session.testify(Event::Panic(text()));
                    if session.tracing.get() == Tracing::Aloud {
                        previous(info);
                    }
                }
                Some(_) => {}
            }
        }));
    });
}

fn is_ours(place: &Location<'_>) -> bool {
    let root = &file!()[..file!().len() - "session/hook.rs".len()];
    let file = place.file().strip_prefix(root).unwrap_or_default().replace('\\', "/");
    OURS.iter().any(|part| file.starts_with(part)) && !file.ends_with("tests.rs")
}
