//! What an order costs, in cents.

use contract_runtime::{contract, provides};

const BULK: u16 = 10;

/// The list price, less a tenth for a bulk order.
#[provides]
#[contract(
    pure,
    post = result <= u64::from(unit_price) * u64::from(quantity),
    post = implies(quantity < BULK, result == u64::from(unit_price) * u64::from(quantity)),
)]
pub fn quote(unit_price: u32, quantity: u16) -> u64 {
    let list = u64::from(unit_price) * u64::from(quantity);
    if quantity >= BULK { list - list / 10 } else { list }
}
