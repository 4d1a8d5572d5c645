use contract_runtime::{Enumerate, contract};

#[derive(Debug, Enumerate)]
pub struct Gate(u8);

#[contract]
impl Gate {
    #[contract(post = result == self.0)]
    pub fn width(&self) -> u8 {
        let width = ;
        self.0
    }
}

fn main() {}
