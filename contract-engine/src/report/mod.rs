//! Writes `target/contracts/index.html` and `report.json`.
//!
//! A test leaves its `recording` in the `store`, beside its binary's `inventory` and a snapshot of its `sources`.
//! The `publisher` then has the records of all binaries assembled into the `format`, from which the `page` is drawn.

mod assemble;
mod codec;
mod format;
mod inventory;
pub(crate) mod listing;
mod page;
mod publisher;
mod recording;
mod reliance;
mod sources;
mod store;
mod table;

pub(crate) use recording::Recording;
pub(crate) use table::with_denotation;
