use contract_runtime::contract;

#[contract(pure)]
pub mod spec {
    #[contract_runtime::provides]
    pub fn price(item: u8) -> u8;
}

fn main() {}
