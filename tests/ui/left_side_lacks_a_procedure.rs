use contract_runtime::{check, contract};

#[contract]
pub mod spec {
    #[contract_runtime::provides]
    pub fn price() -> u8;
}

pub mod shop {}

check!(fits: shop refines spec);

fn main() {}
