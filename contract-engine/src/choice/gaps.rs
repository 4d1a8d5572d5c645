//! The reasons for which a set of choices may not be all that there are.

/// What a search left out for a reason other than size. With none, a walk that ends has made every choice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Gaps(pub u8);

impl Gaps {
    pub const NONE: Self = Self(0);
    /// A stand-in stopped looking for outcomes.
    pub const OUTCOMES: Self = Self(1);
    /// A run made more calls to stand-ins than are explored.
    pub const CALLS: Self = Self(1 << 1);
    /// The order of a hash table changed what a run asked.
    pub const ORDER: Self = Self(1 << 2);
    /// A domain can only be sampled.
    pub const STRATEGY: Self = Self(1 << 3);
    /// Choices made after the input was built were bounded by size.
    pub const ANSWERS: Self = Self(1 << 4);

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn has(self, gap: Self) -> bool {
        self.0 & gap.0 != 0
    }

    #[inline(always)]
    pub fn add(&mut self, gap: Self) {
        self.0 |= gap.0;
    }
}
