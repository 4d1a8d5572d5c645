use contract_runtime::contract;

#[contract(post = matches!(ret, 1..))]
pub fn next(n: u8) -> u8 {
    n + 1
}

fn main() {}
