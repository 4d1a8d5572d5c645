//! What a worker process does to protect the machine. Everything that differs between systems is here.

use std::fs::File;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

/// The memory that a worker may use.
const MEMORY: u64 = 2 << 30;
/// What a worker prints when it ends itself for want of memory. The allocator's own message starts the same way.
pub(super) const OUT_OF_MEMORY: &str = "memory allocation of";

/// Caps this process's memory, and ends the process if its parent ends first.
pub(super) fn confine() {
    system::confine();
    // A second handle, because the checked body may hold the lock on the first for ever.
    let Ok(mut parent) = system::duplicate(&io::stderr()) else { return };
    let watch = move || {
        while parent.write_all(&[0]).is_ok() {
            if system::memory_in_use() > MEMORY {
                let _ = writeln!(parent, "{OUT_OF_MEMORY} more than {MEMORY} bytes failed");
                break;
            }
            std::thread::sleep(Duration::from_millis(25));
        }
        end();
    };
    let _ = std::thread::Builder::new().stack_size(64 << 10).spawn(watch);
}

/// Ends this process at once, whatever its other threads hold.
fn end() -> ! {
    #[cfg(unix)]
    // SAFETY: `_exit` has no precondition.
    unsafe {
        libc::_exit(1)
    }
    #[cfg(not(unix))]
    std::process::abort()
}

/// While one lives, a body that exits this process makes it fail, whatever code the body gave. Unix only.
pub(super) struct ExitGuard(());

static GUARDS: AtomicUsize = AtomicUsize::new(0);

impl ExitGuard {
    pub fn new() -> Self {
        #[cfg(all(unix, not(miri)))]
        {
            extern "C" fn exiting() {
                let text = "\ndid not return: a checked call exited the test process\n";
                if GUARDS.load(Ordering::Relaxed) > 0 {
                    // SAFETY: `text` has the length given.
                    unsafe {
                        libc::write(2, text.as_ptr().cast(), text.len());
                        libc::_exit(101);
                    }
                }
            }
            static ONCE: std::sync::Once = std::sync::Once::new();
            // SAFETY: `exiting` uses nothing that is torn down before it runs.
            ONCE.call_once(|| _ = unsafe { libc::atexit(exiting) });
        }
        GUARDS.fetch_add(1, Ordering::Relaxed);
        Self(())
    }
}

impl Drop for ExitGuard {
    fn drop(&mut self) {
        GUARDS.fetch_sub(1, Ordering::Relaxed);
    }
}

/// A file with no name, which no disk backs, where the system has such.
pub(super) fn memory_file() -> Option<File> {
    #[cfg(target_os = "linux")]
    // SAFETY: the name ends in a zero, and nothing else owns the new descriptor. Older C libraries lack a wrapper.
    unsafe {
        let descriptor = libc::syscall(libc::SYS_memfd_create, c"contract".as_ptr(), libc::MFD_CLOEXEC);
        (descriptor >= 0).then(|| std::os::fd::FromRawFd::from_raw_fd(descriptor as libc::c_int))
    }
    #[cfg(not(target_os = "linux"))]
    None
}

/// The file that this process has as its standard input.
pub(super) fn standard_input() -> io::Result<File> {
    system::duplicate(&io::stdin())
}

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::os::fd::{AsFd, AsRawFd};

    pub fn duplicate(stream: &impl AsFd) -> std::io::Result<File> {
        stream.as_fd().try_clone_to_owned().map(File::from)
    }

    pub fn confine() {
        // SAFETY: each call gets valid pointers and descriptors. A failure only leaves a limit unset.
        unsafe {
            for (resource, most) in [(libc::RLIMIT_DATA, super::MEMORY), (libc::RLIMIT_CORE, 0)] {
                let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
                // Sanitizers reserve far more than they use, so under one only the watcher applies.
                let sanitized =
                    most > 0 && !libc::dlsym(libc::RTLD_DEFAULT, c"__sanitizer_set_report_path".as_ptr()).is_null();
                if !sanitized && libc::getrlimit(resource, &raw mut limit) == 0 {
                    limit.rlim_cur = limit.rlim_cur.min(most as libc::rlim_t);
                    libc::setrlimit(resource, &raw const limit);
                }
            }
            // A body that reads its input must not read the journal.
            if let Ok(nothing) = File::open("/dev/null") {
                libc::dup2(nothing.as_raw_fd(), 0);
            }
        }
    }

    pub fn memory_in_use() -> u64 {
        // Linux enforces the limit itself, and its peak would count the parent's.
        if cfg!(target_os = "linux") {
            return 0;
        }
        // SAFETY: `usage` is plain data for the call to fill.
        let peak = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_SELF, &raw mut usage);
            usage.ru_maxrss as u64
        };
        if cfg!(target_vendor = "apple") { peak } else { peak * 1024 }
    }
}

#[cfg(windows)]
mod system {
    use std::ffi::c_void;
    use std::fs::File;
    use std::os::windows::io::AsHandle;

    /// `PROCESS_MEMORY_COUNTERS`.
    #[repr(C)]
    #[derive(Default)]
    struct Counters {
        size: u32,
        page_faults: u32,
        others: [usize; 6],
        committed: usize,
        peak_committed: usize,
    }

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentProcess() -> *mut c_void;
        safe fn SetErrorMode(mode: u32) -> u32;
        fn K32GetProcessMemoryInfo(process: *mut c_void, counters: *mut Counters, size: u32) -> i32;
    }

    pub fn duplicate(stream: &impl AsHandle) -> std::io::Result<File> {
        stream.as_handle().try_clone_to_owned().map(File::from)
    }

    pub fn confine() {
        // No dialog for a crash.
        SetErrorMode(0x0001 | 0x0002);
    }

    pub fn memory_in_use() -> u64 {
        let mut counters = Counters { size: size_of::<Counters>() as u32, ..Counters::default() };
        // SAFETY: `counters` has the layout and the size that the call is told.
        unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &raw mut counters, counters.size) };
        counters.committed as u64
    }
}

#[cfg(not(any(unix, windows)))]
mod system {
    pub fn duplicate<T>(_: &T) -> std::io::Result<std::fs::File> {
        Err(std::io::ErrorKind::Unsupported.into())
    }

    pub fn confine() {}

    pub fn memory_in_use() -> u64 {
        0
    }
}
