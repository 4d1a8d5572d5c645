use contract_runtime::contract;

#[contract(untested)]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
