use contract_runtime::contract;

#[contract(pre = n > 0, post = result < n)]
pub fn before(n: u8) -> u8 {
    let m = n.;
    m - 1
}

pub fn caller() -> u8 { before(2) }

fn main() {}
