pub mod client {
    #[contract_runtime::requires(open)]
    pub fn price<T>(item: T) -> u8;
}

fn main() {}
