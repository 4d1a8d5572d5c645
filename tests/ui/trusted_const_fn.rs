use contract_runtime::contract;

#[contract(trusted = "slow")]
pub const fn one() -> u8 {
    1
}

fn main() {}
