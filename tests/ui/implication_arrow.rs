use contract_runtime::contract;

#[contract(post = n > 0 ==> result > 1)]
pub fn next(n: u8) -> u8 {
    n + 1
}

fn main() {}
