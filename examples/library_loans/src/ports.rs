//! What the desk needs from the world.

use async_trait::async_trait;
use std::time::SystemTime;

/// The number on a copy's barcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BookId(pub u64);

/// Who has a book, and until when.
#[derive(Clone, Debug, PartialEq)]
pub struct Loan {
    pub member: String,
    pub due: SystemTime,
}

/// Why a dependency did nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Outage {
    /// It is worth trying again.
    Busy,
    Down(String),
}

/// The record of who has which book.
#[async_trait]
pub trait Loans: Send + Sync {
    async fn find(&self, book: BookId) -> Option<Loan>;
    async fn put(&self, book: BookId, loan: Loan) -> Result<(), Outage>;
    async fn remove(&self, book: BookId) -> Result<(), Outage>;
}

/// Tells the time.
pub trait Clock: Send + Sync {
    fn now(&self) -> SystemTime;
}

/// Writes to members.
#[async_trait]
pub trait Notifier: Send + Sync {
    async fn send(&self, member: &str, text: &str) -> Result<(), Outage>;
}
