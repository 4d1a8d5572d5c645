//! Everything that differs between systems, each behind a safe function.

use crate::search::coverage::Hooks;
use memmap2::{MmapMut, MmapRaw};
use std::fs::File;
use std::io;
use std::sync::atomic::AtomicU64;
use std::time::Duration;

pub(super) use system::{confine, duplicate, end, heed_signals, intercept_exit, limit, resident_memory};

/// What `ulimit` may have capped.
#[derive(Clone, Copy)]
pub(super) enum Limit {
    FileBytes,
    ProcessorSeconds,
}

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

/// Has `call` called when this process exits. False where that cannot be done.
#[cfg(all(unix, not(miri)))]
pub(crate) fn at_exit(call: extern "C" fn()) -> bool {
    // SAFETY: a function lives as long as the program, and one that is `extern "C"` cannot unwind.
    unsafe { libc::atexit(call) == 0 }
}

#[cfg(not(all(unix, not(miri))))]
#[cfg_attr(not(any(unix, feature = "report")), allow(dead_code, reason = "there, only the report asks"))]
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

/// The processor time of the other threads of this process, on Windows, which has no [`activity`].
pub(super) fn time_of_other_threads() -> Option<Duration> {
    #[cfg(windows)]
    return Some(system::time_of_other_threads());
    #[cfg(not(windows))]
    None
}

/// Does `work`, which must not unwind. If it exits the process, [`intercept_exit`] sees that even under Wine.
pub(super) fn watching_for_exit(work: impl FnOnce()) {
    #[cfg(windows)]
    system::watching_for_exit(work);
    #[cfg(not(windows))]
    work();
}

#[cfg(unix)]
mod system {
    use super::Limit;
    use std::fs::File;
    use std::os::fd::{AsFd, AsRawFd};
    use std::ptr::{null, null_mut};

    /// Std tells a stack overflow from a crash only if it gets these.
    const FAULTS: [libc::c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];

    pub fn duplicate(stream: &impl AsFd) -> std::io::Result<File> {
        stream.as_fd().try_clone_to_owned().map(File::from)
    }

    /// Ends this process at once, whatever its other threads hold.
    pub fn end(code: i32) -> ! {
        // SAFETY: `_exit` has no precondition.
        unsafe { libc::_exit(code) }
    }

    /// Has `call` called when this process exits, at a time when other threads may be gone.
    pub fn intercept_exit(call: extern "C" fn()) {
        super::at_exit(call);
    }

    pub fn limit(limit: Limit) -> Option<u64> {
        let resource = match limit {
            Limit::FileBytes => libc::RLIMIT_FSIZE,
            Limit::ProcessorSeconds => libc::RLIMIT_CPU,
        };
        let mut limits = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: `limits` is plain data for the call to fill.
        let is_known = unsafe { libc::getrlimit(resource, &raw mut limits) == 0 };
        #[allow(clippy::unnecessary_cast, reason = "its type differs between systems")]
        (is_known && limits.rlim_cur != libc::RLIM_INFINITY).then_some(limits.rlim_cur as u64)
    }

    /// Stops ignoring the faults, which a worker would inherit, and `SIGCHLD`, without which its status is lost.
    pub fn heed_signals() {
        for signal in FAULTS.into_iter().chain([libc::SIGCHLD]) {
            // SAFETY: `action` is plain data for the call to fill, and no handler is replaced.
            unsafe {
                let mut action: libc::sigaction = std::mem::zeroed();
                if libc::sigaction(signal, null(), &raw mut action) == 0 && action.sa_sigaction == libc::SIG_IGN {
                    libc::signal(signal, libc::SIG_DFL);
                }
            }
        }
    }

