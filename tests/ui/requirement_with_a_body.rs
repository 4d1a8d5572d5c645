use contract_runtime::requires;

#[requires]
pub fn price(item: u8) -> u8 {
    item
}

fn main() {}
