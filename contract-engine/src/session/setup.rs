//! What a driver announces before its first run.
//!
//! A generic judge knows only its own bounds, and a contract adds none. So the driver, which knows the types,
//! announces what they can do, and the judge looks that up.

use super::abilities::Abilities;
use super::erased::Types;
use crate::search::dictionary::Dictionary;
use std::fmt;

/// Announces constants and types.
pub type Prepare = fn(&mut Setup);

/// Collects what a driver announces.
#[derive(Default)]
pub struct Setup {
    pub(crate) dictionary: Dictionary,
    pub(crate) types: Types,
}

impl fmt::Debug for Setup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.dictionary.fmt(formatter)
    }
}

impl Setup {
    /// Announces a type.
    pub fn register<T: ?Sized>(&mut self, abilities: Abilities<T>) {
        self.types.add(abilities);
    }

    /// Admits that some type in the signature has no name by which to announce it.
    pub fn partial(&mut self) {
        self.types.mark_partial();
    }
}
