pub mod client {
    #[contract_runtime::requires]
    use super::shop::price;

    pub fn total() -> u8 {
        price(1)
    }
}

pub mod shop {
    pub fn price(item: u8) -> u8 {
        item
    }
}

fn main() {}
