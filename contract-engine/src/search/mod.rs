//! The search beyond the small scope: edges, samples, mutation and shrinking.

pub(crate) mod chooser;
pub(crate) mod corpus;
pub(crate) mod dictionary;
pub(crate) mod edges;
mod extremes;
pub(crate) mod lexer;
pub(crate) mod mutate;
mod numbers;
mod patterns;
pub(crate) mod random;
#[cfg(test)]
mod records;
pub(crate) mod sampler;
pub(crate) mod shrink;
pub(crate) mod spelling;
mod style;
pub(crate) mod tables;
mod trees;
