//! What the end of a worker means, by its status and its last words.

use super::limits::{OUT_OF_MEMORY, OUT_OF_QUOTA};
use super::tools;
use crate::model::outcome::Death;
use std::process::ExitStatus;

/// How many of a worker's own last lines may tell the cause.
const LAST_LINES: usize = 4;
/// How sanitizers head an allocation that they refuse.
const REFUSALS: [&str; 5] =
    ["allocation-size-too-big", "requested allocation size", "out-of-memory", "out of memory", "failed to allocate"];

/// How a worker ended.
pub(super) struct Ending {
    /// `None` if it is not known, as when something else in this process has collected it.
    pub status: Option<ExitStatus>,
    /// The last that it wrote to its standard error.
    pub output: String,
}

impl Ending {
    /// Why the call in progress did not return.
    pub fn death(&self) -> Death {
        let last_words = self.last_words();
        if last_words.contains("overflowed its stack") {
            return Death::Stack;
        } else if last_words.contains(OUT_OF_MEMORY) {
            return Death::Memory;
        } else if last_words.contains(OUT_OF_QUOTA) {
            return Death::Quota;
        } else if let Some(report) = tools::sanitizer_report(&self.output) {
            return by_sanitizer(report);
        } else if tools::valgrind_stopped(&self.output) {
            return Death::Tool(tools::valgrind_report(&self.output).unwrap_or_default());
        } else if last_words.contains("non-unwinding panic") {
            return Death::Exit("it panicked where it cannot unwind, which aborts the process".to_owned());
        }
        self.status.map_or_else(|| Death::Exit("it ended the process".to_owned()), by_status)
    }

    /// What was wrong with a worker whose calls have all returned. Leaks are found only then.
    pub fn complaint(&self) -> Option<String> {
        let report = || tools::sanitizer_report(&self.output).or_else(|| tools::valgrind_report(&self.output));
        let Some(status) = self.status else { return tools::sanitizer_report(&self.output) };
        // The warden, or the system, may end it between its last call and its exit.
        if status.success() || matches!(self.death(), Death::Memory | Death::Quota) {
            return None;
        }
        let said = report().unwrap_or_else(|| self.last_words());
        Some(format!("every call returned, and then a worker ended with {status}\n{said}").trim_end().to_owned())
    }

    fn last_words(&self) -> String {
        let own = self.output.lines().rev().filter(|line| tools::tagged(line).is_none());
        let mut lines: Vec<&str> = own.take(LAST_LINES).collect();
        lines.reverse();
        lines.join("\n")
    }
}

/// A sanitizer takes over the handling of an exhausted stack or heap, which is no error in itself.
fn by_sanitizer(report: String) -> Death {
    let heading = report.lines().next().unwrap_or_default();
    if heading.contains("stack-overflow") {
        Death::Stack
    } else if REFUSALS.iter().any(|words| heading.contains(words)) {
        Death::Memory
    } else {
        Death::Tool(report)
    }
}

fn by_status(status: ExitStatus) -> Death {
    #[cfg(unix)]
    match std::os::unix::process::ExitStatusExt::signal(&status) {
        // The system's last resort when memory runs out.
        Some(libc::SIGKILL) => return Death::Memory,
        Some(libc::SIGXCPU) => return Death::Quota,
        _ => {}
    }
    match status.code() {
        Some(code) if !(cfg!(windows) && is_exception(code as u32)) => {
            Death::Exit(format!("it exited the process with code {code}"))
        }
        _ => Death::Exit(format!("it aborted the process ({status})")),
    }
}

/// Windows has no signals: a crash gives the number of its exception as the exit code.
fn is_exception(code: u32) -> bool {
    matches!(code, 0x8000_0001..=0x8000_0004 | 0xC000_0000..=0xC0FF_FFFF)
}
