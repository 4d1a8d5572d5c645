//! Runs a tool once, under a time limit.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{io, thread};

/// Far more than any tool is meant to take.
const LIMIT: Duration = Duration::from_secs(180);

pub struct Run {
    /// `None` if it ran out of time.
    pub status: Option<ExitStatus>,
    pub output: String,
    pub time: Duration,
}

impl Run {
    /// The output goes to a file, since a pipe could fill up, or be held open by a worker.
    pub fn of(mut command: Command, log: &Path) -> io::Result<Self> {
        let file = File::create(log)?;
        let start = Instant::now();
        let mut child = command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file).spawn()?;
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break Some(status);
            }
            if start.elapsed() > LIMIT {
                child.kill()?;
                child.wait()?;
                break None;
            }
            thread::sleep(Duration::from_millis(2));
        };
        let time = start.elapsed();
        Ok(Self { status, output: String::from_utf8_lossy(&fs::read(log)?).into_owned(), time })
    }
}
