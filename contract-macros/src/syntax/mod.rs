//! Parses attributes and items. Bodies stay as tokens, so that a half-typed one is left to the compiler.

pub mod compiler;
pub mod conditions;
pub mod contract;
pub mod features;
pub mod item;
mod lexer;
pub mod libraries;
pub mod marks;
pub mod origin;
pub mod outline;
pub mod text;
pub mod tokens;
pub mod types;

pub mod future;
pub mod neighbours;
pub mod sources;
