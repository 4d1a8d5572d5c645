//! The peak memory of a process and its workers, from Linux's `/proc`.

use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, io, thread};

const INTERVAL: Duration = Duration::from_millis(2);

/// The largest sum, in bytes, of the high-water marks of processes alive together. `None` without `/proc`.
///
/// `getrusage` would give only the largest single process. Polling takes time, so this run is not a timed one.
pub fn peak(command: &mut Command) -> io::Result<Option<u64>> {
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut peak = None;
    loop {
        peak = peak.max(family(child.id().into()));
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(peak),
            Some(_) => return Err(io::Error::other(format!("{command:?} failed"))),
            None => thread::sleep(INTERVAL),
        }
    }
}

fn family(root: u64) -> Option<u64> {
    let kibibytes = fs::read_dir("/proc").ok()?.filter_map(|entry| {
        let id: u64 = entry.ok()?.file_name().to_str()?.parse().ok()?;
        let status = fs::read_to_string(format!("/proc/{id}/status")).ok()?;
        let field =
            |name| status.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next()?.parse().ok());
        if id == root || field("PPid:") == Some(root) { field("VmHWM:").or_else(|| field("VmRSS:")) } else { None }
    });
    kibibytes.reduce(|sum, next| sum + next).map(|sum| sum * 1024)
}
