//! [`Enumerate`](super::Enumerate) for the types of the standard library.

pub(super) mod collections;
pub(super) mod errors;
mod net;
mod scalars;
mod shared;
pub(crate) mod system;
mod texts;
mod variants;
mod wrappers;
