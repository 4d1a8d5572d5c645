//! What is on the shelf.

use contract_runtime::{contract, provides};

/// Takes `quantity` off the shelf, if there are that many.
#[provides]
#[contract(
    post = result == (old(*shelf) >= quantity),
    post = *shelf == if result { old(*shelf) - quantity } else { old(*shelf) },
)]
pub fn reserve(shelf: &mut u16, quantity: u16) -> bool {
    shelf.checked_sub(quantity).map(|left| *shelf = left).is_some()
}

/// Puts back what was reserved.
#[provides]
#[contract(pre = shelf.checked_add(quantity).is_some(), post = *shelf == old(*shelf) + quantity)]
pub fn release(shelf: &mut u16, quantity: u16) {
    *shelf += quantity;
}