    /// Readies a worker for calls that crash, and takes its standard input away.
    pub fn confine() {
        let pattern = std::fs::read("/proc/sys/kernel/core_pattern").unwrap_or_default();
        let has_handler = matches!(pattern.first(), Some(b'|' | b'@'));
        // SAFETY: each call gets valid pointers and descriptors. A failure only leaves a setting as it was.
        unsafe {
            let mut core = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            if libc::getrlimit(libc::RLIMIT_CORE, &raw mut core) == 0 {
                core.rlim_cur = 0;
                libc::setrlimit(libc::RLIMIT_CORE, &raw const core);
            }
            // Linux hands a core to a program whatever the limit. This also keeps debuggers out, so it is not the rule.
            if has_handler {
                #[cfg(target_os = "linux")]
                libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong);
            }
            let mut faults: libc::sigset_t = std::mem::zeroed();
            libc::sigemptyset(&raw mut faults);
            for signal in FAULTS {
                libc::sigaddset(&raw mut faults, signal);
            }
            libc::pthread_sigmask(libc::SIG_UNBLOCK, &raw const faults, null_mut());
            // A body that reads its input must not read the journal.
            if let Ok(nothing) = File::open("/dev/null") {
                libc::dup2(nothing.as_raw_fd(), 0);
            }
        }
    }

    /// The most bytes that this process has had in memory.
    pub fn resident_memory() -> u64 {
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
    use std::ffi::{c_char, c_int, c_void};
    use std::fs::File;
    use std::os::windows::io::{AsHandle, IntoRawHandle};
    use std::sync::OnceLock;

    const STD_INPUT_HANDLE: u32 = -10_i32 as u32;
    const DLL_PROCESS_DETACH: u32 = 0;
    /// `SEM_FAILCRITICALERRORS` and `SEM_NOGPFAULTERRORBOX`.
    const NO_DIALOGS: u32 = 0x0001 | 0x0002;

    /// `PROCESS_MEMORY_COUNTERS`.
    #[repr(C)]
    #[derive(Default)]
    struct Counters {
        size: u32,
        page_faults: u32,
        peak_working_set: usize,
        working_set: usize,
        others: [usize; 6],
    }

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentProcess() -> *mut c_void;
        safe fn GetCurrentThread() -> *mut c_void;
        safe fn GetProcessTimes(of: *mut c_void, _: &mut u64, _: &mut u64, kernel: &mut u64, user: &mut u64) -> i32;
        safe fn GetThreadTimes(of: *mut c_void, _: &mut u64, _: &mut u64, kernel: &mut u64, user: &mut u64) -> i32;
        safe fn SetErrorMode(mode: u32) -> u32;
        safe fn TerminateProcess(process: *mut c_void, code: u32) -> i32;
        fn FlsAlloc(destructor: extern "system" fn(*mut c_void)) -> u32;
        fn FlsSetValue(index: u32, value: *mut c_void) -> i32;
        fn FlsFree(index: u32) -> i32;
        fn SetStdHandle(which: u32, handle: *mut c_void) -> i32;
        fn K32GetProcessMemoryInfo(process: *mut c_void, counters: *mut Counters, size: u32) -> i32;
    }

    unsafe extern "C" {
        fn _open(path: *const c_char, flags: c_int, ...) -> c_int;
        fn _dup2(from: c_int, to: c_int) -> c_int;
    }

    static AT_EXIT: OnceLock<extern "C" fn()> = OnceLock::new();

    /// `ExitProcess` passes over `atexit`, but calls what is in this section.
    #[used]
    #[unsafe(link_section = ".CRT$XLY")]
    static TLS_CALLBACK: extern "system" fn(*mut c_void, u32, *mut c_void) = on_loader_event;

    extern "system" fn on_loader_event(_: *mut c_void, reason: u32, _: *mut c_void) {
        if let Some(call) = AT_EXIT.get().filter(|_| reason == DLL_PROCESS_DETACH) {
            call();
        }
    }

    pub fn duplicate(stream: &impl AsHandle) -> std::io::Result<File> {
        stream.as_handle().try_clone_to_owned().map(File::from)
    }

    pub fn end(code: i32) -> ! {
        TerminateProcess(GetCurrentProcess(), code as u32);
        std::process::abort()
    }

    pub fn time_of_other_threads() -> std::time::Duration {
        let [mut kernel, mut user, mut own_kernel, mut own_user] = [0; 4];
        GetProcessTimes(GetCurrentProcess(), &mut 0, &mut 0, &mut kernel, &mut user);
        GetThreadTimes(GetCurrentThread(), &mut 0, &mut 0, &mut own_kernel, &mut own_user);
        std::time::Duration::from_nanos((kernel + user).saturating_sub(own_kernel + own_user) * 100)
    }

    /// Only the first `call` is kept.
    pub fn intercept_exit(call: extern "C" fn()) {
        // A linker drops an object file that nothing names.
        std::hint::black_box(&TLS_CALLBACK);
        AT_EXIT.get_or_init(|| call);
    }

    /// Wine passes over a program's TLS callbacks too, but destroys the fiber-local values of the thread that exits.
    pub fn watching_for_exit(work: impl FnOnce()) {
        extern "system" fn destroy(value: *mut c_void) {
            if let Some(call) = AT_EXIT.get().filter(|_| !value.is_null()) {
                call();
            }
        }
        // SAFETY: the index is our own, or else invalid and refused. The value is never followed.
        unsafe {
            let index = FlsAlloc(destroy);
            FlsSetValue(index, std::ptr::dangling_mut());
            work();
            FlsSetValue(index, std::ptr::null_mut());
            FlsFree(index);
        }
    }

    pub fn limit(_: super::Limit) -> Option<u64> {
        None
    }

    pub fn heed_signals() {}

    pub fn confine() {
        SetErrorMode(NO_DIALOGS);
        let Ok(nothing) = File::open("NUL") else { return };
        // SAFETY: the path ends in a zero, and the handle is never closed. Std asks for its input anew at each read.
        unsafe {
            // C code has a standard input of its own.
            if let descriptor @ 0.. = _open(c"NUL".as_ptr(), 0) {
                _dup2(descriptor, 0);
            }
            SetStdHandle(STD_INPUT_HANDLE, nothing.into_raw_handle());
        }
    }

    pub fn resident_memory() -> u64 {
        let mut counters = Counters { size: size_of::<Counters>() as u32, ..Counters::default() };
        // SAFETY: `counters` has the layout and the size that the call is told.
        unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &raw mut counters, counters.size) };
        counters.working_set as u64
    }
}

#[cfg(not(any(unix, windows)))]
mod system {
    pub fn duplicate<T>(_: &T) -> std::io::Result<std::fs::File> {
        Err(std::io::ErrorKind::Unsupported.into())
    }

    pub fn end(_: i32) -> ! {
        std::process::abort()
    }

    pub fn intercept_exit(_: extern "C" fn()) {}

    pub fn limit(_: super::Limit) -> Option<u64> {
        None
    }

    pub fn heed_signals() {}

    pub fn confine() {}

    pub fn resident_memory() -> u64 {
        0
    }
}
