//! The customer's account.

use contract_runtime::{Enumerate, contract, provides};

#[derive(Clone, Copy, Debug, PartialEq, Enumerate)]
pub enum Declined {
    Funds,
    OverLimit,
}

const LIMIT: u64 = 1_000_000;

/// Takes `cents` from the account, or takes nothing and says why.
#[provides]
#[contract(post = match result {
    Ok(()) => old(*balance) >= cents && *balance == old(*balance) - cents,
    Err(_) => *balance == old(*balance),
})]
pub fn charge(balance: &mut u64, cents: u64) -> Result<(), Declined> {
    if cents > LIMIT {
        return Err(Declined::OverLimit);
    }
    *balance = balance.checked_sub(cents).ok_or(Declined::Funds)?;
    Ok(())
}
