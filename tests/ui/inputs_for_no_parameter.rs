use contract_runtime::contract;

#[contract(inputs(cuont = 0..3))]
pub fn same(count: u8) -> u8 {
    count
}

fn main() {}
