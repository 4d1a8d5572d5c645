use contract_runtime::{contract, provides, requires};

#[requires]
#[contract(post = result <= amount)]
fn fee(amount: u8) -> u8;

#[provides]
#[contract(post = result <= amount, budget = 300)]
pub fn net(amount: u8) -> u8 {
    amount - fee(amount)
}
