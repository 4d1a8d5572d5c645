use contract_runtime::{check, contract};

#[contract]
pub mod spec {
    #[contract_runtime::provides]
    pub fn price() -> u8;
}

pub mod shop {
    #[contract_runtime::provides]
    pub fn price() -> u8 {
        1
    }
}

pub mod market {
    #[contract_runtime::provides]
    pub fn price() -> u8 {
        2
    }
}

check!(fits: shop * market refines spec);

fn main() {}
