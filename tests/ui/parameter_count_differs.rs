pub mod client {
    #[contract_runtime::requires(from = super::shop::price)]
    pub fn price(item: u8) -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub fn price(item: u8, count: u8) -> u8 {
        item * count
    }
}

fn main() {}
