use contract_runtime::contract;

#[contract(invariant = n > 0)]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
