use contract_runtime::compose;

pub mod client {
    #[contract_runtime::requires]
    pub fn price(item: u8) -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub fn price(item: u8) -> u8 {
        item
    }
}

compose!(client);

fn main() {}
