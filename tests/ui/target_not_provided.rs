pub mod client {
    #[contract_runtime::requires(from = super::shop::price)]
    pub fn price(item: u8) -> u8;
}

pub mod shop {
    pub fn price(item: u8) -> u8 {
        item
    }
}

fn main() {}
