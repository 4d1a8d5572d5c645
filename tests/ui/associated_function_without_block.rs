use contract_runtime::contract;

pub struct Gate;

impl Gate {
    #[contract(post = result > 0)]
    pub fn width() -> u8 {
        1
    }
}

fn main() {}
