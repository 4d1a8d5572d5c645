//! What a worker does to protect the machine from the code under check.

use super::sys::{self, Limit};
use crate::journal::Journal;
use crate::journal::layout::Word;
use std::fs::File;
use std::io::{self, Write};
use std::time::Duration;

/// What a worker prints when it ends itself for want of memory. The allocator's own message starts the same way.
pub(super) const OUT_OF_MEMORY: &str = "memory allocation of";
/// What it prints when it ends itself before `ulimit -t` does, which would leave no word of the cause.
pub(super) const OUT_OF_QUOTA: &str = "the processor time of this worker is used up";
/// In this time a body can fill some tens of megabytes.
const PATROL: Duration = Duration::from_millis(10);
const QUOTA_MARGIN: Duration = Duration::from_millis(200);

/// Watches over this process, from a thread that runs none of the user's code.
pub(super) struct Warden {
    journal: Journal<'static>,
    ticket: u64,
    /// A second handle, because the checked body may hold the lock on the first for ever.
    parent: File,
    memory: u64,
    /// What was in use before any call, by the program and by a tool that runs it.
    baseline: u64,
    quota: Option<Duration>,
}

impl Warden {
    /// For a worker that was hired with `ticket`, and whose calls may use `memory` bytes.
    pub fn new(journal: Journal<'static>, ticket: u64, memory: u64) -> io::Result<Self> {
        Ok(Self {
            journal,
            ticket,
            parent: sys::duplicate(&io::stderr())?,
            memory,
            baseline: memory_in_use(),
            quota: sys::limit(Limit::ProcessorSeconds).map(Duration::from_secs),
        })
    }

    /// Until the work `is_done`, ends the process if it passes a limit, or if its test has ended or dismissed it.
    pub fn patrol(mut self, is_done: &dyn Fn() -> bool) {
        loop {
            std::thread::park_timeout(PATROL);
            if is_done() {
                return;
            }
            if self.journal.get(Word::Ticket) != self.ticket || self.parent.write_all(&[0]).is_err() {
                sys::end(1);
            }
            let used = memory_in_use().saturating_sub(self.baseline);
            if used > self.memory {
                self.give_up(&format!("{OUT_OF_MEMORY} more than {} bytes failed", self.memory));
            }
            self.journal.set(Word::MemoryPercent, used.saturating_mul(100) / self.memory);
            if let Some(time) = sys::time_of_other_threads() {
                // It is a difference of coarse clocks, which can go back.
                self.journal
                    .set(Word::ProcessorTime, self.journal.get(Word::ProcessorTime).max(time.as_micros() as u64));
            }
            if self.quota.is_some_and(is_nearly_spent) {
                self.give_up(OUT_OF_QUOTA);
            }
        }
    }

    fn give_up(&mut self, why: &str) -> ! {
        let _ = self.parent.write_all(format!("\n{why}\n").as_bytes());
        sys::end(1)
    }
}

fn is_nearly_spent(quota: Duration) -> bool {
    sys::activity(std::process::id()).is_some_and(|(used, _)| used + QUOTA_MARGIN > quota)
}

/// The memory that this process has touched. What it has only reserved costs the machine nothing.
fn memory_in_use() -> u64 {
    let status = cfg!(target_os = "linux").then(|| std::fs::read("/proc/self/status").ok()).flatten();
    status.and_then(|status| touched(&String::from_utf8_lossy(&status))).unwrap_or_else(sys::resident_memory)
}

/// The same by Linux's account. The pages of mapped files are left out, since the system can drop them.
fn touched(status: &str) -> Option<u64> {
    let kilobytes = |name: &str| status.split_once(name)?.1.split_once("kB")?.0.trim().parse::<u64>().ok();
    let others: u64 = ["RssShmem:", "VmSwap:", "VmPTE:"].into_iter().filter_map(kilobytes).sum();
    Some((kilobytes("RssAnon:")? + others) << 10)
}

#[cfg(test)]
mod tests {
    use super::touched;

    #[test]
    fn reservations_and_mapped_files_do_not_count() {
        let status = "VmData:\t 9000000 kB\nRssAnon:\t 100 kB\nRssFile:\t 5000 kB\nVmPTE:\t 20 kB\nVmSwap:\t 3 kB\nThreads:\t2\n";
        assert_eq!(touched(status), Some(123 << 10));
        assert_eq!(touched("VmRSS:\t 100 kB\n"), None);
    }
}
