use contract_runtime::contract;

#[contract(post = result == n)]
pub fn widen(n: u8) -> u16 {
    n.into()
}

fn main() {}
