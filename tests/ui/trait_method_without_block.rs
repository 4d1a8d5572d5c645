use contract_runtime::contract;

pub trait Gate {
    #[contract(post = result > 0)]
    fn width(&self) -> u8;
}

fn main() {}
