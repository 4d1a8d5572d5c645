//! The reasons for which a set of choices may not be all that there are.

/// What was left out for a reason other than size. With none, a walk that ends has made every choice there is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gaps(pub(crate) u32);

macro_rules! gaps {
    ($($(#[$doc:meta])* $name:ident = $words:literal;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it only numbers the constants")]
        enum Bit { $($name),* }

        impl Gaps {
            $($(#[$doc])* pub const $name: Self = Self(1 << Bit::$name as u32);)*
        }

        /// What a verdict calls each gap.
        const NAMES: &[(Gaps, &str)] = &[$((Gaps::$name, $words)),*];
    };
}

gaps! {
    /// A field takes only the values that are listed for it.
    VALUES = "`values`";
    /// Nothing is known of what a generator leaves out.
    WRITTEN = "a hand-written `Enumerate`";
    /// A value was built by calls, and other code may build others.
    REACHABLE = "`reachable`";
    /// A domain can only be sampled.
    STRATEGY = "a strategy";
    /// Nothing is known of what an `Arbitrary` leaves out.
    ARBITRARY = "`arbitrary()`";
    /// A hash table was tried in one of its orders.
    ORDER = "hash order";
    /// Only whole and half numbers come in order of size.
    FLOATS = "floats";
    /// Two pointers never lead to one place, and no lock is held or poisoned.
    SHARING = "sharing";
    /// A type of the standard library has states that are not built, such as an `io::Error` with a message.
    STATES = "std's hidden states";
    /// A type of another crate has values that are not built, such as most forms of URL.
    FOREIGN = "another crate's hidden states";
    /// A collection or a run reached the most choices that there is room for.
    LENGTH = "the longest input";
    /// A large buffer was a pattern with a few changes.
    LARGE = "large buffers";
    /// A range in `pre` passed over inputs on which an earlier part of `pre` might panic.
    STEERING = "`pre` tried out of order";
    /// A logical variable took only some of its values.
    FORALL = "a bounded `forall`";
    /// A stand-in stopped looking for outcomes.
    OUTCOMES = "a stand-in's search";
    /// Choices made after the input was built were bounded by size.
    ANSWERS = "small answers and `forall` values";
    /// A run made more calls to stand-ins than are explored.
    CALLS = "a long run of calls";
    /// A stand-in's result has no `Enumerate`, so only `outputs` and equalities gave any.
    OUTPUTS = "an outcome without `Enumerate`";
    /// A stand-in took one solution of an equality that other values may meet too.
    EQUALITY = "one solution of `==`";
    /// A stand-in was lent something that it could have changed or called.
    UNREACHED = "a `&mut`, a cell or a callback out of reach";
    /// Code ran where the contract allows other behaviour too.
    REAL = "a real body in place of a stand-in";
    /// Two values were taken to be the same since they print and hash alike.
    IDENTITY = "values compared by `Debug`";
    /// Other threads called stand-ins, in whatever order they came.
    THREADS = "the order of threads";
    /// An async stand-in might have waited, and let a timeout or another task come first.
    WAITING = "stand-ins that answer at once";
    /// Other shards have the other inputs.
    SHARD = "one shard";
    /// A model that we ship took only some of the behaviours that its trait allows.
    MODEL = "a model";
}

const _: () = assert!(NAMES.len() < 32, "the last bit is `DRAWN`");

impl Gaps {
    /// Nothing is left out.
    pub const NONE: Self = Self(0);
    /// No gap, but a mark that travels with them: `inputs` has a function, so its values cannot be listed.
    pub(crate) const DRAWN: Self = Self(1 << 31);
    /// Those that edges and samples can make smaller.
    pub(crate) const SEARCHABLE: Self = Self::OUTCOMES
        .and(Self::ANSWERS)
        .and(Self::CALLS)
        .and(Self::STRATEGY)
        .and(Self::ORDER)
        .and(Self::FLOATS)
        .and(Self::LARGE);

    /// Both sets.
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether it has any of `gaps`.
    #[inline(always)]
    pub(crate) const fn has(self, gaps: Self) -> bool {
        self.0 & gaps.0 != 0
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, gaps: Self) {
        self.0 |= gaps.0;
    }

    pub(crate) fn names(self) -> Vec<&'static str> {
        NAMES.iter().filter(|(gap, _)| self.has(*gap)).map(|(_, name)| *name).collect()
    }
}
