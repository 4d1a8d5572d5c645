//! Everything that differs between systems, each behind a safe function.

use crate::search::coverage::Hooks;
use memmap2::{MmapMut, MmapRaw};
use std::fs::File;
use std::io;
use std::sync::atomic::AtomicU64;
use std::time::Duration;

pub(super) use system::{confine, duplicate, memory_in_use};

/// Words that start as zeros, and take memory only where they are written.
pub(super) enum Words {
    Mapped(MmapRaw),
    /// Where nothing can be mapped.
    Allocated(Box<[AtomicU64]>),
}

impl Words {
    /// The contents of `file`, which other processes may map too. Nothing shortens it.
    pub fn of(file: &File) -> io::Result<Self> {
        MmapRaw::map_raw(file).map(Self::Mapped)
    }

    pub fn zeroed(count: usize) -> Self {
        match MmapMut::map_anon(count * size_of::<u64>()) {
            Ok(map) => Self::Mapped(map.into()),
            Err(_) => Self::Allocated((0..count).map(|_| AtomicU64::new(0)).collect()),
        }
    }

    pub fn get(&self) -> &[AtomicU64] {
        match self {
            // SAFETY: a map is aligned to a page and lasts as long as `self`. Any bits are an `AtomicU64`, and every
            // process that has the map reaches it only through this view.
            Self::Mapped(map) => unsafe {
                std::slice::from_raw_parts(map.as_ptr().cast(), map.len() / size_of::<u64>())
            },
            Self::Allocated(words) => words,
        }
    }
}

/// Calls `link` on a static before `main` runs.
///
/// The `inventory` crate does this too, but its macro can raise `unexpected_cfgs` in the crate that expands it, where
/// no attribute of ours can silence that.
#[doc(hidden)]
#[macro_export]
macro_rules! __submit {
    (static $type:ty = $item:expr) => {
        const _: () = {
            static ITEM: $type = $item;

            extern "C" fn link() {
                ITEM.link();
            }

            #[used]
            #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
            #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs"))]
            #[cfg_attr(not(any(windows, target_vendor = "apple")), unsafe(link_section = ".init_array"))]
            static CONSTRUCTOR: extern "C" fn() = link;
        };
    };
    ($entry:expr) => {
        $crate::__submit! { static $crate::__private::Entry = $entry }
    };
}

/// The coverage hooks, in a build by `cargo contracts fuzz`.
pub(super) fn hooks() -> Option<Hooks> {
    // SAFETY: that build links in functions of these signatures, which write only within what they are lent.
    #[cfg(contract_fuzz)]
    unsafe extern "C" {
        safe fn __contracts_edges(edges: &mut [u32; crate::search::coverage::EDGES]) -> usize;
        safe fn __contracts_listen(listens: bool);
        safe fn __contracts_compared(notes: &mut crate::search::coverage::Notes);
    }
    #[cfg(contract_fuzz)]
    return Some(Hooks { edges: __contracts_edges, listen: __contracts_listen, compared: __contracts_compared });
    #[cfg(not(contract_fuzz))]
    None
}

/// Ends this process at once, whatever its other threads hold.
#[cfg_attr(not(unix), allow(unused_variables, reason = "an abort has no code"))]
pub(super) fn end(code: i32) -> ! {
    #[cfg(unix)]
    // SAFETY: `_exit` has no precondition.
    unsafe {
        libc::_exit(code)
    }
    #[cfg(not(unix))]
    std::process::abort()
}

/// Has `call` called when this process exits. False where that cannot be done.
#[cfg(all(unix, not(miri)))]
pub(crate) fn at_exit(call: extern "C" fn()) -> bool {
    // SAFETY: a function lives as long as the program, and one that is `extern "C"` cannot unwind.
    unsafe { libc::atexit(call) == 0 }
}

#[cfg(not(all(unix, not(miri))))]
pub(crate) fn at_exit(_: extern "C" fn()) -> bool {
    false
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

/// The processor time that a process has used, and whether it would use more if it were let.
#[cfg(target_os = "linux")]
pub(super) fn activity(process: u32) -> Option<(Duration, bool)> {
    // SAFETY: `clock` and `time` are plain data for the calls to fill.
    let time = unsafe {
        let (mut clock, mut time) = (0, std::mem::zeroed::<libc::timespec>());
        let known = libc::clock_getcpuclockid(process as libc::pid_t, &raw mut clock) == 0
            && libc::clock_gettime(clock, &raw mut time) == 0;
        known.then_some(time)?
    };
    let ready = std::fs::read_dir(format!("/proc/{process}/task")).ok()?.flatten().any(|thread| {
        let stat = std::fs::read(thread.path().join("stat")).unwrap_or_default();
        // The state follows the thread's name. It may be runnable, waiting for a page, or stopped.
        let state = stat.iter().rposition(|byte| *byte == b')').and_then(|end| stat.get(end + 2));
        matches!(state, Some(b'R' | b'D' | b'T' | b't'))
    });
    Some((Duration::new(time.tv_sec as u64, time.tv_nsec as u32), ready))
}

#[cfg(not(target_os = "linux"))]
pub(super) fn activity(_: u32) -> Option<(Duration, bool)> {
    None
}

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::os::fd::{AsFd, AsRawFd};

    pub fn duplicate(stream: &impl AsFd) -> std::io::Result<File> {
        stream.as_fd().try_clone_to_owned().map(File::from)
    }

    /// Limits the process to `memory` bytes and no core dump, and takes its standard input away.
    pub fn confine(memory: u64) {
        // SAFETY: each call gets valid pointers and descriptors. A failure only leaves a limit unset.
        unsafe {
            for (resource, most) in [(libc::RLIMIT_DATA, memory), (libc::RLIMIT_CORE, 0)] {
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

    pub fn confine(_: u64) {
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

    pub fn confine(_: u64) {}

    pub fn memory_in_use() -> u64 {
        0
    }
}
