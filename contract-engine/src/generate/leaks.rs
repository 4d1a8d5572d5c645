//! Memory that references inside other types point to.
//!
//! Such a reference has no owner to borrow from, and the code under check may keep it, so it can never be freed.
//! It is counted, and a worker that has leaked enough hands over to a fresh one.

use super::source::{Enumerate, Source};
use std::sync::atomic::{AtomicUsize, Ordering};

/// What an allocator adds to each block.
const OVERHEAD: usize = 32;
/// A guess at the heap that one choice adds to a value.
const FOR_EACH_CHOICE: usize = 16;
/// How many bytes a process may leak by our count, and by the system's, which is read once in so many runs.
const MOST_COUNTED: usize = 8 << 20;
const MOST_GROWTH: usize = 48 << 20;
const LOOKS: u32 = 512;

static LEAKED: AtomicUsize = AtomicUsize::new(0);

/// Makes a value live for ever, which was built by the choices from `start` on.
pub(crate) fn leak<'a, T: ?Sized>(value: Box<T>, source: &Source, start: usize) -> &'a mut T {
    count_since(size_of_val(&*value), source, start);
    super::anchor::anchored(Box::leak(value))
}

/// Builds a slice that lives for ever.
pub(crate) fn draw_slice<'a, T: Enumerate>(source: &mut Source) -> Option<&'a mut [T]> {
    let start = source.chooser().len;
    let items = leak(Box::new(source.draw::<Vec<T>>()?), source, start);
    count(items.capacity() * size_of::<T>());
    Some(items)
}

/// Counts a value of `size` bytes that was built by the choices from `start` on.
pub(crate) fn count_since(size: usize, source: &Source, start: usize) {
    count(size + FOR_EACH_CHOICE * source.chooser().len.saturating_sub(start));
}

pub(crate) fn count(bytes: usize) {
    LEAKED.fetch_add(bytes + OVERHEAD, Ordering::Relaxed);
}

/// About how many bytes this process has leaked.
fn total() -> usize {
    LEAKED.load(Ordering::Relaxed)
}

/// Says when a process has leaked enough.
pub(crate) struct Gauge {
    most_counted: usize,
    /// The count is a guess, so the system is asked too, where it tells.
    most_resident: Option<usize>,
    looks: u32,
}

impl Gauge {
    /// To be made after the first run, since each process must get some way however large a run is.
    pub fn new() -> Self {
        Self { most_counted: MOST_COUNTED.max(total().saturating_mul(4)), most_resident: None, looks: 0 }
    }

    /// To be asked after each run.
    #[inline(always)]
    pub fn is_full(&mut self) -> bool {
        let total = LEAKED.load(Ordering::Relaxed);
        total != 0 && (total > self.most_counted || self.has_grown())
    }

    fn has_grown(&mut self) -> bool {
        self.looks = self.looks.wrapping_add(1);
        let Some(resident) = self.looks.is_multiple_of(LOOKS).then(resident).flatten() else { return false };
        resident > *self.most_resident.get_or_insert(resident + MOST_GROWTH)
    }
}

fn resident() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.trim().strip_suffix("kB")?;
    kilobytes.trim().parse::<usize>().ok().map(|kilobytes| kilobytes << 10)
}
