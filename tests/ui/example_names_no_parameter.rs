use contract_runtime::contract;

#[contract(example(count = 1))]
pub fn send(n: u8) -> u8 {
    n
}

fn main() {}
