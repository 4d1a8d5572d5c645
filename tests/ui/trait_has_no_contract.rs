pub trait Priced {
    fn price(&self) -> u8;
}

#[contract_runtime::provides]
impl Priced for u8 {
    fn price(&self) -> u8 {
        *self
    }
}

fn main() {}
