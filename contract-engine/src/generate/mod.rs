//! Values, built from a sequence of bounded choices.
//!
//! A type says how to build itself from a [`Source`](source::Source). The source decides what each choice is: the next in
//! size order, an edge, a sample, or a recording. Nothing here knows about contracts.

#[cfg(test)]
mod completeness;
pub(crate) mod domain;
pub(crate) mod invariant;
pub(crate) mod leaks;
pub(crate) mod parts;
pub(crate) mod pointee;
pub(crate) mod private;
pub(crate) mod sequences;
pub(crate) mod source;
mod standard;
#[cfg(feature = "proptest")]
pub(crate) mod strategy;
mod tables;
#[cfg(test)]
mod tests;
pub(crate) mod valid;
pub(crate) mod values;
pub(crate) mod walk;
