use contract_runtime::contract;

#[contract(post = result < n)]
pub unsafe fn before(n: u8) -> u8 {
    n - 1
}

fn main() {}
