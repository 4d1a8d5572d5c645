//! The search beyond the small scope: edges, samples, mutation and shrinking.

pub(crate) mod chooser;
pub(crate) mod corpus;
pub(crate) mod coverage;
pub(crate) mod dictionary;
pub(crate) mod edges;
mod extremes;
pub(crate) mod finds;
pub(crate) mod lexer;
pub(crate) mod library;
pub(crate) mod margins;
pub(crate) mod mutate;
mod numbers;
mod packets;
pub(crate) mod passage;
mod patterns;
pub(crate) mod random;
#[cfg(test)]
mod records;
pub(crate) mod sampler;
pub(crate) mod shrink;
pub(crate) mod signs;
pub(crate) mod spelling;
mod style;
pub(crate) mod tables;
mod trees;
pub(crate) mod volley;
pub(crate) mod words;
