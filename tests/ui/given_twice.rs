use contract_runtime::contract;

#[contract(given(T = u8), given(T = i8), post = result == value)]
pub fn same<T>(value: T) -> T {
    value
}

fn main() {}
