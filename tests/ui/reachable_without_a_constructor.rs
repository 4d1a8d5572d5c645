use contract_runtime::contract;

#[derive(Debug)]
pub struct Gate(bool);

#[contract(reachable)]
impl Gate {
    #[contract(post = self.0)]
    pub fn open(&mut self) {
        self.0 = true
    }
}

fn main() {}
