use contract_runtime::contract;

#[contract(post = result > 0)]
pub fn price(item: u8) -> u8;

fn main() {}
