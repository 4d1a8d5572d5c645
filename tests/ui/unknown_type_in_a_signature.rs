use contract_runtime::contract;

#[contract(post = result > 0)]
pub fn width(_gate: &Gaet) -> u8 {
    1
}

fn main() {}
