use contract_runtime::contract;

#[contract(modifies(n))]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
