use contract_runtime::{contract, requires};

pub trait Named {
    fn name(&self) -> String;
}

#[requires]
pub trait Sink: Named {
    #[contract(post = result)]
    fn put(&mut self, item: u8) -> bool;
}

fn main() {}
