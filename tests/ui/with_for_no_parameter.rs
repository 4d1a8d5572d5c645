use contract_runtime::contract;

#[contract(with(U = u8))]
pub fn same<T>(item: T) -> T {
    item
}

fn main() {}
