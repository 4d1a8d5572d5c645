//! Values, built from a sequence of bounded choices.
//!
//! A type says how to build itself from a [`Source`](source::Source). The source decides what each choice is: the next in
//! size order, an edge, a sample, or a recording. Nothing here knows about contracts.

pub(crate) mod anchor;
#[cfg(test)]
mod completeness;
pub(crate) mod domain;
mod foreign;
pub(crate) mod functions;
pub(crate) mod invariant;
pub(crate) mod large;
pub(crate) mod leaks;
mod mapped;
pub(crate) mod parts;
pub(crate) mod plain;
pub(crate) mod pointee;
pub(crate) mod private;
mod repeat;
pub(crate) mod sequences;
pub(crate) mod source;
pub(crate) mod standard;
pub(crate) mod steering;
#[cfg(feature = "proptest")]
pub(crate) mod strategy;
mod tables;
#[cfg(test)]
mod tests;
mod unavailable;
mod unstructured;
pub(crate) mod valid;
pub(crate) mod values;
pub(crate) mod walk;
mod word;
