//! What every model has: a name for reports, and a count of its calls.

use crate::generate::source::Source;
use std::fmt::{self, Display, Formatter};

/// One model, or a clone of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Model {
    /// The same in each run that makes the same choices.
    pub identity: u64,
    pub calls: u32,
    /// Those of its calls that gave data.
    pub readings: u32,
    /// How many more readings give the same data as the latest.
    pub stuck: u32,
}

/// The name of a model's type, and its identity.
pub(super) struct Name(pub &'static str, pub u64);

impl Model {
    pub fn new(source: &Source) -> Self {
        let mut chooser = source.chooser();
        chooser.identity += 1;
        Self { identity: chooser.identity, ..Self::default() }
    }
}

impl Display for Name {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        // In a stand-in's answer, the high bits are the number of that call.
        match (self.1 >> 20, self.1 % (1 << 20)) {
            (0, 0 | 1) => formatter.write_str(self.0),
            (0, number) => write!(formatter, "{}#{number}", self.0),
            (call, number) => write!(formatter, "{}#{call}_{number}", self.0),
        }
    }
}

/// Says of models that they hold no invariant.
macro_rules! without_invariants {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> crate::generate::invariant::Inspect for $type {
            const ANY: bool = false;

            fn inspect(&self) -> Option<&'static crate::generate::invariant::Clause> {
                None
            }
        }
    )*};
}
pub(super) use without_invariants;
