use contract_runtime::{contract, requires};

pub struct Gate(u8);

#[contract]
impl Gate {
    #[requires(self.0 > 0)]
    pub fn narrow(&mut self) {
        self.0 -= 1;
    }
}

fn main() {}
