//! `denotation!`: carries annotated code into [`theory`](crate::theory), by listing what the engine's runs do.

mod function;
mod module;
mod runs;
mod watch;

pub use function::{body_of, promise_of, verdict_of};
pub use module::{component_of, contract_of};
