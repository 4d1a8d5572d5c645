use contract_runtime::contract;

#[contract(given(T = u8), untested = "slow")]
pub fn same<T>(value: T) -> T {
    value
}

fn main() {}
