//! A service that renews subscriptions. Only attributes were added to check it, and it has no mocks.
//!
//! `cargo test` in this folder fails on purpose: `renew_carelessly` has a bug that shows only when a save succeeds
//! and the notice after it fails.

use async_trait::async_trait;
use contract_runtime::{Enumerate, contract, provides, requires};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// The days that one renewal adds.
const TERM: u32 = 30;
const ATTEMPTS: usize = 3;

/// A dependency did not answer.
#[derive(Debug, Enumerate)]
pub struct Unavailable;

/// Knows the day on which each account expires.
#[requires]
#[async_trait]
pub trait Repository: Send + Sync {
    #[contract(pure)]
    async fn expiry(&self, account: u8) -> Option<u32>;

    #[contract(modifies(self.expiry(account)))]
    #[contract(post = self.expiry(account).await == if result.is_ok() { Some(day) } else { old(self.expiry(account).await) })]
    async fn save(&self, account: u8, day: u32) -> Result<(), Unavailable>;
}

/// Tells the day.
#[requires]
pub trait Clock: Send + Sync {
    #[contract(post = result < 100_000)]
    fn today(&self) -> u32;
}

/// Writes to an account's owner.
#[requires]
#[async_trait]
pub trait Notifier: Send + Sync {
    async fn renewed(&self, account: u8, until: u32) -> Result<(), Unavailable>;
}

/// The service.
#[derive(Enumerate)]
pub struct Renewals {
    repository: Arc<dyn Repository>,
    clock: Arc<dyn Clock>,
    notifier: Arc<dyn Notifier>,
}

#[contract]
impl Renewals {
    /// Adds one term. A lost notice is no reason to fail.
    #[contract(post = calls!(self.repository.save(_, _) -> Ok(_)) == usize::from(result.is_ok()))]
    #[contract(post = calls!(self.repository.save) <= ATTEMPTS)]
    #[contract(post = |Ok(until)| self.repository.expiry(account).await == Some(*until))]
    pub async fn renew(&self, account: u8) -> Result<u32, Unavailable> {
        let until = with_retries(async || self.extend(account).await).await?;
        let _ = with_retries(async || self.notifier.renewed(account, until).await).await;
        Ok(until)
    }

    /// The same with one loop around both steps, so a failed notice adds a second term.
    #[contract(post = calls!(self.repository.save(_, _) -> Ok(_)) <= 1)]
    pub async fn renew_carelessly(&self, account: u8) -> Result<u32, Unavailable> {
        with_retries(async || {
            let until = self.extend(account).await?;
            self.notifier.renewed(account, until).await.map(|()| until)
        })
        .await
    }

    async fn extend(&self, account: u8) -> Result<u32, Unavailable> {
        let today = self.clock.today();
        let until = self.repository.expiry(account).await.unwrap_or(today).max(today).saturating_add(TERM);
        self.repository.save(account, until).await.map(|()| until)
    }
}

async fn with_retries<T>(attempt: impl AsyncFn() -> Result<T, Unavailable>) -> Result<T, Unavailable> {
    for tries in 1..ATTEMPTS {
        match attempt().await {
            Ok(value) => return Ok(value),
            Err(Unavailable) => tokio::time::sleep(Duration::from_secs(1 << tries)).await,
        }
    }
    attempt().await
}

/// A repository in memory, which is held to the same contract.
#[derive(Debug, Default, Enumerate)]
pub struct Memory(Mutex<BTreeMap<u8, u32>>);

#[provides]
#[async_trait]
impl Repository for Memory {
    async fn expiry(&self, account: u8) -> Option<u32> {
        self.0.lock().unwrap().get(&account).copied()
    }

    async fn save(&self, account: u8, day: u32) -> Result<(), Unavailable> {
        self.0.lock().unwrap().insert(account, day);
        Ok(())
    }
}
