pub mod client {
    #[contract_runtime::requires(from = super::shop::price)]
    pub fn price(item: u8) -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub async fn price(item: u8) -> u8 {
        item
    }
}

fn main() {}
