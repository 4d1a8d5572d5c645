//! What the desk needs from the world.

use async_trait::async_trait;
use contract_runtime::{Enumerate, contract, requires};
use std::time::{Duration, SystemTime};

/// The number on a copy's barcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Enumerate)]
pub struct BookId(pub u64);

/// Who has a book, and until when.
#[derive(Clone, Debug, PartialEq, Enumerate)]
pub struct Loan {
    pub member: String,
    pub due: SystemTime,
}

/// Why a dependency did nothing.
#[derive(Clone, Debug, PartialEq, Enumerate)]
pub enum Outage {
    /// It is worth trying again.
    Busy,
    Down(String),
}

/// The record of who has which book.
#[requires]
#[async_trait]
pub trait Loans: Send + Sync {
    #[contract(pure)]
    async fn find(&self, book: BookId) -> Option<Loan>;

    #[contract(modifies(self.find(book)))]
    #[contract(post = |Ok(())| self.find(book).await == Some(loan.clone()))]
    #[contract(post = |Err(_)| self.find(book).await == old(self.find(book).await))]
    async fn put(&self, book: BookId, loan: Loan) -> Result<(), Outage>;

    #[contract(modifies(self.find(book)))]
    #[contract(post = |Ok(())| self.find(book).await.is_none())]
    #[contract(post = |Err(_)| self.find(book).await == old(self.find(book).await))]
    async fn remove(&self, book: BookId) -> Result<(), Outage>;
}

/// Tells the time.
#[requires]
pub trait Clock: Send + Sync {
    /// A clock at the end of time would overflow the due date.
    #[contract(post = result < SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 40))]
    fn now(&self) -> SystemTime;
}

/// Writes to members.
#[requires]
#[async_trait]
pub trait Notifier: Send + Sync {
    async fn send(&self, member: &str, text: &str) -> Result<(), Outage>;
}
