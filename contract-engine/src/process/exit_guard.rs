//! Keeps a body that exits the test process from passing for a test run that succeeded.

use super::sys;
use std::io::{self, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};

/// While one lives, a body that exits this process makes it fail, whatever code the body gave.
pub(super) struct ExitGuard(());

static GUARDS: AtomicUsize = AtomicUsize::new(0);

impl ExitGuard {
    pub fn new() -> Self {
        extern "C" fn exiting() {
            if GUARDS.load(Ordering::Relaxed) > 0 {
                let text = b"\ndid not return: a checked call exited the test process\n";
                let _ = sys::duplicate(&io::stderr()).and_then(|mut stream| stream.write_all(text));
                sys::end(101);
            }
        }
        static ONCE: Once = Once::new();
        ONCE.call_once(|| sys::intercept_exit(exiting));
        GUARDS.fetch_add(1, Ordering::Relaxed);
        Self(())
    }
}

impl Drop for ExitGuard {
    fn drop(&mut self) {
        GUARDS.fetch_sub(1, Ordering::Relaxed);
    }
}
