//! The same calls to a stand-in, plain and `async`.

use contract_runtime::{contract, requires};

#[requires]
trait Gauge {
    #[contract(post = result <= limit)]
    fn read(&self, limit: u8) -> u8;
    #[contract(post = result <= limit)]
    async fn fetch(&self, limit: u8) -> u8;
}

#[contract(budget = 300_000, post = result <= 4 * u16::from(limit))]
fn plain(gauge: &impl Gauge, limit: u8) -> u16 {
    let mut sum = 0;
    for _ in 0..4 {
        sum += u16::from(gauge.read(limit));
    }
    sum
}

#[contract(budget = 300_000, post = result <= 4 * u16::from(limit))]
async fn awaited(gauge: &impl Gauge, limit: u8) -> u16 {
    let mut sum = 0;
    for _ in 0..4 {
        sum += u16::from(gauge.fetch(limit).await);
    }
    sum
}
