use contract_runtime::contract;

pub struct Gate(bool);

impl Gate {
    #[contract(post = result == self.0)]
    pub fn is_open(&self) -> bool {
        self.0
    }
}

fn main() {}
