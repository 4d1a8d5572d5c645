use contract_runtime::contract;

#[contract(runtime = block_on)]
pub fn wait(n: u8) -> u8 {
    n
}

fn main() {}
