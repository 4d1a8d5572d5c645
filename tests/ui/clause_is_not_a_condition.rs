use contract_runtime::contract;

#[contract(post = result + 1)]
pub fn same(n: u8) -> u8 {
    n
}

fn main() {}
