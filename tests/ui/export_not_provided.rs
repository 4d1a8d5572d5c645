use contract_runtime::provides;

mod shop {
    pub fn price(item: u8) -> u8 {
        item
    }
}

#[provides]
pub use shop::price;

fn main() {}
