use contract_runtime::contract;

#[contract(pre = old(n) > 0)]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
