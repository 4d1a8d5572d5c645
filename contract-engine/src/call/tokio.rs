//! A fresh runtime of tokio's for each run, whose clock is paused.

use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::session::{current, thread};
use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::time::{Duration, Instant};
use tokio::runtime::{Builder, Runtime};

pub(super) use tokio::task::unconstrained as unlimited;

/// The paused clock jumps to the next timer whenever all tasks wait. If that is this one, there is no other.
const FOR_EVER: Duration = Duration::from_secs(20 * 365 * 86_400);
/// How long a future is then given by the real clock, if another thread or process may yet wake it.
const GRACE: Duration = Duration::from_secs(1);

/// Starting a runtime is about as much effort as trying this many candidates.
const START: u64 = 160;

thread_local!(static RUNTIME: RefCell<Option<Rc<Runtime>>> = const { RefCell::new(None) });

/// Runs `code` with a fresh runtime at hand. The tasks that are left end with it.
pub(crate) fn within(code: &mut dyn FnMut()) {
    struct Fresh;
    impl Drop for Fresh {
        fn drop(&mut self) {
            drop(RUNTIME.take());
        }
    }
    current::session().into_iter().for_each(|session| session.spend(START));
    let built = Builder::new_current_thread().enable_all().start_paused(true).build();
    let runtime = Rc::new(built.expect("the system gives tokio what a runtime needs"));
    let (handle, _fresh) = (runtime.handle().clone(), Fresh);
    RUNTIME.set(Some(runtime));
    let _entered = handle.enter();
    code();
}

pub(super) fn block_on(mut future: Pin<&mut dyn Future<Output = ()>>) {
    let Some(runtime) = RUNTIME.with_borrow(Clone::clone) else { return within(&mut || block_on(future.as_mut())) };
    let mut ends_within = |time| runtime.block_on(async { tokio::time::timeout(time, future.as_mut()).await.is_ok() });
    if ends_within(FOR_EVER) {
        return;
    }
    let started = Instant::now();
    while may_be_woken() && started.elapsed() < GRACE {
        std::thread::sleep(Duration::from_micros(200));
        if ends_within(Duration::from_secs(86_400)) {
            return;
        }
    }
    let note = "it would wait for ever: every task is waiting, and no timer is set";
    // A step of `reachable` is only dropped.
    let session = current::session().filter(|session| session.diverted.borrow().is_none());
    session.into_iter().for_each(|session| session.fail(Fault::DidNotReturn, &|| Trace::of_note(note)));
    thread::unwind();
}

/// Whether the process has a thread that is younger than this one, or a socket. Where the system does not tell, it may.
fn may_be_woken() -> bool {
    let number = |path: std::path::PathBuf| path.file_name()?.to_str()?.parse::<u64>().ok();
    let entries = |folder| std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let Some(own) = std::fs::read_link("/proc/thread-self").ok().and_then(number) else { return true };
    let is_socket = |link: &std::path::PathBuf| link.to_string_lossy().starts_with("socket:");
    entries("/proc/self/task").filter_map(number).any(|thread| thread > own)
        || entries("/proc/self/fd").flat_map(std::fs::read_link).any(|link| is_socket(&link))
}
