//! What generated code names of models.

pub use crate::call::callback::Callback;
