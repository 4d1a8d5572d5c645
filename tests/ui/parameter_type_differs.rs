use contract_runtime::compose;

pub mod client {
    #[contract_runtime::requires]
    pub fn price(item: &str) -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub fn price(item: String) -> u8 {
        item.len() as u8
    }
}

compose!(client, shop);

fn main() {}
