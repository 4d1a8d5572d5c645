//! [`Enumerate`](super::Enumerate) for the types of the standard library.

mod collections;
mod scalars;
mod wrappers;
