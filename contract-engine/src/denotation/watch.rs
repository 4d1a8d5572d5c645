//! Runs user code on a thread of its own, so that a run that does not end can be left behind.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

/// Far more than the engine lets recursion take, since it looks only at calls to annotated functions.
const STACK: usize = 64 << 20;
/// How long one run may take.
const TIMEOUT: Duration = Duration::from_secs(2);

/// What `work` sends, and whether it came to an end. It is given up once it has been silent for too long.
pub(super) fn watched<T: Send + 'static>(work: impl FnOnce(&Sender<T>) + Send + 'static) -> (Vec<T>, bool) {
    let (sender, receiver) = mpsc::channel();
    let worker = spawn(move || work(&sender));
    let mut sent = Vec::new();
    loop {
        match receiver.recv_timeout(TIMEOUT) {
            Ok(item) => sent.push(item),
            Err(RecvTimeoutError::Timeout) => return (sent, false),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    join(worker);
    (sent, true)
}

/// The value of `work`, however long it takes.
pub(super) fn awaited<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    join(spawn(work))
}

fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> std::thread::JoinHandle<T> {
    std::thread::Builder::new().stack_size(STACK).spawn(work).expect("a denotation needs a thread")
}

fn join<T>(worker: std::thread::JoinHandle<T>) -> T {
    worker.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))
}
