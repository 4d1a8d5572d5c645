use contract_runtime::compose;

pub mod shop {
    #[contract_runtime::requires]
    #[contract_runtime::contract(post = result > 0)]
    fn price(item: u8) -> u8;

    #[contract_runtime::provides]
    #[contract_runtime::contract(post = result > 0)]
    pub fn price(item: u8) -> u8 {
        item
    }
}

compose!(shop);

fn main() {}
