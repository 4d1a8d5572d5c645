//! Looks into a value part by part, so that no `Hash`, `Debug` or `PartialEq` of the user's decides what it is.

use super::text::{Format, for_comparison};
use crate::model::digest::Digest;
use std::hash::Hasher;

/// `PartialEq`.
pub type Equal<T> = Option<fn(&T, &T) -> bool>;
/// `Hash`.
pub type Feed<T> = Option<fn(&T, &mut Digest)>;

/// A type whose parts can be seen: one of std's, or one that derives `Enumerate`.
pub trait Structure {
    /// A survey would learn nothing from a collection of these.
    const PLAIN: bool = false;

    /// Shows `visitor` each part of this value beside the same part of `other`, until it finds a difference.
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool;

    /// Whether two lists are the same, if their memory shows that.
    #[inline]
    fn are_same(_mine: &[Self], _theirs: &[Self]) -> Option<bool>
    where
        Self: Sized,
    {
        None
    }
}

/// What a visit is for. Only a comparison is given two different values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    /// To learn what kinds of part the value has.
    Survey,
    /// To list words that stand for the value, as far as it can be seen.
    Encode,
    /// The same, with a fingerprint of the rest.
    Guess,
    Compare,
}

/// The variants of one enum, as patterns, and the position of one of them.
pub(crate) type Selected = (&'static [&'static str], usize);

/// The variant of a value, and if that holds just another enum, that one's too.
pub(crate) type Selection = [Option<Selected>; 2];

/// What a visit has found.
#[derive(Debug)]
pub struct Visitor {
    pub(crate) aim: Aim,
    pub(crate) words: Vec<u64>,
    /// A fingerprint of the parts that cannot be seen into.
    pub(crate) guess: Digest,
    /// Some part was not seen into, or in a comparison, was judged by its text.
    pub(crate) inexact: bool,
    /// Nothing at all could be learnt of some part.
    pub(crate) unknown: bool,
    /// `==` may hold between this value and one that differs from it.
    pub(crate) loose: bool,
    /// Whoever is given the value may change or call something that its giver can see.
    pub(crate) lends: bool,
    /// It holds a `StandIn`, whose methods may change it through `&self`.
    pub(crate) stands_in: bool,
    pub(crate) selection: Selection,
    /// The place in `selection` for the next variant.
    depth: usize,
}

impl Visitor {
    pub(crate) fn new(aim: Aim) -> Self {
        Self {
            aim,
            words: Vec::new(),
            guess: Digest(0),
            inexact: false,
            unknown: false,
            loose: false,
            lends: false,
            stands_in: false,
            selection: [None; 2],
            depth: 0,
        }
    }

    /// Readies it for another value, and keeps its memory.
    pub(crate) fn restart(&mut self, aim: Aim) {
        self.words.clear();
        (self.aim, self.guess.0, self.selection, self.depth) = (aim, 0, [None; 2], 0);
        (self.inexact, self.unknown, self.loose, self.lends, self.stands_in) = (false, false, false, false, false);
    }

    #[inline(always)]
    pub(crate) fn word(&mut self, mine: u64, theirs: u64) -> bool {
        self.depth = 2;
        if matches!(self.aim, Aim::Encode | Aim::Guess) {
            self.words.push(mine);
        }
        mine == theirs
    }

    /// Starts a struct or a tuple. It is `strict` if its `==` compares every field.
    #[inline]
    pub fn record(&mut self, strict: bool) -> bool {
        self.depth = 2;
        self.loose |= !strict;
        true
    }

    /// Starts the variant at `index` of an enum with these `variants`.
    pub fn variant(&mut self, variants: &'static [&'static str], index: usize, strict: bool) -> bool {
        let depth = self.depth;
        self.word(index as u64, index as u64);
        self.loose |= !strict;
        if depth < 2 {
            self.selection[depth] = Some((variants, index));
            self.depth = if matches!(variants[index].as_bytes(), [.., b'(', b'_', b')']) { depth + 1 } else { 2 };
        }
        true
    }

    /// Takes a part whose type has no [`Structure`].
    pub fn opaque<T: ?Sized>(
        &mut self,
        [mine, theirs]: [&T; 2],
        equal: Equal<T>,
        format: Format<T>,
        feed: Feed<T>,
    ) -> bool {
        (self.depth, self.loose, self.lends) = (2, true, true);
        match (self.aim, equal) {
            (Aim::Compare, Some(equal)) if equal(mine, theirs) => return true,
            // A value that holds a NaN does not equal itself.
            (Aim::Compare, Some(equal)) if equal(mine, mine) => return false,
            _ => self.inexact = true,
        }
        match self.aim {
            Aim::Survey | Aim::Encode => true,
            Aim::Guess => {
                self.unknown |= format.is_none() && feed.is_none();
                feed.into_iter().for_each(|feed| feed(mine, &mut self.guess));
                self.guess.write(for_comparison(mine, format).as_bytes());
                true
            }
            Aim::Compare => {
                self.unknown |= format.is_none();
                for_comparison(mine, format) == for_comparison(theirs, format)
            }
        }
    }

    /// Takes a part that is out of sight.
    pub(crate) fn hidden(&mut self) -> bool {
        self.opaque([&(); 2], None, None, None)
    }
}

/// Visits one field of a derived type, in the best way that the compiler knows of.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ($visitor:ident, $mine:ident, $theirs:ident) => {{
        let probe = $crate::__private::Probe::of($mine);
        match probe.__visit() {
            ::core::option::Option::Some(visit) => visit($mine, $theirs, $visitor),
            ::core::option::Option::None => {
                $visitor.opaque([$mine, $theirs], probe.__equal(), probe.__format(), probe.__feed())
            }
        }
    }};
}
