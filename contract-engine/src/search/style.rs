//! What the values of one run have in common.

use super::random::Random;

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub scale: Scale,
    /// The chance, in percent, that a number is made from earlier ones.
    pub echo: usize,
    pub longest: usize,
    /// Now and then a number is of another scale.
    pub strays: bool,
    /// The chance that a stand-in answers as the one before did.
    pub habit: usize,
    /// Sequences and numbers are mostly taken from the dictionary as they are.
    pub faithful: bool,
}

/// Where a run's numbers tend to lie.
#[derive(Clone, Copy, Default)]
pub(super) enum Scale {
    /// At most this far from zero.
    Within(u16),
    Edges,
    Literals,
    /// A literal as it is, or else the smallest value.
    Named,
    /// Any number of digits, equally likely.
    Digits,
    Uniform,
    #[default]
    Mixed,
}

impl Scale {
    pub fn any(random: &mut Random) -> Self {
        use Scale::{Digits, Edges, Literals, Mixed, Uniform, Within};
        random.of(&[
            Within(1),
            Within(2),
            Within(5),
            Within(12),
            Within(40),
            Within(400),
            Edges,
            Edges,
            Literals,
            Digits,
            Uniform,
            Mixed,
            Mixed,
            Mixed,
            Mixed,
        ])
    }

    pub fn is_small(self) -> bool {
        matches!(self, Self::Within(_))
    }
}
