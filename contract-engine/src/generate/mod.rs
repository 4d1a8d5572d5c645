//! Values, built from a sequence of bounded choices.
//!
//! A type says how to build itself from a [`Source`]. The source decides what each choice is: the next in
//! size order, an edge, a sample, or a recording. Nothing here knows about contracts.

pub(crate) mod domain;
pub(crate) mod invariant;
pub(crate) mod sequences;
pub(crate) mod source;
mod standard;
#[cfg(feature = "proptest")]
pub(crate) mod strategy;
mod tables;
#[cfg(test)]
mod tests;
mod valid;

use source::Source;

/// A type whose values a check can try.
///
/// Derive it, or build a value from other types' values. `None` skips this combination.
///
/// ```
/// # extern crate facade as contract_runtime;
/// use contract_runtime::{Enumerate, Source};
///
/// #[derive(Debug)]
/// struct Even(u32);
///
/// impl Enumerate for Even {
///     fn enumerate(source: &mut Source) -> Option<Self> {
///         source.draw::<u32>()?.checked_mul(2).map(Even)
///     }
/// }
/// ```
///
/// Size order, edges, samples, shrinking and replay all follow from the draws, so the value must depend on
/// nothing else.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no values to try",
    note = "add `#[derive(Enumerate)]` to the type, or list values with `#[enumerate(values = ..)]` on the field"
)]
pub trait Enumerate: Sized {
    /// Builds one value from the choices that `source` makes.
    fn enumerate(source: &mut Source) -> Option<Self>;

    #[doc(hidden)]
    const SHAPE: Shape = Shape::Other;

    /// Whether some value nests at most `depth` derived types. Finds the base case of a recursive enum.
    #[doc(hidden)]
    fn ends_within(_depth: u32) -> bool {
        true
    }
}

/// What a type's first choice means, so that a precondition can narrow it.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// A `u8`: an integer that often stands for text.
    Byte,
    /// The value itself.
    Integer,
    /// The length.
    Sequence,
    /// Nothing that can be narrowed.
    Other,
}
