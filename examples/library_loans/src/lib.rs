//! A library's lending desk. It was written without contracts, and only attributes were added to check it.
//!
//! `cargo test` in this folder fails on purpose. When the receipt cannot be sent, `Desk::lend` removes the loan, even
//! one that it was only extending. The mock test of that path passes, since its author thought of a new loan.

mod desk;
mod memory;
mod ports;
mod retry;

pub use desk::{Desk, LendError};
pub use memory::MemoryLoans;
pub use ports::{BookId, Clock, Loan, Loans, Notifier, Outage};
