//! Loans that are kept in memory.

use crate::ports::{BookId, Loan, Loans, Outage};
use async_trait::async_trait;
use contract_runtime::{Enumerate, provides};
use std::collections::HashMap;
use tokio::sync::RwLock;

/// For a branch with no database.
#[derive(Debug, Default, Enumerate)]
pub struct MemoryLoans {
    by_book: RwLock<HashMap<BookId, Loan>>,
}

#[provides]
#[async_trait]
impl Loans for MemoryLoans {
    async fn find(&self, book: BookId) -> Option<Loan> {
        self.by_book.read().await.get(&book).cloned()
    }

    async fn put(&self, book: BookId, loan: Loan) -> Result<(), Outage> {
        self.by_book.write().await.insert(book, loan);
        Ok(())
    }

    async fn remove(&self, book: BookId) -> Result<(), Outage> {
        self.by_book.write().await.remove(&book);
        Ok(())
    }
}
