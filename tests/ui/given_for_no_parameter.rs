use contract_runtime::contract;

#[contract(given(U = u8), post = result == value)]
pub fn same<T>(value: T) -> T {
    value
}

fn main() {}
