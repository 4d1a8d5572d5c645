//! What a process does to protect the machine, and its verdict, from the code under check.

use super::sys;
use std::io::{self, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

/// The memory that a worker may use.
const MEMORY: u64 = 2 << 30;
/// What a worker prints when it ends itself for want of memory. The allocator's own message starts the same way.
pub(super) const OUT_OF_MEMORY: &str = "memory allocation of";

/// Caps this process's memory, and ends the process if its parent ends first.
pub(super) fn confine() {
    sys::confine(MEMORY);
    // A second handle, because the checked body may hold the lock on the first for ever.
    let Ok(mut parent) = sys::duplicate(&io::stderr()) else { return };
    let watch = move || {
        while parent.write_all(&[0]).is_ok() {
            if sys::memory_in_use() > MEMORY {
                let _ = writeln!(parent, "{OUT_OF_MEMORY} more than {MEMORY} bytes failed");
                break;
            }
            std::thread::sleep(Duration::from_millis(25));
        }
        sys::end(1);
    };
    let _ = std::thread::Builder::new().stack_size(64 << 10).spawn(watch);
}

/// While one lives, a body that exits this process makes it fail, whatever code the body gave. Unix only.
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
        ONCE.call_once(|| _ = sys::at_exit(exiting));
        GUARDS.fetch_add(1, Ordering::Relaxed);
        Self(())
    }
}

impl Drop for ExitGuard {
    fn drop(&mut self) {
        GUARDS.fetch_sub(1, Ordering::Relaxed);
    }
}
