use contract_runtime::{contract, provides, requires};

#[requires]
pub trait Priced {
    #[contract(pots = result > 0)]
    fn price(&self) -> u8;
}

#[provides]
impl Priced for u8 {
    fn price(&self) -> u8 {
        *self
    }
}

#[contract(post = result > 0)]
pub fn total(item: impl Priced) -> u8 {
    item.price()
}

fn main() {}
