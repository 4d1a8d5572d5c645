use contract_runtime::contract;

#[contract(ensures = ret > n)]
pub fn next(n: u8) -> u8 {
    n + 1
}

fn main() {}
