//! The laws that std documents for its traits, to which `#[provides]` holds an `impl`.
//!
//! Each public function is the whole of a driver: it draws the values, and tries the laws on them.

mod alike;
mod comparing;
mod iterating;
mod streaming;
mod text;
mod trial;

pub use comparing::{Mirror, Unmirrored, clone, eq, eq_across, hash, ord, partial_eq, partial_ord, partial_ord_across};
pub use iterating::{Items, Overrides, double_ended, exact_size, fused, iterator};
pub use streaming::{read, write};
pub use text::from_str;
pub use trial::Known;
