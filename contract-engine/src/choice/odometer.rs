//! Walks every sequence of choices whose sizes add up to at most a bound.

use super::order::{Kind, NEVER};

#[derive(Clone, Copy)]
struct Wheel {
    position: u64,
    /// The total size if this wheel turned once more.
    next_total: u64,
    /// The `Kind` of the choice.
    kind: u8,
}

/// The state of a depth-first walk. Each choice is a wheel, and the last wheel turns fastest.
pub(crate) struct Odometer {
    /// A boxed slice, since indexing one costs no call in a debug build.
    wheels: Box<[Wheel]>,
    /// How many wheels are set from the walk before.
    set: usize,
    /// How many wheels this walk has read.
    pub depth: usize,
    /// The size of this walk so far.
    pub total: u64,
    /// The greatest total allowed.
    pub bound: u64,
    /// The least total that the bound has excluded, or `NEVER`.
    pub beyond: u64,
    /// The same choices led to a different question.
    pub diverged: bool,
}

impl Odometer {
    pub fn new(bound: u64) -> Self {
        Self { wheels: Box::new([]), set: 0, depth: 0, total: 0, bound, beyond: NEVER, diverged: false }
    }

    /// The position that the next choice must take.
    #[inline(always)]
    pub fn upcoming(&self) -> u64 {
        if self.depth < self.set { self.wheels[self.depth].position } else { 0 }
    }

    /// Takes the upcoming position, given its size and its successor's. False if that passes the bound.
    #[inline(always)]
    pub fn take(&mut self, kind: Kind, size: u64, next: u64) -> bool {
        let total = self.total + size;
        if total > self.bound {
            self.exclude(total);
            self.set = self.depth;
            return false;
        }
        if self.depth == self.set {
            if self.set == self.wheels.len() {
                self.grow();
            }
            self.wheels[self.set] = Wheel { position: 0, next_total: 0, kind: kind as u8 };
            self.set += 1;
        }
        let wheel = &mut self.wheels[self.depth];
        self.diverged |= wheel.kind != kind as u8;
        wheel.next_total = if next == NEVER { NEVER } else { self.total + next };
        self.depth += 1;
        self.total = total;
        true
    }

    /// Takes the upcoming position, which is of this size and as it was last time. False if that passes the bound.
    #[inline(always)]
    pub fn repeat(&mut self, size: u64) -> bool {
        let fits = self.total + size <= self.bound;
        if fits {
            (self.depth, self.total) = (self.depth + 1, self.total + size);
        }
        fits
    }

    /// Moves to the next walk, and tells which wheel turned. `None` when all are done.
    pub fn advance(&mut self) -> Option<usize> {
        self.diverged |= self.depth < self.set;
        self.set = self.depth;
        self.depth = 0;
        self.total = 0;
        while self.set > 0 {
            let wheel = &mut self.wheels[self.set - 1];
            let next_total = wheel.next_total;
            if next_total <= self.bound {
                wheel.position += 1;
                return Some(self.set - 1);
            }
            self.exclude(next_total);
            self.set -= 1;
        }
        None
    }

    /// Leaves out every other walk that shares this one's first `depth` choices.
    pub fn skip_below(&mut self, depth: usize) {
        if self.depth > depth {
            self.depth = depth;
        }
        self.set = self.depth;
    }

    /// The position and the kind of each wheel. Between two walks, this says where the next one starts.
    pub fn wheels(&self) -> Vec<(u64, u8)> {
        self.wheels[..self.set].iter().map(|wheel| (wheel.position, wheel.kind)).collect()
    }

    /// Goes on from where an odometer with these `wheels` stood.
    pub fn set_wheels(&mut self, wheels: &[(u64, u8)]) {
        self.wheels = wheels.iter().map(|&(position, kind)| Wheel { position, next_total: 0, kind }).collect();
        self.set = wheels.len();
    }

    #[inline(always)]
    fn exclude(&mut self, total: u64) {
        if total < self.beyond {
            self.beyond = total;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let mut wheels = std::mem::take(&mut self.wheels).into_vec();
        wheels.resize(wheels.len() * 2 + 8, Wheel { position: 0, next_total: 0, kind: 0 });
        self.wheels = wheels.into_boxed_slice();
    }
}
