//! Builds values that meet an invariant, pruning at each part.

use super::source::{Mode, Source};
use crate::choice::tape::{Guide, Tag};
use crate::search::mutate;

/// How often a sample is mended before it is given up.
const MENDS: usize = 10;

impl Source {
    /// Builds a value for which `holds` is true.
    #[doc(hidden)]
    pub fn __valid<T>(
        &mut self,
        build: fn(&mut Self) -> Option<T>,
        holds: fn(&T) -> bool,
        recursive: bool,
    ) -> Option<T> {
        if self.mode == Mode::Sample {
            return self.mended(build, holds);
        }
        if self.mode != Mode::Walk || !recursive {
            return self.__group(build).filter(holds);
        }
        // In a walk, a script is a row of a table, which is known to be valid.
        let tabled = self.script_left > 0
            || self.tables.nesting > 0
                && self
                    .look_up(std::any::type_name::<T>(), &|inner| build(inner).is_some_and(|value| holds(&value)))?;
        self.tables.nesting += 1;
        let value = build(self);
        self.tables.nesting -= 1;
        if tabled { value } else { value.filter(holds) }
    }

    /// Samples a value, and while it is invalid, draws one of its own fields or one of its parts again.
    fn mended<T>(&mut self, build: fn(&mut Self) -> Option<T>, holds: fn(&T) -> bool) -> Option<T> {
        let (start, len, size) = (self.tokens.len(), self.len, self.size);
        let place = self.sampler.place();
        let mut value = self.__group(build).filter(holds);
        for _ in 0..MENDS {
            if value.is_some() || !self.sampler.may_mend(&place) {
                break;
            }
            let mut tokens = self.tokens.split_off(start);
            mutate::mend(&mut tokens, Tag::Type(std::any::type_name::<T>()), &mut self.sampler.random);
            self.truncate(len, size);
            let outer = std::mem::replace(&mut self.guide, Guide::new(tokens));
            value = self.__group(build).filter(holds);
            self.guide = outer;
        }
        value
    }
}
