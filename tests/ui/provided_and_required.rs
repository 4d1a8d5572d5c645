pub mod shop {
    #[contract_runtime::requires(open)]
    pub fn price(item: u8) -> u8;

    #[contract_runtime::provides]
    pub fn price(item: u8) -> u8 {
        item
    }
}

fn main() {}
