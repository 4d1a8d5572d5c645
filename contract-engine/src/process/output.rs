//! Keeps the last that a worker writes to its standard error.

use std::io::{self, Read};
use std::process::ChildStderr;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// Room for a tool's report.
const KEPT: usize = 256 << 10;
/// A process that the body started may hold the pipe open.
const PATIENCE: Duration = Duration::from_millis(500);

pub(super) struct Output {
    tail: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Output {
    /// Reads `stream` on a thread, which wakes this one at the end.
    pub fn follow(mut stream: ChildStderr) -> io::Result<Self> {
        let tail = Arc::<Mutex<Vec<u8>>>::default();
        let kept = Arc::clone(&tail);
        let waiting = std::thread::current();
        let reader = std::thread::Builder::new().spawn(move || {
            let mut chunk = [0; 1 << 14];
            loop {
                let count = match stream.read(&mut chunk) {
                    Ok(count @ 1..) => count,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    _ => break,
                };
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend_from_slice(&chunk[..count]);
                if kept.len() > 2 * KEPT {
                    kept.drain(..KEPT);
                }
            }
            waiting.unpark();
        })?;
        Ok(Self { tail, reader })
    }

    pub fn is_closed(&self) -> bool {
        self.reader.is_finished()
    }

    /// The text so far, without the zeros by which a worker learns that its test is still there.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.tail.lock().unwrap_or_else(PoisonError::into_inner)).replace('\0', "")
    }

    /// The text of a worker that has ended.
    pub fn final_text(&self) -> String {
        let started = Instant::now();
        while !self.is_closed() && started.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.text()
    }
}
