//! What a type can do, as function pointers. Each is `None` where the type lacks the trait.

use super::structure::Visitor;
use crate::generate::invariant::Clause;
use crate::generate::source::Source;

pub use super::structure::{Equal, Feed};
pub use super::text::Format;

/// `Structure`.
pub type Visit<T> = Option<fn(&T, &T, &mut Visitor) -> bool>;
/// `Clone`.
pub type Boxed<T> = Option<fn(&T) -> Box<T>>;
/// `Enumerate`.
pub type Draw<T> = Option<fn(&mut Source) -> Option<T>>;
/// Builds a value that can take the place of another, which for a slice means one as long.
pub type Redraw<T> = Option<fn(&T, &mut Source) -> Option<Box<T>>>;
/// Exchanges two values, unless their lengths differ.
pub type Exchange<T> = Option<fn(&mut T, &mut T)>;
/// Finds a broken invariant.
pub type Search<T> = Option<fn(&T) -> Option<&'static Clause>>;

/// All that a type can do.
#[derive(Debug)]
#[allow(missing_docs, reason = "each field's type says what it is")]
pub struct Abilities<T: ?Sized> {
    pub format: Format<T>,
    pub equal: Equal<T>,
    pub feed: Feed<T>,
    pub visit: Visit<T>,
    pub boxed: Boxed<T>,
    pub redraw: Redraw<T>,
    pub draw: Draw<Box<T>>,
    pub exchange: Exchange<T>,
    pub search: Search<T>,
}

impl<T: ?Sized> Abilities<T> {
    pub(crate) const NONE: Self = Self {
        format: None,
        equal: None,
        feed: None,
        visit: None,
        boxed: None,
        redraw: None,
        draw: None,
        exchange: None,
        search: None,
    };
}

impl<T: ?Sized> Clone for Abilities<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Abilities<T> {}
