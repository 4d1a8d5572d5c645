//! A copy of the choices of the run in progress, in memory that outlives a crash of this process.

use super::tape::CAPACITY;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

const TICKS: usize = 0;
const EXTENT: usize = 1;
/// A word for each choice, then two for each that does not fit in one.
const NARROW: usize = 2;
const WIDE: usize = NARROW + CAPACITY;
const IS_WIDE: i64 = i64::MIN;
/// The count of choices and their size share a word, which saves a store for each choice.
const COUNT_BITS: u32 = CAPACITY.ilog2() + 1;
const GREATEST_SIZE: u64 = u64::MAX >> COUNT_BITS;

/// A view of a mirror's words. With no words, writes go nowhere.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mirror<'a>(pub &'a [AtomicU64]);

impl Mirror<'_> {
    pub const WORDS: usize = WIDE + 2 * CAPACITY;

    /// Keeps the first `len` choices. `ticks` must differ from call to call.
    #[inline(always)]
    pub fn truncate(self, len: usize, size: u64, ticks: u64) {
        if let [moved, extent, ..] = self.0 {
            moved.store(ticks, Relaxed);
            extent.store(packed(len, size), Relaxed);
        }
    }

    /// Writes the choice at position `at`, which brings the run to `size`.
    #[inline(always)]
    pub fn push(self, at: usize, value: i128, size: u64) {
        if let [_, extent, ..] = self.0 {
            if value > IS_WIDE as i128 && value <= i64::MAX as i128 {
                self.0[NARROW + at].store(value as u64, Relaxed);
            } else {
                self.0[NARROW + at].store(IS_WIDE as u64, Relaxed);
                self.0[WIDE + 2 * at].store(value as u64, Relaxed);
                self.0[WIDE + 2 * at + 1].store((value >> 64) as u64, Relaxed);
            }
            extent.store(packed(at + 1, size), Relaxed);
        }
    }

    /// Changes whenever a run starts afresh, so that a watcher can tell slow from stuck.
    pub fn ticks(self) -> u64 {
        self.word(TICKS)
    }

    /// A word that depends on the last choice and on its position.
    pub fn last(self) -> u64 {
        let len = self.word(EXTENT) % (1 << COUNT_BITS);
        self.word(NARROW + (len as usize).saturating_sub(1)).rotate_left(COUNT_BITS) ^ len
    }

    pub fn size(self) -> u64 {
        self.word(EXTENT) >> COUNT_BITS
    }

    pub fn choices(self) -> Vec<i128> {
        let len = (self.word(EXTENT) % (1 << COUNT_BITS)) as usize;
        let choice = |at: usize| match self.word(NARROW + at) as i64 {
            IS_WIDE => i128::from(self.word(WIDE + 2 * at + 1)) << 64 | i128::from(self.word(WIDE + 2 * at)),
            value => i128::from(value),
        };
        (0..len.min(CAPACITY)).map(choice).collect()
    }

    fn word(self, at: usize) -> u64 {
        self.0.get(at).map_or(0, |word| word.load(Relaxed))
    }
}

#[inline(always)]
fn packed(len: usize, size: u64) -> u64 {
    (if size < GREATEST_SIZE { size } else { GREATEST_SIZE }) << COUNT_BITS | len as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_of_any_width_are_read_back() {
        let words: Vec<AtomicU64> = (0..Mirror::WORDS).map(|_| AtomicU64::new(0)).collect();
        let (mirror, choices) = (Mirror(&words), [0, -1, i64::MIN.into(), i64::MAX.into(), i128::MIN, i128::MAX]);
        choices.iter().enumerate().for_each(|(at, choice)| mirror.push(at, *choice, 7));
        assert_eq!((mirror.choices(), mirror.size()), (choices.to_vec(), 7));
        mirror.truncate(2, u64::MAX, 9);
        assert_eq!((mirror.choices(), mirror.size(), mirror.ticks()), (vec![0, -1], GREATEST_SIZE, 9));
    }

    #[test]
    fn a_mirror_without_words_stays_empty() {
        Mirror::default().push(0, 5, 5);
        assert!(Mirror::default().choices().is_empty());
    }
}
