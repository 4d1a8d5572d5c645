//! Plans a walk in order of size.
//!
//! Reaching one size means walking past all smaller ones again. Where the count of values grows slowly, as for
//! one integer, that would be quadratic, so larger sizes are taken in bands. A caller that wants the smallest
//! of something searches the rest of the band for a smaller one.

use super::order::NEVER;

/// Each band aims to multiply the number of values seen by this.
const GROWTH: f64 = 4.0;

/// The sizes `from..=to`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Band {
    pub from: u64,
    pub to: u64,
}

/// The next band, and the history that sizes the one after.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bands {
    pub band: Band,
    /// The work spent on the sizes below `band`, each value counted once.
    pub work: u64,
    /// The work that may still go into repeats so that sizes come one at a time.
    pub exact: u64,
}

impl Bands {
    pub fn new(exact: u64) -> Self {
        Self { band: Band::default(), work: 0, exact }
    }

    /// Plans the next band, given the work that this one added and the least size that it left out.
    /// False when no values are left, or the next size would not fit in `budget`.
    pub fn advance(&mut self, added: u64, beyond: u64, budget: u64) -> bool {
        let (before, Band { from, to }) = (self.work, self.band);
        self.work += added;
        self.exact = self.exact.saturating_sub(self.work.max(1));
        self.band = Band { from: beyond, to: beyond };
        if beyond == NEVER || self.work >= budget - budget / 8 {
            return false;
        }
        if self.exact == 0 {
            let degree = match before {
                0 => 1.0,
                _ => (self.work as f64 / before as f64).ln() / ((to + 1) as f64 / from.max(1) as f64).ln(),
            };
            let room = budget as f64 / self.work.max(1) as f64;
            let growth = if room < 2.0 * GROWTH { room } else { GROWTH };
            let stretch = growth.powf(1.0 / degree.max(1.0));
            self.band.to = beyond.max((((to + 1) as f64 * stretch) as u64).saturating_sub(1).min(NEVER / 4));
        }
        true
    }
}
