use contract_runtime::contract;

#[contract(untested = "slow", trusted = "slow")]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
