use contract_runtime::contract;

#[contract(example(n = 1, n = 2))]
pub fn send(n: u8) -> u8 {
    n
}

fn main() {}
