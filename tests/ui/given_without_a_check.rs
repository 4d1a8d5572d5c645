use contract_runtime::contract;

#[contract]
pub trait Keep {
    #[contract(given(T = u8), post = result == value)]
    fn keep<T>(&self, value: T) -> T;
}

fn main() {}
