//! What generated code names of models.

pub use super::closure::{Closure, Lent, name_closure};
pub use super::duplex::{File, Socket};
pub use super::future::Ready;
#[cfg(feature = "embedded-hal")]
pub use super::hal::faults::AnyFault;
pub use super::items::Items;
pub use crate::call::callback::Callback;
