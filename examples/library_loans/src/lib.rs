//! A library's lending desk.

mod desk;
mod memory;
mod ports;
mod retry;

pub use desk::{Desk, LendError};
pub use memory::MemoryLoans;
pub use ports::{BookId, Clock, Loan, Loans, Notifier, Outage};
