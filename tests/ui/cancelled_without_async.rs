use contract_runtime::contract;

#[contract(cancelled = n > 0)]
pub fn wait(n: u8) -> u8 {
    n
}

fn main() {}
