use contract_runtime::{provides, requires};

#[provides]
#[requires]
pub fn price(item: u8) -> u8;

fn main() {}
