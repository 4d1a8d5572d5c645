use contract_runtime::{check, contract};

#[contract]
pub mod spec {
    #[contract_runtime::provides]
    pub fn price(item: u8) -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub fn price(item: u8) -> u16 {
        item.into()
    }
}

check!(fits: shop implements spec);

fn main() {}
