//! Places an order: all of it happens, or none of it.

use crate::payments::Declined;
use contract_runtime::{Enumerate, contract, provides, requires};

// These take their providers' contracts as they are.
#[requires]
use crate::payments::charge;
#[requires]
use crate::stock::{release, reserve};

// This one says what it needs, and `compose!` finds the provider. A quote need only be no more than the list price.
#[requires]
#[contract(post = result <= u64::from(unit_price) * u64::from(quantity))]
fn quote(unit_price: u32, quantity: u16) -> u64;

#[derive(Clone, Copy, Debug, Enumerate)]
pub struct Order {
    pub quantity: u16,
    pub unit_price: u32,
}

#[derive(Debug, PartialEq)]
pub enum Refusal {
    OutOfStock,
    Payment(Declined),
}

/// Returns the cents that were paid. Remove the call of `release`, and the check shows an order that loses stock.
#[provides]
#[contract(post = match result {
    Ok(paid) => *shelf == old(*shelf) - order.quantity && *balance == old(*balance) - paid,
    Err(_) => *shelf == old(*shelf) && *balance == old(*balance),
})]
pub fn place(order: Order, shelf: &mut u16, balance: &mut u64) -> Result<u64, Refusal> {
    if !reserve(shelf, order.quantity) {
        return Err(Refusal::OutOfStock);
    }
    let cents = quote(order.unit_price, order.quantity);
    if let Err(why) = charge(balance, cents) {
        release(shelf, order.quantity);
        return Err(Refusal::Payment(why));
    }
    Ok(cents)
}
