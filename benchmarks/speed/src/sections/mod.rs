//! One module for each section of the output.

pub mod build;
pub mod checks;
pub mod memory;
pub mod scaling;
