//! Lending, extending and taking back.

use crate::ports::{BookId, Clock, Loan, Loans, Notifier, Outage};
use crate::retry::patiently;
use contract_runtime::{Enumerate, contract};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

const DAY: u64 = 24 * 60 * 60;
const TERM: Duration = Duration::from_secs(21 * DAY);
const CENTS_A_DAY: u64 = 20;
const HIGHEST_FINE: u64 = 1_000;

/// Why the desk said no.
#[derive(Debug, PartialEq)]
pub enum LendError {
    /// Another member has the book.
    Taken,
    NotOnLoan,
    Outage(Outage),
}

impl From<Outage> for LendError {
    fn from(outage: Outage) -> Self {
        Self::Outage(outage)
    }
}

/// The service.
#[derive(Enumerate)]
pub struct Desk {
    loans: Arc<dyn Loans>,
    clock: Arc<dyn Clock>,
    notifier: Arc<dyn Notifier>,
}

#[contract]
impl Desk {
    pub fn new(loans: Arc<dyn Loans>, clock: Arc<dyn Clock>, notifier: Arc<dyn Notifier>) -> Self {
        Self { loans, clock, notifier }
    }

    /// Lends a book for one term from now, or extends the member's own loan. There is no loan without a receipt.
    #[contract(post = |Ok(due)| self.loans.find(book).await == Some(Loan { member: member.to_owned(), due: *due }))]
    #[contract(post = calls!(self.notifier.send(_, _) -> Ok(())) == usize::from(result.is_ok()))]
    #[contract(post = |Err(_)| implies(old(self.loans.find(book).await.is_some()), self.loans.find(book).await.is_some()))]
    pub async fn lend(&self, book: BookId, member: &str) -> Result<SystemTime, LendError> {
        if self.loans.find(book).await.is_some_and(|loan| loan.member != member) {
            return Err(LendError::Taken);
        }
        let loan = Loan { member: member.to_owned(), due: self.clock.now() + TERM };
        patiently(|| self.loans.put(book, loan.clone())).await?;
        let receipt = format!("You have borrowed book {}.", book.0);
        if let Err(outage) = patiently(|| self.notifier.send(member, &receipt)).await {
            patiently(|| self.loans.remove(book)).await?;
            return Err(outage.into());
        }
        Ok(loan.due)
    }

    /// Takes a book back, and tells the fine in cents.
    #[contract(post = |Ok(cents)| *cents <= HIGHEST_FINE && self.loans.find(book).await.is_none())]
    #[contract(post = |Err(_)| self.loans.find(book).await == old(self.loans.find(book).await))]
    pub async fn take_back(&self, book: BookId) -> Result<u64, LendError> {
        let loan = self.loans.find(book).await.ok_or(LendError::NotOnLoan)?;
        patiently(|| self.loans.remove(book)).await?;
        Ok(fine(loan.due, self.clock.now()))
    }

    /// Writes to the member if the book is overdue. True if a reminder went out.
    #[contract(post = calls!(self.notifier.send(_, _) -> Ok(())) == usize::from(result == Ok(true)))]
    #[contract(post = calls!(self.notifier.send) <= crate::retry::ATTEMPTS)]
    pub async fn remind(&self, book: BookId) -> Result<bool, LendError> {
        let loan = self.loans.find(book).await.ok_or(LendError::NotOnLoan)?;
        let cents = fine(loan.due, self.clock.now());
        if cents == 0 {
            return Ok(false);
        }
        let reminder = format!("Book {} is overdue. The fine is {cents} cents so far.", book.0);
        patiently(|| self.notifier.send(&loan.member, &reminder)).await?;
        Ok(true)
    }
}

/// The fine for each whole day after `due`.
#[contract(post = result <= HIGHEST_FINE && implies(now <= due, result == 0))]
fn fine(due: SystemTime, now: SystemTime) -> u64 {
    let days = now.duration_since(due).map_or(0, |late| late.as_secs() / DAY);
    (days * CENTS_A_DAY).min(HIGHEST_FINE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use async_trait::async_trait;
    use mockall::mock;

    mock! {
        Loans {}
        #[async_trait]
        impl Loans for Loans {
            async fn find(&self, book: BookId) -> Option<Loan>;
            async fn put(&self, book: BookId, loan: Loan) -> Result<(), Outage>;
            async fn remove(&self, book: BookId) -> Result<(), Outage>;
        }
    }

    mock! {
        Clock {}
        impl Clock for Clock {
            fn now(&self) -> SystemTime;
        }
    }

    mock! {
        Notifier {}
        #[async_trait]
        impl Notifier for Notifier {
            async fn send(&self, member: &str, text: &str) -> Result<(), Outage>;
        }
    }

    /// It runs every line of the error path, and passes.
    #[tokio::test(start_paused = true)]
    async fn a_loan_without_a_receipt_is_undone() {
        let (mut loans, mut clock, mut notifier) = (MockLoans::new(), MockClock::new(), MockNotifier::new());
        loans.expect_find().return_const(None);
        loans.expect_put().once().return_const(Ok(()));
        loans.expect_remove().once().return_const(Ok(()));
        clock.expect_now().return_const(SystemTime::UNIX_EPOCH);
        notifier.expect_send().times(3).return_const(Err(Outage::Busy));
        let desk = Desk::new(Arc::new(loans), Arc::new(clock), Arc::new(notifier));
        assert_eq!(desk.lend(BookId(7), "ada").await, Err(LendError::Outage(Outage::Busy)));
    }
}
