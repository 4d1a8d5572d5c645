//! Retries with back-off.

use crate::ports::Outage;
use std::time::Duration;

pub const ATTEMPTS: usize = 3;

/// Tries again while the answer is `Busy`, and waits twice as long each time.
pub async fn patiently<T, F: Future<Output = Result<T, Outage>>>(mut attempt: impl FnMut() -> F) -> Result<T, Outage> {
    let mut pause = Duration::from_millis(200);
    for _ in 1..ATTEMPTS {
        match attempt().await {
            Err(Outage::Busy) => tokio::time::sleep(pause).await,
            settled => return settled,
        }
        pause *= 2;
    }
    attempt().await
}
