use contract_runtime::check;

pub mod shop {
    #[contract_runtime::provides]
    pub fn price() -> u8 {
        1
    }
}

check!(fits: shop refines shop);

fn main() {}
